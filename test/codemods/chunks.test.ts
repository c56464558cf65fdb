import { expect, test } from 'vitest';
import { migrate, plan } from '../../codemods/index.js';
import { orderBySmallestBoundary } from '../../codemods/plan/order.js';
import { cli, project, snapshot } from './projects.js';

const model = (name, ...fields) =>
  `export interface ${name} {\n${fields.map((field) => `  ${field}: readonly string[];\n`).join('')}}\n`;
const FILES = {
  'src/geo/order.ts': model('Order', 'items', 'notes') + model('OrderLine', 'tags'),
  'src/geometry/shape.ts': model('Shape', 'names'),
};
const JOINED = {
  'src/a/base.ts': model('Base', 'tags'),
  'src/b b/derived.ts': `import type { Base } from '../a/base.js';\n${model('Derived extends Base', 'tags')}`,
};
const migratedNames = ({ fields }) =>
  fields
    .filter(({ status }) => status === 'migrated')
    .map(({ name }) => name)
    .sort();

test.each([
  [{ paths: ['src/geo'] }, ['Order.items', 'Order.notes', 'OrderLine.tags']],
  [{ paths: ['./src/geometry/shape.ts'] }, ['Shape.names']],
  [{ only: ['Order'] }, ['Order.items', 'Order.notes']],
  [{ only: ['Order.items', 'Shape'] }, ['Order.items', 'Shape.names']],
])('%j selects %j, and a second run changes nothing', async (chunk, names) => {
  const cwd = project(FILES);
  expect(migratedNames(await migrate({ cwd, ...chunk }))).toEqual(names);
  expect((await migrate({ cwd, ...chunk })).files).toEqual([]);
});

test('a field joined to one outside the chunk comes with the command that takes both', async () => {
  const cwd = project(JOINED);
  const { fields } = await migrate({ cwd, paths: ['src/a'] });
  const args = ['src/a/base.ts', 'src/b b/derived.ts', '--only', 'Base.tags', '--only', 'Derived.tags'];
  const command = `npx immutable-array-kit migrate ${args.with(1, `'${args[1]}'`).join(' ')}`;
  expect(fields).toMatchObject([{ name: 'Base.tags', reason: 'joined-outside-chunk', command }]);
  expect(migratedNames(JSON.parse(cli(cwd, 'migrate', ...args, '--json').stdout))).toEqual([
    'Base.tags',
    'Derived.tags',
  ]);
});

test('plan changes nothing, and following its order migrates what it promised', async () => {
  const cwd = project({ ...FILES, ...JOINED, 'src/top.ts': model('Top', 'rows') });
  const before = snapshot(cwd);
  const { packages, order, next } = await plan({ cwd });
  expect(snapshot(cwd)).toEqual(before);
  expect(packages).toMatchObject([{ path: '.', migrated: 0, ready: 7, blocked: 0 }]);
  expect(order.map(({ paths }) => paths.join()).sort()).toEqual([
    'src/a,src/b b',
    'src/geo',
    'src/geometry',
    'src/top.ts',
  ]);
  expect(next).toBe(order[0].command);

  for (const { paths, fields } of order)
    expect(migratedNames(await migrate({ cwd, paths }))).toHaveLength(fields);
  expect(await plan({ cwd })).toMatchObject({
    packages: [{ migrated: 7, ready: 0 }],
    order: [],
    next: undefined,
  });
});

test('the order follows the boundary, not the cost of each chunk alone', () => {
  const links = [...Array(3).fill('ab'), ...Array(2).fill('bc'), ...Array(4).fill('de')];
  const crossing = (folders) => links.filter(([x, y]) => folders.includes(x) !== folders.includes(y)).length;
  const groups = [...'edcba'].map((folder) => ({ folders: [folder], fields: 1 }));
  const order = orderBySmallestBoundary(groups, (folders) => ({ added: crossing(folders), removed: 0 }));
  expect(order.flatMap(({ folders }) => folders).join('')).toBe('cbaed');
});
