import { expect, test } from 'vitest';
import { fuzz, LEAST_YIELD, yieldOf } from '../../scripts/fuzz/campaign.js';

test('generated programs behave as before, and their harmless fields are migrated', async () => {
  const seeds = Array.from({ length: 60 }, (_, index) => index + 1);
  const { faults, harmless, unsound } = await fuzz(seeds);
  expect(faults.join('\n')).toBe('');
  expect(unsound).toBeLessThan(seeds.length / 10);
  expect(yieldOf(harmless)).toBeGreaterThanOrEqual(LEAST_YIELD);
});
