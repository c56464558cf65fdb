// Doubles keep a plain store, and plain scratch space, up to a length that the other tests never reach.
import fc from 'fast-check';
import { ImmutableArray, ImmutableFloat64Array } from 'immutable-array-kit';
import { test } from 'vitest';
import { assertHolds, assertMatches, list } from './support/properties.js';
import { PLAIN_DOUBLES_LIMIT as LIMIT } from './support/sizes.js';

const LENGTHS = [LIMIT / 2, LIMIT / 2 + 1, LIMIT, LIMIT + 1, 2 * LIMIT + 3];
const doubles = fc.array(fc.oneof(fc.double(), fc.constantFrom(NaN, -0, 0, 1)), {
  minLength: 3,
  maxLength: 9,
});

function checkFactories(type: any, values: number[], at: number) {
  const builder = type.builder().addAll(values.slice(0, at));
  const early = builder.build();
  for (const value of values.slice(at)) builder.add(value);
  assertHolds(builder.build(), values);
  assertHolds(early, values.slice(0, at));
  assertHolds(type.from(Float64Array.from(values)), values);
  assertHolds(
    type.generate(values.length, (index) => values[index]),
    values,
  );
}

function checkOperations(array: any, values: number[], at: number) {
  const isKept = (value: number, index: number) => value > 0 || index % 7 > 0;
  const calls: [string, ...unknown[]][] = [
    ['filter', isKept],
    ['findIndex', (_, index) => index >= at],
    ['map', (value) => -value],
    ['map', (value, index) => (index === at ? 'text' : value)],
    ['flatMap', (value, index) => (index < at ? [value, value] : [])],
    ['slice', at],
    ['toReversed'],
  ];
  for (const [name, ...args] of calls) {
    const expected = values[name](...args);
    assertMatches(array[name](...args), Array.isArray(expected) ? list(expected) : expected);
  }
  assertMatches(array.partition(isKept), [
    list(values.filter(isKept)),
    list(values.filter((value, index) => !isKept(value, index))),
  ]);
  assertHolds(array.concat(array), [...values, ...values]);
  assertHolds(array.take(at).concat(array.drop(at)), values);
  assertMatches(array.distinct().toSet(), new Set(values));
  assertMatches([[...array], array.get(at), array.asReadonlyArray()[at]], [values, values[at], values[at]]);
}

test.each(Object.entries<any>({ ImmutableArray, ImmutableFloat64Array }))('%s', (_, type) => {
  for (const length of LENGTHS) {
    const property = fc.property(doubles, fc.noBias(fc.nat(length - 1)), (pool, at) => {
      // The integer at the start makes automatic storage widen.
      const values = Array.from({ length }, (_, index) => [1, 0.5][index] ?? pool[index % pool.length]);
      checkFactories(type, values, at);
      checkOperations(type.from(values), values, at);
    });
    fc.assert(property, { seed: length, numRuns: 2, endOnFailure: true });
  }
});
