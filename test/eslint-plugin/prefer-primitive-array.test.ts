import { describe, expect, it } from 'vitest';
import { expectReports, expectSuggestion, messagesOf, resultOf } from './harness.js';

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
      nested: { inner: readonly boolean[] }; // flag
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

it('reports the class fields that migrate takes', () =>
  expectReports(
    RULE,
    `export class Meter {
      static readonly STEPS: readonly number[] = ${LONG}; // flag
      #unannotated = Array.from({ length: 500 }, (_, i) => i / 7);
      readings: readonly number[] = []; // flag
      constructor(private readonly weights: number[]) {} // flag
      has(n: number) { return this.#unannotated.includes(n) || this.weights.includes(n); }
    }`,
  ));

it('leaves a field that migrate refuses, or gives the general type', () =>
  expectReports(
    RULE,
    `export interface Saved { forces: readonly number[] }
    export const load = (text: string): Saved => JSON.parse(text);
    export interface Compared { stops: readonly number[] }
    export const isSame = (a: Compared, stops: readonly number[]) => a.stops === stops;
    export interface Picked { values: readonly number[] }
    export const pick = (xs: number[], at: number[]): Picked => ({ values: at.map((i) => xs[i]) });
    export interface Switches { on: boolean[] }
    export interface Frozen { levels: import('immutable-array-kit').FrozenArray<number> }
    export interface Book { bids: number[] }`,
    {
      files: {
        'other.ts': `import type { Book } from './main.js';
          export const add = (book: Book, side: keyof Book) => book[side].push(1);`,
      },
    },
  ));

it('leaves short lists, unless asked', () => {
  const code = `const ORIGIN = [0, 0];
    export class Dot { constructor(readonly at: readonly number[]) {} } // flag
    export const dot = new Dot(ORIGIN);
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

it('names the variant and the command', () =>
  expect(
    messagesOf(
      RULE,
      'export class A { xs?: readonly number[]; on?: readonly boolean[]; ids?: readonly bigint[] }',
    ),
  ).toEqual([
    '`xs` is never written to, and can be an `ImmutableFloat64Array`. Run: npx immutable-array-kit migrate --only A.xs',
    '`on` is never written to, and can be an `ImmutableBooleanArray`, which takes less memory when it is long. Run: npx immutable-array-kit migrate --only A.on',
    '`ids` is never written to, and can be an `ImmutableArray`, which takes less memory when it is long. Run: npx immutable-array-kit migrate --only A.ids',
  ]));

describe('a constant table', () => {
  const BYTES = table(256, (i) => 255 - i);

  it.each([
    [table(200, (i) => i), 'ImmutableUint8Array` its values take 200 bytes instead of 1600'],
    [table(200, (i) => i - 100), 'ImmutableInt8Array` its values take 200 bytes instead of 1600'],
    [table(200, (i) => i + 57), 'ImmutableUint16Array` its values take 400 bytes instead of 1600'],
    [table(200, (i) => 2 ** 32 - 1 - i), 'ImmutableUint32Array` its values take 800 bytes instead of 1600'],
    [table(200, (i) => `${i}n`), 'ImmutableBigInt64Array` its values take 1600 bytes instead of 6400'],
    [
      'Array.from({ length: 200 }, (_, i) => i > 9)',
      'ImmutableBooleanArray` its values take 200 bytes instead of 1600',
    ],
  ])('is reported with what it would save (%#)', (values, claim) =>
    expect(messagesOf(RULE, `export const T = ${values};`)).toEqual([
      `\`T\` is never written to. As an \`${claim}.`,
    ]),
  );

  it.each([
    table(20, (i) => i),
    table(200, (i) => `-${i}`),
    table(200, (i) => i / 2),
    'Array.from({ length: 200 }, (_, i) => i)',
    'Array.from({ length: 200 }, (_, i) => BigInt(i) ** 20n)',
    `freezeArray(${BYTES})`,
  ])('is left alone if it would save nothing for sure (%#)', (values) =>
    expect(messagesOf(RULE, `export const T = ${values};`)).toEqual([]),
  );

  it.each(['T[0] = 1', 'T.sort()', 'T.map(String)', 'JSON.stringify({ T })', 'type V = (typeof T)[number]'])(
    'is left alone if a use could not follow: %s',
    (use) => expect(messagesOf(RULE, `const T = ${BYTES}; ${use};`)).toEqual([]),
  );

  it('is left alone if another file reads it with brackets', () => {
    const usedAs = (use: string) =>
      messagesOf(RULE, `export const T = ${BYTES};`, {
        files: { 'other.ts': `import { T } from './main.js'; export const x = ${use};` },
      });
    expect([usedAs('T[1]').length, usedAs('T.includes(1)').length]).toEqual([0, 1]);
  });

  it.each([`: readonly number[] = ${BYTES}`, ` = ${BYTES} as const`, ` = Object.freeze(${BYTES})`])(
    'has its reads rewritten by the suggestion (%#)',
    (declared) => {
      const program = (value: string, reads: string) =>
        `const T${value}; let n = 300; export const result = [${reads}, T.length, Math.max(...T)];`;
      const before = program(declared, 'T[3], T[n & 0xff], T[n], T[n] ?? 7, T[T[1]]');
      const after = program(
        ` = ImmutableUint8Array.from(${BYTES})`,
        'T.get(3), T.get(n & 0xff), T.getOrUndefined(n)!, T.getOrUndefined(n) ?? 7, T.getOrUndefined(T.get(1))!',
      );
      expectSuggestion(RULE, before, after);
      expect(resultOf(after)).toEqual(resultOf(before));
    },
  );

  it.each([
    [
      "import { ImmutableArray } from 'immutable-array-kit';\n",
      "import { ImmutableArray, ImmutableUint8Array } from 'immutable-array-kit';\n",
    ],
    [
      "// For 'immutable-array-kit'.\n'use strict';\n/** Bytes. */\n",
      "// For 'immutable-array-kit'.\n'use strict';\nimport { ImmutableUint8Array } from 'immutable-array-kit';\n\n/** Bytes. */\n",
    ],
  ])('gets its import (%#)', (before, after) =>
    expectSuggestion(
      RULE,
      `${before}export const T = ${BYTES};`,
      `${after}export const T = ImmutableUint8Array.from(${BYTES});`,
    ),
  );
});
