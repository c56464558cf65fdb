import { ImmutableArray } from 'immutable-array-kit';
import { describe, expect, test } from 'vitest';
import { assertHolds } from './support/properties.js';
import { LONG, SHORT } from './support/sizes.js';
import { INTEGER_RANGES, samples, SUBJECTS, VARIANTS } from './support/subjects.js';

function expectError(run: () => unknown, classes: ErrorConstructor[], ...mentions: unknown[]) {
  let error: any;
  try {
    run();
  } catch (thrown) {
    error = thrown;
  }
  expect(classes, `${run} with ${mentions.join(', ')}`).toContain(error?.constructor);
  for (const mention of mentions) expect(error.message).toContain(String(mention));
}

const EITHER = [RangeError, TypeError];
const BAD_COUNTS = [-7, 1.5, NaN, undefined];
const TAKE_CALLBACKS =
  'map mapNotNull flatMap forEach filter filterNot partition distinctBy find findLast findIndex findLastIndex some every takeWhile takeLastWhile dropWhile dropLastWhile reduce reduceRight sumOf minBy maxBy sortedBy sortedByDescending toSorted groupBy associateBy first last single singleOrUndefined none count minByOrUndefined maxByOrUndefined minWith maxWith associate associateWith randomOrUndefined'.split(
    ' ',
  );

describe.each(SUBJECTS)('$name', (subject) => {
  const { type } = subject;
  const arrays = [0, SHORT, LONG].map((size) => type.from(samples(subject, size)));

  test('a bad count or size is named, with the operation', () => {
    for (const array of arrays.flatMap((each) => [each, each.asSequence()])) {
      for (const name of ['take', 'takeLast', 'drop', 'dropLast', 'chunked', 'windowed'].filter(
        (key) => key in array,
      )) {
        for (const count of BAD_COUNTS) expectError(() => array[name](count), [RangeError], name, count);
      }
      expectError(() => array.chunked(0), [RangeError], 'chunked', 0);
    }
    expectError(() => arrays[1].windowed(2, -3), [RangeError], 'windowed', -3);
    expectError(() => arrays[1].windowed(2, 0), [RangeError], 'windowed', 0);
  });

  test('an impossible length or range is named', () => {
    for (const length of [...BAD_COUNTS, Infinity, 2 ** 53]) {
      expectError(() => type.generate(length, subject.sample), [RangeError], 'generate', length);
      expectError(() => type.copyFrom(samples(subject, 3), 0, length), [RangeError], 'copyFrom', length);
      expectError(() => type.copyFrom(samples(subject, 3), length, 1), [RangeError], 'copyFrom', length);
    }
    expectError(() => type.copyFrom(samples(subject, 8), 5, 4), [RangeError], 'copyFrom', 4);
  });

  test('an index out of range is named', () => {
    for (const array of arrays) {
      for (const index of [-1, 0.5, NaN, array.length])
        expectError(() => array.get(index), [RangeError], 'get', index);
      expectError(() => array.with(9999, subject.sample(0)), [RangeError], 'with', 9999);
      for (const name of ['insert', 'removeAt', 'update']) {
        for (const index of [9999, -9999, 0.5, undefined])
          expectError(() => array[name](index, String), [RangeError], name, index);
      }
    }
  });

  test('asking for an element that is not there names the operation', () => {
    for (const name of ['first', 'last', 'single', 'random', 'min', 'max'])
      expectError(() => type.empty()[name](), [RangeError], name);
    for (const name of ['minBy', 'maxBy', 'minWith', 'maxWith'])
      expectError(() => type.empty()[name](() => 0), [RangeError], name);
    for (const name of ['first', 'last', 'single'])
      expectError(() => arrays[1][name](() => false), [RangeError], name);
    for (const name of ['reduce', 'reduceRight'])
      expectError(() => type.empty()[name](() => 0), [TypeError], name);
    expectError(() => arrays[1].single(), [RangeError], 'single');
  });

  test('a callback that is no function is refused, even when there is nothing to call it on', () => {
    for (const array of arrays) {
      for (const name of TAKE_CALLBACKS) expectError(() => array[name](42), [TypeError], name, 42);
    }
  });

  test('a source that is no list is refused', () => {
    for (const source of [undefined, null, 42, {}]) {
      expectError(() => type.from(source), [TypeError], 'from');
      expectError(() => type.builder().addAll(source), [TypeError], 'addAll');
      expectError(() => type.copyFrom(source, 0, 0), EITHER, 'copyFrom');
      expectError(() => arrays[1].zip(source), [TypeError], 'zip');
    }
  });
});

