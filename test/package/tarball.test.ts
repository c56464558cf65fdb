import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { pack, shellIn } from '../../scripts/compat/shell.js';
import { temporaryFolder } from '../../scripts/demo/install.js';
import { OLDEST_FOR_DECLARATIONS } from '../../analysis/compiler/versions.js';
import { ORDERS, project, ROOT, tsconfig, write } from '../codemods/projects.js';

const cwd = temporaryFolder();
const modules = path.join(cwd, 'node_modules');
const run = shellIn(cwd);
let tarball;

beforeAll(() => {
  tarball = pack(cwd);
  write(cwd, { 'package.json': { private: true }, 'tsconfig.json': tsconfig(), ...ORDERS });
  run(`npm install "${tarball}"`);
});
afterAll(() => fs.rmSync(cwd, { recursive: true }));

test('installed alone, it brings no compiler or linter', () => {
  const packages = fs.readdirSync(modules).filter((name) => !name.startsWith('.'));
  expect(packages.sort()).toEqual([
    'commander',
    'diff',
    'fdir',
    'ignore',
    'immutable-array-kit',
    'picocolors',
    'picomatch',
    'tinyglobby',
    'yaml',
  ]);
});

test('with its dependencies, it takes at most 4 MB', () => {
  const sizes = fs
    .readdirSync(modules, { recursive: true })
    .map((name) => fs.lstatSync(`${modules}/${name}`).size);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(4_000_000);
});

test('--help works there, and migrate names what to install', () => {
  expect(run('npx immutable-array-kit --help')).toContain('Examples:');
  expect(run('npx immutable-array-kit migrate', 2)).toContain(
    'npm install --save-dev @typescript/typescript6 --install-strategy=nested',
  );
});

test('import and require give the same arrays', () => {
  write(cwd, {
    'both.cjs': `import('immutable-array-kit').then(({ ImmutableArray }) =>
      console.log(ImmutableArray === require('immutable-array-kit').ImmutableArray, String(ImmutableArray.of(1))));`,
  });
  expect(run('node both.cjs')).toBe('true [1]\n');
});

test('it installs beside old tools, and the oldest compiler that migrate accepts reads its types', () => {
  const inProject = shellIn(
    project({
      'tsconfig.json': tsconfig({ skipLibCheck: false }),
      'src/a.ts': `import { ImmutableArray } from 'immutable-array-kit';
        export const sizes: ImmutableArray<number> = ImmutableArray.of('a').map((text) => text.length);
        // @ts-expect-error: not numbers
        export const wrong: ImmutableArray<number> = ImmutableArray.of('a');`,
    }),
  );
  inProject(`npm install --save-dev typescript@${OLDEST_FOR_DECLARATIONS} eslint@7`);
  inProject(`npm install "${tarball}"`);
  expect(inProject('npx tsc --noEmit')).toBe('');
});

test('publint has nothing to say', () => {
  expect(shellIn(ROOT)(`npx publint run --strict "${tarball}"`)).toContain('All good!');
});

test('the types are right under every module resolution', () => {
  expect(shellIn(ROOT)(`npx attw "${tarball}"`)).toContain('No problems found');
});
