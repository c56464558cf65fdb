import ts from 'typescript';
import { expect, test } from 'vitest';
import { importOrderOf } from '../../codemods/engine/text/import-order.js';
import { placeImport } from '../../codemods/engine/text/import-position.js';

/** A file's imports in short: `react` is a value import, `type react` one of types, `!x` a bare one, `-` a blank line. */
function textOf(lines: string) {
  const statement = (line: string) => {
    if (line === '-') return '';
    if (line.startsWith('!')) return `import '${line.slice(1)}';`;
    const [, type = '', name] = /^(type )?(.*)/.exec(line.replace('KIT', 'immutable-array-kit'));
    return `import ${type}{ a } from '${name}';`;
  };
  return `${lines.split(', ').map(statement).join('\n')}\nrun();`;
}

const GROUPED = ['react, clsx, -, ./a, -, type ./b, type jotai'];

test.each([
  ['sorted packages', [], 'axios, zod, ./a', 'axios, KIT, zod, ./a'],
  ['sorted packages that all come later', [], 'lodash, zod', 'KIT, lodash, zod'],
  ['unsorted packages', [], 'zod, axios, ./a', 'zod, axios, KIT, ./a'],
  ['one package', [], 'react, ./a', 'react, KIT, ./a'],
  ['one package in a project that sorts', ['axios, zod'], 'react, ./a', 'KIT, react, ./a'],
  ['built-in modules', [], 'node:fs, ./a', 'node:fs, KIT, ./a'],
  ['a polyfill', [], '!core-js, ./a', '!core-js, KIT, ./a'],
  ['groups', GROUPED, './a', 'KIT, -, ./a'],
  ['types last', GROUPED, 'react, -, ./a, -, type ./b', 'react, -, ./a, -, type ./b, type KIT'],
  ['types last, and none yet', GROUPED, 'react, -, ./a', 'react, -, ./a, -, type KIT'],
  [
    'a scope that stands apart',
    [...GROUPED, './a, -, type @acme/b, -, type jotai'],
    './a, -, type @acme/b',
    './a, -, type @acme/b, -, type KIT',
  ],
  [
    'a scope that only ever follows the others',
    [...GROUPED, 'react, -, @acme/b'],
    './a, -, type @acme/b',
    './a, -, type @acme/b, -, type KIT',
  ],
  ['a scope among the others', ['@acme/b, jotai'], 'zod, @acme/b', 'zod, @acme/b, KIT'],
])('%s', (_, others, before, after) => {
  const files = [before, ...others].map((lines) =>
    ts.createSourceFile('main.ts', textOf(lines), ts.ScriptTarget.Latest, true),
  );
  const order = importOrderOf({ files: () => files, declarationsOf: () => [] });
  const statement = textOf(after.includes('type KIT') ? 'type KIT' : 'KIT').split('\n')[0];
  const { position, text } = placeImport(files[0], statement, order);
  expect(files[0].text.slice(0, position) + text + files[0].text.slice(position)).toBe(textOf(after));
});
