import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { temporaryFolder } from '../../scripts/demo/install.js';
import { migrate } from '../../codemods/index.js';
import { BIN, node, ORDERS, project, read, refusal, snapshot, tsconfig, write } from './projects.js';

const JOURNAL = '.immutable-array-kit-journal.json';
const sabotaged = (cwd, how) =>
  node(cwd, ['--require', `${import.meta.dirname}/sabotage.cjs`, BIN, 'migrate'], { SABOTAGE: how });

let original, migrated;
beforeAll(async () => {
  const cwd = temporaryFolder();
  write(cwd, { 'package.json': { private: true, type: 'module' }, 'tsconfig.json': tsconfig(), ...ORDERS });
  original = snapshot(cwd);
  expect((await migrate({ cwd })).files).toHaveLength(2);
  migrated = snapshot(cwd);
  fs.rmSync(cwd, { recursive: true });
});

test('a read-only file stops the whole write', async () => {
  const cwd = project(ORDERS);
  fs.chmodSync(`${cwd}/src/use.ts`, 0o444);
  expect(await refusal(() => migrate({ cwd }))).toMatch(/src\/use\.ts is read-only/);
  expect(snapshot(cwd)).toEqual(original);
});

test('a file edited during the analysis stops the whole write', async () => {
  const cwd = project(ORDERS);
  const onProgress = (phase) => phase === 'Writing' && write(cwd, { 'src/use.ts': '// mine' });
  expect(await refusal(() => migrate({ cwd, onProgress }))).toMatch(/src\/use\.ts was edited/);
  expect(snapshot(cwd)).toEqual({ ...original, 'src/use.ts': '// mine' });
});

test.each([
  ['src/other.ts', `import './use.js'; // saved`],
  ['src/new.ts', `import './use.js';`],
  ['tools/a.js', `import '../src/use.js';`],
  ['tsconfig.json', '{}'],
])('so does %s, which the migration does not change', async (name, text) => {
  const cwd = project({ ...ORDERS, 'src/other.ts': `import './use.js';`, 'tools/a.js': '' });
  const onProgress = (phase) => phase === 'Following values' && write(cwd, { [name]: text });
  expect(await refusal(() => migrate({ cwd, onProgress }))).toContain(`${name} was edited`);
  expect(snapshot(cwd)).toMatchObject({ ...ORDERS, [name]: text });
});

test('a source saved as it was, or a log, does not', async () => {
  const cwd = project(ORDERS);
  const onProgress = (phase) => phase === 'Following values' && write(cwd, { ...ORDERS, 'run.log': '' });
  await migrate({ cwd, onProgress });
  expect(snapshot(cwd)).toMatchObject(migrated);
});

test('a file edited during the write keeps its edit, and the others are put back', () => {
  const cwd = project(ORDERS);
  expect(sabotaged(cwd, 'renameSync,1,edit').status).toBe(2);
  expect(snapshot(cwd)).toEqual({ ...original, 'src/use.ts': `${ORDERS['src/use.ts']}// edited\n` });
});

test.each(['fsyncSync,1,fail', 'fsyncSync,3,fail', 'renameSync,2,fail'])(
  'a failed write changes nothing: %s',
  (how) => {
    const cwd = project(ORDERS);
    const { status, stderr } = sabotaged(cwd, how);
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/cannot be written: ENOSPC.*\nNo file was changed/),
    ]);
    expect(snapshot(cwd)).toEqual(original);
  },
);

test('a backup that cannot be removed does not turn a finished write into a failure', () => {
  const cwd = project(ORDERS);
  expect(sabotaged(cwd, 'unlinkSync,1,fail')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('The backups could not be removed'),
  });
  expect(snapshot(cwd)).toMatchObject(migrated);
});

test('works without hard links', () => {
  const cwd = project(ORDERS);
  expect(sabotaged(cwd, 'linkSync,1,fail').status).toBe(0);
  expect(snapshot(cwd)).toEqual(migrated);
});

test('SIGINT before the write changes nothing, and during it lets it finish', () => {
  const cwd = project(ORDERS);
  expect(sabotaged(cwd, 'readdirSync,1,SIGINT').signal).toBe('SIGINT');
  expect(snapshot(cwd)).toEqual(original);
  expect(sabotaged(cwd, 'renameSync,2,SIGINT').stdout).toContain('2 files changed');
  expect(snapshot(cwd)).toEqual(migrated);
});

