import { expect, it } from 'vitest';
import { expectNoChange, expectReports, expectSuggestion, messagesOf } from './harness.js';

const RULE = 'no-native-array-assumption';

const PACKAGES = {
  wire: `export function encode(value: unknown): string;
    export function query(text: string, values?: any[]): void;
    export function request(options: { url: string; params?: Record<string, any>; ids?: readonly string[] }): void;
    export function names(list: readonly string[]): void;
    export function count(list: Iterable<unknown> | object): number;
    export function sql(strings: TemplateStringsArray, ...values: any[]): void;
    export function unparse<T>(rows: T[] | T): string;
    export function keep<T>(value: T): T;
    export function run<Args extends unknown[]>(action: (...values: Args) => void, ...values: Args): void;
    export function watch<T extends object>(value: T): T;
    export function on(listener: () => void, context?: any): void;
    export function Chart(props: { data: any; title?: string }): any;
    export class Document { constructor(fields: object); }
    export class Cell<T> { set(value: T): void; }
    export const logger: { info(...values: unknown[]): void };`,
  '@types/lodash': `export function isEmpty(value: any): boolean; export function isEqual(a: any, b: any): boolean;`,
  axios: `export function post<D>(url: string, data: D, config?: { params?: any; data?: any }): void;`,
  clsx: `export function clsx(...classes: (string | Record<string, any>)[]): string;`,
  mobx: `export function observable<T extends object>(value: T): T;`,
  pino: `export function pino(options?: { redact?: string[] }): { info<T extends object>(entry: T): void };`,
  vitest: `export function expect(value: unknown): { toEqual<E>(expected: E): void };`,
};
const jsxRuntime = `export namespace JSX {
  interface Element { key: unknown }
  interface IntrinsicElements { p: { children?: object | string } }
}`;
const files = {
  ...Object.fromEntries(
    Object.entries(PACKAGES).map(([name, text]) => [`node_modules/${name}/index.d.ts`, text]),
  ),
  'node_modules/preact/jsx-runtime.d.ts': jsxRuntime,
  'node_modules/react/jsx-runtime.d.ts': jsxRuntime,
  'untyped.d.ts': `declare module 'untyped';`,
};
const setup = { files, compilerOptions: { module: 99, moduleResolution: 100 } };

const program = (body: string) => `import * as wire from 'wire';
  import { encode, encode as renamed } from 'wire';
  interface Post { id: number; tags: ImmutableArray<string> }
  export function f(post: Post, tags: ImmutableArray<string>, rows: ImmutableArray<{ id: number }>, maybe?: typeof tags) {
    ${body}
  }`;
const check = (body: string, more = {}) => expectReports(RULE, program(body), { ...setup, ...more });
const checkWith = (imports: string, body: string) =>
  expectReports(RULE, `${imports} ${program(body)}`, setup);

it('reports one that a dependency takes as any, unknown or some object', () =>
  check(`
    encode(tags); // flag
    encode(post); // flag
    renamed([{ deep: maybe ?? [] }]); // flag
    encode({ ...post, id: 1 }); // flag
    wire.query('', [post.id, tags]); // flag
    wire.request({ url: '', params: { tags } }); // flag
    wire.request({ url: '', params: post }); // flag
    wire.sql\`\${post.id} \${tags}\`; // flag
    new wire.Document(post); // flag
    wire.unparse(rows); // flag
    wire.watch(post); // flag
    const body: Record<string, unknown> = { tags };
    encode(body); // flag
    encode({ ...post, tags: tags.toArray() }), encode(tags.asReadonlyArray()), encode([...tags]), encode(tags.length);
    encode(freezeArray([1])), wire.query('', [...tags]);
  `));

it('reports one that is cast to get in', () =>
  check(`
    wire.names(tags as unknown as string[]); // flag
    wire.names(tags as any); // flag
    wire.request({ url: '', ids: tags as never }); // flag
    const options = { url: '', ids: tags };
    wire.request(options as any); // flag
    const list = tags as unknown as string[];
    wire.names(list); // flag
  `));

