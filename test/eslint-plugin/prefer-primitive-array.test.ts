import { expect, it } from 'vitest';
import { expectReports, messagesOf } from './harness.js';

const RULE = 'prefer-primitive-array';
const table = (length: number, valueAt: (index: number) => unknown) =>
  `[${Array.from({ length }, (_, i) => valueAt(i)).join(', ')}]`;
const LONG = table(20, (i) => i / 2);

it('reports fields by their element type', () =>
  expectReports(
    RULE,
    `enum Level { Low, High }
    type Samples = readonly number[];
    export interface Stats {
      samples: readonly number[]; // flag
      aliased?: Samples | null; // flag
      plain: Array<number>; // flag
      flags: ReadonlyArray<boolean>; // flag
      ids: readonly bigint[]; // flag
      weights: ImmutableArray<number>; // flag
      nested: { inner: boolean[] }; // flag
      done: ImmutableFloat64Array;
      color?: number[];
      wide: ImmutableArray<bigint>;
      names: readonly string[];
      gaps: readonly (number | null)[];
      point: readonly [number, number];
      atLeastOne: readonly [number, ...number[]];
      levels: readonly Level[];
      dice: readonly (1 | 2)[];
      branded: readonly (number & { unit: 'm' })[];
      grid: readonly number[][];
      either: number | readonly number[];
      borrowed: Stats['samples'];
      method(options: { xs: readonly number[] }): number[];
    }
    declare class Foreign { xs: readonly number[] }
    export const sum = (...xs: number[]) => { const local: readonly number[] = ${LONG}; return local[xs.length]; };`,
  ));

it('reports class fields and constant tables', () =>
  expectReports(
    RULE,
    `export class Meter {
      static readonly STEPS = ${LONG}; // flag
      #limits = Array.from({ length: 500 }, (_, i) => i / 7); // flag
      readings: readonly number[] = []; // flag
      constructor(private readonly weights: number[]) {} // flag
      has(n: number) { return this.#limits.includes(n) || [...this.weights].sort()[0]; }
    }
    export const LISTED = ${LONG}; // flag
    export const ASSERTED = ${LONG} as const; // flag
    export const FROZEN = Object.freeze(${LONG}); // flag
    export const GENERATED: readonly boolean[] = new Array(256).fill(0).map((_, i) => i > 9); // flag
    const AS_TYPE = ${LONG} as const;
    export type Step = (typeof AS_TYPE)[number];
    export const derived = LISTED.filter((n) => n > 1);
    export const ALREADY = ImmutableArray.from(LISTED);`,
  ));

it('leaves short lists, unless asked', () => {
  const code = `export const DAYS = [31, 28, 31]; // flag
    export const FEW = Array.from({ length: 4 }, (_, i) => i); // flag
    export class Pen { readonly rgb: number[] = [0, 0, 0]; } // flag
    export interface Box { size: readonly number[] } // flag
    export const boxes: Box[] = [{ size: [1, 2] }, { size: [3, 4] }];
    export interface Migrated { size: ImmutableArray<number> } // flag
    export const migrated: Migrated = { size: ImmutableArray.of(1, 2) };`;
  expectReports(RULE, code, { options: { minLength: 2 } });
  expectReports(RULE, code.replaceAll(' // flag', ''));
});

it('leaves a list whose name is written through on an untyped object', () =>
  expectReports(
    RULE,
    `export class Parser {
      marks: boolean[] = [];
      constructor(readonly weights: number[]) {} // flag
    }
    export function backtrack(this: any) { this.marks.push(true); return this.weights.length; }`,
  ));

