// Variants take several elements in each turn of a loop, and leave the rest to a second loop.
import fc from 'fast-check';
import { describe, test } from 'vitest';
import { assertHolds, assertMatches, list } from './support/properties.js';
import { LONG } from './support/sizes.js';
import { asSlice, samples, VARIANTS } from './support/subjects.js';

const LENGTHS = [3, 4, 5, 6, 7, 8, LONG, LONG + 1, LONG + 2, LONG + 3];

describe.each(VARIANTS)('$name', (subject) => {
  test('a search stops at any place in a turn or in the rest, and calls no further', () => {
    for (const length of LENGTHS) {
      const values = samples(subject, length);
      const array = asSlice(subject, values);
      for (const stop of [...values.keys(), length].filter((index) => index < 8 || index > length - 8)) {
        const passed: unknown[] = [];
        const failed: unknown[] = [];
        const found = array.findIndex((value, index) => passed.push(value) && index === stop);
        const taken = array.takeWhile((value, index) => failed.push(value) && index !== stop);
        assertMatches(found, stop < length ? stop : -1);
        assertHolds(taken, values.slice(0, stop));
        assertMatches([passed, failed], [values.slice(0, stop + 1), values.slice(0, stop + 1)]);
      }
    }
  });

  test('filter and partition follow any answers', () => {
    const cases = fc.array(fc.boolean(), { minLength: 1, maxLength: 9 });
    const property = fc.property(cases, (answers) => {
      const passes = (_: unknown, index: number) => answers[index % answers.length];
      for (const length of LENGTHS) {
        const values = samples(subject, length);
        const array = asSlice(subject, values);
        const kept = values.filter(passes);
        assertHolds(array.filter(passes), kept);
        assertMatches(array.partition(passes), [list(kept), list(values.filter((_, at) => !passes(_, at)))]);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });
});
