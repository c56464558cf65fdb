import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { isRunning } from '../../codemods/files/is-running.js';
import { migrate } from '../../codemods/index.js';
import { findCulprits } from '../../codemods/verify/bisect.js';
import { BIN, cli, ORDERS, project, read, refusal, snapshot } from './projects.js';

const row = (name) =>
  `export interface ${name} { cells: readonly string[] }\nexport const row: ${name} = { cells: [] };\n`;
const ROWS = { 'src/a.ts': row('A'), 'src/b.ts': row('B'), 'src/c.ts': row('C') };
const isMigrated = (name) => `grep -q Immutable src/${name}.ts`;
const migratedIn = (cwd) => Object.keys(ROWS).filter((name) => read(cwd, name).includes('Immutable'));

test('bisection keeps a set that passes, and blames only what fails on top of a part of it', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.uniqueArray(fc.nat(11), { minLength: 1, maxLength: 2 })),
      async (clashes) => {
        const items = [...Array(12).keys()];
        const fails = (set) => clashes.some((clash) => clash.every((item) => set.has(item)));
        const culprits = await findCulprits([items], async (set) => (fails(set) ? 'failed' : undefined));
        const kept = items.filter((item) => !culprits.has(item));
        expect(fails(new Set(kept))).toBe(false);
        for (const culprit of culprits.keys()) expect(fails(new Set([...kept, culprit]))).toBe(true);
      },
    ),
    { seed: 1, numRuns: 100 },
  ));

test('a command that passes is run twice, and sees no stray file beside the sources', async () => {
  const cwd = project(ROWS);
  expect(await migrate({ cwd, verify: 'test $(ls src | wc -l) = 3' })).toMatchObject({ verifyRuns: 2 });
  expect(migratedIn(cwd)).toHaveLength(3);
  expect(Object.keys(snapshot(cwd))).toHaveLength(5);
});

test('the culprit is withdrawn with the end of the output, and the last run is on the result', async () => {
  const cwd = project(ROWS);
  const verify = `cat src/* > built.txt; seq 100; ! ${isMigrated('c')} || { echo 'c is wrong'; exit 1; }`;
  const { fields, files } = await migrate({ cwd, verify });
  expect(fields).toMatchObject([
    { name: 'A.cells', status: 'migrated' },
    { name: 'B.cells', status: 'migrated' },
    {
      name: 'C.cells',
      status: 'skipped',
      reason: 'verify-failed',
      message: expect.stringMatching(/^82\n[^]*\nc is wrong$/),
    },
  ]);
  expect(files.map(({ file }) => file)).toEqual(migratedIn(cwd));
  expect(read(cwd, 'built.txt')).toBe(
    Object.keys(ROWS)
      .map((name) => read(cwd, name))
      .join(''),
  );
});

test('joined fields go together', async () => {
  const cwd = project({
    ...ROWS,
    'src/d.ts': `import { row } from './a.js';\nimport type { B } from './b.js';\nexport const b: B = row;`,
  });
  const { fields } = await migrate({ cwd, verify: `! ${isMigrated('b')}`, steps: ['all'] });
  expect(fields.map(({ reason }) => reason)).toEqual(['verify-failed', 'verify-failed', undefined]);
  expect([read(cwd, 'src/a.ts'), read(cwd, 'src/b.ts')]).toEqual([row('A'), row('B')]);
});

test('a signature that fails alone is withdrawn with a note', async () => {
  const cwd = project({
    ...ORDERS,
    'src/size.ts': `import { order } from './use.js';\nfunction size(items: readonly string[]) { return items.length; }\nsize(order.items);\n`,
  });
  await migrate({ cwd });
  const { files, warnings } = await migrate({
    cwd,
    steps: ['signatures'],
    verify: `! ${isMigrated('size')}`,
  });
  expect([files, warnings]).toEqual([
    [],
    [expect.stringMatching(/^size.* at src\/size\.ts:2 was left as it is/)],
  ]);
});

test('the command shows progress, the reason and the output', () => {
  const { status, stdout, stderr } = cli(
    project(ROWS),
    'migrate',
    '--verify',
    `echo one; echo two; echo three; ! ${isMigrated('a')}`,
  );
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/Verifying before the migration \(run 1\)[^]*of 3 groups/),
  ]);
  expect(stdout).toMatch(/verify-failed \(1 field\).*\n {2}A\.cells.*\n {4}one\n {4}two\n {4}three\n/);
});

