import { expect, it } from 'vitest';
import { expectReports, expectSuggestion, messagesOf, resultOf } from './harness.js';

const RULE = 'no-native-array-assumption';
const WITH_DOM = { compilerOptions: { lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'] } };
const inFunction = (body: string) => `
  interface Row { id: number; cells: ImmutableArray<number> }
  interface Sheet { rows: readonly Row[] }
  declare function load(sheet: Sheet): void;
  export async function f(ia: ImmutableArray<number>, xs: number[], rows: Row[], sheet: Sheet, text: string) {
    ${body}
  }`;
const check = (body: string, setup?) => expectReports(RULE, inFunction(body), setup);

it('reports tests for a native array', () =>
  check(`
    Array.isArray(ia); // flag
    Array.isArray(ia as unknown); // flag
    Array.isArray(rows.at(0)?.cells); // flag
    Array.isArray(text || ImmutableFloat64Array.of(1)); // flag
    Array.isArray(text ? ia : xs.length ? xs : 1); // flag
    ia instanceof Array; // flag
    (<T extends ImmutableArray<string>>(list: T) => Array.isArray(list)); // flag
    Array.isArray(xs), Array.isArray(rows), Array.isArray(ia.asReadonlyArray()), Array.isArray(ia.toArray());
    Array.isArray(text ? ia : xs);
    [ia, text].filter(Array.isArray); // flag
    [ia, xs].filter(Array.isArray), [xs, text].some(Array.isArray);
    ((value: string | number[] | ImmutableArray<number>) => Array.isArray(value) || isImmutableArray(value));
    const renamed = isImmutableArray;
    ((value: string | number[] | ImmutableArray<number>) => Array.isArray(value) || renamed(value));
  `));

it('reports native methods that would not spread one', () =>
  check(`
    ([] as unknown[]).concat(ia); // flag
    xs.concat(1, xs, ia as unknown as number[]); // flag
    ([] as any[]).concat(...rows.map((row) => row.cells)); // flag
    rows.map((row) => row.cells).flat(); // flag
    [[ia]].flat(2); // flag
    [[[ia]]].flat(Infinity); // flag
    rows.flatMap((row) => row.cells); // flag
    rows.flatMap((row) => { if (row.id) return []; return row.cells; }); // flag
    const cellsOf = (row: Row) => row.cells;
    rows.flatMap(cellsOf); // flag
    ia.concat(ia, xs), xs.concat(ia.toArray()), xs.concat(...ia), [...xs, ...ia], [ia].concat(ia), [ia].concat([ia]);
    [[ia]].flat(), ImmutableArray.of(ia).flat(), ImmutableArray.from(rows).flatMap((row) => row.cells);
    rows.flatMap((row) => [row.cells]), rows.flatMap((row) => [...row.cells]), rows.map(cellsOf);
  `));

it('reports walking the keys of one', () => {
  check(`
    for (const key in ia) text += key; // flag
    Object.entries(ia); // flag
    ({ ...ia }); // flag
    Object.assign([], ia); // flag
    Object.keys(xs), Object.keys(rows[0]), ia.keys(), [...ia], { ...rows[0] }, Object.assign({}, rows[0]);
  `);
  expect(resultOf('export const result = Object.keys(ImmutableArray.of(7, 8));')).not.toEqual(['0', '1']);
});

it('reports asking one for an index, and making a Buffer of one', () => {
  check(`
    0 in ia; // flag
    text in ia; // flag
    Object.hasOwn(ia, xs[0]); // flag
    Object.prototype.hasOwnProperty.call(ia, '1'); // flag
    ['length' in ia, Symbol.iterator in ia, 0 in xs, 'cells' in rows[0], Object.hasOwn(rows[0], text)];
  `);
  const program = (bytes: string) => `declare const Buffer: { from(bytes: ArrayLike<number>): Uint8Array };
    const ia = ImmutableUint8Array.of(1, 2); export const result = [...Buffer.from(${bytes})];`;
  expectSuggestion(RULE, program('ia'), program('ia.toArray()'));
  expect(resultOf(program('ia.toArray()'))).toEqual([1, 2]);
});

it('takes a frozen array for a native one, but not a plain one for frozen', () =>
  check(
    `
    const frozen = freezeArray(xs);
    [Array.isArray(frozen), 0 in frozen, xs.concat(frozen), structuredClone({ frozen }), Object.keys(frozen)];
    JSON.parse(text) as { cells: typeof frozen };
    type Frozen = typeof frozen;
    frozen as Frozen;
    xs as unknown as Frozen; // flag
  `,
    WITH_DOM,
  ));

it('reports a plain array that is cast to one', () =>
  check(`
    xs as unknown as ImmutableArray<number>; // flag
    <ImmutableFloat64Array>(<any>[1]); // flag
    ia as ImmutableFloat64Array, (text as unknown) as ImmutableArray<string>, (text ? ia : xs) as ImmutableArray<number>;
  `));

it('reports structured clones', () =>
  check(
    `
    structuredClone(ia); // flag
    structuredClone(sheet); // flag
    structuredClone(text ? ia : xs); // flag
    globalThis.structuredClone({ byName: new Map([[text, rows]]) }); // flag
    new Worker(text).postMessage({ ia }); // flag
    history.pushState(sheet, ''); // flag
    structuredClone(xs), structuredClone(ia.toArray()), structuredClone(document.body), JSON.stringify(sheet);
    structuredClone(new (class { #cells = ia; get cells() { return this.#cells; } })());
    ({ postMessage(_: unknown) {}, serialize(_: unknown) {} }).postMessage(ia);
  `,
    WITH_DOM,
  ));

it('reports parsed JSON that is taken to hold one', () =>
  check(
    `
    JSON.parse(text) as Row; // flag
    <ImmutableArray<number>>JSON.parse(text); // flag
    JSON.parse(text) as unknown as Record<string, Sheet[]>; // flag
    JSON.parse(text).row as Partial<Row>; // flag
    const row: Row = JSON.parse(text); // flag
    const first: Row = JSON.parse(text)[0]; // flag
    sheet = JSON.parse(JSON.stringify(sheet)); // flag
    load(JSON.parse(text)); // flag
    ((): Row => JSON.parse(text)); // flag
    const data: unknown = JSON.parse(text);
    data as Row; // flag
    (await (await fetch(text)).json()) as Sheet; // flag
    (async (response: Response): Promise<Sheet> => response.json()); // flag
    JSON.parse(text) as { cells: number[] }, JSON.parse(text) as Omit<Row, 'cells'>;
    JSON.parse(text, (_, value) => (Array.isArray(value) ? ImmutableArray.from(value) : value)) as Row;
    const raw = JSON.parse(text);
    const built: Row = { ...raw, id: raw.id, cells: ImmutableArray.from(raw.cells) };
    const mended = JSON.parse(text);
    mended.cells = ImmutableArray.from(mended.cells);
    mended as Row;
    const looped = JSON.parse(text), visited = JSON.parse(text), merged = JSON.parse(text), sorted = JSON.parse(text);
    for (const each of looped.rows) each.cells = ImmutableArray.from(each.cells);
    visited.rows.forEach((each: any) => (each.cells = ImmutableArray.from(each.cells)));
    Object.assign(merged, { cells: ImmutableArray.from(merged.cells) });
    looped as Sheet, visited as Sheet, merged as Row;
    sorted.rows.sort();
    sorted as Sheet; // flag
    JSON.parse(text) as { cells: number[] | ImmutableArray<number> }, JSON.parse(text) as Iterable<number> | typeof ia;
    ia.concat(JSON.parse(text)), ia.equals(JSON.parse(text));
  `,
    WITH_DOM,
  ));

it('reports a toJSON that returns an immutable array', () => {
  const program = (result: string) => `
    const tags = ImmutableArray.of('a');
    class Method { toJSON() { return ${result}; } }
    class Arrow { toJSON = () => ${result}; }
    const { toJSON } = { toJSON: () => (tags.length ? ${result} : null) };
    export const result = JSON.stringify([new Method(), new Arrow(), { toJSON: toJSON.bind(null) as () => unknown }]);`;
  expect(messagesOf(RULE, program('tags'))).toHaveLength(3);
  expect(resultOf(program('tags'))).not.toContain('[["a"]');
  expect(messagesOf(RULE, program('tags.toArray()'))).toEqual([]);
  expect(resultOf(program('tags.toArray()'))).toBe('[["a"],["a"],["a"]]');
});

it('names the place of the array', () =>
  expect(messagesOf(RULE, inFunction('JSON.parse(text) as Sheet;'))).toEqual([
    'Parsed JSON holds plain arrays, but `Sheet.rows[].cells` is typed as an immutable one. Convert it with `from`.',
  ]));

it('suggests the conversion that gives the intended result', () => {
  const program = (argument: string) =>
    `const ia = ImmutableArray.of(1, 2); export const result = ([0] as unknown[]).concat(${argument});`;
  expectSuggestion(RULE, program('ia.length ? ia : ia'), program('(ia.length ? ia : ia).toArray()'));
  expect(resultOf(program('ia.toArray()'))).toEqual([0, 1, 2]);
  expect(resultOf(program('ia'))).toHaveLength(2);
});
