import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadProject } from '../../codemods/project/load-project.js';
import { ORDERS, project, refusal, tsconfig, write } from './projects.js';

const namesIn = (loaded) => loaded.fileNames.map((name) => path.relative(loaded.root, name)).sort();

/** The file that the first import of `name` leads to. */
function importTarget(loaded, name) {
  const [statement] = loaded.program.getSourceFile(path.resolve(loaded.root, name)).statements;
  const module = loaded.program.getTypeChecker().getSymbolAtLocation(statement.moduleSpecifier);
  return module && path.relative(loaded.root, module.declarations[0].fileName);
}

const workspace = (coreManifest, coreOptions, extra = {}) =>
  project({
    'tsconfig.json': undefined,
    'package.json': { private: true, workspaces: ['packages/*'] },
    'packages/core/package.json': { name: '@x/core', type: 'module', ...coreManifest },
    'packages/core/tsconfig.json': tsconfig(coreOptions),
    'packages/core/src/index.ts': ORDERS['src/order.ts'],
    'packages/app/package.json': { name: 'app', type: 'module' },
    'packages/app/tsconfig.json': tsconfig(),
    'packages/app/src/main.ts': `import type { Order } from '@x/core';\nexport let order: Order;\n`,
    ...extra,
  });

describe('an import of a sibling package leads to its source', () => {
  const emitted = [{ exports: './lib/out/index.js' }, { composite: true, rootDir: 'src', outDir: 'lib/out' }];
  const built = { 'packages/core/lib/out/index.d.ts': 'export interface Order {}' };
  test.each([
    ['before a build', ...emitted, {}],
    ['after a build', ...emitted, built],
    ['without a rootDir', { types: 'dist/src/index.d.ts' }, { composite: true, outDir: 'dist' }, {}],
    ['when a bundler builds it', { exports: { import: './dist/esm/index.mjs' } }, { noEmit: true }, {}],
    ['when it exports its source', { exports: './src/index.ts' }, { noEmit: true }, {}],
  ])('%s, linked or not', (_, manifest, options, extra) => {
    const cwd = workspace(manifest, options, extra);
    expect(importTarget(loadProject({ cwd }), 'packages/app/src/main.ts')).toBe('packages/core/src/index.ts');

    fs.mkdirSync(`${cwd}/packages/app/node_modules/@x`, { recursive: true });
    fs.symlinkSync(`${cwd}/packages/core`, `${cwd}/packages/app/node_modules/@x/core`);
    const linked = loadProject({ cwd });
    expect(importTarget(linked, 'packages/app/src/main.ts')).toBe('packages/core/src/index.ts');
    expect(linked.isEditable(`${cwd}/packages/core/src/index.ts`)).toBe(true);
  });
});

test.each([
  ['npm', {}],
  [
    'pnpm',
    { 'package.json': {}, 'pnpm-workspace.yaml': `packages:\n  # ours\n  - 'packages/*'\nother:\n  - x\n` },
  ],
  [
    'references',
    {
      'package.json': {},
      'tsconfig.json': { files: [], references: [{ path: 'packages/app' }, { path: 'packages/core' }] },
    },
  ],
])('from inside a package, its users are loaded but not requested: %s', (_, extra) => {
  const root = workspace({ exports: './src/index.ts' }, {}, extra);
  const loaded = loadProject({ cwd: `${root}/packages/core` });
  expect(namesIn(loaded)).toEqual(['../app/src/main.ts', 'src/index.ts']);
  expect(loaded.fileNames.filter((name) => loaded.isRequested(name))).toEqual([
    `${root}/packages/core/src/index.ts`,
  ]);
});

test('an import of what one build emits for the sources of another leads to those sources', () => {
  const cwd = workspace(
    {},
    {},
    {
      'packages/all/package.json': { name: '@x/all', exports: { './core/*': './dist/core/src/*.d.ts' } },
      'packages/all/tsconfig.json': tsconfig({ declaration: true, rootDir: '..', outDir: 'dist' }),
      'packages/all/src/index.ts': `export * from '../../core/src/index.js';`,
      'packages/app/src/main.ts': `export * from '@x/all/core/index';`,
    },
  );
  expect(importTarget(loadProject({ cwd }), 'packages/app/src/main.ts')).toBe('packages/core/src/index.ts');
});

test('each file resolves its imports under its own tsconfig', () => {
  const side = (name, options) => ({
    [`${name}/tsconfig.json`]: tsconfig({ paths: { '@/*': ['./src/*'] }, ...options }),
    [`${name}/src/model.ts`]: 'export const a = 1;',
  });
  const cwd = project({
    'tsconfig.json': { files: [], references: [{ path: 'web' }, { path: 'api' }, { path: 'empty' }] },
    ...side('web', { module: 'esnext', moduleResolution: 'bundler' }),
    ...side('api', {}),
    'web/src/main.ts': `export * from '@/model';`,
    'api/src/main.ts': `export * from '@/model.js';`,
    'empty/tsconfig.json': tsconfig(),
  });
  const loaded = loadProject({ cwd });
  expect(importTarget(loaded, 'web/src/main.ts')).toBe('web/src/model.ts');
  expect(importTarget(loaded, 'api/src/main.ts')).toBe('api/src/model.ts');
});

