import { execFileSync, spawnSync } from 'node:child_process';
import { describe, expect, test, vi } from 'vitest';
import { colorsFor, createProgress } from '../../codemods/cli/terminal.js';
import { migrate } from '../../codemods/index.js';
import { shellCommand } from '../../codemods/shell-command.js';
import { cli, ORDERS, project, read, ROOT, snapshot, tsconfig, write } from './projects.js';

const HEAP = {
  'src/heap.ts': 'export class Heap {\n  slots: number[] = [];\n  add() {\n    this.slots.push(1);\n  }\n}\n',
};

test('--json prints one document with every field', () => {
  const { status, stdout } = cli(project({ ...ORDERS, ...HEAP }), 'migrate', 'src', '--json');
  const report = JSON.parse(stdout);
  expect([status, report.version]).toEqual([0, 1]);
  expect(report.fields.toSorted((a, b) => a.name.localeCompare(b.name))).toMatchObject([
    {
      name: 'Heap.slots',
      file: 'src/heap.ts',
      line: 2,
      status: 'skipped',
      reason: 'mutated',
      at: { file: 'src/heap.ts', line: 4 },
    },
    { name: 'Order.items', file: 'src/order.ts', line: 2, status: 'migrated' },
  ]);
});

test('after a write, the summary gives the lines of the files as they are now', () => {
  const order = 'export interface Order { items: readonly string[] }\n';
  const cwd = project({ 'src/all.ts': `${order}${HEAP['src/heap.ts']}` });
  const { stdout } = cli(cwd, 'migrate');
  const lines = read(cwd, 'src/all.ts').split('\n');
  const shown = [...stdout.matchAll(/src\/all\.ts:(\d+)/g)].map(([, line]) => lines[line - 1].trim());
  expect(shown).toEqual([
    'export interface Order { items: ImmutableArray<string> }',
    'slots: number[] = [];',
    'this.slots.push(1);',
  ]);
});

test('--dry-run writes nothing, and its diff applies to give the real result', () => {
  const files = {
    'src/order.ts': `\uFEFF${ORDERS['src/order.ts'].replaceAll('\n', '\r\n')}`,
    'src/my "use".ts': ORDERS['src/use.ts'].trimEnd(),
    'src/other use.ts': ORDERS['src/use.ts'],
  };
  const [previewed, migrated] = [project(files), project(files)];
  const before = snapshot(previewed);
  const { stdout } = cli(previewed, 'migrate', '--dry-run');
  expect(snapshot(previewed)).toEqual(before);

  execFileSync('git', ['apply', '--whitespace=nowarn'], { cwd: previewed, input: stdout });
  cli(migrated, 'migrate');
  expect(snapshot(previewed)).toEqual(snapshot(migrated));
});

test('--check exits 1 and lists what is left, then 0 although a field is skipped', () => {
  const cwd = project({ ...ORDERS, ...HEAP });
  const before = snapshot(cwd);
  expect(cli(cwd, 'migrate', '--check')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/Left to migrate:\n {2}Order\.items {2}src\/order\.ts:2/),
  });
  expect(snapshot(cwd)).toEqual(before);
  cli(cwd, 'migrate');
  expect(cli(cwd, 'migrate', '--check').status).toBe(0);
});

test('--best-effort lists each doubt, and --include-public takes exported fields', () => {
  const cwd = project({
    'package.json': { type: 'module', main: 'dist/order.js' },
    'src/order.ts': `${ORDERS['src/order.ts']}export const same = (a: Order, b: Order) => a.items === b.items;\n`,
  });
  expect(cli(cwd, 'migrate', '--best-effort').stdout).toContain('public-api (1 field)');
  expect(cli(cwd, 'migrate', '--best-effort', '--include-public').stdout).toMatch(
    /Order\.items +src\/order\.ts:6 +identity/,
  );
});

