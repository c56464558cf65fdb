import { expect, test } from 'vitest';
import { fuzz, LEAST_YIELD, yieldOf } from '../../scripts/fuzz/campaign.js';

test.each([true, false])(
  'generated programs behave as before, and harmless fields migrate (strict: %s)',
  async (strict) => {
    const seeds = Array.from({ length: 30 }, (_, index) => index + (strict ? 1 : 31));
    const { faults, harmless, unsound } = await fuzz(seeds, strict);
    expect(faults.join('\n')).toBe('');
    expect(unsound).toBeLessThan(seeds.length / 5);
    expect(yieldOf(harmless)).toBeGreaterThanOrEqual(LEAST_YIELD);
  },
);
