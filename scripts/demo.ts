// Lints a copy of a small application, migrates one folder, and runs the application's tests on the result.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import picocolors from 'picocolors';
import { installFixture } from './demo/install.js';

const CHUNK = 'src/catalogue';
const COMMANDS = {
  eslint: ['node_modules/eslint/bin/eslint.js'],
  'immutable-array-kit': ['node_modules/immutable-array-kit/dist/codemods/bin.cjs'],
  tsc: ['node_modules/typescript/bin/tsc'],
  node: [],
};

const folder = installFixture('bookshop');

function step(
  title: string,
  command: keyof typeof COMMANDS,
  args: readonly string[],
  expectedStatus = 0,
): void {
  console.log(`\n${picocolors.bold(`# ${title}`)}\n$ ${[command, ...args].join(' ')}`);
  const { status } = spawnSync(process.execPath, [...COMMANDS[command], ...args], {
    cwd: folder,
    stdio: 'inherit',
  });
  if (status !== expectedStatus)
    throw new Error(`${command} exited with ${status}; the copy is in ${folder}`);
}

console.log(`Working on a temporary copy of fixtures/bookshop.`);
step('Lint: the application sorts a readonly array through a cast', 'eslint', ['src'], 1);
step('Preview one chunk', 'immutable-array-kit', ['migrate', CHUNK, '--dry-run']);
step('Migrate it', 'immutable-array-kit', ['migrate', CHUNK]);
step('It still compiles', 'tsc', []);
step('Its tests still pass', 'node', ['--test', '--test-reporter=spec', 'dist/test/shop.test.js']);
fs.rmSync(folder, { recursive: true });
