import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import {
  expectFix,
  expectNoChange,
  expectReports,
  expectSuggestion,
  lint,
  messagesOf,
  resultOf,
} from './harness.js';
import plugin from '../../eslint-plugin/index.js';

const RULE = 'no-allocating-loop';
const inFunction = (body: string) => `
  declare function use(...values: unknown[]): boolean;
  export function f(xs: number[], n: number, ia: ImmutableArray<number>, table: Record<string, number>, text: string) {
    let sum = 0;
    ${body}
  }`;
const check = (body: string, setup?) => expectReports(RULE, inFunction(body), setup);

describe('index ranges', () => {
  it('reports those built only to be iterated', () =>
    check(`
      for (const i of [...Array(n).keys()]) sum += i; // flag
      for (const i of [...new Array(n).keys()].reverse()) sum += i; // flag
      for (const i of Array(n).keys()) sum += i; // flag
      for (const i of Array.from(Array(n).keys())) sum += i; // flag
      for (const i of Array.from({ length: n }, (_, k) => k)) sum += i; // flag
      for (const i of Array.from({ length: n }, function (_, k) { return n + k * 2; })) sum += i; // flag
      for (const i of Array.from({ length: n }).keys()) sum += i; // flag
      for (const _ of Array(n)) sum++; // flag
      for (const i of Array(n).fill(0).map((_, k) => k)) sum += i; // flag
      for (const i of [...Array(n).keys()].map((k) => k + 1)) sum += i; // flag
      for (const i of [...xs.keys()]) sum += i; // flag
      for (const i of xs.map((_, k) => k)) sum += i; // flag
      for (const i of ImmutableArray.generate(n, (k) => k)) sum += i; // flag
      [...Array(n)].forEach((_, i) => use(i)); // flag
      Array.from({ length: n }, (_, i) => use(i)); // flag
      Array.from({ length: n }).forEach((_, i) => use(i)); // flag
      new Array(n).fill(null).forEach((_, i) => use(i)); // flag
      sum = [...Array(n).keys()].reduce((a, i) => a + i, 0); // flag
      use([...Array(n).keys()].map((i) => text[i])); // flag
      const indices = [...Array(n).keys()];
      for (const i of indices) sum += i; // flag
      const range = (length: number) => Array.from({ length }, (_, i) => i);
      for (const i of range(n)) sum += i; // flag
    `));

  it('leaves arrays that are a product, or that serve more than once', () =>
    check(`
      use([...Array(n).keys()], Array.from({ length: n }, (_, i) => i));
      use(Array(n).fill(0).map(() => []), [...Array(n)].map((_, i) => text[i]));
      use([...Array(n).keys()].filter(use));
      for (const x of Array.from({ length: n }, () => Math.random())) sum += x;
      for (const x of xs.map((x, i) => x + i)) sum += x;
      for (const word of Array('a')) use(word);
      for (const key of [...new Map().keys()]) use(key);
      const hoisted = [...Array(n).keys()];
      for (const x of xs) for (const i of hoisted) sum += i * x;
      const shuffled = [...Array(n).keys()];
      shuffled.sort(() => Math.random());
      for (const i of shuffled) sum += i;
    `));

  it('knows a local Array from the global one', () =>
    check(`const Array = (size: number) => new Set([size]); for (const i of Array(n).keys()) sum += i;`));

  it('suggests a counting loop that reads the count once', () => {
    const program = (head: string) => `export const result = [1, 2]; for (${head}) result.push(i);`;
    const after = program('let i = 0, count = result.length; i < count; i++');
    const before = program('const i of [...Array(result.length).keys()]');
    expectSuggestion(RULE, before, after);
    expect(resultOf(after)).toEqual(resultOf(before));
  });

  it('suggests nothing for other ranges, or for a counter that the body changes', () => {
    expectNoChange(RULE, inFunction('for (const i of Array.from({ length: n }, (_, k) => k + 1)) sum += i;'));
    expectNoChange(RULE, inFunction('for (let i of Array(n).keys()) sum += i++;'));
  });

  it('suggests nothing for a length that is rounded down', () =>
    expectNoChange(
      RULE,
      inFunction('for (const i of Array.from({ length: n / 2 }, (_, k) => k)) sum += i;'),
    ));

  it('keeps a cast out of the comparison', () =>
    expectSuggestion(
      RULE,
      inFunction('const size: unknown = n; for (const i of Array(size as number).keys()) sum += i;'),
      inFunction(
        'const size: unknown = n; for (let i = 0, count = size as number; i < count; i++) sum += i;',
      ),
    ));
});