test('a file in two tsconfigs is loaded once, with the strictest options', () => {
  const cwd = project({
    ...ORDERS,
    'tsconfig.json': tsconfig({ strict: false }),
    'tsconfig.spec.json': {
      extends: './tsconfig.json',
      compilerOptions: { strict: true, noUncheckedIndexedAccess: true },
    },
  });
  const loaded = loadProject({ cwd, projects: ['tsconfig.json', 'tsconfig.spec.json'] });
  expect(namesIn(loaded)).toEqual(['src/order.ts', 'src/use.ts']);
  expect(loaded.optionsFor(`${cwd}/src/use.ts`)).toMatchObject({
    strictNullChecks: true,
    noUncheckedIndexedAccess: true,
  });
});

test('a linked file is loaded once, by its real path', () => {
  const cwd = project({ 'shared/order.ts': ORDERS['src/order.ts'], 'src/use.ts': ORDERS['src/use.ts'] });
  fs.symlinkSync('../shared/order.ts', `${cwd}/src/order.ts`);
  const loaded = loadProject({ cwd });
  expect(namesIn(loaded)).toEqual(['shared/order.ts', 'src/use.ts']);
  expect(importTarget(loaded, 'src/use.ts')).toBe('shared/order.ts');
});

test('dependencies, declarations, JavaScript and text that would not come back are not editable', () => {
  const cwd = project({
    'tsconfig.json': tsconfig({ allowJs: true }),
    'node_modules/dep/index.ts': 'export const a = 1;',
    'src/main.ts': `export * from 'dep/index.js';`,
    'src/types.d.ts': '',
    'src/old.js': '',
    'src/broken.ts': Buffer.from([0xef, 0xbb, 0xbf, 0x2f, 0x2f, 0xe9]),
  });
  const { program, isEditable } = loadProject({ cwd });
  const loaded = program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(cwd));
  expect(loaded).toHaveLength(5);
  expect(loaded.map(({ fileName }) => fileName).filter(isEditable)).toEqual([`${cwd}/src/main.ts`]);
});

const nested = (depth) => `export const a = ${'['.repeat(depth)}${']'.repeat(depth)};`;

test.each([
  ['no tsconfig', { 'tsconfig.json': undefined }, /no tsconfig\.json .* --project/],
  ['a broken tsconfig', { 'tsconfig.json': '{\n"include": [' }, /tsconfig\.json:2 cannot be loaded/],
  ['a missing base', { 'tsconfig.json': { extends: '@x/base' } }, /@x\/base.* install/],
  ['a missing reference', { 'tsconfig.json': { references: [{ path: 'gone' }] } }, /gone does not exist/],
  ['no files', { 'tsconfig.json': { include: ['lib'] } }, /includes no files/],
  ['a syntax error', { 'src/a.ts': '\nconst = ;' }, /src\/a\.ts:2 has a syntax error/],
  [
    'UTF-16 without a mark',
    { 'src/a.ts': Buffer.from('let a = 1;', 'utf16le') },
    /src\/a\.ts is not in an encoding/,
  ],
  ['a huge file', { 'src/a.ts': Buffer.alloc(17 * 2 ** 20, ' ') }, /src\/a\.ts is larger than .* 16 MB/],
  ['deep nesting', { 'src/a.ts': nested(510) }, /src\/a\.ts:1 nests deeper than .* 500/],
  ['nesting beyond the parser', { 'src/a.ts': nested(100_000) }, /src\/a\.ts nests deeper/],
  [
    'an alias that tsc does not know',
    { 'src/a.ts': `import type { Order } from '@/order';` },
    /seems to mean src\/order\.ts/,
  ],
  ['a missing extension', { 'src/a.ts': `import * as all from './order';` }, /seems to mean src\/order\.ts/],
  [
    'a dependency that is not installed',
    { 'package.json': { dependencies: { store: '1' } }, 'src/a.ts': `import { keep } from 'store';` },
    /'store' at src\/a\.ts:1 .* Install the dependencies/,
  ],
])('refuses %s', async (_, files, message) => {
  const cwd = project({ ...ORDERS, ...files });
  expect(await refusal(() => loadProject({ cwd }))).toMatch(message);
});

test('long chains are not deep', () => {
  const cwd = project({ 'src/a.ts': `export const a = ${Array(2000).fill('1').join(' + ')};` });
  expect(namesIn(loadProject({ cwd }))).toEqual(['src/a.ts']);
});

test('imports that hide no project code only get a warning', () => {
  const cwd = project(ORDERS);
  write(cwd, {
    'node_modules/untyped/index.js': '',
    'src/a.ts': `import u from 'untyped';\nimport s from './a.css';\nimport { version } from './generated.js';`,
  });
  expect(loadProject({ cwd }).warnings).toEqual([
    expect.stringContaining(`'./generated.js' at src/a.ts:3 cannot`),
  ]);
});
