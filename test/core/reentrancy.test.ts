import { ImmutableArray, isImmutableArray } from 'immutable-array-kit';
import { describe, expect, test } from 'vitest';
import { CALLBACK_OPERATIONS } from './support/callback-operations.js';
import { assertHolds, assertMatches, list } from './support/properties.js';
import { LONG, SHORT } from './support/sizes.js';
import { samples, SUBJECTS } from './support/subjects.js';

const idle = () => {};

function toModel(result: any): unknown {
  if (isImmutableArray(result)) return list(result.toArray());
  if (result instanceof Map) return new Map([...result].map(([key, value]) => [key, toModel(value)]));
  return Array.isArray(result) ? result.map(toModel) : result;
}

function onThirdCall(action: () => void) {
  let calls = 0;
  return () => {
    if (++calls === 3) action();
  };
}

describe.each(CALLBACK_OPERATIONS)('%s', (_, operation) => {
  test.each(SUBJECTS)('on $name survives callbacks that use the library or throw', (subject) => {
    const { type } = subject;
    const failure = new Error('from the callback');
    const throwing = () =>
      onThirdCall(() => {
        throw failure;
      });

    for (const size of [SHORT, LONG]) {
      const values = samples(subject, size);
      const array = type.from(values);
      const other = type.from(samples(subject, size + 4).slice(1));
      const expected = toModel(operation(array, idle, type));
      const expectedInside = CALLBACK_OPERATIONS.map(([, inner]) => toModel(inner(other, idle, type)));

      let inside: unknown[] = [];
      const useLibrary = onThirdCall(() => {
        expect(() => operation(other, throwing(), type)).toThrow(failure);
        inside = CALLBACK_OPERATIONS.map(([, inner]) => inner(other, idle, type));
      });
      assertMatches(operation(array, useLibrary, type), expected);
      assertMatches(inside, expectedInside);

      expect(() => operation(array, throwing(), type)).toThrow(failure);
      assertMatches(operation(array, idle, type), expected);
      assertHolds(array, values);
    }
  });
});

test('a builder can be added to while addAll reads its source', () => {
  const builder = ImmutableArray.builder<unknown>();
  function* source() {
    yield 1;
    builder.add('inner');
    yield 2;
  }
  expect(builder.addAll(source()).build().toSet()).toEqual(new Set([1, 'inner', 2]));
});
