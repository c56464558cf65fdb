import { expect, test } from 'vitest';
import { migrate, plan } from '../../codemods/index.js';
import { installLibrary } from '../../scripts/demo/install.js';
import { project, read } from '../codemods/projects.js';

const LISTS = `export interface Plain { readonly a: readonly string[] }
export interface Parsed { readonly b: readonly string[] }
export interface Writable { c: string[] }
export const plain: Plain = { a: ['a'] };
export const parsed = (text?: string): Parsed => (text ? JSON.parse(text) : { b: [] });
export const writable: Writable = { c: ['c'] };
`;

function projectWith(text: string) {
  const cwd = project({ 'src/main.ts': text });
  installLibrary(cwd);
  return cwd;
}

test('plan counts every array field, and its last command migrates what it promised', async () => {
  const cwd = projectWith(LISTS);
  const { arrayFields, reach, furthest } = await plan({ cwd });
  expect(arrayFields).toEqual({ all: 3, migrated: 0, writable: 1 });
  expect(reach).toMatchObject([
    { flags: '', classes: 1, frozen: 0 },
    { flags: '--steps fields,signatures', classes: 1, frozen: 0 },
    { flags: '--steps all', classes: 1, frozen: 1, guardedInPart: 1 },
    { flags: '--steps all --include-writable', classes: 2, frozen: 1 },
  ]);
  expect(furthest).toBe('npx immutable-array-kit migrate --steps all --include-writable');

  const { fields } = await migrate({ cwd, steps: ['all'], includeWritable: true });
  expect(fields).toMatchObject([
    { type: 'ImmutableArray' },
    { type: 'FrozenArray', unguardedAt: { file: 'src/main.ts', line: 5 } },
    { type: 'ImmutableArray' },
  ]);
  expect(await plan({ cwd })).toMatchObject({ arrayFields: { all: 3, migrated: 3 }, next: undefined });
});

test('a plain migration freezes nothing, counts its edits, and says what all steps would add', async () => {
  const { files, edits, moreWithAllSteps } = await migrate({ cwd: projectWith(LISTS), dryRun: true });
  expect(files[0].diff).not.toMatch(/frozen|freeze/i);
  expect({ edits, moreWithAllSteps }).toEqual({ edits: { all: 2, literals: 1 }, moreWithAllSteps: 1 });
});

test('a frozen field moves on to a class only when it is named', async () => {
  const cwd = projectWith(LISTS);
  await migrate({ cwd, steps: ['freeze'] });
  expect(read(cwd, 'src/main.ts')).toContain('a: FrozenArray<string>');
  expect((await migrate({ cwd, steps: ['all'] })).files).toEqual([]);
  await migrate({ cwd, only: ['Plain.a'] });
  expect(read(cwd, 'src/main.ts')).toContain(`{ a: ImmutableArray.of('a') }`);
});

test('a type error is quoted', async () => {
  const cwd = projectWith(`export interface Stock { counts: readonly string[] }
export const isList: Stock extends { counts: readonly unknown[] } ? true : false = true;
`);
  expect((await migrate({ cwd, dryRun: true })).fields).toMatchObject([
    { reason: 'type-error', message: "Type 'true' is not assignable to type 'false'." },
  ]);
});
