import { ImmutableArray, ImmutableFloat64Array, ImmutableInt32Array } from 'immutable-array-kit';
import { expect, test } from 'vitest';

const LENGTH = 10_000_000;
const indices = new Array(LENGTH);
for (let index = 0; index < LENGTH; index++) indices[index] = index;

function expectIndices(array: any) {
  expect([array.length, array.first(), array.last(), array.sum()]).toEqual([
    LENGTH,
    0,
    LENGTH - 1,
    (LENGTH * (LENGTH - 1)) / 2,
  ]);
}

test.each(Object.entries<any>({ ImmutableArray, ImmutableInt32Array, ImmutableFloat64Array }))(
  '%s takes ten million elements',
  (_, type) => {
    expectIndices(type.from(indices));

    expectIndices(type.builder().addAll(indices).build());
  },
);

test('ten million elements come from an iterator', () => {
  expectIndices(ImmutableArray.from(indices.values()));
});

test('ten million objects go through from and addAll', () => {
  const objects = new Array(LENGTH).fill(indices);
  expect(ImmutableArray.from(objects).length).toBe(LENGTH);
  expect(ImmutableArray.builder().addAll(objects).build().length).toBe(LENGTH);
});

test('no operation passes the elements as arguments', () => {
  const length = 500_000;
  for (const array of [
    ImmutableArray.generate(length, (index) => index),
    ImmutableArray.generate(length, () => 'text'),
  ] as any[]) {
    const results = [
      ImmutableArray.of(array).flat(),
      ImmutableArray.of(0).flatMap(() => array),
      ImmutableArray.of(0).concat(array.toArray()).drop(1),
      array.toSpliced(1, 1, array.first()),
      array.chunked(1).flat(),
    ];
    for (const result of results) expect(result.length).toBe(length);
    expect([array.min(), array.max()]).toEqual([array.first(), array.last()]);
  }
  expect(ImmutableArray.generate(length, () => 'a').join('')).toBe('a'.repeat(length));
});
