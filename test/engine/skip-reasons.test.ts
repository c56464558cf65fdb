import fs from 'node:fs';
import { expect, test } from 'vitest';
import { SKIP_REASONS } from '../../analysis/fields/skip-reasons.js';
import { readTopics } from './case-files.js';

const reasons = Object.keys(SKIP_REASONS) as (keyof typeof SKIP_REASONS)[];

// The engine never gives this one; test/codemods/verify.test.ts has its cases.
const FOUND_BY_RUNNING = ['verify-failed'];

test('each reason has a case', () => {
  const tried = readTopics().flatMap(({ cases }) => cases.map(({ reason }) => reason));
  expect(reasons.filter((reason) => !tried.includes(reason))).toEqual(FOUND_BY_RUNNING);
});

test('the page lists each reason, under its kind, with what to do', () => {
  const page = fs.readFileSync(new URL('../../docs/skip-reasons.md', import.meta.url), 'utf8');
  const [proven, doubts] = page
    .split('## Doubts')
    .map((part) => [...part.matchAll(/^\| `([\w-]+)` +\| \S.* \| \S.*\|\r?$/gm)].map(([, reason]) => reason));
  expect(proven).toEqual(reasons.filter((reason) => !SKIP_REASONS[reason].doubt));
  expect(doubts).toEqual(reasons.filter((reason) => SKIP_REASONS[reason].doubt));
});
