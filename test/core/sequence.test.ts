import fc from 'fast-check';
import { ImmutableArray } from 'immutable-array-kit';
import { expect, test } from 'vitest';
import { assertHolds, assertMatches, forAllLists, list } from './support/properties.js';
import { SUBJECTS } from './support/subjects.js';

const step = fc
  .nat(9)
  .chain((n) =>
    fc.constantFrom<[string, unknown]>(
      ['map', (value, index) => (index % 3 === n ? index : value)],
      ['flatMap', (value, index) => (index % 3 === n ? [] : [value, n])],
      ['filter', (_, index) => index % 4 !== n],
      ['take', n],
      ['drop', n],
      ['takeWhile', (_, index) => index !== n],
      ['dropWhile', (_, index) => index !== n],
    ),
  );

test.each(SUBJECTS)(
  'a pipeline over $name gives what the eager operations give, each time',
  ({ type, element }) => {
    forAllLists(
      element,
      () => fc.array(step, { maxLength: 4 }),
      (values, steps) => {
        const run = (start: any) =>
          steps.reduce((current, [name, argument]) => current[name](argument), start);
        const eager = run(type.from(values));
        const sequence = run(type.from(values).asSequence());
        assertMatches([...sequence], eager.toArray());
        assertMatches(sequence.toArray(), eager.toArray());
        assertHolds(sequence.toImmutableArray(), eager.toArray());
        for (const stop of [0, 2, values.length]) {
          const isStop = (_, index) => index === stop;
          const isBefore = (_, index) => index < stop;
          for (const name of ['find', 'some', 'every', 'count']) {
            assertMatches(
              [sequence[name](isStop), sequence[name](isBefore)],
              [eager[name](isStop), eager[name](isBefore)],
            );
          }
        }
        assertMatches(sequence.count(), eager.length);
        const fold = (text, value, index) => `${text} ${index}:${value}`;
        assertMatches(sequence.reduce(fold, undefined), eager.reduce(fold, undefined));
        if (eager.isNotEmpty()) assertMatches(sequence.reduce(fold), eager.reduce(fold));
        assertMatches(
          sequence.chunked(3).toArray(),
          eager
            .chunked(3)
            .toArray()
            .map((chunk) => list(chunk.toArray())),
        );
      },
    );
  },
);

test('a sequence computes only what is asked for', () => {
  const seen: number[] = [];
  const logged = ImmutableArray.of(1, 2, 3, 4, 5)
    .asSequence()
    .map((value) => seen.push(value));
  const firstChunk = logged.chunked(2).take(1);
  logged.take(0).toArray();
  expect(seen).toEqual([]);
  firstChunk.toArray();
  expect(seen).toEqual([1, 2]);
});

test('two iterations of one sequence do not disturb each other', () => {
  const sequence = ImmutableArray.of(1, 2, 3).asSequence().drop(1);
  expect(sequence.flatMap(() => sequence).toArray()).toEqual([2, 3, 2, 3]);
});

test('stopping early closes an endless inner iterator', () => {
  let closed = false;
  function* endless() {
    try {
      for (;;) yield 'again';
    } finally {
      closed = true;
    }
  }
  expect(ImmutableArray.of(1).asSequence().flatMap(endless).take(2).toArray()).toEqual(['again', 'again']);
  expect(closed).toBe(true);
});

test.each(['find', 'some', 'every'])('%s stops at its answer', (name) => {
  const seen: number[] = [];
  const logged = ImmutableArray.of(1, 2, 3)
    .asSequence()
    .map((value) => seen.push(value));
  logged[name]((value) => (value === 2) !== (name === 'every'));
  expect(seen).toEqual([1, 2]);
});