describe('keys of arrays', () => {
  it('reports for…in and the Object functions over every kind of array', () =>
    check(`
      for (const i in xs) use(i); // flag
      for (const i in ia) use(i); // flag
      for (const i in new Uint8Array(n)) use(i); // flag
      for (const i in [1, ...xs] as const) use(i); // flag
      for (const i of Object.keys(xs)) use(i); // flag
      for (const i of Object.getOwnPropertyNames(xs)) use(i); // flag
      for (const x of Object.values(xs)) use(x); // flag
      for (const [i, x] of Object.entries(xs)) use(i, x); // flag
      Object.keys(xs).forEach(use); // flag
      use(Object.entries(xs).map(([i]) => i)); // flag
      (<T extends readonly string[]>(list?: T) => { for (const i in list) use(i); })(); // flag
    `));

  it('leaves objects, array-likes and what may be either', () =>
    check(`
      for (const key in table) use(key);
      for (const key of Object.keys(table)) use(key);
      for (const key in (n ? xs : table)) use(key);
      for (const key in (xs as any)) use(key);
      for (const key in (xs as { length: number; [i: number]: number })) use(key);
      for (const i of xs.keys()) use(i);
    `));

  it('suggests keys() only if the key is used as an index', () => {
    expectSuggestion(
      RULE,
      inFunction('for (const i in xs) sum += xs[i];'),
      inFunction('for (const i of xs.keys()) sum += xs[i];'),
    );
    expectNoChange(RULE, inFunction('for (const i in xs) text += i + 1;'));
  });

  it('does not suggest keys() for a list that grows in the loop', () =>
    expectNoChange(RULE, inFunction('for (const i in xs) xs.push(xs[i]);')));
});

describe('conditions and updates', () => {
  it('reports a copy', () =>
    check(`
      for (let i = 0; i < xs.filter((x) => x > 0).map(String).length; i++) sum++; // flag
      for (let i = 0; i < Object.keys(table).length; i++) sum++; // flag
      for (let i = 0; i < text.split(',').length; i++) sum++; // flag
      for (let i = 0; i < [...text].length; i++) sum++; // flag
      for (let i = 0; i < ia.toArray().length; i++) sum++; // flag
      for (let i = 0; i < ia.distinct().length; i++) sum++; // flag
      for (let i = 0; xs.slice(i).includes(0); i++) sum++; // flag
      for (let i = 0; i < n; i += xs.concat(1).length) sum++; // flag
      for (let rest = xs; rest.length; rest = rest.slice(1)) sum++; // flag
      for (let rest = xs; rest.length; rest = rest.filter((x) => use(x))) sum++; // flag
      for (let i = 0; i < [...xs.values()].length; i++) sum++; // flag
      for (let i = 0; i < Array.from(new Set(xs)).length; i++) sum++; // flag
      while (xs.filter(use).length) xs.pop(); // flag
      do sum++; while (sum < Array.from(text).length); // flag
    `));

  it('leaves what runs once, copies nothing, or is the next thing to work on', () =>
    check(`
      for (let i = 0, size = xs.filter(use).length; i < size; i++) sum++;
      while (['a', 'b'].includes(text[sum]) && text.slice(sum) !== '' && xs.some(use)) sum++;
      while (xs.splice(0, 5).length) sum++;
      let batch: number[];
      while ((batch = xs.slice(sum, sum + 9)).length) sum += batch.length;
      for (let level = xs; level.length; level = level.flatMap((x) => (x ? [x - 1] : []))) sum++;
      for (let i = 0; [text][i].split(',').length > 1; i++) sum++;
    `));
});

