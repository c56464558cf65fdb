import { setImmediate as nextTurn } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { ImmutableArray, ImmutableFloat64Array } from 'immutable-array-kit';
import { describe, expect, test } from 'vitest';
import { CALLBACK_OPERATIONS } from './support/callback-operations.js';
import { LONG, SHORT } from './support/sizes.js';

setFlagsFromString('--expose-gc');
const gc: () => void = runInNewContext('gc');

async function collectGarbage() {
  // A WeakRef holds its target until the end of the turn, and buffers are freed after the collection.
  for (let round = 0; round < 2; round++) {
    await nextTurn();
    gc();
  }
}

async function bytesInUse() {
  await collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function track(size: number, use: (array: any) => unknown) {
  const objects = Array.from({ length: size }, () => ({}));
  return {
    references: objects.map((object) => new WeakRef(object)),
    kept: use(ImmutableArray.from(objects)),
  };
}

/** Tries repeatedly, since V8 holds on to a callback while it optimises it in the background. */
async function expectSurvivors(references: WeakRef<object>[], count: number) {
  const survivors = async () => {
    await collectGarbage();
    return references.filter((reference) => reference.deref()).length;
  };
  await expect.poll(survivors, { timeout: 10_000 }).toBe(count);
}

describe.each(CALLBACK_OPERATIONS)('%s', (_, operation) => {
  test.each(['returns', 'throws'])('keeps no element alive after it %s', async (ending) => {
    const tracked = [LONG, SHORT].flatMap((size) => {
      let calls = 0;
      const visit = () => {
        if (ending === 'throws' && ++calls === size - 1) throw new Error('stop');
      };
      return track(size, (array) => {
        try {
          operation(array, visit, ImmutableArray);
        } catch (error) {
          if (ending === 'returns') throw error;
        }
      }).references;
    });
    await expectSurvivors(tracked, 0);
  });
});

test.each<[string, (array: any) => any]>([
  ['take', (array) => array.take(2)],
  ['slice', (array) => array.slice(3, 5)],
  ['filter', (array) => array.filter((_, index) => index < 2)],
  ['chunked', (array) => array.chunked(2).first()],
])('a small result of %s keeps only its own elements alive', async (_, select) => {
  const { references, kept } = track(LONG, select);
  await expectSurvivors(references, 2);
  expect(kept).toHaveLength(2);
});

describe('long arrays of primitives are stored unboxed and exactly sized', () => {
  const length = 300_000;
  const indices = ImmutableArray.generate(length, (index) => index);

  test.each<[string, number, () => unknown]>([
    ['booleans from map', 1, () => indices.map((index) => index % 2 === 0)],
    ['booleans from flatMap', 1, () => indices.flatMap(() => [true])],
    ['booleans from an iterator', 1, () => ImmutableArray.from(indices.keys(), () => true)],
    [
      'integers from a builder',
      4,
      () => ImmutableArray.build((builder) => indices.forEach((index) => builder.add(index))),
    ],
    ['fractions from generate', 8, () => ImmutableArray.generate(length, (index) => index + 0.5)],
    ['bigints from map', 8, () => indices.map((index) => BigInt(index))],
    ['Float64 from a builder', 8, () => ImmutableFloat64Array.builder().addAll(indices.keys()).build()],
  ])('%s take %d bytes each', async (_, bytesEach, make) => {
    const kept = [make()];
    const before = await bytesInUse();
    kept.push(make(), make(), make(), make());
    const grown = (await bytesInUse()) - before;
    expect(grown / (length * (kept.length - 1))).toBeLessThan(bytesEach + 0.5);
  });
});

test.each<[string, (values: string[]) => unknown]>([
  ['from', (values) => ImmutableArray.from(values)],
  ['slice', (values) => ImmutableArray.of('first', ...values).slice(1)],
  ['append', (values) => ImmutableArray.from(values.slice(1)).append('last')],
])('a short array from %s takes about 96 bytes more than a plain one', async (_, make) => {
  const count = 50_000;
  // Not a literal, whose copies would all share its elements.
  const values = ['a', 'b', 'c', 'd'].map(String);
  const kept: unknown[] = [];
  async function bytesEach(makeOne: () => unknown) {
    const before = await bytesInUse();
    kept.push(Array.from({ length: count }, makeOne));
    return ((await bytesInUse()) - before) / count;
  }
  // The smallest object has 24 bytes, so the margin cannot hide one.
  expect((await bytesEach(() => make(values))) - (await bytesEach(() => values.slice()))).toBeLessThan(
    96 + 12,
  );
});
