import { expect, test } from 'vitest';
import { cli, project } from './projects.js';

const RELAYED = {
  'src/order.ts': `import { relay } from './relay.js';
export interface Order { readonly items: readonly string[] }
export const tidy = (order: Order): void => relay(order.items);
export const same = (a: Order, b: Order) => a.items === b.items;
`,
  'src/relay.ts': `import { arrange } from './arrange.js';
export const relay = (list: readonly string[]): void => arrange(list as string[]);
`,
  'src/arrange.ts': 'export function arrange(list: string[]): void { list.sort(); }\n',
};

const WALKED = {
  'src/main.ts': `export interface Job { readonly args: readonly string[] }
export function wipe(owner: any, key: string) {
  owner[key].length = 0;
}
export const run = (job: Job, key: string) => wipe(job, key);
`,
};

const placesOf = (path) => path.map(({ file, line }) => `${file}:${line}`);

test('prints every hazard, with the place and the source of each step', () => {
  const { status, stdout } = cli(project(RELAYED), 'explain', 'Order.items');
  expect(status).toBe(0);
  expect(stdout).toContain(`mutated (certain, for either target): the array is written to
  src/order.ts:2    export interface Order { readonly items: readonly string[] }
  src/order.ts:3    export const tidy = (order: Order): void => relay(order.items);
  src/relay.ts:2    export const relay = (list: readonly string[]): void => arrange(list as string[]);
  src/arrange.ts:1  export function arrange(list: string[]): void { list.sort(); }
`);
  expect(stdout).toMatch(/identity \(a doubt, for a class\).*\n.*order.ts:2.*\n.*order.ts:4/);
});

test('marks the steps that are guesses, which make a write a doubt', () => {
  const folder = project(WALKED);
  expect(cli(folder, 'explain', 'Job.args').stdout).toMatch(/owner\[key\].length = 0; {2}\(a guess\)/);
  const [{ asFrozen }] = JSON.parse(cli(folder, 'explain', 'Job.args', '--json').stdout).fields;
  expect(asFrozen).toMatchObject([{ reason: 'mutated', doubt: true, at: { line: 3 } }]);
  expect(asFrozen[0].path.at(-1)).toEqual({
    file: 'src/main.ts',
    line: 3,
    guess: true,
    source: 'owner[key].length = 0;',
  });
});

test('goes on from where untyped code takes the list out of its owner, to the write', () => {
  const folder = project({
    'src/main.ts': `export interface Job { readonly args: readonly string[] }
const wipe = (list: string[]) => list.splice(0);
const hand = (value: any) => wipe(value);
const pick = (owner: any, key: string) => hand(owner[key]);
export const run = (job: Job, key: string) => pick(job, key);
`,
  });
  const [{ asFrozen }] = JSON.parse(cli(folder, 'explain', 'Job.args', '--json').stdout).fields;
  expect(asFrozen[0].path.map(({ line }) => line)).toEqual([1, 5, 4, 3, 2]);
});

test.each([
  ['is handed to unknown code', `export const run = (shop: Shop) => send(shop);`],
  ['is parsed', `export const read = (text: string): Shop => JSON.parse(text);`],
])('names the members that an owner lies in, when the outermost object %s', (_, last) => {
  const folder = project({
    'src/main.ts': `export interface Order { readonly items: readonly string[] }
export interface Day { readonly orders: Record<string, Order[]> }
export interface Shop { readonly today: Day }
declare function send(value: unknown): void;
${last}
`,
  });
  const [{ asClass }] = JSON.parse(cli(folder, 'explain', 'Order.items', '--json').stdout).fields;
  expect(asClass[0].path.map(({ line }) => line)).toEqual([1, 2, 3, 5]);
});

test('tells a limit of the search from something that it found', () => {
  const steps = Array.from({ length: 8 }, (_, i) => `const f${i + 1} = (g: any) => g(f${i});`);
  const folder = project({
    'src/main.ts': `export interface Job { readonly args: readonly string[] }
declare const job: Job;
const f0 = (g: any) => g(job.args);
${steps.join('\n')}
`,
  });
  expect(cli(folder, 'explain', 'Job.args').stdout).toContain('The search reached a limit here');
  expect(cli(project(RELAYED), 'explain', 'Order.items').stdout).not.toContain('limit');
});

test('says so when nothing stands in the way, also of a field that is declared writable', () => {
  const { stdout } = cli(
    project({ 'src/a.ts': 'export interface Post { tags: string[] }' }),
    'explain',
    'Post.tags',
  );
  expect(stdout).toContain('as a class: nothing stands in the way');
  expect(stdout).toContain('as FrozenArray: nothing stands in the way');
});

test('a name that no field has is an error', () => {
  const { status, stderr } = cli(project(RELAYED), 'explain', 'Order.lines');
  expect([status, stderr]).toEqual([2, expect.stringContaining('No array field is named Order.lines.')]);
});

test("migrate's report carries the path", () => {
  const [field] = JSON.parse(cli(project(RELAYED), 'migrate', '--dry-run', '--json').stdout).fields;
  expect(placesOf(field.path)).toEqual([
    'src/order.ts:2',
    'src/order.ts:3',
    'src/relay.ts:2',
    'src/arrange.ts:1',
  ]);
});