describe('accumulators', () => {
  it('reports each way of copying one', () =>
    check(`
      let out: number[] = [], seen = new Set<number>(), state = { items: xs, total: 0 };
      for (const x of xs) out = [...out, x]; // flag
      for (const x of xs) out = [x, ...out]; // flag
      while (out.length) { const [first, ...rest] = out; use(first); out = rest; } // flag
      for (const x of xs) out = out.concat(x); // flag
      for (const x of xs) out = [x].concat(out); // flag
      for (const x of xs) out = x > 0 ? [...out, x].sort() : out; // flag
      for (const x of xs) out = out.toSpliced(0, 0, x); // flag
      for (const x of xs) out = out.with(0, x); // flag
      for (const x of xs) out = [...out.filter((y) => y !== x), x]; // flag
      for (const x of xs) { const next = [...out]; next.push(x); out = next; } // flag
      for (const x of xs) { if (!out.includes(x)) out = [...out, x]; } // flag
      for (const x of xs) { switch (x) { case 1: out = [...out, x]; break; } } // flag
      for (const x of xs) { for (;;) { out = [...out, x]; break; } } // flag
      while (out.length) out = out.slice(1); // flag
      while (out.length) [sum, ...out] = out; // flag
      xs.forEach((x) => { out = out.concat([x]); }); // flag
      seen.forEach((x) => (out = [...out, x])); // flag
      ia.sumOf((x) => (out = [...out, x]).length); // flag
      for (const x of xs) ia = ia.concat(x); // flag
      for (const x of xs) ia = ImmutableArray.from([...ia, x]); // flag
      for (const x of xs) ia = ImmutableArray.of(...ia, x); // flag
      for (const x of xs) state.items = [...state.items, x]; // flag
      for (const x of xs) state = { ...state, items: [...state.items, x] }; // flag
      for (const x of xs) seen = new Set([...seen, x]); // flag
      for (const x of xs) table = { ...table, [x]: x }; // flag
    `));

  it('reports a copy that goes through a second variable', () =>
    check(`
      let out: number[] = [], spare: number[];
      for (const x of xs) { const next = [...out, x]; out = next; } // flag
      for (const x of xs) { let next = out.concat(x); out = next; } // flag
      for (const x of xs) { spare = [...out, x]; out = spare; } // flag
      for (const x of xs) { const last = out; out = [...last, x]; } // flag
      for (const x of xs) { let next = [...out, x]; next = next.slice(-5); out = next; }
      for (const x of xs) { spare = [...xs, x]; out = spare; }
      for (let first = [...out]; sum < n; sum++) out = first;
    `));

  it('reports a copy by a borrowed method', () =>
    check(`
      let out: number[] = [];
      for (const x of xs) out = Array.prototype.concat.call(out, x); // flag
      for (const x of xs) out = xs.concat.apply(out, [x]); // flag
      while (out.length) out = Array.prototype.slice.call(out, 1); // flag
      for (const x of xs) out = Array.prototype.slice.call(out, -5);
      for (const x of xs) text = String.prototype.concat.call(text, 'x');
    `));

  it('leaves a copy that is kept under another name, or as a result', () =>
    check(`
      let out: number[] = [];
      const rows: number[][] = [];
      for (const x of xs) { const next = [...out, x]; rows.push(next); out = next; }
      for (const x of xs) { const next = [...out, x]; rows.push(next); out = x ? next : out; }
      for (const x of xs) { const last = out; out = [...last, x]; rows.push(last); }
      for (const x of xs) { out = [...out, x]; rows.push(x ? out : []); }
      for (const x of xs) rows.push((out = [...out, x]));
      use(xs.map((x) => (out = [...out, x])), xs.map((x) => { out = [...out, x]; return out; }));
      xs.reduce((path, x) => { const next = [...path, x]; rows.push(next); return next; }, xs);
    `));

  it('reports fields and groups', () =>
    expectReports(
      RULE,
      `export class Log {
        all: string[] = [];
        #some?: string[];
        add(lines: string[], groups: Record<number, string[]>, map: Map<number, string[]>) {
          lines.forEach((line) => { this.all = this.all.concat(line); }); // flag
          for (const line of lines) this.#some = [...(this.#some ?? []), line]; // flag
          for (const line of lines) groups[line.length] = [...(groups[line.length] ?? []), line]; // flag
          for (const line of lines) map.set(line.length, [...(map.get(line.length) || []), line]); // flag
          for (const key of [...map.keys()]) map.set(key, [...(map.get(key) ?? []), '']);
        }
      }`,
    ));

  it('reports reducers', () =>
    check(`
      xs.reduce<number[]>((acc, x) => [...acc, x], []); // flag
      xs.map(() => xs).reduceRight((acc, x) => acc.concat(x), []); // flag
      xs.reduce((acc, x) => { if (x) return [...acc, x]; return acc; }, xs); // flag
      ia.reduce((acc, x) => acc.concat(x), ia); // flag
      xs.reduce((acc, x) => ({ ...acc, items: [...acc.items, x] }), { items: xs }); // flag
      xs.reduce(([odd, even], x) => (x % 2 ? [[...odd, x], even] : [odd, even]), [xs, xs]); // flag
      xs.reduce(({ items }, x) => ({ items: items.concat(x) }), { items: xs }); // flag
      xs.reduce((acc, x) => ({ ...acc, [x]: x }), {}); // flag
      xs.reduce((acc, x) => Object.assign({}, acc, { [x]: x }), {}); // flag
      xs.reduce((acc, x) => { acc = [...acc, x]; return acc; }, xs); // flag
      xs.reduce((groups, x) => { groups[x % 2] = [...(groups[x % 2] ?? []), x]; return groups; }, [xs]); // flag
      xs.reduce((groups, x) => groups.set(x % 2, [...(groups.get(x % 2) ?? []), x]), new Map()); // flag
      const append = (acc: number[], x: number) => [...acc, x];
      xs.reduce(append, []); // flag
    `));

  it('leaves copies that do not pile up, or that are the product', () =>
    check(`
      let out: number[] = [];
      const rows: number[][] = [], owners = [{ tags: xs }];
      for (const x of xs) out.push(x);
      for (const x of xs) rows.push([...out, x]);
      for (const x of xs) text = text.concat('x').slice(x);
      for (const x of xs) { let row = xs; row = [...row, x]; sum += row.length; }
      for (const x of xs) { out = []; out = [...out, x]; }
      for (const x of xs) { out = [...out, x]; rows.push(out); }
      for (const x of xs) if (x) { out = [...out, x]; break; }
      for (const x of xs) if (x) { out = [...out, x]; return; }
      for (const x of xs) out = [...out, x].slice(-5);
      let isOwn = false;
      for (const x of xs) { if (!isOwn) { out = out.slice(); isOwn = true; } out.push(x); }
      for (const x of xs) { if (out === xs) out = [...out]; out.push(x); }
      for (const x of xs) { isOwn = x > 0; if (!isOwn) { out = [...out, x]; isOwn = true; } } // flag
      for (const x of xs) out = out.filter((y) => y !== x);
      for (const x of [1, 2]) out = [...out, x];
      for (const x of xs) use(() => { out = [...out, x]; });
      for (const owner of owners) owner.tags = [...owner.tags, 1];
      for (let i = 0; i < n; i++) rows[i] = [...rows[i], 1];
      for (let owner = owners[0]; owner; owner = owners[++sum]) owner.tags = [...owner.tags, 1];
      ({ map: (g: (x: number) => void) => g(1) }).map((x) => { out = [...out, x]; });
      rows.reduce<unknown[]>((acc, row) => row.map((x) => [...acc, x]), []);
      xs.reduce((builder, x) => builder.add(x), ImmutableArray.builder<number>());
      [(...args: number[]) => args].reduce((args, g) => g(...args), xs);
      xs.reduce((acc, x) => ({ ...acc, total: acc.total + x }), { total: 0 });
      xs.reduce((acc, x) => acc.concat(String(x)), '');
      xs.reduce((acc, x) => Object.assign(acc, { [x]: x }), {});
      xs.reduce((path, x) => { rows.push(path); return [...path, x]; }, xs);
    `));

  it('advises a builder for an immutable array', () =>
    expect(messagesOf(RULE, inFunction('for (const x of xs) ia = ia.concat(x);'))).toEqual([
      '`ia` is copied on every turn, so the work grows with the square of its size. Collect in a builder.',
    ]));
});

