import { format, inspect } from 'node:util';
import { serialize } from 'node:v8';
import deepFreeze from 'deep-freeze';
import { ImmutableArray } from 'immutable-array-kit';
import lodash from 'lodash';
import { describe, expect, test } from 'vitest';
import { assertHolds, assertMatches } from '../support/properties.js';
import { LONG, SHORT } from '../support/sizes.js';
import { samples, SUBJECTS } from '../support/subjects.js';

function freezeEveryKey(value: any, seen = new Set()) {
  if (Object(value) !== value || seen.has(value)) return;
  seen.add(Object.freeze(value));
  for (const key of Reflect.ownKeys(value)) freezeEveryKey(value[key], seen);
}

describe.each(SUBJECTS)('$name', (subject) => {
  const lists = [0, SHORT, LONG].map((size) => samples(subject, size));
  const withoutSpace = (text: string) => text.replace(/\s/g, '');

  test('logging shows the name and the elements, and a view logs as a native array', () => {
    for (const values of lists) {
      const array = subject.type.from(values);
      expect(format(array)).toMatch(/^Immutable\w*Array/);
      expect(withoutSpace(format(array))).toContain(withoutSpace(format(values)));
      expect(withoutSpace(format(array.asReadonlyArray()))).toBe(withoutSpace(format(values)));
    }
  });

  test('JSON is that of a native array', () => {
    const toJson = (list: unknown) =>
      JSON.stringify({ list }, (_, value) => (typeof value === 'bigint' ? `${value}` : value));
    for (const values of lists) {
      const array = subject.type.from(values);
      expect([toJson(array), toJson(array.asReadonlyArray())]).toEqual([toJson(values), toJson(values)]);
    }
  });

  test('structuredClone throws rather than lose the elements', () => {
    for (const values of lists) {
      const array = subject.type.from(values);
      expect(() => structuredClone({ array })).toThrow(/could not be cloned/);
      expect(() => serialize({ array })).toThrow(/could not be cloned/);
      expect(structuredClone(array.toArray())).toEqual(values);
    }
  });

  test('lodash cloneDeep and merge give an owner whose array works', () => {
    for (const values of lists) {
      const owner = { array: subject.type.from(values) };
      const { array: clone } = lodash.cloneDeep(owner);
      expect([clone.toArray(), clone.variant]).toEqual([values, owner.array.variant]);
      assertHolds(lodash.merge({}, owner).array, values);
    }
  });

  test('freezing leaves it and its view working', () => {
    for (const freeze of [Object.freeze, deepFreeze, freezeEveryKey]) {
      for (const values of lists) {
        const array = subject.type.from(values);
        freeze(array);
        expect(array.hashCode()).toBe(subject.type.from(values).hashCode());
        expect(array.asReadonlyArray()).toBe(array.asReadonlyArray());
        freeze(array.asReadonlyArray());
        assertHolds(array.toReversed().toReversed(), values);
        assertMatches(array.asReadonlyArray(), values);
        expect(Object.keys(array.asReadonlyArray())).toEqual(Object.keys(values));
      }
    }
  });
});

test('inspect follows its options, and survives a cycle', () => {
  expect(inspect(ImmutableArray.of(1, 2, 3), { maxArrayLength: 1 })).toContain('... 2 more items');
  expect(inspect(ImmutableArray.of({ outer: { inner: 'deep' } }), { depth: 1 })).not.toContain('deep');
  const parent: any = {};
  parent.children = ImmutableArray.of({ parent });
  expect(inspect(parent, { depth: null })).toContain('Circular');
});
