import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { temporaryFolder } from '../../scripts/demo/install.js';

export const ROOT = path.resolve(import.meta.dirname, '../..');
export const BIN = path.join(ROOT, 'dist/codemods/bin.cjs');

const OPTIONS = {
  strict: true,
  target: 'es2022',
  lib: ['es2022'],
  module: 'nodenext',
  types: [],
  skipLibCheck: true,
};

export const tsconfig = (options = {}, rest = {}) => ({
  compilerOptions: { ...OPTIONS, ...options },
  include: ['src'],
  ...rest,
});

/** A model and a file that must change with it. */
export const ORDERS = {
  'src/order.ts': 'export interface Order {\n  items: readonly string[];\n}\n',
  'src/use.ts': `import type { Order } from './order.js';\n\nexport const order: Order = { items: ['tea'] };\n`,
};

/** A temporary project. Objects are written as JSON, and `undefined` leaves a default file out. */
export function project(files) {
  const folder = removedAfterTest(temporaryFolder());
  write(folder, { 'package.json': { private: true, type: 'module' }, 'tsconfig.json': tsconfig(), ...files });
  return folder;
}

export function removedAfterTest(folder) {
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Makes the folder a repository that tracks these files. */
export function inGit(folder, ...tracked) {
  execFileSync('git', ['init', '--quiet'], { cwd: folder });
  if (tracked.length > 0) execFileSync('git', ['add', '--force', ...tracked], { cwd: folder });
  return folder;
}

export function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    if (content === undefined) continue;
    const isData = typeof content === 'string' || Buffer.isBuffer(content);
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), isData ? content : JSON.stringify(content));
  }
}

export const read = (folder, name) => fs.readFileSync(path.join(folder, name), 'utf8');

/** Every file outside node_modules, a character for each byte. */
export function snapshot(folder, prefix = '') {
  const entries = fs.readdirSync(path.join(folder, prefix), { withFileTypes: true });
  return Object.assign(
    {},
    ...entries.map((entry) => {
      const name = prefix + entry.name;
      if (entry.isDirectory()) return entry.name === 'node_modules' ? {} : snapshot(folder, `${name}/`);
      return entry.isFile() ? { [name]: fs.readFileSync(path.join(folder, name), 'latin1') } : {};
    }),
  );
}

export const node = (cwd, args, env = {}) =>
  spawnSync(process.execPath, args, { cwd, encoding: 'utf8', env: { ...process.env, ...env } });

export const cli = (cwd, ...args) => node(cwd, [BIN, ...args]);

/** The cause and the remedy of the error that `action` throws or rejects with. */
export async function refusal(action) {
  try {
    await action();
  } catch (error) {
    if (error.name !== 'MigrationError') throw error;
    return `${error.message} ${error.remedy}`;
  }
  return 'no refusal';
}
