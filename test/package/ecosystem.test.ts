// The script itself needs the registry. This holds the part that decides whether a package was made worse.
import { expect, test } from 'vitest';
import { faultsOf } from '../../scripts/ecosystem/figures.js';

const HEALTH = { typeErrors: ['a.ts TS1'], passingTests: ['adds', 'adds', 'parses'] };

test.each([
  [{ after: { typeErrors: [], passingTests: ['parses', 'adds', 'new', 'adds'] }, timeRatio: 1.1 }, []],
  [{ after: { ...HEALTH, typeErrors: ['a.ts TS1', 'a.ts TS1'] } }, ['New type error: a.ts TS1']],
  [{ after: { ...HEALTH, passingTests: ['adds', 'parses', 'new'] } }, ['No longer passes: adds']],
  [{ before: { ...HEALTH, passingTests: [] } }, ['None of its tests passed before the migration.']],
  [{ timeRatio: 1.2 }, ['Its job takes 1.20× as long.']],
])('%j', (trial, faults) => {
  expect(faultsOf({ subject: { tests: ['*'] }, before: HEALTH, after: HEALTH, ...trial })).toEqual(faults);
});