function misfits(name: string): unknown[] {
  if (name in INTEGER_RANGES) {
    const [min, max] = INTEGER_RANGES[name];
    return [min - 1, max + 1, 0.5, NaN, Infinity, '1', 1n, true];
  }
  return (
    { Boolean: [0, 'true'], Char: ['', 'ab', '😀', 97], BigInt64: [2n ** 63n, -(2n ** 63n) - 1n, 1, '1'] }[
      name
    ] ?? ['1', 1n, true]
  );
}

describe.each(VARIANTS)('$name', (subject) => {
  const { type } = subject;

  test('refuses a value that does not fit, naming its index and the value', () => {
    for (const misfit of [...misfits(subject.name), null, undefined]) {
      for (const index of [SHORT, LONG]) {
        const values = [...samples(subject, index), misfit];
        const routes = [
          () => type.of(...values),
          () => type.from(values),
          () => type.from(values.values()),
          () => type.from(values, (value) => value),
          () => type.from(ImmutableArray.from(values)),
          () => type.generate(values.length, (at) => values[at]),
          () => type.copyFrom(values, 0, values.length),
          () => type.builder().addAll(values),
          () => type.builder().addAll(values.slice(0, -1)).add(misfit),
        ];
        for (const route of routes) expectError(route, EITHER, index, misfit);
      }
    }
  });

  test('a builder loses nothing when it refuses a value', () => {
    const values = samples(subject, LONG);
    const builder = type.builder().addAll(values);
    expectError(() => builder.add(null), EITHER);
    assertHolds(builder.add(values[0]).build(), [...values, values[0]]);
  });
});

test.each(Object.entries(INTEGER_RANGES))(
  '%s checks the elements of a wider typed array',
  (name, [min, max]) => {
    const { type } = VARIANTS.find((subject) => subject.name === name)!;
    assertHolds(type.from(Float64Array.of(min, max)), [min, max]);
    for (const index of [SHORT, LONG]) {
      const source = new Float64Array(index + 1).fill(max + 1, index);
      expectError(() => type.from(source), [RangeError], index, max + 1);
      expectError(() => type.copyFrom(source, 0, source.length), [RangeError], index, max + 1);
      expectError(() => type.builder().addAll(source), [RangeError], index, max + 1);
    }
  },
);

test('requireNoNulls names the index', () => {
  expectError(
    () => ImmutableArray.of('a', 'b', 'c', undefined).requireNoNulls(),
    [TypeError],
    'requireNoNulls',
    3,
  );
});

test('a value that cannot be printed does not hide the error about it', () => {
  for (const value of [Symbol('odd'), Object.create(null)])
    expectError(() => VARIANTS[2].type.of(value), EITHER, 'Int8');
});

test('an argument of the wrong shape is named', () => {
  const array: any = ImmutableArray.of('a');
  expectError(() => array.update(0, 42), [TypeError], 'update', 42);
  expectError(() => array.associate((value) => value), [TypeError], 'associate', 'pair', '"a"');
  expectError(() => array.joinToString(' - '), [TypeError], 'joinToString', 'options');
  expectError(() => array.joinToString({ transform: 42 }), [TypeError], 'joinToString', 42);
  for (const name of ['find', 'some', 'every', 'reduce', 'count'])
    expectError(() => array.asSequence()[name](42), [TypeError], name, 42);
  expectError(() => array.asSequence().drop(1).reduce(String), [TypeError], 'reduce', 'empty');
});
