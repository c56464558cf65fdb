import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { freezeArray, freezeCopy, ImmutableArray } from 'immutable-array-kit';
import { expect, test } from 'vitest';
import { ROOT, runNode, scratchFolder } from './support/processes.js';

test('freezes the array in place, and changes nothing else', () => {
  const element = { name: 'Dan' };
  const array = [element];
  expect(freezeArray(array)).toBe(array);
  expect(() => array.push(element)).toThrow(TypeError);
  expect(() => (array[0] = element)).toThrow(TypeError);
  expect(Object.isFrozen(element)).toBe(false);
  expect(Object.getPrototypeOf(array)).toBe(Array.prototype);
  expect(Reflect.ownKeys(array)).toEqual(['0', 'length']);
  expect(freezeArray(array)).toBe(array);
});

test('freezes an array from another realm', () => {
  expect(Object.isFrozen(freezeArray(runInNewContext('[1]')))).toBe(true);
});

test.each([undefined, null, 0, 'text', ImmutableArray.of(1)])('returns %s as it is', (value) => {
  expect(freezeArray(value)).toBe(value);
});

test.each([{ length: 0 }, new Set(), Uint8Array.of(1), () => 1])('does not freeze %s', (value) => {
  expect(freezeArray(value)).toBe(value);
  expect(Object.isFrozen(value)).toBe(false);
});

test('two copies of the declarations agree on the type', () => {
  const folder = scratchFolder();
  for (const name of ['a', 'b'])
    copyFileSync(join(ROOT, 'dist/core/index.d.cts'), join(folder, `${name}.d.cts`));
  writeFileSync(
    join(folder, 'use.cts'),
    `import { freezeArray } from './a.cjs';
     import type { FrozenArray } from './b.cjs';
     export const names: FrozenArray<'Dan' | 'Bob'> = freezeArray(['Dan']);`,
  );
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'nodenext',
    lib: ['es2020'],
    types: [],
    skipLibCheck: true,
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  expect(runNode(['node_modules/typescript/bin/tsc', '--project', folder])).toBe('');
});

test('freezeCopy leaves its argument writable, and copies only a plain array', () => {
  const theirs = ['Dan'];
  const ours = freezeCopy(theirs);
  theirs.push('Bob');
  expect(ours).toEqual(['Dan']);
  expect(Object.isFrozen(ours)).toBe(true);
  for (const value of [ours, undefined, null, 'Dan', { length: 0 }]) expect(freezeCopy(value)).toBe(value);
});