describe('brackets on an immutable array', () => {
  const program = (loop: string) =>
    `const ia = ImmutableArray.of(4, 5); export const result: unknown[] = []; ${loop}`;

  it('reports them in loops, unless they narrow', () =>
    check(`
      for (let i = 0; i < n; i++) sum += ia[i]; // flag
      xs.forEach((x) => use(ia[x])); // flag
      sum += ia[0];
      for (let i = 0; i < n; i++) sum += xs[i] + ia.get(i) + ia['length'];
      const names = ImmutableArray.of('a', null);
      for (const i of xs) if (names[i] !== null) names[i].trim();
      const people = ImmutableArray.of<{ name?: string }>({});
      for (const i of xs) if (people[i].name) people[i].name.trim();
    `));

  it('fixes a read that is in range', () =>
    expectFix(
      RULE,
      program('for (let i = 0; i < ia.length; i++) result.push(ia[/* at */ i].toFixed(), ia?.[i]);'),
      program('for (let i = 0; i < ia.length; i++) result.push(ia.get(/* at */ i).toFixed(), ia?.get(i));'),
    ));

  it('fixes any read under noUncheckedIndexedAccess', () =>
    expectFix(
      RULE,
      program('for (let i = -1; i < 3; i++) result.push(ia[i]);'),
      program('for (let i = -1; i < 3; i++) result.push(ia.getOrUndefined(i));'),
      {
        compilerOptions: { noUncheckedIndexedAccess: true },
      },
    ));

  it('only suggests where the index may be out of range', () => {
    const loop = (read: string) =>
      program(
        `let list = ia; for (let i = 0; i < list.length; i++) { list = ImmutableArray.of(); result.push(${read}); }`,
      );
    expectSuggestion(RULE, loop('list[i]'), loop('list.getOrUndefined(i)!'));
  });
});

