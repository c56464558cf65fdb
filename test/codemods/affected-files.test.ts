import path from 'node:path';
import { expect, test } from 'vitest';
import { affectedBy } from '../../codemods/project/affected-files.js';
import { findTsconfigs } from '../../codemods/project/find-tsconfigs.js';
import { loadProgram } from '../../codemods/project/load-program.js';
import { loadProject } from '../../codemods/project/load-project.js';
import { project, tsconfig } from './projects.js';

const model = (size: string) => `export interface Box { size: ${size} }
export interface Crate { size: number }
export declare const box: Box;
export function isBox(value: unknown): asserts value is Box {}
export function weigh(): number { return ${size.length}; }`;
const [BEFORE, AFTER] = [model('number'), model('string')];
const OPTIONS = { module: 'preserve', allowJs: true, checkJs: true, jsx: 'preserve' };

const BOX = `import { type Box, box, isBox } from './model';`;
const USES_VALUE = `import { value } from './between'; export const n: number = value.size;`;

/** The file between, and the one that gains an error. */
const ROUTES = {
  'an inferred constant': [`${BOX} export const value = box;`],
  'a destructured constant': [`${BOX} export const [{ box: value }] = [{ box }];`],
  'an inferred result': [`${BOX} export const value = get(); function get() { return box; }`],
  'a declared result': [`${BOX} export const value = get(); function get(): Box { throw 0; }`],
  'a chain of aliases': [`${BOX} export declare const value: A; type A = B; interface B extends Box {}`],
  'a field that the constructor sets': [
    `${BOX} class A { size; constructor() { this.size = box.size; } } export const value = new A();`,
  ],
  'a default of a parameter': [
    `${BOX} function f(a = box): void {} export declare const value: Parameters<typeof f>[0] & {};`,
  ],
  'a computed name': [
    `${BOX} declare const k: Box['size'] extends number ? 'size' : 'other'; export const value = { [k]: 1 };`,
  ],
  'a namespace': [`${BOX} export namespace value { export const size = box.size; }`],
  'a property of a function': [`${BOX} export function value() {} value.size = box.size;`],
  'an assertion': [`${BOX} declare const a: unknown; isBox(a); export const value = a;`],
  'an assignment': [`${BOX} let a; a = box; export const value = a;`],
  'a renamed import': [`import { box as b } from './model'; export const value = b;`],
  'a renamed export': [`${BOX} const a = box; export { a as value };`],
  'a re-export': [`export { box as value } from './model';`],
  'a member of a namespace import': [`import * as M from './model'; export const value = M.box;`],
  'a type in a namespace import': [`import * as M from './model'; export declare const value: M.Box;`],
  'all of a namespace import': [`import * as M from './model'; export const value = M['box'];`],
  'an import alias': [`import * as M from './model'; export import value = M.box;`],
  'an import type': [`export declare const value: import('./model').Box;`],
  'a dynamic import': [`export const value = (await import('./model')).box;`],
  'a require': [`import M = require('./model'); export const value = M.box;`],
  'a cycle of imports': [
    `${BOX} import { again } from './user'; export const first = box; export const value = again;`,
    `import { first, value } from './between'; export const again = first; const n: number = value.size;`,
  ],
  'an export of everything': [
    `export * from './model';`,
    `import * as all from './between'; export function f(): number { return all.box.size; }`,
  ],
  'an exported namespace': [
    `export * as M from './model';`,
    `import { M } from './between'; export const n: number = M.box.size;`,
  ],
  'a default export': [`${BOX} export default box;`, `import b from './between'; const n: number = b.size;`],
  'a default function': [
    `${BOX} export default function () { return box; }`,
    `import * as all from './between'; const n: number = all.default().size;`,
  ],
  'a global': [`${BOX} declare global { const value: Box; }`, `export const n: number = value.size;`],
  'an augmentation': [
    `export {}; declare module './model' { interface Crate { inner: Box } }`,
    `import type { Crate } from './model'; export const f = (c: Crate): number => c.inner.size;`,
  ],
};

function errorsWith(files) {
  const cwd = project({ 'tsconfig.json': tsconfig(OPTIONS), 'src/model.ts': BEFORE, ...files });
  const errors = loadProject({ cwd }).findNewErrors(new Map([[`${cwd}/src/model.ts`, AFTER]]));
  return errors.map(({ fileName }) => path.basename(fileName));
}

test.each(Object.entries(ROUTES))('an error is found beyond %s', (_, [between, user = USES_VALUE]) => {
  expect(errorsWith({ 'src/between.ts': between, 'src/user.ts': user })).toEqual(['user.ts']);
});

test('an error is found beyond a type in a comment', () => {
  const between = `/** @type {import('./model').Box} */ export const value = JSON.parse('');`;
  expect(errorsWith({ 'src/between.js': between, 'src/user.ts': USES_VALUE })).toEqual(['user.ts']);
});

test('a file that uses no changed name is not checked again', () => {
  const root = project({
    'tsconfig.json': tsconfig(OPTIONS),
    'src/model.ts': BEFORE,
    'src/other-names.ts': `import { type Crate, weigh } from './model'; export const c: Crate = { size: weigh() };`,
    'src/other-members.ts': `import * as M from './model'; export const c = { Box: M.weigh() };`,
    'src/in-a-body.ts': `${BOX} export function show(): string { return \`\${box.size}\`; } isBox(show);`,
    'src/beyond-a-body.ts': `import { show } from './in-a-body'; show();`,
  });
  const { programs, program, ownFiles } = loadProgram(findTsconfigs({ root, projects: [], paths: [] }), root);
  const isAffected = affectedBy(new Map([[`${root}/src/model.ts`, AFTER]]), programs.resolver, program);
  const affected = ownFiles.map(({ fileName }) => fileName).filter(isAffected);
  expect(affected.map((name) => path.basename(name)).sort()).toEqual(['in-a-body.ts', 'model.ts']);
});
