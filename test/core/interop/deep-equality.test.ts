import assert from 'node:assert';
import { expect as chaiExpect } from 'chai';
import fastDeepEqual from 'fast-deep-equal';
import fastDeepEqualEs6 from 'fast-deep-equal/es6/index.js';
import { ImmutableArray, ImmutableFloat64Array, ImmutableInt8Array } from 'immutable-array-kit';
import lodash from 'lodash';
import { describe, expect, test } from 'vitest';
import { LONG, SIZES } from '../support/sizes.js';
import { samples, SUBJECTS } from '../support/subjects.js';

function passes(assertion: (a: unknown, b: unknown) => void) {
  return (a: unknown, b: unknown) => {
    try {
      assertion(a, b);
      return true;
    } catch (error) {
      if ((error as Error).name !== 'AssertionError') throw error;
      return false;
    }
  };
}

const COMPARERS = {
  'Vitest toEqual': passes((a, b) => expect(a).toEqual(b)),
  'Vitest toStrictEqual': passes((a, b) => expect(a).toStrictEqual(b)),
  'Vitest toMatchObject': passes((a, b) => expect(a).toMatchObject(b as object)),
  'assert.deepStrictEqual': passes(assert.deepStrictEqual),
  'assert.deepEqual': passes(assert.deepEqual),
  chai: passes((a, b) => chaiExpect(a).to.deep.equal(b)),
  'lodash isEqual': lodash.isEqual,
  'fast-deep-equal': fastDeepEqual,
  'fast-deep-equal/es6': fastDeepEqualEs6,
};

const { of, from } = ImmutableArray;

describe.each(Object.entries(COMPARERS))('%s', (name, compare) => {
  // It stops at a custom toString or valueOf, so it cannot look into elements that are objects.
  const seesIntoElements = !name.startsWith('fast-deep-equal');
  const same = (a: unknown, b: unknown) => compare({ field: a }, { field: b });

  test.each(SUBJECTS)('finds equal contents of $name equal, however they were made', (subject) => {
    const { type } = subject;
    for (const size of SIZES) {
      const used = type.builder().addAll(samples(subject, size)).build();
      used.hashCode();
      used.asReadonlyArray();
      const cut = type.from(samples(subject, size + LONG)).take(size);
      for (const other of [used, cut])
        expect(same(type.from(samples(subject, size)), other)).toBe(
          seesIntoElements || size === 0 || typeof subject.sample(0) !== 'object',
        );
    }
  });

  test.each(SUBJECTS)('tells different contents of $name apart', (subject) => {
    for (const size of [1, LONG]) {
      const array = subject.type.from(samples(subject, size));
      expect(same(array, array.with(-1, subject.sample(size)))).toBe(false);
      expect(same(array, array.dropLast(1))).toBe(false);
      expect(same(array.dropLast(1), array)).toBe(false);
    }
  });

  test('looks at the elements, not at the storage', () => {
    for (const size of [2, LONG]) {
      const ones = Array(size).fill(1);
      const others = [
        ImmutableInt8Array.from(ones),
        ImmutableFloat64Array.from(ones),
        from(['text', ...ones]).drop(1),
        from([0.5, ...ones]).drop(1),
      ];
      for (const other of others) expect(same(from(ones), other)).toBe(true);
      expect(
        same(
          from(ones).map(() => 'a'),
          from(ones).map(() => 97),
        ),
      ).toBe(false);
    }
  });

  test('tells apart primitives whose text is alike', () => {
    const lists = [[1, 2], [12], ['1', '2'], ['1, 2'], [1n, 2n], [0, 1, 2], [''], []];
    // Loose equality is what assert.deepEqual is for.
    const compared = name === 'assert.deepEqual' ? lists.slice(0, 2) : lists;
    for (const a of compared)
      for (const b of compared) expect(same(from<unknown>(a), from<unknown>(b))).toBe(a === b);
  });

  test('compares elements deeply, or else finds them different', () => {
    expect(same(of({ tags: of('a') }), of({ tags: of('a') }))).toBe(seesIntoElements);
    expect(same(of({ id: 1 }).toArray(), of({ id: 1 }).toArray())).toBe(true);
    expect(same(of({ tags: of('a') }), of({ tags: of('b') }))).toBe(false);
  });

  test('equals a native array through toArray or the view, not directly', () => {
    const array = ImmutableInt8Array.of(1, 2);
    expect([array.toArray(), array.asReadonlyArray(), array].map((actual) => same(actual, [1, 2]))).toEqual([
      true,
      true,
      false,
    ]);
    expect(same(array, [1, 3])).toBe(false);
  });
});

test('Vitest snapshots, searches and measures it', () => {
  expect({ ids: ImmutableInt8Array.of(1, 2) }).toMatchInlineSnapshot(`
    {
      "ids": [
        1,
        2,
      ],
    }
  `);
  expect(of('a', 'b')).toContain('b');
  expect(of('a', 'b')).toHaveLength(2);
});
