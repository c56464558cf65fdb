import path from 'node:path';
import { expect, test } from 'vitest';
import { loadProject } from '../../codemods/project/load-project.js';
import { ORDERS, project, tsconfig } from './projects.js';

const IMPORT = `import { ImmutableArray } from 'immutable-array-kit';\n`;

/** Each new error as its file and the text that it underlines. */
function newErrors(files, edits, only?) {
  const cwd = project(files);
  const texts = new Map(Object.entries(edits).map(([name, text]) => [`${cwd}/${name}`, text]));
  const wanted = only && new Set(only.map((name) => `${cwd}/${name}`));
  return loadProject({ cwd })
    .findNewErrors(texts, wanted)
    .map(({ fileName, start, length }) => {
      const name = path.relative(cwd, fileName);
      return `${name}: ${(edits[name] ?? files[name]).slice(start, start + length)}`;
    });
}

const migratedOrder = { 'src/order.ts': `${IMPORT}export interface Order { items: ImmutableArray<string> }` };

test('finds an error in a file that was not edited, with the library not installed', () => {
  expect(newErrors(ORDERS, migratedOrder)).toEqual(['src/use.ts: items']);
});

test('checks only the files that are asked for', () => {
  expect(newErrors(ORDERS, migratedOrder, ['src/order.ts'])).toEqual([]);
});

test('a new error in an edited file ends the check, and an old one does not', () => {
  const withError = (text) => `${text}\nexport const a: string = 1;`;
  const edits = { 'src/order.ts': withError(migratedOrder['src/order.ts']) };
  expect(newErrors(ORDERS, edits)).toEqual(['src/order.ts: a']);
  const faulty = { ...ORDERS, 'src/order.ts': withError(ORDERS['src/order.ts']) };
  expect(newErrors(faulty, edits)).toEqual(['src/use.ts: items']);
});

test('an old error may move and name another type', () => {
  const before = `export const a: readonly string[] = 1, b: string = 2;`;
  const after = `${IMPORT}\nexport const a: ImmutableArray<string> = 1, b: string = 2;`;
  expect(newErrors({ 'src/a.ts': before }, { 'src/a.ts': after })).toEqual([]);
});

test('a new error does not hide behind one that vanished from the same line', () => {
  const before = `export const a: string = 1, b: number = 2;`;
  const after = `export const a: number = 1, b: string = 2;`;
  expect(newErrors({ 'src/a.ts': before }, { 'src/a.ts': after })).toEqual(['src/a.ts: b']);
});

test('counts unused imports and needless @ts-expect-error', () => {
  const files = { 'tsconfig.json': tsconfig({ noUnusedLocals: true }), 'src/a.ts': 'export {};' };
  expect(newErrors(files, { 'src/a.ts': `${IMPORT}// @ts-expect-error\nexport {};` })).toEqual([
    `src/a.ts: ${IMPORT.trim()}`,
    'src/a.ts: // @ts-expect-error',
  ]);
});

test('counts declaration errors only where declarations are emitted', () => {
  const edits = { 'src/a.ts': 'export const A = class { private a = 1 };' };
  const files = (options) => ({ 'tsconfig.json': tsconfig(options), 'src/a.ts': 'export {};' });
  expect(newErrors(files({ composite: true }), edits)).toEqual(['src/a.ts: A']);
  expect(newErrors(files({}), edits)).toEqual([]);
});

test('an edit to a global reaches files that import nothing', () => {
  const files = {
    'tsconfig.json': tsconfig({ moduleDetection: 'legacy' }),
    'src/global.ts': 'interface G { a: string }',
    'src/b.ts': `export const g: G = { a: '' };`,
  };
  expect(newErrors(files, { 'src/global.ts': 'interface G { a: number }' })).toEqual(['src/b.ts: a']);
});

test('each package is checked under its own options', () => {
  const user = `import { name } from '../../core/src/index.js';\nexport const size = name.length;`;
  const references = { references: [{ path: '../core' }] };
  const files = {
    'tsconfig.json': { files: [], references: [{ path: 'strict' }, { path: 'loose' }] },
    'core/tsconfig.json': tsconfig({ composite: true }),
    'core/src/index.ts': 'export declare const name: string;',
    'strict/tsconfig.json': tsconfig({}, references),
    'strict/src/a.ts': user,
    'loose/tsconfig.json': tsconfig({ strict: false }, references),
    'loose/src/a.ts': user,
  };
  const edits = { 'core/src/index.ts': 'export declare const name: string | undefined;' };
  expect(newErrors(files, edits)).toEqual(['strict/src/a.ts: name']);
});

test.each([
  ['alike', {}, 'const b: string = 1;'],
  ['more strictly', { noUncheckedIndexedAccess: true }, `const b: string = ['b'][a];`],
])(
  'a source that one package imports from another is checked, when the importer checks %s',
  (_, options, added) => {
    const files = {
      'tsconfig.json': { files: [], references: [{ path: 'app' }, { path: 'core' }] },
      'app/tsconfig.json': tsconfig(options),
      'app/src/main.ts': `import '../../core/src/a.js';`,
      'core/tsconfig.json': tsconfig(),
      'core/src/a.ts': 'export const a: number = 0;',
    };
    const edits = { 'core/src/a.ts': `${files['core/src/a.ts']} ${added}` };
    expect(newErrors(files, edits)).toEqual(['core/src/a.ts: b']);
    expect(newErrors(files, edits, ['core/src/a.ts'])).toEqual(['core/src/a.ts: b']);
  },
);
