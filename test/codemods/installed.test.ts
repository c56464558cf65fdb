import { expect, test } from 'vitest';
import { installLibrary, linkPackage } from '../../scripts/demo/install.js';
import { node, ORDERS, project, read, ROOT, tsconfig, write } from './projects.js';

const BIN = 'node_modules/immutable-array-kit/dist/codemods/bin.cjs';
const TYPESCRIPT = `${ROOT}/node_modules/typescript`;

function installed(files = {}) {
  const cwd = project({ ...ORDERS, ...files });
  installLibrary(cwd);
  return cwd;
}

/** A package that says so when it is loaded, and then passes for the compiler. */
const compiler = (folder, version) => ({
  [`${folder}/package.json`]: { version },
  [`${folder}/index.js`]: `console.error('loaded ${folder}'); module.exports = require('${TYPESCRIPT}');`,
});

test('--help and --version need no compiler', () => {
  const cwd = installed();
  expect(node(cwd, [BIN, '--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Examples:'),
  });
  expect(node(cwd, [BIN, '--version']).stdout.trim()).toBe(JSON.parse(read(ROOT, 'package.json')).version);
});

test.each([[undefined], ['7.0.2'], ['5.3.3']])(
  'with TypeScript %s, says what to install and then uses that',
  (version) => {
    const cwd = installed(version && compiler('node_modules/typescript', version));
    expect(node(cwd, [BIN, 'migrate'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('npm install --save-dev @typescript/typescript6'),
    });
    write(cwd, compiler('node_modules/@typescript/typescript6', '6.0.2'));
    const { status, stderr } = node(cwd, [BIN, 'migrate']);
    expect([status, stderr.match(/loaded .*/g)]).toEqual([
      0,
      ['loaded node_modules/@typescript/typescript6'],
    ]);
  },
);

test("the project's compiler comes before the one beside the library", () => {
  const cwd = project({ ...ORDERS, ...compiler('node_modules/typescript', '5.9.0') });
  expect(node(cwd, [`${ROOT}/dist/codemods/bin.cjs`, 'plan']).stderr).toContain(
    'loaded node_modules/typescript',
  );
});

test("require and import give one plugin, on the parser's compiler", () => {
  const cwd = installed({
    ...compiler('node_modules/typescript', '5.9.0'),
    'check.js': `import { createRequire } from 'node:module';
      import plugin from 'immutable-array-kit/eslint-plugin';
      console.log(plugin === createRequire(import.meta.url)('immutable-array-kit/eslint-plugin'), 'rules' in plugin);`,
  });
  for (const name of ['eslint', 'typescript-eslint', '@typescript-eslint/utils']) linkPackage(cwd, name);
  expect(node(cwd, ['check.js'])).toMatchObject({ stdout: 'true true\n', stderr: '' });
});

test('the functions are typed, and work from ESM and CommonJS', () => {
  const source = `import { migrate, MigrationError, type MigrationReport } from 'immutable-array-kit/codemods';
    import fields from 'immutable-array-kit/codemods/fields';
    void migrate({ dryRun: true }).then(async ({ fields: [field] }: MigrationReport) => {
      // @ts-expect-error: not a step
      const error: unknown = await migrate({ steps: ['thaw'] }).catch((thrown: unknown) => thrown);
      console.log(field.name, error instanceof MigrationError, typeof fields);
    });`;
  const cwd = installed({
    'tools/tsconfig.json': tsconfig(
      { skipLibCheck: false, lib: ['es2022', 'dom'] },
      { include: ['*.mts', '*.cts'] },
    ),
    'tools/a.mts': source,
    'tools/b.cts': source,
  });
  linkPackage(cwd, 'typescript');
  expect(node(cwd, [`${TYPESCRIPT}/bin/tsc`, '-p', 'tools']).stdout).toBe('');
  for (const name of ['a.mjs', 'b.cjs'])
    expect(node(cwd, [`tools/${name}`]).stdout).toBe('Order.items true function\n');
});

test('the demo lints, migrates and passes the tests of its application', () => {
  const { status, stdout } = node(ROOT, ['--import', 'tsx', 'scripts/demo.ts'], { NO_COLOR: '1' });
  expect(stdout).toMatch(
    /no-mutation-by-cast[^]*\+ {2}readonly genres: ImmutableArray<string>[^]*Migrated:[^]*pass 6/,
  );
  expect(status).toBe(0);
});
