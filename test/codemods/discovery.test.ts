// Which tsconfigs are found, and what happens to those that cannot be loaded.
import path from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { findWorkspace } from '../../analysis/workspace/workspaces.js';
import { migrate } from '../../codemods/index.js';
import { loadProject } from '../../codemods/project/load-project.js';
import { inGit, ORDERS, project, refusal, tsconfig } from './projects.js';

const BUNDLER = { module: 'preserve', noEmit: true };
const USER = `import type { Order } from 'model';\nexport const items = (order: Order): readonly string[] => order.items;\n`;
const PATHS = { paths: { model: ['../../packages/model/src/index.ts'] } };
const MONOREPO = {
  'tsconfig.json': undefined,
  'packages/model/package.json': { name: '@x/model', private: true },
  'packages/model/tsconfig.json': tsconfig(BUNDLER),
  'packages/model/src/index.ts': ORDERS['src/order.ts'],
  'apps/web/package.json': { name: 'web', private: true },
  'apps/web/tsconfig.json': tsconfig({ ...BUNDLER, ...PATHS }),
  'apps/web/src/main.ts': USER,
};
const WORKSPACE = { ...MONOREPO, 'package.json': { private: true, workspaces: ['packages/*', 'apps/*'] } };

const namesIn = ({ root, fileNames }) => fileNames.map((name) => path.relative(root, name)).sort();
const requestedIn = (loaded) =>
  namesIn({ ...loaded, fileNames: loaded.fileNames.filter(loaded.isRequested) });

test.each([
  ['braces', { 'package.json': { workspaces: ['{apps,packages}/*'] } }, 'apps/web packages/model'],
  [
    './ and a slash',
    { 'package.json': { workspaces: ['./apps/*/', 'packages\\model'] } },
    'apps/web packages/model',
  ],
  [
    'a class and an extglob',
    { 'package.json': { workspaces: { packages: ['[a]pps/@(web|api)'] } } },
    'apps/web',
  ],
  ['an exclusion', { 'package.json': { workspaces: ['*/**', '!**/web'] } }, 'packages/model'],
  [
    'an exclusion undone',
    { 'package.json': { workspaces: ['*/*', '!apps/*', 'apps/web'] } },
    'apps/web packages/model',
  ],
  [
    'a quoted key',
    { 'pnpm-workspace.yaml': `"packages": [ "{apps,packages}/*" ]` },
    'apps/web packages/model',
  ],
  ['an anchor', { 'pnpm-workspace.yaml': `ours: &all\n  - apps/*\npackages: *all\n` }, 'apps/web'],
  [
    'an indented document',
    { 'pnpm-workspace.yaml': `---\r\n  packages:\r\n  - >-\r\n    apps/*\r\n` },
    'apps/web',
  ],
])('reads a workspace list with %s', (_, files, expected) => {
  const cwd = project({ ...MONOREPO, ...files });
  const members = findWorkspace(cwd).members.map(({ folder }) => path.relative(cwd, folder));
  expect(members.sort().join(' ')).toBe(expected);
});

describe('without a workspace list', () => {
  test.each([
    ['the root', '', ['packages/model']],
    ['the package', 'packages/model', []],
  ])('a sibling joined by paths is migrated too, from %s', async (_, folder, paths) => {
    const { files } = await migrate({
      cwd: path.join(inGit(project(MONOREPO)), folder),
      paths,
      dryRun: true,
    });
    expect(files.map(({ file }) => path.basename(file))).toEqual(['main.ts', 'index.ts']);
  });

  test('an object that the chunk takes from a sibling brings in the doubts of that sibling', async () => {
    const cwd = project({
      ...MONOREPO,
      'packages/model/src/index.ts': `import { defaults } from '../../base/index.js';\n${ORDERS['src/order.ts']}export const order: Order = defaults;`,
      'packages/base/package.json': { name: 'base', private: true },
      'packages/base/index.ts': `export const defaults = { items: ['tea'] };`,
      'apps/web/src/main.ts': `import { defaults } from '../../../packages/base/index.js';\nArray.isArray(defaults.items);`,
    });
    expect((await migrate({ cwd: inGit(cwd), paths: ['packages/model'] })).fields).toMatchObject([
      { reason: 'unanalysed-file', at: { file: 'apps/web/src/main.ts' } },
    ]);
  });

  test('a project that does not import the chunk is not loaded', () => {
    const cwd = inGit(project({ ...MONOREPO, 'apps/web/src/main.ts': 'export {};' }));
    expect(namesIn(loadProject({ cwd, paths: ['packages'] }))).toEqual(['packages/model/src/index.ts']);
  });

  test('the projects of Nx are found', () => {
    const cwd = project({
      'tsconfig.json': undefined,
      'nx.json': {},
      'tsconfig.base.json': { compilerOptions: { ...BUNDLER, types: [], lib: ['es5'] } },
      'libs/tea/project.json': {},
      'libs/tea/tsconfig.json': { files: [], references: [{ path: 'tsconfig.lib.json' }] },
      'libs/tea/tsconfig.lib.json': { extends: '../../tsconfig.base.json', include: ['src'] },
      'libs/tea/src/order.ts': ORDERS['src/order.ts'],
    });
    expect(requestedIn(loadProject({ cwd }))).toEqual(['libs/tea/src/order.ts']);
  });

  test('tests with a tsconfig of their own belong to the project; a fixture that imports it is only a user', () => {
    const cwd = project({
      ...ORDERS,
      'tsconfig.spec.json': tsconfig({}, { include: ['spec'] }),
      'spec/a.ts': `import '../src/use.js';`,
      'fixtures/a/tsconfig.json': tsconfig(),
      'fixtures/a/src/a.ts': `import '../../../src/use.js';`,
      'fixtures/b/tsconfig.json': tsconfig(),
      'fixtures/b/src/b.ts': 'const = ;',
    });
    const loaded = loadProject({ cwd });
    expect(requestedIn(loaded)).toEqual(['spec/a.ts', 'src/order.ts', 'src/use.ts']);
    expect([namesIn(loaded)[0], loaded.warnings]).toEqual(['fixtures/a/src/a.ts', []]);
  });
});