test.each([
  [['migrate', '--dryrun'], /Did you mean --dry-run/],
  [['migrat'], /Did you mean migrate/],
  [['migrate', '--steps', 'feilds'], /no step 'feilds'.*\nChoose from fields, signatures, builders/],
  [['migrate', 'lib'], /'lib' does not exist/],
  [['plan', 'package.json'], /package\.json holds no TypeScript source/],
  [['migrate', '--only', 'Order.item'], /Did you mean Order\.items/],
  [['migrate', '--project', 'nope.json', '--json'], /nope\.json does not exist/],
  [[], /Usage:/],
])('%j exits 2 with the cause', (args, message) => {
  const cwd = project(ORDERS);
  const before = snapshot(cwd);
  expect(cli(cwd, ...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  expect(snapshot(cwd)).toEqual(before);
});

test('docs/cli.md describes every option', () => {
  const options = cli(ROOT, 'migrate', '--help').stdout.match(/--[a-z-]+/g);
  expect(options).toContain('--best-effort');
  expect(options.filter((option) => !read(ROOT, 'docs/cli.md').includes(`\`${option}`))).toEqual([]);
});

describe('the terminal', () => {
  test('control characters in names and source are never printed raw', () => {
    const cwd = project({ 'src/\x1b[2Ja\n/\x9b.ts': `// \x1b]0;x\x07\u202e\n${ORDERS['src/order.ts']}` });
    for (const args of [
      ['plan'],
      ['plan', '--json'],
      ['migrate', '\x1b'],
      ['--\x1b'],
      ['migrate', '--dry-run'],
      ['migrate'],
    ]) {
      const { stdout, stderr } = cli(cwd, ...args);
      expect(stdout + stderr).toContain('\\u001b');
      expect(stdout + stderr).not.toMatch(/(?!\n)[\p{Cc}\u202e]/u);
    }
  });

  test('printed commands survive the shell', () => {
    const words = ['plain', 'two words', "it's", '$HOME `x`', '*', '~', "a\nb\x1b'\\", 'Cart.#lines'];
    const command = shellCommand(words).replace('npx immutable-array-kit', String.raw`printf '%s\0'`);
    expect(spawnSync('bash', ['-c', command], { encoding: 'utf8' }).stdout).toBe(`${words.join('\0')}\0`);
  });

  test.each([
    [true, '', true],
    [true, '1', false],
    [false, '', false],
  ])('a terminal: %s, NO_COLOR=%s, colour: %s', (isTTY, noColor, expected) => {
    vi.stubEnv('NO_COLOR', noColor).stubEnv('TERM', 'xterm');
    expect(colorsFor({ isTTY }).isColorSupported).toBe(expected);
    vi.unstubAllEnvs();
  });

  test('a log gets progress only once the run is long', () => {
    const written = [];
    const { show } = createProgress({ write: (text) => written.push(text) });
    const uptime = vi.spyOn(process, 'uptime').mockReturnValueOnce(1).mockReturnValueOnce(10);
    show('Loading');
    show('Checking');
    uptime.mockRestore();
    expect(written).toEqual(['Checking…\n']);
  });
});

test.each([
  [{}, /Add it there, from where you got this command/],
  [{ 'immutable-array-kit': '^0.1.0' }, /pnpm add 'immutable-array-kit@\^0\.1\.0'$/],
  [
    { 'immutable-array-kit': 'file:vendor/kit.tgz' },
    /pnpm add immutable-array-kit@file:\.\.\/vendor\/kit\.tgz$/,
  ],
])(
  'says how to add the library as the root has it, until the package lists it: %j',
  async (dependencies, advice) => {
    const root = project({
      'package.json': { private: true, dependencies },
      'pnpm-lock.yaml': '',
      'app/package.json': { private: true },
      'app/tsconfig.json': tsconfig(),
      'app/src/order.ts': ORDERS['src/order.ts'],
    });
    const warningsNow = async () => (await migrate({ cwd: `${root}/app`, dryRun: true })).warnings;
    expect(await warningsNow()).toEqual([expect.stringMatching(advice)]);
    write(root, { 'app/package.json': { private: true, dependencies: { 'immutable-array-kit': '*' } } });
    expect(await warningsNow()).toEqual([]);
  },
);
