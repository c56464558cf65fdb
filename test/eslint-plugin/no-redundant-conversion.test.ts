import { describe, expect, it } from 'vitest';
import { expectFix, expectNoChange, expectReports, expectSuggestion, resultOf } from './harness.js';

const RULE = 'no-redundant-conversion';
const inFunction = (body: string) => `
  declare function reads(list: readonly number[]): number;
  declare function unseen(list: number[]): number;
  declare function takes(list: ImmutableArray<number>): number;
  export function f(ia: ImmutableArray<number>, xs: number[], fixed: readonly number[], n: number) {
    ${body}
  }`;
const check = (body: string) => expectReports(RULE, inFunction(body));
const program = (expression: string) =>
  `const xs = [3, 1, 2], ia = ImmutableArray.from(xs); export const result = JSON.stringify(${expression});`;

describe('round trips', () => {
  it('reports each once', () =>
    check(`
      ImmutableArray.from(ia.toArray()); // flag
      ImmutableArray.from(ia.asReadonlyArray()); // flag
      ImmutableArray.from([...ia]); // flag
      ImmutableArray.from([...ia.toArray()]); // flag
      ImmutableArray.from(Array.from(ia)); // flag
      ImmutableArray.of(...ia); // flag
      ImmutableArray.from(ia); // flag
      ImmutableInt8Array.from(ia.toArray()); // flag
      ImmutableArray.from(ia.toArray().filter((x) => x > 1).map(String)); // flag
      ImmutableArray.from(xs).toArray(); // flag
      const plain = ia.toArray();
      ImmutableArray.from(plain); // flag
      for (const x of ia.toArray()) n += x; // flag
      n = ia.toArray().length; // flag
      n = ia.toArray()[n]; // flag
      ia.toArray().includes(1); // flag
      Math.max(...ia.toArray()); // flag
      new Set(ia.toArray()); // flag
      ImmutableArray.builder().addAll(ia.toArray()); // flag
    `));

  it('leaves conversions that do something', () =>
    check(`
      ImmutableArray.from(xs), ImmutableArray.from(ia, String), ImmutableArray.from([...ia, 1]), ImmutableArray.of(...ia, 1);
      ImmutableInt8Array.from(ia), ImmutableFloat32Array.from(xs).toArray(), ImmutableArray.from(n ? ia : xs);
      ImmutableArray.from(ia.toArray().sort()), ImmutableArray.from(xs).distinct().toArray();
      ia.toArray().pop(), ia.toArray().map(String), ia.toArray().toString(), reads(ia.toArray());
      ia.toArray().forEach((_, i, all) => all.push(i)), ia.toArray()[Symbol.iterator]();
      (n ? ia : ImmutableArray.of('')).toArray().find(Boolean);
      ImmutableArray.from(ImmutableArray.of(ia).toArray().concat(ia));
      const edited = ia.toArray();
      edited[0] = 1;
      ImmutableArray.from(edited);
      Array.from(new Set(xs).values()), ({ toArray: () => xs }).toArray().length;
    `));

  it.each([
    ['ImmutableArray.from(ia.toArray())', 'ia'],
    ['ImmutableArray.from([...(xs.length ? ia : ia)]).length', '(xs.length ? ia : ia).length'],
    ['ImmutableArray.of(...ia)', 'ia'],
    ['ImmutableInt8Array.from(ia.toArray()).variant', 'ImmutableInt8Array.from(ia).variant'],
    ['ImmutableArray.from(ia.toArray(), String)', 'ImmutableArray.from(ia, String)'],
    ['ImmutableArray.from(xs).toArray()', 'Array.from(xs)'],
    ['ia.toArray().indexOf(1)', 'ia.indexOf(1)'],
    ['[0, ...ia.asReadonlyArray()]', '[0, ...ia]'],
  ])('fixes %s', (before, after) => expectFix(RULE, program(before), program(after)));

  it('does not write Array.from where Array is something else', () =>
    expectNoChange(RULE, `const Array = 1; ${program('ImmutableArray.from(xs).toArray()')}`));

  it.each([
    ['ImmutableArray.from(ia.toArray().map(String))', 'ia.map(String)'],
    ['ImmutableArray.from<unknown>(ia.toArray().slice(1))', 'ImmutableArray.from<unknown>(ia.slice(1))'],
    [
      'ImmutableArray.from(ImmutableInt8Array.of(1).toArray().slice())',
      'ImmutableArray.from(ImmutableInt8Array.of(1).slice())',
    ],
    ['ImmutableArray.from(/* why */ ia.toArray())', 'ia'],
  ])('only suggests for %s', (before, after) => {
    expectSuggestion(RULE, program(before), program(after));
    expect(resultOf(program(after))).toBe(resultOf(program(before)));
  });

  it('leaves the conversion of what is, or is treated as, parsed data', () =>
    check(`
      type Row = { cells: ImmutableArray<number> };
      const row: Row = JSON.parse(''), { cells } = row, alias = row.cells;
      ImmutableArray.from(row.cells), ImmutableArray.from(cells), ImmutableArray.from(alias);
      for (const each of JSON.parse('') as Row[]) ImmutableArray.from(each.cells);
      ((given: Row) => ({ ...given, cells: ImmutableArray.from(given.cells) }));
      ((given: Row) => { given.cells = ImmutableArray.from(given.cells); });
      ImmutableArray.from(row.cells.toArray()); // flag
    `));

  it('offers no change for a property that a caller may have parsed', () =>
    expectNoChange(
      RULE,
      'export const f = (row: { cells: ImmutableArray<number> }) => ImmutableArray.from(row.cells);',
    ));

  it.each(['[...(n ? ia : ia)]', '(n ? ia : ia).toArray().slice(1)'])(
    'does not join the line above by reducing %s',
    (list) => expectNoChange(RULE, inFunction(`takes(ia)\nImmutableArray.from(${list}).join()`)),
  );
});

