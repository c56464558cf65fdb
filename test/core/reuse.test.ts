import { ImmutableArray } from 'immutable-array-kit';
import { describe, expect, test } from 'vitest';
import { SIZES } from './support/sizes.js';
import { samples, SUBJECTS } from './support/subjects.js';

type Operations = Record<string, (array: any) => unknown>;

const yes = () => true;
const no = () => false;

const UNCHANGED: Operations = {
  'take(length)': (array) => array.take(array.length),
  'take(more)': (array) => array.take(array.length + 1),
  takeLast: (array) => array.takeLast(array.length),
  drop: (array) => array.drop(0),
  dropLast: (array) => array.dropLast(0),
  takeWhile: (array) => array.takeWhile(yes),
  takeLastWhile: (array) => array.takeLastWhile(yes),
  dropWhile: (array) => array.dropWhile(no),
  dropLastWhile: (array) => array.dropLastWhile(no),
  filter: (array) => array.filter(yes),
  filterNot: (array) => array.filterNot(no),
  filterNotNull: (array) => array.filterNotNull(),
  requireNoNulls: (array) => array.requireNoNulls(),
  distinctBy: (array) => array.distinctBy((_, index) => index),
  'slice()': (array) => array.slice(),
  'slice(wide)': (array) => array.slice(-Infinity, array.length + 1),
  'concat()': (array) => array.concat(),
  'concat(empty)': (array) => array.concat([], ImmutableArray.empty()),
  'append()': (array) => array.append(),
  'insert()': (array) => array.insert(0),
  'with(same)': (array) => (array.isEmpty() ? array : array.with(-1, array.last())),
  'update(same)': (array) => (array.isEmpty() ? array : array.update(0, (value) => value)),
  'partition(all)': (array) => array.partition(yes)[0],
  'partition(none)': (array) => array.partition(no)[1],
  from: (array) => ImmutableArray.from(array),
};

const REORDERINGS: Operations = {
  sorted: (array) => array.sorted(),
  sortedDescending: (array) => array.sortedDescending(),
  sortedBy: (array) => array.sortedBy(() => 0),
  sortedByDescending: (array) => array.sortedByDescending(() => 0),
  toSorted: (array) => array.toSorted(),
  toReversed: (array) => array.toReversed(),
  shuffled: (array) => array.shuffled(),
};

const EMPTY_SELECTIONS: Operations = {
  take: (array) => array.take(0),
  takeLast: (array) => array.takeLast(0),
  drop: (array) => array.drop(array.length),
  dropLast: (array) => array.dropLast(Infinity),
  takeWhile: (array) => array.takeWhile(no),
  takeLastWhile: (array) => array.takeLastWhile(no),
  dropWhile: (array) => array.dropWhile(yes),
  dropLastWhile: (array) => array.dropLastWhile(yes),
  filter: (array) => array.filter(no),
  filterNot: (array) => array.filterNot(yes),
  slice: (array) => array.slice(1, 0),
  toSpliced: (array) => array.toSpliced(0),
  partition: (array) => array.partition(yes)[1],
};

const EMPTY_TRANSFORMS: Operations = {
  map: (array) => array.take(0).map(yes),
  mapNotNull: (array) => array.mapNotNull(() => null),
  flatMap: (array) => array.flatMap(() => []),
  zip: (array) => array.zip([]),
  windowed: (array) => array.windowed(array.length + 1),
  chunked: (array) => array.take(0).chunked(1),
  sequence: (array) => array.asSequence().filter(no).toImmutableArray(),
};

/** The names of the operations that do not give `instance`. */
function failing(operations: Operations, array: unknown, instance: unknown): string[] {
  return Object.keys(operations).filter((name) => operations[name](array) !== instance);
}

describe.each(SUBJECTS)('$name', (subject) => {
  const { type } = subject;
  const arrays = SIZES.map((size) => type.from(samples(subject, size)));

  test('an operation that changes nothing returns the array itself', () => {
    for (const array of arrays) {
      expect(failing(UNCHANGED, array, array)).toEqual([]);
      expect(type.from(array)).toBe(array);
      expect(type.empty().concat(array)).toBe(array);
      expect(array.asReadonlyArray()).toBe(array.asReadonlyArray());
      const distinct = array.distinct();
      expect(distinct.distinct()).toBe(distinct);
    }
  });

  test('reordering at most one element returns the array itself', () => {
    for (const array of arrays.slice(0, 2)) expect(failing(REORDERINGS, array, array)).toEqual([]);
  });

  test('an empty result is the one empty array of its type', () => {
    for (const array of arrays) {
      expect(failing(EMPTY_SELECTIONS, array, type.empty())).toEqual([]);
      expect(failing(EMPTY_TRANSFORMS, array, ImmutableArray.empty())).toEqual([]);
    }
    const made = [
      type.of(),
      type.from([]),
      type.from(new Set()),
      type.from(new Int8Array()),
      type.generate(0, yes),
      type.copyFrom([1], 1, 0),
      type.builder().build(),
      type.build(no),
    ];
    for (const array of made) expect(array).toBe(type.empty());
  });
});