test.each([
  ['fsyncSync,2', /0 of 2 had changed/],
  ['renameSync,2', /1 of 2 had changed and were put back/],
  ['unlinkSync,2', /after it had written all its files/],
])('after a hard kill at %s, no file is half-written and the next run recovers', async (point, message) => {
  const cwd = project(ORDERS);
  expect(sabotaged(cwd, `${point},SIGKILL`).signal).toBe('SIGKILL');
  const killed = snapshot(cwd);
  for (const name of Object.keys(ORDERS)) expect([original[name], migrated[name]]).toContain(killed[name]);

  expect(await refusal(() => migrate({ cwd, dryRun: true }))).toMatch(/earlier migration was stopped/);
  expect(snapshot(cwd)).toEqual(killed);
  expect((await migrate({ cwd: `${cwd}/src` })).warnings[0]).toMatch(message);
  expect(snapshot(cwd)).toEqual(migrated);
});

test.each([
  ['renameSync,2', ['src/order.ts']],
  ['unlinkSync,1', ['src/order.ts', 'src/use.ts']],
  ['unlinkSync,1', ['src/use.ts']],
])('after a kill at %s, recovery accepts that the user has restored %j', async (point, restored) => {
  const cwd = project(ORDERS);
  sabotaged(cwd, `${point},SIGKILL`);
  for (const name of restored) write(cwd, { [name]: ORDERS[name] });
  const isAllBack = Object.keys(ORDERS).every((name) => read(cwd, name) === ORDERS[name]);
  expect(await refusal(() => migrate({ cwd, dryRun: true }))).toMatch(
    isAllBack ? 'no refusal' : 'was stopped',
  );
  await migrate({ cwd });
  expect(snapshot(cwd)).toEqual(migrated);
});

test('recovery never overwrites an edit made since the kill', async () => {
  const cwd = project(ORDERS);
  sabotaged(cwd, 'renameSync,2,SIGKILL');
  fs.appendFileSync(`${cwd}/src/order.ts`, '// mine\n');
  expect(await refusal(() => migrate({ cwd }))).toMatch(/src\/order\.ts has been edited since/);
  expect(read(cwd, 'src/order.ts')).toContain('// mine');

  fs.renameSync(`${cwd}/src/order.ts.immutable-array-kit-old`, `${cwd}/src/order.ts`);
  await migrate({ cwd });
  expect(snapshot(cwd)).toEqual(migrated);
});

test.each([
  [{ version: 1, pid: process.ppid, files: [] }, /Another migration .* is writing/],
  [{ version: 2 }, /format that this version cannot read/],
])('leaves the journal %j alone', async (journal, message) => {
  const cwd = project({ ...ORDERS, [JOURNAL]: journal });
  expect(await refusal(() => migrate({ cwd }))).toMatch(message);
  expect(snapshot(cwd)).toEqual({ ...original, [JOURNAL]: JSON.stringify(journal) });
});

test('modes and symbolic links stay', async () => {
  const cwd = project({ 'src/use.ts': ORDERS['src/use.ts'], 'shared/order.ts': ORDERS['src/order.ts'] });
  fs.symlinkSync('../shared/order.ts', `${cwd}/src/order.ts`);
  fs.chmodSync(`${cwd}/src/use.ts`, 0o772);
  await migrate({ cwd });
  expect(fs.statSync(`${cwd}/src/use.ts`).mode & 0o777).toBe(0o772);
  expect(fs.readlinkSync(`${cwd}/src/order.ts`)).toBe('../shared/order.ts');
  expect(read(cwd, 'shared/order.ts')).toBe(migrated['src/order.ts']);
});

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');

test.each([
  ['UTF-8 with a mark', 'é😀', (text) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16 LE', 'é😀', utf16],
  ['UTF-16 BE', 'é😀', (text) => utf16(text).swap16()],
  ['Windows-1252', '\x80\x85\xe9', (text) => Buffer.from(text, 'latin1')],
  ['Shift JIS', '\x93\xfa\x96\x7b', (text) => Buffer.from(text, 'latin1')],
  ['CRLF', 'é', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
])('%s comes back byte for byte', async (_, word, encode) => {
  const withWord = (text) => encode(text.replace('tea', word));
  const cwd = project({ ...ORDERS, 'src/use.ts': withWord(ORDERS['src/use.ts']) });
  await migrate({ cwd });
  expect(fs.readFileSync(`${cwd}/src/use.ts`)).toEqual(withWord(migrated['src/use.ts']));
});
