import path from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { publishedDeclarations } from '../../analysis/workspace/published-declarations.js';
import { findUnanalysedUse } from '../../analysis/workspace/unanalysed-use.js';
import { loadProject } from '../../codemods/project/load-project.js';
import { inGit, ORDERS, project, tsconfig } from './projects.js';

describe('published declarations', () => {
  const SOURCES = {
    'src/index.ts': `
      import { make, type Options, Base } from './parts.js';
      export * as shapes from './shapes.js';
      export class Api extends Base {
        private xPrivate = 1;
        #xHash = 1;
        protected xProtected = 1;
        private constructor(readonly xParameter: number, private xPrivateParameter: number) { super(); }
        run(options: Partial<Options>) { return [{ inner: make() }]; }
      }`,
    'src/parts.ts': `
      export interface Options { xOption: { xNested: number } }
      export class Base { xInherited = 1 }
      interface Made { xInferred: number }
      export const make = (): Made => ({ xInferred: 1 });
      export interface Internal { xInternal: number }`,
    'src/shapes.ts': 'export type Shape = { xShape: number };',
    'src/extra/tool.ts': 'export interface Tool { xTool: number }',
  };
  const FROM_INDEX = ['xInferred', 'xInherited', 'xNested', 'xOption', 'xParameter', 'xProtected', 'xShape'];

  test.each([
    ['a private package', { private: true, main: 'dist/index.js' }, []],
    ['main', { main: 'dist/index.js' }, FROM_INDEX],
    ['conditions', { exports: { import: './dist/esm/index.mjs', require: './dist/bundle.cjs' } }, FROM_INDEX],
    ['a pattern', { exports: { './*': './dist/extra/*.js', './package.json': './package.json' } }, ['xTool']],
    ['an entry with no source', { main: 'dist/bundle.js' }, [...FROM_INDEX, 'xInternal', 'xTool'].sort()],
  ])('%s', (_, manifest, expected) => {
    const { program } = loadProject({ cwd: project({ ...SOURCES, 'package.json': manifest }) });
    const names = [...publishedDeclarations(program)].map(
      (node) => ts.getNameOfDeclaration(node)?.text ?? '',
    );
    expect(names.filter((name) => /^#?x/.test(name)).sort()).toEqual(expected);
  });
});

describe('uses in files that cannot be analysed', () => {
  function useOfItems(cwd) {
    const { program } = loadProject({ cwd });
    const [field] = program.getSourceFile(`${cwd}/src/order.ts`).statements[0].members;
    const use = findUnanalysedUse(program, field, 'items');
    return use && `${path.relative(cwd, use.fileName)}:${use.line}`;
  }
  const USER = `import { order } from '../src/use.js';\norder.items.push('x');`;

  test.each([
    ['src/List.vue:2', { 'src/List.vue': '<template>\n<li v-for="x in order.items" /></template>' }],
    ['src/List.svelte:1', { 'src/List.svelte': '{#each items as item}{item}{/each}' }],
    ['src/list.html:1', { 'src/list.html': '<li *ngFor="let x of items"></li>' }],
    [
      'src/list.ts:1',
      { 'src/list.ts': 'declare const Component: any; @Component({ template: `{{ items }}` }) class A {}' },
    ],
    ['tools/a.js:2', { 'tools/a.js': USER }],
    ['test/a.ts:2', { 'test/a.ts': USER }],
    ['tools/a.js:2', { 'tools/a.js': `import { show } from '../src/use.js';\nshow({ items: ['tea'] });` }],
    ['tools/a.cjs:1', { 'tools/a.cjs': `const { items } = require('../dist/use.js').order;` }],
    [
      'tools/b.js:1',
      {
        'tools/a.js': `import '../src/use.js'; import './b.js';`,
        'tools/b.js': 'export default (o) => o.items;',
      },
    ],
    ['src/a.js:2', { 'src/a.js': USER, 'tsconfig.json': tsconfig({ allowJs: true }) }],
  ])('finds %s', (place, files) => {
    expect(useOfItems(project({ ...ORDERS, ...files }))).toBe(place);
  });

  test.each([
    ['export class A { constructor(readonly items: number[]) {} }', `import { A } from '../src/a.js';`, true],
    [
      'export default class { constructor(readonly items: number[]) {} }',
      `import B from '../src/a.js';`,
      true,
    ],
    [
      'export class A { constructor(readonly items: number[]) {} }',
      `import { B } from '../src/a.js';`,
      false,
    ],
    ['export function items(all: number[]) {}', `import { items as other } from '../src/a.js';`, true],
  ])('a caller counts where a signature would change: %s, %s', (source, script, isUse) => {
    const cwd = project({ 'src/a.ts': source, 'tools/a.js': script });
    const { program } = loadProject({ cwd });
    const [statement] = program.getSourceFile(`${cwd}/src/a.ts`).statements;
    program.getTypeChecker();
    const declaration = statement.members?.[0].parameters[0] ?? statement;
    expect(findUnanalysedUse(program, declaration, 'items') !== undefined).toBe(isUse);
  });

  test.each([
    ['prose and styles', { 'src/a.vue': '<p>No items</p><style>a { align-items: center }</style>' }],
    ['a comment in a page', { 'src/a.html': '<script>\n  // Shows the items.\n</script>' }],
    ['a script that cannot reach the project', { 'tools/a.js': `import fs from 'node:fs';\nfs.items;` }],
    ['a local of that name', { 'tools/a.js': `import '../src/use.js';\nconst items = 1;` }],
    ['a key in a variable of that name', { 'tools/a.js': `import '../src/use.js';\nmarks[items];` }],
    ['an option of that name', { 'tools/a.js': `import '../src/use.js';\nbuild({ items: 'all' });` }],
    ['checked JavaScript', { 'src/a.js': USER, 'tsconfig.json': tsconfig({ checkJs: true }) }],
    ['build output', { 'dist/a.js': USER, 'src/use.js': USER, 'node_modules/a.js': USER }],
    ['an outDir', { 'lib/use.js': USER, 'tsconfig.json': tsconfig({ outDir: 'lib' }) }],
    ['ignored files', { 'scratch/a.js': USER, '.gitignore': 'scratch' }],
  ])('passes over %s', (_, files) => {
    expect(useOfItems(inGit(project({ ...ORDERS, ...files })))).toBeUndefined();
  });

  const READS = '\nexport default (order) => order.items;';
  test.each([
    ['build/report.mjs', `import '../dist/use.js';`, { 'tsconfig.json': tsconfig({ outDir: 'dist' }) }],
    ['build/report.mjs', `import './use.js';`, { 'tsconfig.json': tsconfig({ outDir: 'build' }) }],
    ['dist/report.js', `import '../src/use.js';`, {}],
    ['.github/scripts/report.js', `import '../../src/use.js';`, {}],
    ['bin/report', `#!/usr/bin/env node\nrequire('../src/use.js');`, {}],
    ['tools/a.js', `await import(process.argv[2]);`, {}],
    ['tools/a.js', `import 'an-alias';`, {}],
    [
      'other/a.js',
      `import 'shop';`,
      { 'package.json': { name: 'shop', type: 'module' }, 'other/package.json': { name: 'o' } },
    ],
  ])('finds %s, which git tracks: %s', (name, imports, files) => {
    const cwd = inGit(project({ ...ORDERS, ...files, [name]: imports + READS, '.gitignore': 'dist' }), name);
    expect(useOfItems(cwd)?.split(':')[0]).toBe(name);
  });

  test.each([
    ['<li v-for="(item, i) in order.items">', false],
    ['<li *ngFor="let item of order.items">', false],
    ['{#each order.items as item}', false],
    ['<p v-if="order.items?.length === 0">{{ order.items.join() }}</p>', false],
    ['<script>for (const item of order.items) show(item);</script>', false],
    ['<p>{{ order.items.length }} {{ order.items.pop() }}</p>', true],
    ['<a @click="order.items.length = 0">', true],
    ['<a @click="--order.items.length">', true],
    ['<li v-for="item in shuffle(order.items)">', true],
    ['<li v-for="item in order.items.sort()">', true],
    ['<input v-model="order.items[0]">', true],
    ['<List :rows="order.items" />', true],
  ])('whether %s stands in the way of freezing: %s', (template, isUse) => {
    const cwd = project({ ...ORDERS, 'src/Order.vue': template });
    const { program } = loadProject({ cwd });
    const [field] = program.getSourceFile(`${cwd}/src/order.ts`).statements[0].members;
    expect(findUnanalysedUse(program, field, 'items')).toBeDefined();
    expect(findUnanalysedUse(program, field, 'items', true) !== undefined).toBe(isUse);
  });

  test.each([
    ['a bundle', { 'docs/a.js': `import{n}from"./b.js";n(o.items,Array.from("ab"));`, 'docs/b.js': '' }],
    [
      'a bundle with lazy chunks',
      { 'docs/a.js': `import("./gone.js");require("ws");import(e);${'o.items;'.repeat(99)}` },
    ],
    [
      'a bundle that a page loads',
      { 'docs/a.html': '<script src="a.js"></script>', 'docs/a.js': 'o.items;'.repeat(99) },
    ],
    ['a bundle in a page', { 'docs/a.html': `<script>${'o.items;'.repeat(99)}</script>` }],
    ['committed output', { 'dist/use.js': `import './order.js';${READS}`, 'dist/order.js': '' }],
    ['an import in a comment', { 'tools/a.js': `// taken from 'somewhere'${READS}` }],
    ['an example in prose', { 'a.mdx': "```js\nimport { order } from './src/use.js';\nf({ items });\n```" }],
    [
      'the test and the template of an unrelated package',
      {
        'other/package.json': { name: 'other', devDependencies: { vitest: '1' } },
        'other/src/a.ts': 'export {};',
        'other/src/a.html': '{{ items }}',
        'other/a.test.js': `import 'vitest';\nimport '@/a';\nimport './src/a.js';${READS}`,
      },
    ],
  ])('passes over %s, though git tracks it', (_, files) => {
    expect(useOfItems(inGit(project({ ...ORDERS, ...files }), '.'))).toBeUndefined();
  });
});
