// The sort deals keys into buckets by value, so it takes other paths when they are far from evenly spread.
import fc from 'fast-check';
import { ImmutableArray } from 'immutable-array-kit';
import { expect, test } from 'vitest';

const fractions = fc.sample(fc.noBias(fc.nat(999_999)), { seed: 1, numRuns: 3_000 }).map((n) => n / 1e6);
const compare = (a, b) => (a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b)));

test.each(
  Object.entries({
    exponential: (x) => Math.exp(x * 700 - 350),
    'infinite and NaN': (x) => (x < 0.01 ? Infinity : x < 0.02 ? NaN : x < 0.03 ? -Infinity : x),
    denormal: (x) => x * 1e-320,
    'too wide to subtract': (x) => (x - 0.5) * 3.5 * 1e308,
    outliers: (x) => (x < 0.002 ? 1e15 : x),
    'few, with both zeros': (x) => [0, -0, 1e9, 1][Math.floor(x * 4)],
    'a shared prefix': (x) => (x < 0.01 ? 'users/' : `users/${x}`),
    'bigints closer than doubles can tell': (x) => 2n ** 62n + BigInt(Math.floor(x * 1e3)),
  }),
)('sorts skewed keys: %s', (_, keyOf) => {
  const values = fractions.map((x) => keyOf(x));
  const list = ImmutableArray.from(values);
  expect(list.sorted().toArray()).toEqual(values.toSorted(compare));
  expect(list.sortedDescending().toArray()).toEqual(values.toSorted((a, b) => compare(b, a)));
});
