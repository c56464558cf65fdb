import fc from 'fast-check';
import { ImmutableArray, ImmutableFloat64Array, ImmutableInt8Array } from 'immutable-array-kit';
import { expect, test } from 'vitest';
import { forAllLists } from './support/properties.js';
import { SUBJECTS } from './support/subjects.js';

const { of, from, generate } = ImmutableArray;

test.each(SUBJECTS)('equals and hashCode of $name depend on the contents alone', ({ type, element }) => {
  forAllLists(
    element,
    (values) => fc.tuple(fc.nat(values.length), element),
    (values, [at, replacement]) => {
      const array = type.from(values);
      const boxed = from([{}, ...values]).drop(1);
      for (const same of [type.from(values), from(values), boxed]) {
        expect([array.equals(same), same.equals(array)]).toEqual([true, true]);
        expect(same.hashCode()).toBe(array.hashCode());
      }
      expect(array.hashCode()).toBe(array.hashCode() | 0);

      const unchanged = at < values.length && [values[at]].includes(replacement);
      const edited = type.from(values.toSpliced(at, 1, replacement));
      expect([array.equals(edited), edited.equals(boxed)]).toEqual([unchanged, unchanged]);
    },
  );
});

test('NaN equals NaN and 0 equals -0, with the same hash', () => {
  const otherNaN = new Float64Array(new BigUint64Array([0xfff8_0000_0000_0001n]).buffer)[0];
  const [left, right] = [of(NaN, 0), ImmutableFloat64Array.of(otherNaN, -0)];
  expect(left.equals(right)).toBe(true);
  expect(left.hashCode()).toBe(right.hashCode());
});

test('nested immutable arrays are compared by contents, other objects by identity', () => {
  const [left, right] = [of(of(of(1))), of(of(ImmutableInt8Array.of(1)))];
  expect(left.equals(right)).toBe(true);
  expect(left.hashCode()).toBe(right.hashCode());
  expect(left.equals(of(of(of(2))))).toBe(false);
  expect(of([1]).equals(of([1]))).toBe(false);
  expect(of({}).equals(of({}))).toBe(false);
});

test('values that share a stored form are not equal', () => {
  for (const length of [1, 1000]) {
    const arrays = [1, true, '\x01', '1', 1n].map((value) => generate(length, () => value));
    for (const left of arrays) expect(arrays.filter((right) => left.equals(right)).length).toBe(1);
  }
  for (const other of [[1], of(1).asReadonlyArray(), null, undefined, 1])
    expect(of(1).equals(other)).toBe(false);
});

test('the hash does not change when an element is mutated', () => {
  const element = { count: 1 };
  const before = of(element).hashCode();
  element.count++;
  expect(of(element).hashCode()).toBe(before);
});

test.each<[string, (index: number) => unknown[]]>([
  ['small pairs', (index) => [index % 32, index >> 5]],
  ['fractions', (index) => [index / 1024]],
  ['words', (index) => [`word ${index}`]],
  ['bigints', (index) => [BigInt(index)]],
  ['nested arrays', (index) => [of(index)]],
])('the hash tells %s apart', (_, valuesAt) => {
  expect(generate(1024, (index) => from(valuesAt(index)).hashCode()).toSet().size).toBeGreaterThan(950);
});