it('leaves a list that is or may be written to, wherever that happens', () =>
  expectReports(
    RULE,
    `declare function unseen(list: number[]): void;
    const bump = (list: number[]) => list[0]++;
    export class Log {
      direct: number[] = []; helped: number[] = []; cast: readonly number[] = []; lent: number[] = [];
      note() { this.direct.push(1); bump(this.helped); (this.cast as number[]).pop(); unseen(this.lent); }
    }
    export interface Remote { counts: number[] }
    export const MEMO = ${LONG};
    export interface View { seen: readonly number[] }
    export class Recorder implements View { seen: number[] = []; add() { this.seen.push(1); } }
    export interface Live { buffer: readonly number[] }
    const buffer: number[] = [];
    export const live: Live = { buffer };
    export const later = () => buffer.push(1);
    export interface Unrelated { direct: number[]; label: string } // flag
    export interface Filled { totals: readonly number[] } // flag
    export function fill(n: number): Filled { const totals: number[] = []; while (n--) totals.push(n); return { totals }; }`,
    {
      files: {
        'other.ts':
          "import { MEMO, type Remote } from './main.js'; export const f = (r: Remote) => { r.counts.pop(); MEMO[0] = 1; };",
      },
    },
  ));

it('leaves a list that may hold what a variant would refuse', () =>
  expectReports(
    RULE,
    `export interface Picked { values: ImmutableArray<number> }
    export const pick = (xs: number[], at: number[]): Picked => ({ values: ImmutableArray.from(at.map((i) => xs[i])) });
    export class Slots { readonly used: readonly number[] = new Array<number>(100); }
    export const HUGE = ${table(20, (i) => `${2n ** 63n + BigInt(i)}n`)};`,
  ));

it.each([
  [table(200, (i) => i), 'As an `ImmutableUint8Array` it takes 1 byte an element instead of 8.'],
  [table(200, (i) => i - 100), 'As an `ImmutableInt8Array` it takes 1 byte an element instead of 8.'],
  [table(200, (i) => i + 57), 'As an `ImmutableUint16Array` it takes 2 bytes an element instead of 8.'],
  [
    table(200, (i) => 2 ** 32 - 1 - i),
    'As an `ImmutableUint32Array` it takes 4 bytes an element instead of 8.',
  ],
  [table(200, (i) => `${i}n`), 'As an `ImmutableBigInt64Array` it takes 8 bytes an element instead of 32.'],
  [table(20, (i) => i), 'As an `ImmutableUint8Array` it could not be, even through a cast.'],
  [table(200, (i) => `-${i}`), 'As an `ImmutableFloat64Array` it could not be, even through a cast.'],
  [table(200, (i) => i / 2), 'As an `ImmutableFloat64Array` it could not be, even through a cast.'],
  [
    'Array.from({ length: 200 }, (_, i) => i)',
    'As an `ImmutableFloat64Array` it could not be, even through a cast.',
  ],
])('names the variant, and claims memory only where it is saved (%#)', (values, claim) =>
  expect(messagesOf(RULE, `export const T = ${values};`)).toEqual([`\`T\` is never written to. ${claim}`]),
);

it('names no narrow variant for a field that can be given other values', () =>
  expect(
    messagesOf(
      RULE,
      `export class A { xs: readonly number[] = ${table(20, (i) => i)}; on?: readonly boolean[] }`,
    ),
  ).toEqual([
    '`xs` is never written to. As an `ImmutableFloat64Array` it could not be, even through a cast.',
    '`on` is never written to. As an `ImmutableBooleanArray` it takes 1 byte an element instead of 8, from 64 elements up.',
  ]));

it('leaves a field that is written to through a computed key', () =>
  expectReports(
    RULE,
    `export class Book {
      bids: number[] = [];
      asks: number[] = [];
      opens: number[] = []; // flag
      add(side: 'bids' | 'asks', price: number) { this[side].push(price); }
      count(list: 'bids' | 'opens') { return this[list].length; }
    }`,
  ));

it('reads the length of a table from a constant', () =>
  expectReports(
    RULE,
    `const FEW = 4, MANY = 400;
    export const SHORT = Array.from({ length: FEW }, (_, i) => i / 2);
    export const LONG = Array.from({ length: MANY }, (_, i) => i / 2); // flag`,
  ));