test('a sibling that is imported through rolled-up declarations is a doubt', async () => {
  const cwd = project({
    ...WORKSPACE,
    'packages/model/package.json': { name: 'model', private: true, types: 'dist/bundle.d.ts' },
    'packages/model/dist/bundle.d.ts': `export * from './chunk.js';`,
    'packages/model/dist/chunk.d.ts': ORDERS['src/order.ts'],
    'apps/web/tsconfig.json': tsconfig(BUNDLER),
  });
  expect((await migrate({ cwd })).fields).toMatchObject([
    { reason: 'unanalysed-file', at: { file: 'packages/model/dist/chunk.d.ts', line: 2 } },
  ]);
});

test('a hand-written declaration file that a sibling imports is none', async () => {
  const cwd = project({
    ...WORKSPACE,
    'packages/model/src/global.d.ts': 'interface Shelf { items: number }',
    'apps/web/src/env.d.ts': `import '../../../packages/model/src/global';`,
  });
  expect((await migrate({ cwd })).fields).toMatchObject([{ status: 'migrated' }]);
});

describe('a member that cannot be loaded', () => {
  const main = (text) => ({ 'apps/web/src/main.ts': USER + text });
  const manifest = (content) => ({ 'apps/web/package.json': content });
  test.each([
    [main('const = ;'), /main\.ts:3 has a syntax error/],
    [main(`export * from '@x/model/unbuilt';`), /cannot be resolved/],
    [main(`export const a = ${'['.repeat(510)}${']'.repeat(510)};`), /nests deeper/],
    [{ 'apps/web/tsconfig.json': { extends: '@x/missing' } }, /cannot be loaded/],
    [manifest('{ "name": '), /apps\/web\/package\.json is broken/],
    [{ 'apps/web/node_modules/typescript/package.json': { version: '4.9.5' } }, /TypeScript 4\.9\.5/],
  ])('is set aside, and is a doubt: %#', async (files, cause) => {
    const cwd = project({ ...WORKSPACE, ...files });
    const { fields, warnings } = await migrate({ cwd });
    expect(fields).toMatchObject([
      { reason: 'unanalysed-file', at: { file: 'apps/web/src/main.ts', line: 2 } },
    ]);
    expect(warnings).toEqual([expect.stringMatching(/^apps\/web\/tsconfig\.json was set aside/)]);
    expect(warnings[0]).toMatch(cause);
  });

  test('stops the command if it is the one that was named', async () => {
    const cwd = project({ ...WORKSPACE, ...main('const = ;') });
    expect(await refusal(() => migrate({ cwd, paths: ['apps/web'] }))).toMatch(/syntax error.* --project/);
    expect(await refusal(() => migrate({ cwd, paths: ['apps'] }))).toMatch(/syntax error.* --project/);
  });
});

test.each([
  [{ 'package.json': '{ "private": true, }' }, /^package\.json is broken: .* Correct that file/],
  [{ 'pnpm-workspace.yaml': 'packages: [a' }, /^pnpm-workspace\.yaml is broken/],
  [{ 'tsconfig.json': undefined, 'tsconfig.app.json': tsconfig() }, /--project tsconfig\.app\.json/],
])('names what is wrong with %j', async (files, message) => {
  expect(await refusal(() => loadProject({ cwd: project({ ...ORDERS, ...files }) }))).toMatch(message);
});

test.each([
  ['5.3.3', false],
  ['6.0.2', true],
])('a project on TypeScript %s is read with the defaults of that version', (version, isNew) => {
  const { program } = loadProject({
    cwd: project({
      'node_modules/typescript/package.json': { version },
      'node_modules/@types/tea/index.d.ts': 'declare const tea: string;',
      'tsconfig.json': { compilerOptions: { lib: ['es5'] }, include: ['src'] },
      'src/a.ts': 'export const a: string = null;\nexport const b = tea;',
    }),
  });
  const errors = program.getSemanticDiagnostics(program.getSourceFile(program.getRootFileNames()[0]));
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ''))).toEqual(
    isNew ? [expect.stringContaining("'null'"), expect.stringContaining("'tea'")] : [],
  );
});
