import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { pack, shellIn } from '../../scripts/compat/shell.js';
import { project, read, removedAfterTest, ROOT, tsconfig } from '../codemods/projects.js';
import { temporaryFolder } from '../../scripts/demo/install.js';

const PLACEHOLDER = '/path/to/checkout';
const readme = read(ROOT, 'README.md');
const quickStart = /^## Quick start\n([^]*?)(?=^## |$(?![^]))/m.exec(readme)[1];

/** One side of the README's before and after. */
function side(mark) {
  const lines = /```diff\n([^]*?)```/.exec(readme)[1].split('\n');
  const kept = lines.filter((line) => line === '' || [' ', mark].includes(line[0]));
  return kept.map((line) => line.slice(1)).join('\n');
}

/** A repository of the files as they are now, committed or not, and unbuilt. */
function commitWorkingTree(folder) {
  const run = shellIn(folder);
  run('git init --quiet');
  run(`git --work-tree "${ROOT}" add --all`);
  run(
    'git -c user.name=test -c user.email=test@example.com commit --quiet --no-gpg-sign --no-verify -m Copy',
  );
}

const SOURCES = [
  {
    name: 'the tarball',
    tools: ['typescript@5.4.5', 'eslint@8.57.0'],
    prepare: pack,
    adapt: (text) => text,
  },
  {
    name: 'a git URL',
    tools: ['typescript@6.0.3'],
    prepare: commitWorkingTree,
    adapt: (text) => text.replace(/\S+\.tgz/, /`(git\+file:.*?)`/.exec(text)[1]),
  },
];

test.each(SOURCES)('the quick start works from $name', { timeout: 900_000 }, ({ tools, prepare, adapt }) => {
  const checkout = removedAfterTest(temporaryFolder());
  prepare(checkout);
  const cwd = project({
    'tsconfig.json': tsconfig({ lib: ['es2022', 'dom'], rootDir: 'src', outDir: 'dist' }),
    'src/order.ts': side('-'),
    'src/count.ts':
      'export function count(n: number) {\n  for (const i of [...Array(n).keys()]) console.log(i);\n}\n',
  });
  const run = shellIn(cwd);
  run('npm pkg set scripts.test="tsc && node dist/order.js"');
  run(`npm install --save-dev ${tools.join(' ')}`);

  let output = '';
  const steps = adapt(quickStart).replaceAll(PLACEHOLDER, checkout);
  for (const [, language, block] of steps.matchAll(/^```(\w+)\n([^]*?)^```/gm)) {
    if (language === 'sh') for (const line of block.trim().split('\n')) output += run(line);
    else fs.writeFileSync(path.join(cwd, /^\/\/ (.+)/.exec(block)[1]), block);
  }

  expect(output).toMatch(/no-allocating-loop[^]*Next: [^]*Would migrate:[^]*Migrated:\s+MenuProps\.items/);
  expect(read(cwd, 'src/order.ts')).toBe(side('+'));
  expect(read(cwd, 'dist/order.js')).toContain('immutable-array-kit');
  expect(run('node dist/order.js')).toBe('false 12.5 + 30\n');
  const installed = (name) => `${name}@${JSON.parse(read(cwd, `node_modules/${name}/package.json`)).version}`;
  expect(tools.map((tool) => installed(tool.split('@')[0]))).toEqual(tools);
});