describe('conversions in a loop', () => {
  it('reports one that gives the same on every turn', () =>
    check(`
      for (let i = 0; i < n; i++) reads(ia.toArray()); // flag
      for (let i = 0; i < n; i++) unseen(ia.toArray()); // flag
      for (let i = 0; i < n; i++) reads([...ia]); // flag
      for (let i = 0; i < n; i++) takes(ImmutableArray.from(fixed)); // flag
      xs.map(() => takes(ImmutableFloat64Array.from(xs))); // flag
      for (const x of xs) { const plain = ia.toArray(); n += plain[x]; } // flag
      const pair = (cells: number[]) => ({ cells });
      for (const x of xs) n += pair(ia.toArray()).cells[x]; // flag
      const owner = { ia };
      while (n--) reads(owner.ia.toArray()); // flag
    `));

  it('leaves one whose source changes, or whose copy each turn needs for itself', () =>
    check(`
      const copies: number[][] = [], grow = (list: number[]) => list.push(1), growing: number[] = [];
      for (const each of [ia, ...[ia]]) reads(each.toArray());
      for (let i = 0; i < n; i++) reads(ia.take(i).toArray());
      for (let i = 0; i < n; i++) reads(ia.asReadonlyArray());
      for (let i = 0; i < n; i++) reads(ia.toArray().fill(i));
      for (let i = 0; i < n; i++) grow(ia.toArray());
      for (let i = 0; i < n; i++) copies.push(ia.toArray());
      xs.map(() => ia.toArray()), xs.map(() => ({ cells: ia.toArray() }));
      const rowOf = (cells: number[]) => ({ cells });
      xs.map(() => rowOf(ia.toArray()));
      for (let i = 0; i < n; i++) { growing.push(i); takes(ImmutableArray.from(growing)); }
      for (let i = 0; i < n; i++) { grow(xs); takes(ImmutableArray.from(xs)); }
      for (let i = 0; i < n; i++) if (i > 3) return reads(ia.toArray());
      let current = ia;
      const advance = () => (current = current.drop(1));
      while (n--) { advance(); reads(current.toArray()); }
      const owner = { ia, step() { this.ia = this.ia.drop(1); } };
      while (n--) { owner.step(); reads(owner.ia.toArray()); }
    `));
});
