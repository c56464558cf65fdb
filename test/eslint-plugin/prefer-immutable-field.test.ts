import { expect, it } from 'vitest';
import { expectReports, messagesOf } from './harness.js';

const RULE = 'prefer-immutable-field';

it('reports what the codemod would migrate', () =>
  expectReports(
    RULE,
    `export interface Order {
      done: ImmutableArray<string>;
      items: readonly string[]; // flag
      notes?: ReadonlyArray<string> | null; // flag
      prices: number[]; // flag
      drafts: string[];
      pair: readonly [string, string];
    }
    export class Track {
      static readonly KINDS: readonly string[] = []; // flag
      constructor(private readonly samples: readonly number[]) {} // flag
      size(extra: readonly string[]) { return this.samples.length + extra.length; }
    }`,
  ));

it('does not nag about a field that the codemod would refuse', () =>
  expectReports(
    RULE,
    `export class Heap { slots: number[] = []; add() { this.slots.push(1); } }
    export interface Saved { scores: readonly number[] }
    export const load = (text: string) => JSON.parse(text) as Saved;
    export interface Props { options: readonly string[] }
    export const isSame = (props: Props, known: readonly string[]) => props.options === known;
    export interface Rule { match: string | readonly string[] }
    export interface Job { args: readonly string[] }
    export class Shell implements Job { args: string[] = []; add() { this.args.push(''); } }`,
  ));

it('foresees the refusals that show only once the edits are planned', () =>
  expectReports(
    RULE,
    `export interface Line { words: readonly string[] }
    export interface Page { words: readonly string[] } // flag
    const size = (words: readonly string[]) => words.length;
    export function count(page: Page, line: Line, next: Line) {
      for (let i = 0; i < page.words.length; i++) { size(line.words); Object.assign(line, next); }
    }`,
  ));

it('leaves a generated file alone, as the codemod does', () =>
  expectReports(RULE, '// @generated\nexport interface Order { items: readonly string[] }'));

it('is content with a frozen field', () =>
  expectReports(
    RULE,
    `import { freezeArray, type FrozenArray } from 'immutable-array-kit';
    export interface Order { items: FrozenArray<string> }
    export const order: Order = { items: freezeArray(['tea']) };`,
  ));

it('leaves a field that is there only to compare types', () =>
  expectReports(
    RULE,
    `const expectType = <T>() => <U extends T>(..._: U[]) => {};
    expectType<{ ids: unknown[] }>()<{ ids: number[] }>();
    const same = <T>(value: T) => value;
    export const size = same<{ sizes: number[] }>({ sizes: [1] }).sizes.length; // flag`,
  ));

it('gives a command that takes in the fields that must change together', () =>
  expect(
    messagesOf(
      RULE,
      `export class Polygon implements Shape { points: readonly number[] = []; }
      export class Secret { #keys: readonly string[] = []; size = this.#keys.length; }
      import type { Shape } from './shape.js';`,
      { files: { 'shape.ts': 'export interface Shape { points: readonly number[] }' } },
    ).map((message) =>
      message
        .split('Run: npx immutable-array-kit migrate ')[1]
        .split('--only ')
        .map((name) => name.trim())
        .sort(),
    ),
  ).toEqual([
    ['', 'Polygon.points', 'Shape.points'],
    ['', "'Secret.#keys'"],
  ]));