test.each([
  [
    ['--verify', 'echo red already; exit 3'],
    /fails before the migration.*\n {2}red already\nNo file was changed/,
  ],
  [['--verify', 'test ! -e ran && touch ran', '--only', 'A'], /fails on code on which it passed earlier/],
  [['--verify', 'true', '--dry-run'], /cannot go with --dry-run/],
  [['--verify', ' '], /needs a command/],
])('%j exits with 2 and changes no source', (args, message) => {
  const cwd = project(ROWS);
  expect(cli(cwd, 'migrate', ...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(snapshot(cwd)).toMatchObject(ROWS);
});

describe('an edit while the command runs', () => {
  const whenMigrated = (action) => `! ${isMigrated('a')} || ${action}`;
  const PADDED = { ...ROWS, 'src/a.ts': `${row('A')}\n// one\n// two\n` };

  test.each(['src/a.ts', 'src/d.ts', 'src/new.ts'])(
    'to %s is kept, and the migration is taken back',
    async (name) => {
      const cwd = project({ ...PADDED, 'src/d.ts': 'export {};\n' });
      const before = snapshot(cwd);
      const verify = whenMigrated(`echo '// mine' >> ${name}`);
      expect(await refusal(() => migrate({ cwd, verify }))).toContain(`${name} was edited`);
      expect(snapshot(cwd)).toEqual({ ...before, [name]: `${before[name] ?? ''}// mine\n` });
    },
  );

  test('to a migrated line is kept, with the original beside it', async () => {
    const cwd = project(ROWS);
    const verify = whenMigrated(`{ sed 's/cells/mine/' src/a.ts > a && mv a src/a.ts; }`);
    expect(await refusal(() => migrate({ cwd, verify }))).toMatch(/cannot be taken back in src\/a\.ts/);
    expect(snapshot(cwd)).toMatchObject({
      ...ROWS,
      'src/a.ts': expect.stringContaining('mine'),
      'src/a.ts.immutable-array-kit-old': row('A'),
    });
  });
});

describe('stopped while the command runs', () => {
  async function start(cwd) {
    const verify = `! ${isMigrated('a')} || { sleep 60 & echo $! $PPID > node_modules/pids; wait; }`;
    fs.mkdirSync(`${cwd}/node_modules`);
    const command = spawn(process.execPath, [BIN, 'migrate', '--verify', verify], { cwd, stdio: 'ignore' });
    const pids = () => fs.existsSync(`${cwd}/node_modules/pids`) && read(cwd, 'node_modules/pids');
    while (!pids() && command.exitCode === null) await setTimeout(20);
    const [sleeper, worker] = pids().split(' ').map(Number);
    return { command, sleeper, worker };
  }
  const ended = (pid) => vi.waitFor(() => expect(isRunning(pid)).toBe(false), { timeout: 20_000 });

  test.each(['SIGINT', 'SIGKILL'])('%s leaves the original tree, and nothing running', async (signal) => {
    const cwd = project(ROWS);
    const before = snapshot(cwd);
    const { command, sleeper, worker } = await start(cwd);
    command.kill(signal);
    expect(await once(command, 'exit')).toEqual([null, signal]);
    await Promise.all([ended(sleeper), ended(worker)]);
    expect(snapshot(cwd)).toEqual(before);
  });

  test('a second run is kept out, and after a hard kill it puts the originals back', async () => {
    const cwd = project(ROWS);
    const { command, sleeper, worker } = await start(cwd);
    expect(await refusal(() => migrate({ cwd }))).toMatch(/Another migration/);
    for (const pid of [worker, sleeper]) process.kill(pid, 'SIGKILL');
    await once(command, 'exit');
    expect(await refusal(() => migrate({ cwd, dryRun: true }))).toMatch(
      /stopped while its --verify command ran/,
    );

    const { warnings } = await migrate({ cwd, verify: `! ${isMigrated('a')}` });
    expect(warnings[0]).toMatch(/3 of 3 files had changed and were put back/);
    expect(migratedIn(cwd)).toEqual(['src/b.ts', 'src/c.ts']);
  });
});