describe('the mild option', () => {
  const body = `
    for (const [i, x] of xs.entries()) sum += i + x; // flag
    for (const x of xs.slice(1)) sum += x; // flag
    for (const x of ia.drop(1)) sum += x; // flag
    for (const x of [...xs].reverse()) sum += x; // flag
    xs.toReversed().forEach(use); // flag
    for (const x of [...xs]) xs.push(x);
    for (const x of xs.slice()) xs.push(x);
    for (const [key] of new Map().entries()) use(key);`;
  it('adds the idioms, but never a defensive copy', () => check(body, { options: { mild: true } }));
  it('is off by default', () => check(body.replaceAll(' // flag', '')));
});

it('agrees with the benchmark, which has a form for every message', () => {
  const source = readFileSync(new URL('../../bench/loops/forms.ts', import.meta.url), 'utf8').replace(
    /^.*eslint-disable.*/,
    '',
  );
  const lines = source.split('\n');
  const forms: string[] = [];
  let table = '';
  const formAt = lines.map((line) => {
    table = /^export const (\w+)/.exec(line)?.[1] ?? table;
    if (line.startsWith("  '")) forms.push(`${table} ${line}`);
    return forms.at(-1);
  });
  const reported = (mild: boolean) => lint(RULE, source, { options: { mild } });
  const formsOf = (messages) => messages.map(({ line }) => formAt[line - 1]);
  expect(formsOf(reported(false))).toEqual(forms.filter((form) => form.startsWith('REPORTED')));
  const all = reported(true);
  expect(formsOf(all)).toEqual(forms.filter((form) => !form.startsWith('ADVISED')));
  const problems = Object.keys(plugin.rules[RULE].meta.messages).filter((id) => !id.startsWith('use'));
  expect(new Set(all.map(({ messageId }) => messageId))).toEqual(new Set(problems));
});
