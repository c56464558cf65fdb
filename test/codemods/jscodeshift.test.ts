import { expect, test } from 'vitest';
import { installFixture } from '../../scripts/demo/install.js';
import { cli, inGit, node, ORDERS, project, removedAfterTest, ROOT, snapshot, write } from './projects.js';

// jscodeshift starts no more workers than there are cores to spare.
const MANY_CORES = ['--require', `${import.meta.dirname}/many-cores.cjs`];

const jscodeshift = (cwd, step, ...args) =>
  node(
    cwd,
    [
      ...MANY_CORES,
      `${ROOT}/node_modules/jscodeshift/bin/jscodeshift.js`,
      ...['-t', `${ROOT}/dist/codemods/${step}.cjs`, '--extensions=ts', '--fail-on-error', ...args],
    ],
    { NO_COLOR: '1', BABEL_DISABLE_CACHE: '1' },
  );

const FILES = {
  ...ORDERS,
  'src/wide.ts': Buffer.from(`\uFEFF${ORDERS['src/use.ts']}`, 'utf16le'),
  'src/other/tag.ts': 'export interface Tag {\n  names: readonly string[];\n}\n',
};

test('each step, with several workers, gives the bytes of our own command', () => {
  const [ours, theirs] = [0, 1].map(() => removedAfterTest(installFixture('trails')));
  for (const step of ['fields', 'signatures', 'builders']) {
    const { files } = JSON.parse(cli(ours, 'migrate', 'packages', '--steps', step, '--json').stdout);
    const { stdout } = jscodeshift(theirs, step, '--cpus', '3', 'packages');
    expect(files).not.toEqual([]);
    expect(stdout).toContain('Spawning 3 workers');
    expect(stdout).toContain(`\n${files.length} ok`);
    expect(snapshot(theirs)).toEqual(snapshot(ours));
  }
});

test('the freeze transform gives the bytes of our own command', () => {
  const [ours, theirs] = [0, 1].map(() => removedAfterTest(installFixture('trails')));
  cli(ours, 'migrate', 'packages', '--steps', 'freeze', '--include-writable');
  jscodeshift(theirs, 'freeze', '--run-in-band', '--include-writable=true', 'packages');
  expect(snapshot(theirs)['packages/geo/src/index.ts']).toContain('FrozenArray<Point>');
  expect(snapshot(theirs)).toEqual(snapshot(ours));
});

test.each([
  [['--cpus=2', 'src/order.ts'], ['src/order.ts']],
  [['--run-in-band', 'src'], ['src']],
  [
    ['src', '--only=Tag', '--project', 'tsconfig.json'],
    ['src', '--only', 'Tag'],
  ],
  [['src/use.ts', '--best-effort', 'src/order.ts', '--no-format', 'src/other'], ['src']],
  [
    ['--fail-on-error', 'src/order.ts', '--project=src/../tsconfig.json', '--x=src/order.ts', 'src/other'],
    ['src'],
  ],
  [['src', '--ignore-pattern=**/other/**', '--chunk=src/order.ts'], ['src/order.ts']],
])('jscodeshift %j is migrate %j, in the files it was not given too', (given, same) => {
  const [ours, theirs] = [project(FILES), project(FILES)];
  expect(cli(ours, 'migrate', ...same).stdout).toContain('Migrated:');
  expect(jscodeshift(theirs, 'fields', '--no-babel', ...given).status).toBe(0);
  expect(snapshot(theirs)).toEqual(snapshot(ours));
});

test('--dry writes nothing, and --print shows the result', () => {
  const [ours, theirs] = [project(FILES), project(FILES)];
  const before = snapshot(theirs);
  cli(ours, 'migrate', 'src');
  const { stdout } = jscodeshift(theirs, 'fields', '--no-babel', '--dry', '--print', '--cpus=2', 'src');
  expect(snapshot(theirs)).toEqual(before);
  expect(stdout).toContain('4 ok');
  for (const name of Object.keys(ORDERS)) expect(stdout).toContain(snapshot(ours)[name]);
});

test('--print shows text for the files that a worker reads after the write', () => {
  const { stdout } = jscodeshift(project(FILES), 'fields', '--no-babel', '--print', '--cpus=2', 'src');
  expect(stdout).not.toContain('<Buffer');
  expect(stdout.match(/items: ImmutableArray\.of/g)).toHaveLength(2);
});

test('--gitignore also keeps a tracked file that .gitignore lists from being edited', () => {
  const cwd = inGit(project({ ...FILES, '.gitignore': 'use.ts' }), '.');
  const { stdout } = jscodeshift(cwd, 'fields', '--no-babel', '--run-in-band', '--gitignore', 'src');
  expect(stdout).toContain('src/use.ts is left alone: an ignore file lists it');
  expect(snapshot(cwd)).toMatchObject({
    ...ORDERS,
    'src/other/tag.ts': expect.stringContaining('Immutable'),
  });
});

test.each([
  [{ 'src/bad.ts': 'const = ;' }, [], /src\/bad\.ts:1 has a syntax error/],
  [{}, ['--ignore-pattern=**/other/**'], /--chunk=PATH/],
])('a run that cannot go ahead fails and writes nothing: %j %j', (files, args, message) => {
  const cwd = project(FILES);
  write(cwd, files);
  const before = snapshot(cwd);
  expect(jscodeshift(cwd, 'fields', '--no-babel', '--cpus=2', 'src', ...args)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(message),
  });
  expect(snapshot(cwd)).toEqual(before);
});
