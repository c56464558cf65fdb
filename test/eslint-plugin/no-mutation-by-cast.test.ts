import { describe, expect, it } from 'vitest';
import { expectNoChange, expectReports, expectSuggestion, lint, messagesOf, resultOf } from './harness.js';

const RULE = 'no-mutation-by-cast';
const inFunction = (body: string) => `
  type Writable<T> = { -readonly [K in keyof T]: T[K] };
  declare function unseen(list: number[]): number;
  export async function f(
    ro: readonly number[], pair: readonly [number, number], grid: readonly (readonly number[])[],
    owner: { readonly xs: readonly number[] }, ia: ImmutableArray<number>, mine: number[], n: number,
  ) {
    ${body}
  }`;
const check = (body: string, setup?) => expectReports(RULE, inFunction(body), setup);

describe('reports', () => {
  it('an array that went through a collection, a promise or a reducer', () =>
    check(`
      const queue: number[][] = [];
      queue[0]?.pop();
      queue.push(ro as number[]);
      queue[0].push(1); // flag
      const byName = new Map<string, number[]>();
      byName.set('theirs', ro as number[]);
      byName.set('mine', []);
      byName.get('theirs')!.push(1); // flag
      byName.get('mine')!.push(1);
      const table: Record<string, number[]> = {};
      table.a = ro as number[];
      for (const xs of Object.values(table)) xs.pop(); // flag
      const copies = new Set<number[]>();
      copies.add([...ro]);
      for (const xs of copies) xs.pop();
      (await Promise.resolve(ro as number[])).pop(); // flag
      await Promise.resolve(ro as number[]).then((xs) => xs.pop()); // flag
      mine.reduce((all, x) => (all.push(x), all), ro as number[]); // flag
      ro.reduce((all, x) => (all.push(x), all), [] as number[]);
    `));

  it('a list that is picked by a key, unless it is then used as a record of other things', () =>
    check(`
      const panel = { ro, open: {} };
      const list: number[] = (panel as any)[String(n)];
      list[0] = 1; // flag
      const open: Record<string, boolean> = (panel as any)[String(n)];
      open[String(n)] = true;
    `));

  it('a call through an interface or a base class, if an implementation writes', () =>
    expectReports(
      RULE,
      `interface Sorter { sort(xs: number[]): void; count(xs: number[]): number }
      abstract class Base implements Sorter {
        abstract sort(xs: number[]): void;
        count(xs: number[]) { return xs.length; }
      }
      export class Quick extends Base { sort(xs: number[]) { xs.sort(); } }
      export class Unrelated { count(xs: number[]) { return xs.pop(); } }
      interface Filler { fill(xs: number[]): void }
      export const zeros: Filler = { fill(xs) { xs.fill(0); } };
      export function f(ro: readonly number[], sorter: Sorter, base: Base, filler: Filler) {
        sorter.sort(ro as number[]); // flag
        base.sort(ro as number[]); // flag
        filler.fill(ro as number[]); // flag
        sorter.count(ro as number[]);
      }`,
    ));

  it('every kind of write', () =>
    check(`
      (ro as number[]).push(1); // flag
      (ro as number[])?.['splice'](0, 1); // flag
      (ro as number[]).copyWithin(0, 1); // flag
      (ro as number[])[n] += 1; // flag
      (ro as number[])[0] ??= 1; // flag
      --(ro as number[])[0]; // flag
      (ro as number[]).length = 0; // flag
      delete (ro as number[])[0]; // flag
      [(ro as number[])[0]] = [1]; // flag
      ({ n: (ro as number[])[0] } = { n }); // flag
      for ((ro as number[])[0] of mine); // flag
      (ro as any).tag = 1; // flag
      (ia as unknown as Float64Array).set([1]); // flag
    `));

  it('a computed method name that can only be one that writes', () =>
    check(`
      const end = 'push', side = n ? 'push' : 'unshift', search = n ? 'indexOf' : 'includes';
      (ro as number[])[end](1); // flag
      (ro as any)[side](1); // flag
      (<Order extends 'sort' | 'reverse'>(order: Order) => (ro as number[])[order]()); // flag
      const take = (list: number[], from: 'pop' | 'shift') => list[from]();
      take(ro as number[], 'pop'); // flag
      (ro as number[])[search](1), (ro as any)[String(n)](), (ro as any)[n](), [...ro][side](1);
      // @ts-expect-error
      ro[end](1);
    `));

  it('every form of cast and of readonly array', () =>
    check(`
      (<number[]>ro).pop(); // flag
      (ro as unknown as number[])!.pop(); // flag
      (ro as any).pop(); // flag
      (pair as Writable<typeof pair>)[0]++; // flag
      (ia as any)[0] = 2; // flag
      (ia.map(String) as any).push(''); // flag
      const KEYS = ['a', 'b'] as const, frozen = Object.freeze([1]);
      (KEYS as unknown as string[]).sort(); // flag
      (frozen as number[]).pop(); // flag
      (<T extends number[]>() => (ro as T).pop()); // flag
      (<T extends readonly unknown[]>(list: T) => (list as unknown as unknown[]).pop()); // flag
      (<T extends unknown[]>(list: Readonly<T>) => (list as T).pop()); // flag
      ((list?: string | ReadonlyArray<string>) => (list as string[]).pop()); // flag
      ((list: readonly number[] & { readonly 0: number }) => (list as unknown as number[]).pop()); // flag
      ((bytes: Readonly<Uint8Array>) => ((bytes as Uint8Array)[0] = 1)); // flag
      const getRo = () => ro;
      (getRo() as number[]).pop(); // flag
      (getRo as () => number[])().pop(); // flag
      ((await Promise.resolve(ro)) as number[]).pop(); // flag
      ((n ? ro : mine) as number[]).pop(); // flag
      (ia.asReadonlyArray() as number[]).pop(); // flag
    `));

  it('arrays inside what was cast', () =>
    check(`
      (owner as unknown as { xs: number[] }).xs.pop(); // flag
      (owner as any).xs[0] = 1; // flag
      (owner.xs as number[]).pop(); // flag
      (grid as number[][])[0].push(1); // flag
      (grid as number[][])[0][n] = 1; // flag
      ([...grid] as number[][])[0].push(1); // flag
      (grid.slice() as number[][]).at(0)?.push(1); // flag
      ({ ...owner } as { xs: number[] }).xs.pop(); // flag
      for (const row of grid as number[][]) row.pop(); // flag
      (grid as number[][]).forEach((row) => row.pop()); // flag
      const { xs } = owner as { xs: number[] }, [first] = grid as number[][];
      xs.pop(); // flag
      first.pop(); // flag
      (new Map([[n, mine]]) as Map<number, any>).get(n).pop();
      ((byId: Map<number, readonly number[]>) => (byId as Map<number, number[]>).get(n)?.pop()); // flag
    `));

  it('each write through an alias', () =>
    check(`
      const open = ro as number[], second = open;
      open.reverse(); // flag
      second[0] = 1; // flag
      (() => open.pop())(); // flag
      let later = mine;
      later.pop();
      later = ro as number[];
      later.pop(); // flag
      const box: { list: number[] } = { list: ro as number[] };
      box.list.pop(); // flag
      const mutable = <T>(list: readonly T[]) => list as T[];
      mutable(ro).pop(); // flag
      mutable([...ro]).pop();
      const same = <T>(value: T) => value, opened = () => ro as number[];
      same(ro as number[]).pop(); // flag
      opened().pop(); // flag
      (ro as number[]).forEach((_, i, all) => (all[i] = 0)); // flag
      ((list = ro as number[]) => list.pop()); // flag
      class Stack {
        private items = ro as number[];
        drop() { this.items.pop(); } // flag
        readonly kept = ro;
        force() { (this as any).kept.pop(); } // flag
      }
    `));

  it('the holes that need no cast', () =>
    check(`
      Object.assign(ro, [1]); // flag
      Object.assign(ia, { length: 0 }); // flag
      Object.defineProperty(owner.xs, 0, { value: 1 }); // flag
      Reflect.set(ro, 0, 1); // flag
      Reflect.deleteProperty(ro, 0); // flag
      Array.prototype.push.call(ro, 1); // flag
      mine.push.apply(ro, [1]); // flag
      Reflect.apply(Array.prototype.pop, ro, []); // flag
      if (Array.isArray(ro)) ro.push(1); // flag
      if (Array.isArray(owner.xs)) owner.xs[0] = 1; // flag
      ((value: string | readonly string[]) => Array.isArray(value) && value.pop()); // flag
      const indexed: { [i: number]: number } = pair, sized: { length: number } = grid, loose: any = ia, hidden: unknown = grid;
      indexed[0] = 1; // flag
      sized.length = 0; // flag
      loose.pop(); // flag
      (hidden as unknown[]).pop(); // flag
      ia.get = () => 0; // flag
      interface Sink { take(list: readonly number[]): void }
      class Greedy implements Sink { take(list: number[]) { list.pop(); } } // flag
      const sink: Sink = { take(list: number[]) { list.pop(); } }; // flag
    `));

  it('the call of a function that writes to its parameter', () =>
    check(`
      function bump(list: number[]) { list[0]++; }
      const relay = (_: string, list: number[]) => { const same = list; bump(same); };
      const clear = (list: { length: number }) => { list.length = 0; };
      const dropOne = (from: { xs: number[] }) => from.xs.pop();
      class Heap { constructor(private slots: number[]) {} take() { return this.slots.pop(); } }
      bump(ro as number[]); // flag
      relay('', ro as number[]); // flag
      clear(ro); // flag
      dropOne(owner as { xs: number[] }); // flag
      dropOne({ xs: ro as number[] }); // flag
      new Heap(ro as number[]); // flag
      const open = ro as number[];
      bump(open); // flag
      const dropFirst = (...lists: number[][]) => lists[0].pop();
      dropFirst(ro as number[]); // flag
      dropFirst(mine, ro as number[]);
      function sly(first: number[] = [], second: number[]) { arguments[1].pop(); }
      sly(mine, ro as number[]); // flag
      bump(mine), bump([...ro]), clear(mine), dropOne({ xs: [...ro] as number[] });
    `));

  it('a function that gets the array other than as a plain argument', () =>
    check(`
      function add(list: number[]) { list.push(1); }
      const relay = (list: number[]) => add(list), count = (list: number[]) => list.length;
      const own = (list: number[]) => { list = [...list]; list.pop(); };
      const zero = (_: number, i: number, all: number[]) => (all[i] = 0);
      (grid as number[][]).forEach(add); // flag
      [ro as number[]].map(relay); // flag
      (ro as number[]).forEach(zero); // flag
      add.call(undefined, ro as number[]); // flag
      add.apply(undefined, [ro as number[]]); // flag
      add.bind(undefined, ro as number[]); // flag
      add(...([ro] as [number[]])); // flag
      (add as (list: readonly number[]) => void)(ro); // flag
      (add as any)(ro); // flag
      (grid as number[][]).forEach(count), (grid as number[][]).forEach(own), [mine].forEach(add), mine.forEach(zero);
      add.call(ro, mine), add.apply(undefined, [[...ro]]), (count as any)(ro);
      const lend = (list: number[], to: (lent: number[]) => unknown) => to(list);
      lend(ro as number[], (lent) => lent.pop()); // flag
      lend(mine, (lent) => lent.pop());
    `));

  it('an array that comes out of a getter, a coroutine, a map or a shared object', () =>
    check(`
      const view = { get open() { return ro as number[]; }, get copy() { return [...ro]; } };
      view.open.pop(); // flag
      view.copy.pop();
      const later = async () => ro as number[];
      (await later()).pop(); // flag
      function* each() { yield ro as number[]; }
      for (const xs of each()) xs.pop(); // flag
      const byId = new Map([[n, ro]]) , open = byId as Map<number, number[]>;
      for (const xs of open.values()) xs.pop(); // flag
      for (const [, xs] of open) xs.pop(); // flag
      for (const [, xs] of open.entries()) xs.pop(); // flag
      open.forEach((xs) => xs.pop()); // flag
      for (const [key] of new Map([[mine, ro]])) key.pop();
      ((table: Record<string, readonly number[]>) => Object.entries(table as Record<string, number[]>)[0][1].pop()); // flag
      const cache = { kept: mine, other: mine }, keep = () => (cache.kept = ro as number[]);
      (() => cache.kept.pop()); // flag
      (() => cache.other.pop());
      const rows: number[][] = [], wider: (readonly number[])[] = rows;
      wider.push(ro);
      rows[0].pop(); // flag
    `));

  it('a write after a copy that is made on one branch only', () =>
    check(`
      let filtered = ro as number[], paged = ro as number[], chained = ro as number[], tried = ro as number[];
      if (n) filtered = filtered.filter(Boolean);
      filtered.sort(); // flag
      if (n) { paged = paged.slice(0, n); }
      paged.push(1); // flag
      if (n > 1) chained = [...chained]; else if (n) chained = [];
      chained.pop(); // flag
      try { tried = JSON.parse(''); } catch {}
      tried.pop(); // flag
      let looped = ro as number[], either = mine;
      for (const x of mine) looped = looped.filter((y) => x !== y);
      looped.sort(); // flag
      if (n) either = ro as number[]; else either = [];
      either.pop(); // flag
      function search(list: number[]) { if (n) list = list.filter(Boolean); list.sort(); }
      search(ro as number[]); // flag
    `));

  it('defaults that leak into options', () =>
    check(`
      const DEFAULTS = { ports: [80] } as const;
      type Options = { ports: number[] };
      const given = {} as Partial<Options>, full = { ports: mine };
      const assigned: Options = Object.assign({}, DEFAULTS, given), filled = { ports: mine };
      assigned.ports.push(1); // flag
      Object.assign(filled, DEFAULTS);
      filled.ports.push(1); // flag
      const { ports = ro as number[] } = given, [first = ro as number[]] = [] as number[][];
      ports.push(1); // flag
      first.push(1); // flag
      (({ ports: own = ro as number[] }: Partial<Options>) => own.pop()); // flag
      (Object.assign({}, DEFAULTS, full) as Options).ports.push(1), ({ ...DEFAULTS, ...full }).ports.push(1);
    `));

  it('a cast on a promise, and a callback that is passed by name', () =>
    check(`
      const load = async () => ro, pending = load() as Promise<number[]>;
      const reverse = (list: number[]) => list.reverse(), size = (list: number[]) => list.length;
      const add = (all: number[], x: number) => (all.push(x), all);
      const lend = (list: number[], to: (lent: number[]) => unknown) => to(list);
      (await (load() as Promise<number[]>)).sort(); // flag
      pending.then((list) => list.pop()); // flag
      pending.then(reverse); // flag
      mine.reduce(add, ro as number[]); // flag
      lend(ro as number[], reverse); // flag
      const byId = new Map([[n, ro]]);
      (byId as Map<number, number[]>).forEach(reverse); // flag
      pending.then(size), pending.then((list) => [...list]).then(reverse), ro.reduce(add, []), lend(mine, reverse);
    `));

  it('an array that any built-in hands on', () =>
    check(`
      const rows = grid as number[][];
      rows.map((row) => row)[0].pop(); // flag
      rows.toSorted().concat([[1]])[0].pop(); // flag
      Array.from(rows, (row) => row.pop()); // flag
      rows.reduce((longest, row) => (row.length > longest.length ? row : longest)).pop(); // flag
      [...new Set(rows)][0].pop(); // flag
      new Map(rows.map((row) => [row.length, row])).get(n)?.pop(); // flag
      (await Promise.all([Promise.resolve(ro as number[])]))[0].pop(); // flag
      let taken = mine;
      [taken] = rows;
      taken.pop(); // flag
    `));

  it("a library's known writers", () =>
    expectReports(
      RULE,
      `import _ from 'lodash';
      import drop from 'lodash/remove.js';
      export function f(ro: readonly string[], mine: string[]) {
        _.pull(ro as string[], 'a'); // flag
        drop(ro as string[], Boolean); // flag
        _.without(ro as string[], 'a'), _.pullAll(mine, ro), _.pull([...ro], 'a');
      }`,
    ));

  it('a write to a frozen array', () =>
    check(`
      const frozen = freezeArray([1]);
      (frozen as unknown as number[]).pop(); // flag
      freezeArray(ro as number[]), [...frozen].pop();
    `));

  it('built-ins under another name', () =>
    check(`
      const { assign, freeze } = Object, { push, slice } = Array.prototype;
      assign(ro, [1]); // flag
      push.call(ro, 1); // flag
      assign([], ro), freeze(ro), slice.call(ro), push.call(mine, 1);
    `));

  it('a cast inside a function there, and not again at its calls', () =>
    check(`
      function sneak(list: readonly number[]) { (list as number[]).pop(); } // flag
      sneak(ro), sneak(ro as number[]);
    `));
});

