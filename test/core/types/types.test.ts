import { expect, test } from 'vitest';
import { runNode } from '../support/processes.js';

// To try another version: TSC=/path/to/typescript/bin/tsc npx vitest run test/core/types
const tsc = process.env.TSC ?? 'node_modules/typescript/bin/tsc';

test.each([
  ['with the oldest supported lib', 'test/core/types', []],
  ['with the newest lib', 'test/core/types', ['--lib', 'esnext', '--skipLibCheck']],
  ['beside React, Vue, Immer and Redux Toolkit', 'test/core/interop', []],
])('the type tests compile %s', (_, project, flags) => {
  expect(runNode([tsc, '--project', project, ...flags])).toBe('');
});
