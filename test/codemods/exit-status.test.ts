import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { BIN, node, ORDERS, project, read, snapshot } from './projects.js';

test.runIf(fs.existsSync('/dev/full')).each([
  ['migrate >/dev/full', 0, true],
  ['migrate --verify true --json >/dev/full 2>/dev/full', 0, true],
  ['migrate >&- 2>&-', 0, true],
  ['migrate --verify true 2>&1 | true', 0, true],
  ['migrate --dry-run >/dev/full', 2, false],
  ['migrate nowhere 2>/dev/full', 2, false],
])('%s exits with %i, and files are written: %s', (line, expected, isWritten) => {
  const cwd = project(ORDERS);
  const script = `set -o pipefail; "${process.execPath}" "${BIN}" ${line}`;
  const { status } = spawnSync('bash', ['-c', script], { cwd });
  expect([status, read(cwd, 'src/order.ts').includes('Immutable')]).toEqual([expected, isWritten]);
});

test('out of memory exits with 2 and the remedy, without a native trace', () => {
  const cwd = project({ ...ORDERS, 'src/big.ts': `export const big = [${'{ a: [1] },'.repeat(300_000)}];` });
  const before = snapshot(cwd);
  const { status, stderr } = node(cwd, [BIN, 'migrate'], { NODE_OPTIONS: '--max-old-space-size=48' });
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/error: Node ran out of memory.*\n.*--max-old-space-size=\d+/),
  ]);
  expect(stderr).not.toContain('FATAL');
  expect(snapshot(cwd)).toEqual(before);
});