describe('leaves alone', () => {
  it('fresh copies, and arrays that were never readonly', () =>
    check(`
      ([...ro] as number[]).sort(), (ro.slice() as number[]).push(1), (Array.from(ia) as any).pop(), ia.toArray().pop();
      (ro.map(String) as unknown as number[]).pop(), (ro.concat(1) as any).length = 0, ([1] as const as any).pop();
      (mine as unknown as string[]).push(''), (mine as readonly number[] as number[]).pop(), (JSON.parse('') as number[]).pop();
      ([...grid] as number[][]).push([]), (grid.map((row) => [...row]) as number[][])[0].pop();
      Object.assign([], ro), Object.assign(mine, ro), Array.prototype.push.apply(mine, ro as number[]);
      ((rows: readonly number[][]) => (rows as number[][])[0].push(1));
      ((rows: readonly { n: number }[]) => ((rows as { n: number }[])[0].n = 1));
      (owner as Writable<typeof owner>).xs = [];
      const filling: number[] = (ro = [] as number[]);
      filling.push(1);
      (<Clone extends <T>(value: T) => T>(clone: Clone) => (clone(ro) as number[]).pop());
      const isFilled = (list: readonly number[]): list is readonly [number] => list.length > 0;
      if (isFilled(mine)) (mine as number[]).pop();
      ((value: Set<number> | number[]) => Array.isArray(value) && value.pop());
      ((value: readonly number[] | Float64Array) => value instanceof Float64Array && value.fill(0));
      ((value: readonly number[] | { pop(): void }) => 'pop' in value && value.pop());
    `));

  it('what a built-in or a generic function may have made anew', () =>
    check(`
      (await Promise.all(ro)).pop(), ((await Promise.all(ro)) as any).pop(), (await Promise.allSettled(ro)).pop();
      ((cube: readonly (readonly number[][])[]) => cube.flat()[0].pop());
      ((cube: readonly (readonly number[][])[]) => cube.flatMap((plane) => plane)[0].pop());
      ((cube: readonly (readonly number[][])[]) => (cube as any).flatMap((plane: any) => plane)[0].pop());
      ((rows: readonly number[][]) => [mine].concat(rows, [mine])[0].pop());
      ((rows: readonly number[][]) => ([] as any[]).concat(rows, n)[0].pop());
      ((rows: readonly number[][]) => ([] as any).concat(rows)[0].pop());
      Array.from(grid, (row) => [...row])[0].pop();
      Object.create(ro).length = 0;
      const copyOf = <T>(value: T): T => JSON.parse(JSON.stringify(value));
      const onCopy = <T>(value: T, edit: (copy: T) => unknown) => edit(copyOf(value));
      copyOf(ro as number[]).pop(), onCopy(ro as number[], (copy) => copy.pop()), (grid as number[][]).map(copyOf)[0].pop();
    `));

  it('the same field of another object', () =>
    check(`
      interface Box { list: number[] }
      const theirs: Box = { list: ro as number[] }, own: Box = { list: [] };
      theirs.list = ro as number[];
      own.list.pop();
      ((box: Box) => box.list.pop());
    `));

  it('casts that only read', () =>
    check(`
      const total = (list: number[]) => list.reduce((a, b) => a + b), sorted = (list: number[]) => [...list].sort();
      (ro as number[]).includes(1), total(ro as number[]), sorted(ro as number[]), unseen(ro as number[]);
      mine.push(...(ro as number[])), mine[0] = (ro as number[])[0];
      [mine].push(ro as number[]);
      ((lib: unknown) => (lib as { sort(list: readonly number[]): void }).sort(ro));
      Array.prototype.slice.call(ro).pop();
    `));

  it('a write to the object of a union that also has a readonly array', () =>
    check(`
      const set = (value: Record<string, unknown> | readonly unknown[], key: string) => {
        if (n) (value as unknown[])[0] = 1; // flag
        if (n) (value as any).pop(); // flag
        if (n) Array.prototype.pop.call(value); // flag
        if (Array.isArray(value)) return;
        (value as Record<string, unknown>)[key] = 1;
        Object.assign(value, { key });
      };
      ((value: number | readonly number[]) => ((value as any)[0] = 1)); // flag
    `));

  it('copy-on-write', () =>
    check(`
      let out = ro as number[];
      for (let i = 0; i < n; i++) { if (out === ro) out = ro.slice(); out[i] = 0; }
      const rows = [...grid] as number[][];
      rows[n] = [...rows[n]];
      rows[n].push(1);
      function sortedCopy(list: number[]) { list = [...list]; return list.sort(); }
      sortedCopy(ro as number[]);
      const some = n ? [...ro] : (ro as number[]);
      if (n) some.push(1);
      let either: number[];
      if (n) either = ro as number[]; else { either = []; either.push(1); }
      class Lazy {
        private items = ro as number[];
        private own() { this.items = this.items.slice(); }
        add() { this.own(); this.items.push(1); }
      }
    `));

  it('a write that follows a copy on every way to it', () =>
    check(`
      let [both, same, flagged, tested, chosen, cased] = [mine, mine, mine, mine, mine, mine];
      both = same = flagged = tested = chosen = cased = ro as number[];
      if (n) both = both.filter(Boolean); else both = [...both];
      both.sort();
      if (n || ia.length) same = same.filter(Boolean);
      if (n) same.sort();
      let isCopied = false;
      if (!isCopied) { flagged = flagged.slice(); isCopied = true; }
      flagged.pop();
      if (n) tested = tested.filter(Boolean);
      if (tested !== ro) tested.sort();
      chosen = chosen === ro ? [...chosen] : chosen;
      chosen.pop();
      switch (n) { case 1: cased = []; break; default: cased = [...cased]; }
      cased.pop();
      let lazy = ro as number[];
      const own = () => { if (lazy === ro) lazy = [...ro]; };
      own(), lazy.pop();
      function sort(list: number[], inPlace: boolean) { if (!inPlace) list = list.slice(); return list.sort(); }
      sort(ro as number[], false);
    `));

  it('a write that the compiler already refuses', () =>
    check(`
      // @ts-expect-error
      ro.push(1);
      // @ts-expect-error
      ia[0] = 1;
    `));
});