it('leaves one whose type is kept, or that is only logged', () =>
  check(`
    wire.count(tags), wire.keep(post), new wire.Cell<Post>().set(post), wire.on(() => {}, post), wire.logger.info(post);
    JSON.stringify(post), new Map<string, unknown>().set('', tags), Object.freeze(post), isImmutableArray(tags);
    wire.run((list: typeof tags) => list, tags), tags.equals(tags), ImmutableArray.of<unknown>(post);
  `));

it("follows it through the project's own untyped functions", () =>
  check(`
    const send = (body: unknown) => encode({ body });
    function forward<T>(value: T) { return send(value); }
    const asList = (value: unknown) => (Array.isArray(value) ? value : [value]);
    const careful = (value: unknown) => encode(isImmutableArray(value) ? value.toArray() : value);
    const ignore = (value: unknown) => encode(String(value));
    const loop = (value: unknown): void => loop(value);
    forward(post); // flag
    asList(tags); // flag
    send(post.id), asList(post), careful(tags), ignore(tags), loop(tags);
  `));

it('reports a package that has no types', () =>
  checkWith(`import lib from 'untyped';`, `lib.db().save(post); // flag\n (post as any).save(tags);`));

it('goes by what is known of a library', () =>
  checkWith(
    `import * as _ from 'lodash'; import * as axios from 'axios'; import { observable } from 'mobx'; import { expect } from 'vitest'; import { clsx } from 'clsx';`,
    `_.isEmpty(tags); // flag
    axios.post('', null, { params: post }); // flag
    observable({ rows }); // flag
    clsx('a', tags); // flag
    clsx({ tagged: maybe }), _.isEmpty(post), _.isEqual(tags, post), axios.post('', post, { data: tags }), expect(post).toEqual(post);
    observable({ tags, fixed: ImmutableArray.of<{ readonly id: number }>() });`,
  ));

it.each([
  [`{ redact: ['rows[*].id'] }`, ' // flag'],
  [`{ redact: ['headers.cookie'] }`, ''],
  ['', ''],
])('reports logging only if the options %s redact inside an array', (options, mark) =>
  checkWith(`import { pino } from 'pino';`, `pino(${options}).info({ rows });${mark}`),
);

it.each([
  ['preact', ' // flag'],
  ['react', ''],
])('knows whether %s renders one', (jsxImportSource, mark) =>
  check(
    `<p>{tags}</p>;${mark}
    <wire.Chart data={rows} />; // flag
    const Own = (_: { data: any }) => <p>{tags.toArray()}</p>;
    <Own data={rows} />;`,
    { extension: 'tsx', compilerOptions: { ...setup.compilerOptions, jsx: 4, jsxImportSource } },
  ),
);

it.each(['encode', 'wire.encode', 'wire'])('trusts %s when told to', (name) =>
  check('wire.encode(post);', { options: { trust: [name] } }),
);

it('names the array and its recipient', () =>
  expect(messagesOf(RULE, program('wire.encode([post]);'), setup)).toEqual([
    expect.stringMatching(/^`post\.tags` is an immutable array, and `wire\.encode` /),
  ]));

it.each([
  ['encode(maybe)', 'encode(maybe?.toArray())'],
  ['encode({ tags })', 'encode({ tags: tags.toArray() })'],
  ['encode(post)', 'encode({ ...post, tags: post.tags.toArray() })'],
  ['wire.names(tags as unknown as string[])', 'wire.names(tags.toArray())'],
])('suggests the conversion for %s', (before, after) =>
  expectSuggestion(RULE, program(before), program(after), setup),
);

it('suggests nothing for an array that lies deeper', () =>
  expectNoChange(RULE, program('const page = { posts: [post] }; encode(page);'), setup));
