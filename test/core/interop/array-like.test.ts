import { ImmutableArray } from 'immutable-array-kit';
import lodash from 'lodash';
import { describe, expect, test } from 'vitest';
import { assertMatches } from '../support/properties.js';
import { LONG, SHORT } from '../support/sizes.js';
import { samples, SUBJECTS } from '../support/subjects.js';

const collect = (...args: unknown[]) => args;

const ARRAY_LIKE_CONSUMERS: Record<string, (list: any) => unknown> = {
  'Array.from': (list) => Array.from(list),
  'Function.apply': (list) => Function.prototype.apply.call(collect, null, list),
  'a borrowed slice': (list) => Array.prototype.slice.call(list, 1),
  'a borrowed filter': (list) => Array.prototype.filter.call(list, () => true),
  'new Set': (list) => new Set(list),
  'lodash map': (list) => lodash.map(list, (value, index) => [value, index]),
  'lodash filter': (list) => lodash.filter(list, () => true),
  'lodash chunk': (list) => lodash.chunk(list, 2),
  'lodash uniq': (list) => lodash.uniq(list),
  'lodash size and last': (list) => [lodash.size(list), lodash.last(list)],
};

const ARRAY_CONSUMERS: Record<string, (list: any) => unknown> = {
  'Array.isArray': Array.isArray,
  concat: (list) => [0].concat(list),
  flat: (list) => [list].flat(),
  'Object.entries': Object.entries,
  'lodash isEmpty': lodash.isEmpty,
  'lodash flatten': (list) => lodash.flatten([list]),
  'methods of its own': (list) => [list.toReversed(), list.map(collect).length, list.slice(1), String(list)],
};

describe.each(SUBJECTS)('$name', (subject) => {
  const lists = [0, SHORT, LONG].map((size) => samples(subject, size));

  test('serves whatever takes an array-like', () => {
    for (const consume of Object.values(ARRAY_LIKE_CONSUMERS)) {
      for (const values of lists) assertMatches(consume(subject.type.from(values)), consume(values));
    }
  });

  test('its view serves whatever reads an array', () => {
    for (const consume of Object.values({ ...ARRAY_LIKE_CONSUMERS, ...ARRAY_CONSUMERS })) {
      for (const values of lists)
        assertMatches(consume(subject.type.from(values).asReadonlyArray()), consume(values));
    }
  });

  if (typeof subject.sample(0) !== 'bigint') {
    test('serves Buffer.from', () => {
      for (const values of lists) expect(Buffer.from(subject.type.from(values))).toEqual(Buffer.from(values));
    });
  }

  if (subject.ordered && typeof subject.sample(0) === 'number') {
    test('serves TypedArray.set', () => {
      for (const values of lists) {
        const target = new Float64Array(values.length);
        target.set(subject.type.from(values));
        assertMatches([...target], values);
      }
    });
  }
});

test('what asks for a real array does not take it for one', () => {
  const array = ImmutableArray.of(1, 2);
  expect(Array.isArray(array)).toBe(false);
  assertMatches([0].concat(array as any), [0, array]);
  assertMatches(lodash.flatten([array as any]), [array]);
  expect(lodash.isEmpty(ImmutableArray.empty())).toBe(false);
  expect(Object.keys(array)).toEqual(['elements']);
  expect(2 in array).toBe(true);
});