it('reports escapes on request', () =>
  check(
    `
    unseen(ro as number[]); // flag
    const relay = (list: number[]) => unseen(list), open = ro as number[];
    relay(open); // flag
    unseen([...ro] as number[]), unseen(mine), JSON.stringify(ro as number[]), mine.concat(ro as number[]);
  `,
    { options: { escapes: true } },
  ));

it('names the cast, the hole, and a write in another file', () => {
  const files = { 'lib/sift.ts': 'export function sift(list: number[]) {\n  list.sort();\n}' };
  const code = `import { sift } from './lib/sift.js';
    export function f(ro: readonly number[]) {
      const open = ro as unknown as number[];
      open.sort();
      sift(open);
      Reflect.set(ro, 0, 1);
      if (Array.isArray(ro)) ro.pop();
      const byId = new Map([[1, ro]]);
      (byId.get(1) as number[]).pop();
    }`;
  expect(messagesOf(RULE, code, { files })).toEqual([
    'This writes to the readonly array `ro`, which the cast `ro as unknown as number[]` (line 3) allows. Use `toSorted`, or a copy.',
    'This hands the readonly array `ro` to code that writes to it (lib/sift.ts:2), which the cast `ro as unknown as number[]` (line 3) allows. Pass a copy.',
    'This writes to the readonly array `ro`, which the signature of `Reflect.set` allows. Use a copy.',
    'This writes to the readonly array `ro`, which narrowing by a test such as `Array.isArray` allows. Use a copy.',
    'This writes to the readonly array `byId[…]`, which the cast `byId.get(1) as number[]` (line 9) allows. Use a copy.',
  ]);
});

