// Corners of the language specification, where the native array is the model.
import { runInNewContext } from 'node:vm';
import { ImmutableArray } from 'immutable-array-kit';
import { describe, expect, test } from 'vitest';
import { assertHolds } from '../support/properties.js';
import { SUBJECTS } from '../support/subjects.js';

const marked = (object: object, mark: unknown) =>
  Object.assign(object, { [Symbol.isConcatSpreadable]: mark });

const CONCAT_ITEMS = {
  ...Object.fromEntries(
    ['2', 1.9, -1, NaN, null, undefined, { valueOf: () => 2 }].map((length) => [
      `an array-like of length ${typeof length} ${length}`,
      marked({ 0: 'a', 1: 'b', length }, true),
    ]),
  ),
  'an array marked null': marked([1, 2], null),
  'an array marked undefined': marked([1, 2], undefined),
  'an array-like marked with a string': marked({ 0: 'a', length: 1 }, 'yes'),
  'a String object': new String('a😀'),
  'a marked String object': marked(new String('a😀'), true),
  'a marked Set': marked(new Set([1]), true),
  'a marked function': marked((first: unknown) => first, true),
  'an array with an iterator of its own': Object.assign([1, 2], { [Symbol.iterator]: () => [3].values() }),
};

describe.each(SUBJECTS)('$name', ({ type, sample }) => {
  test('concat spreads what a native array spreads', () => {
    const first = sample(0);
    for (const item of Object.values(CONCAT_ITEMS))
      assertHolds(type.of(first).concat(item), [first].concat(item));
  });

  test('a search of an empty array does not convert fromIndex', () => {
    const fromIndex = { valueOf: () => expect.unreachable() };
    for (const name of ['includes', 'indexOf', 'lastIndexOf']) {
      for (const value of [sample(0), NaN])
        expect(type.empty()[name](value, fromIndex)).toBe([][name](value, fromIndex));
    }
  });
});

test('from follows an iterator that an array has of its own', () => {
  const source = Object.assign([1, 2], { [Symbol.iterator]: () => [true].values() });
  assertHolds(ImmutableArray.from(source), [true]);
  assertHolds(SUBJECTS.find(({ variant }) => variant === 'Boolean')!.type.from(source), [true]);
});

test.each(['join', 'toLocaleString'])('%s ends a cycle through an element as a native array does', (name) => {
  const textOf = (make: (...values: unknown[]) => unknown) => {
    const list: any = make('a', { toString: () => `<${list[name]()}>` });
    return [list[name](), list[name]()];
  };
  expect(textOf(ImmutableArray.of)).toEqual(textOf(Array.of));
});

test('toString ends a cycle, and recovers from an element that throws', () => {
  const list = ImmutableArray.of<unknown>('a', { toString: () => `<${list}>` });
  expect(`${list}`).toBe('[a, <[]>]');

  let calls = 0;
  const flaky = ImmutableArray.of({ toString: () => (calls++ === 0 ? JSON.parse('{') : 'fine') });
  expect(() => flaky.join()).toThrow(SyntaxError);
  expect(flaky.join()).toBe('fine');
});

test('the transform of joinToString may join the same array', () => {
  expect(ImmutableArray.of(1, 2).joinToString({ transform: (_, __, all) => all.join('') })).toBe('12, 12');
});

test('dates from another realm are ordered with those of this one', () => {
  const [late, early] = runInNewContext('[new Date(5), new Date(1)]');
  const middle = new Date(3);
  const dates = ImmutableArray.of(late, middle, early);
  assertHolds(dates.sorted(), [early, middle, late]);
  expect(dates.maxBy((date) => date)).toBe(late);
  expect(dates.sorted().binarySearch(late)).toBe(2);
});

test('with tells 0 from -0, and knows NaN', () => {
  const numbers = ImmutableArray.of(0, NaN);
  assertHolds(numbers.with(0, -0), [-0, NaN]);
  expect(numbers.with(1, NaN)).toBe(numbers);
});
