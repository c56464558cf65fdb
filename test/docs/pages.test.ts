import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, scratchFolder } from '../core/support/processes.js';
import { runExample, typeErrorsOf } from './examples.js';

const pages = ['.', 'docs'].flatMap((folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => (folder === '.' ? name === 'README.md' : name.endsWith('.md')))
    .map((name) => join(folder, name)),
);

// A block that cannot stand alone is fenced as `ts fragment`, and is not matched.
const examples = pages.flatMap((page) => {
  const text = readFileSync(join(ROOT, page), 'utf8');
  return [...text.matchAll(/^ *```ts\n([^]*?)^ *```/gm)]
    .filter(([, code]) => code.includes("from 'immutable-array-kit'"))
    .map(({ 1: code, index }) => ({ name: `${page}:${text.slice(0, index).split('\n').length}`, code }));
});

test.each(examples)('the example at $name holds', (example) => runExample(example, scratchFolder()));

test('the examples compile', () => {
  expect(examples).not.toHaveLength(0);
  expect(typeErrorsOf(examples, scratchFolder())).toEqual([]);
});