describe('suggests', () => {
  const program = (body: string) =>
    `const ro: readonly number[] = [2, 1]; let list = ro; const grow = (xs: number[]) => (xs.push(3), xs); ${body}; export const result = [ro, list];`;

  it.each([
    ['list = (ro as number[]).sort((a, b) => a - b)', 'list = ro.toSorted((a, b) => a - b)', [1, 2]],
    ['(list as number[]).reverse()', 'list = list.toReversed()', [1, 2]],
    ['(list as any).splice(0, 1)', 'list = list.toSpliced(0, 1)', [1]],
    ['(list as number[]).push(3, 4)', 'list = list.concat([3, 4])', [2, 1, 3, 4]],
    ['(list as number[])[0] = 9', 'list = list.with(0, 9)', [9, 1]],
    ['list = (ro as number[]).fill(0)', 'list = ([...ro] as number[]).fill(0)', [0, 0]],
    ['list = grow(ro as number[])', 'list = grow([...ro] as number[])', [2, 1, 3]],
    [
      'const open = ro as number[]; open.pop(); list = open',
      'const open = [...ro] as number[]; open.pop(); list = open',
      [2],
    ],
  ])('for %s', (before, after, list) => {
    expectSuggestion(RULE, program(before), program(after));
    expect(resultOf(program(after))).toEqual([[2, 1], list]);
  });

  it('a copy where the library has no toSorted', () =>
    expectSuggestion(
      RULE,
      program('list = (ro as number[]).sort()'),
      program('list = ([...ro] as number[]).sort()'),
      {
        compilerOptions: { lib: ['lib.es2020.d.ts'] },
      },
    ));

  it.each([
    ['const wide: readonly unknown[] = ro; list = (% as number[]).sort((a, b) => a - b)', 'wide'],
    ['const pair = [2, 1] as const; const two: [1, 2] = (% as unknown as [1, 2]).sort()', 'pair'],
  ])('a copy where the types need the cast: %s', (body, name) =>
    expectSuggestion(RULE, program(body.replace('%', name)), program(body.replace('%', `[...${name}]`))),
  );

  it("nothing for a library's writer, which may be called for its effect", () =>
    expectNoChange(
      RULE,
      `import _ from 'lodash'; export const f = (ro: readonly number[]) => _.reverse(ro as number[]);`,
    ));

  it('a reordering of a variant', () =>
    expectSuggestion(
      RULE,
      program('let bytes = ImmutableInt8Array.of(1); (bytes as any).reverse()'),
      program('let bytes = ImmutableInt8Array.of(1); bytes = bytes.toReversed()'),
    ));

  it.each([
    '(ro as number[]).reverse()',
    'ro.length && (ro as number[]).sort()',
    'while ((ro as number[]).pop())',
    '[3].forEach((x) => (ro as number[]).push(x))',
  ])('nothing that would drop the effect of %s', (body) => expectNoChange(RULE, program(body)));

  it('nothing for a chain of writes whose result is dropped', () => {
    const messages = lint(RULE, program('(ro as number[]).sort().reverse()'));
    expect(messages.map(({ suggestions }) => suggestions)).toEqual([undefined, undefined]);
  });

  it.each([
    '(list as number[])[list.length] = 3',
    "(list as any).push('3')",
    "(list as unknown[]).splice(0, 1, '3')",
    'let bytes = ImmutableInt8Array.of(1); (bytes as any).push(2)',
    '<T extends readonly number[]>(given: T) => { let own = given; (own as any).sort(); }',
  ])('nothing that would throw or not compile for %s', (body) => expectNoChange(RULE, program(body)));
});
