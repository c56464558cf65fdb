import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { runNode } from '../support/processes.js';

test('Jest loads the package, compares arrays and snapshots them', () => {
  // The configuration only says where the test is.
  const config = { roots: [fileURLToPath(new URL('.', import.meta.url))], testRegex: 'in-jest\\.cjs$' };
  const report = runNode([
    'node_modules/jest/bin/jest.js',
    '--ci',
    '--json',
    '--no-watchman',
    '--config',
    JSON.stringify(config),
  ]);
  expect(JSON.parse(report)).toMatchObject({ success: true, numPassedTests: 6, snapshot: { matched: 1 } });
});
