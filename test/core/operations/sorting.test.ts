import fc from 'fast-check';
import { ImmutableArray } from 'immutable-array-kit';
import { test } from 'vitest';
import { assertMatches } from '../support/properties.js';
import { LONG } from '../support/sizes.js';
import { LIST_MODELS } from './list-models.js';

/** Longer than any scratch space that is kept between calls. */
const HUGE = 70_000;

// The other properties draw from a few values. Sorting and hashing depend on how many values are spread.
const SPREADS: Record<string, (draw: number, index: number) => unknown> = {
  even: (draw) => draw / 7,
  rising: (_, index) => index,
  falling: (_, index) => -index,
  exponential: (draw) => (draw % 2 ? 1 : -1) * 2 ** ((draw % 2098) - 1074),
  'wider than a double': (draw) => (draw / 2 ** 30 - 1) * Number.MAX_VALUE,
  subnormal: (draw) => (draw % 500) * Number.MIN_VALUE,
  'crowded, with outliers': (draw, index) =>
    [1e300, -Infinity, Infinity, NaN, -0, 0][index % 97] ?? 1 + (draw % 999) * Number.EPSILON,
  'strings with one prefix': (draw) => `prefix ${draw}`,
  'short strings': (draw) =>
    String.fromCharCode(draw % 3, draw % 0x10000, draw % 5, draw % 2).slice(0, draw % 7),
  'bigints closer than doubles': (draw) => 2n ** 62n + BigInt(draw % 2000),
  'bigints beyond doubles': (draw) => BigInt((draw % 200) - 100) * 10n ** 307n,
  'numbers among bigints': (draw) => (draw % 2 ? BigInt(draw % 100) : (draw % 1000) / 10),
};

const draws = fc.sample(fc.noBias(fc.nat()), { seed: 1, numRuns: HUGE });

function check(keys: unknown[]) {
  for (const name of ['sorted', 'sortedDescending', 'distinct']) {
    assertMatches(ImmutableArray.from(keys)[name](), LIST_MODELS[name].expected(keys));
  }
  const indices = [...keys.keys()];
  const keyAt = (index: number) => keys[index];
  for (const name of ['sortedBy', 'sortedByDescending', 'minBy', 'maxBy']) {
    assertMatches(ImmutableArray.from(indices)[name](keyAt), LIST_MODELS[name].expected(indices, keyAt));
  }
}

test.each(Object.entries(SPREADS))('keys that are %s are sorted stably and told apart', (_, keyOf) => {
  for (const length of [40, LONG, 5000]) check(draws.slice(0, length).map(keyOf));
});

test('so are more keys than the kept scratch space holds', () => {
  check(draws.map(SPREADS.even));
});
