import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { isImmutableArray } from 'immutable-array-kit';
import { SIZES } from './sizes.js';

// For a deeper search: PROPERTY_SEED=2 PROPERTY_RUNS=50 npx vitest run test/core
const seed = Number(process.env.PROPERTY_SEED ?? 1);
const runsPerSize = Number(process.env.PROPERTY_RUNS ?? 8);

/**
 * Lists drawn from a few values, so that duplicates are common and long lists are cheap to make.
 * One stray value lands anywhere, which makes automatic storage change its mind midway.
 */
function listOf<T>(element: fc.Arbitrary<T>, length: number): fc.Arbitrary<T[]> {
  return fc
    .tuple(fc.array(element, { minLength: 1, maxLength: 12 }), fc.nat(1000), element, fc.nat(length))
    .map(([pool, stride, stray, strayIndex]) =>
      Array.from({ length }, (_, index) =>
        index === strayIndex ? stray : pool[((index * (index + stride)) % 1009) % pool.length],
      ),
    );
}

/** Checks a property at every length in SIZES. */
export function forAllLists<T, Extra>(
  element: fc.Arbitrary<T>,
  extra: (values: T[]) => fc.Arbitrary<Extra>,
  check: (values: T[], extra: Extra) => void,
) {
  for (const size of SIZES) {
    const cases = listOf(element, size).chain((values) => fc.tuple(fc.constant(values), extra(values)));
    fc.assert(
      fc.property(cases, ([values, drawn]) => check(values, drawn)),
      { seed: seed * 100_000 + size, numRuns: runsPerSize, endOnFailure: true },
    );
  }
}

/** In a model's result, marks a list that must come back as an immutable array. */
class List {
  constructor(readonly values: readonly unknown[]) {}
}

export const list = (values: readonly unknown[]) => new List(values);

/** Compares a result with a model's. Elements are compared with Object.is, so -0 and identity count. */
export function assertMatches(actual: any, expected: any): void {
  if (Object.is(actual, expected)) return;
  if (expected instanceof List) {
    assert.ok(isImmutableArray(actual), 'expected an immutable array');
    assert.equal(actual.length, expected.values.length);
    assertMatches(actual.toArray(), expected.values);
  } else if (Array.isArray(expected)) {
    assert.ok(Array.isArray(actual), 'expected a native array');
    assert.equal(actual.length, expected.length);
    for (let index = 0; index < expected.length; index++) assertMatches(actual[index], expected[index]);
  } else if (expected instanceof Map || expected instanceof Set) {
    assert.equal(actual.constructor, expected.constructor);
    assertMatches([...actual], [...expected]);
  } else {
    assert.fail(`got ${inspect(actual)}, expected ${inspect(expected)}`);
  }
}

export function assertHolds(actual: unknown, values: readonly unknown[]): void {
  assertMatches(actual, list(values));
}
