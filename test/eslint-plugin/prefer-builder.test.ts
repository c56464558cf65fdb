import { expect, it } from 'vitest';
import { expectFix, expectNoChange, expectReports, expectSuggestion, resultOf } from './harness.js';

const RULE = 'prefer-builder';
const program = (body: string) =>
  `function make(xs: number[]) { ${body} } export const result = make([3, 1, 2]).toArray();`;

it('leaves a list that has any other use', () =>
  expectReports(
    RULE,
    `declare function use(value: unknown): void;
    export const shared: number[] = []; shared.push(1); ImmutableArray.from(shared);
    export function f(xs: number[]) {
      const filled: number[] = []; filled.push(1); use(ImmutableArray.from(filled)); // flag
      const plain: number[] = []; plain.push(1); use(Array.from(plain));
      const sorted: number[] = []; sorted.push(1); sorted.sort(); use(ImmutableArray.from(sorted));
      const read: number[] = []; read.push(1); use(read[0]); use(ImmutableArray.from(read));
      const passed: number[] = []; passed.push(1); use({ passed }); use(ImmutableArray.from(passed));
      const cut: number[] = []; cut.push(1); cut.length = 0; use(ImmutableArray.from(cut));
      const counted: number[] = []; use(counted.push(1)); use(ImmutableArray.from(counted));
      const lengths: number[] = []; use(xs.map((x) => lengths.push(x))); use(ImmutableArray.from(lengths));
      const mapped: number[] = []; mapped.push(1); use(ImmutableArray.from(mapped, String));
      const typed: number[] = []; typed.push(1); use(ImmutableArray.from(typed) as ImmutableArray<(typeof typed)[0]>);
      const twice: number[] = []; twice.push(1); use([ImmutableArray.from(twice), ImmutableInt8Array.from(twice)]);
      let replaced: number[] = []; replaced.push(1); replaced = xs; use(ImmutableArray.from(replaced));
      const alias = xs; alias.push(1); use(ImmutableArray.from(alias));
      const literal = [1, 2]; use(ImmutableArray.from(literal));
    }`,
  ));

it('leaves what the fields step writes to the builders step', () =>
  expectReports(
    RULE,
    `class Order { constructor(public items: ImmutableArray<number>) {} }
    export function f(order: Order) {
      const assigned: number[] = []; assigned.push(1); order.items = ImmutableArray.from(assigned);
      const passed: number[] = []; passed.push(1); new Order(ImmutableArray.from(passed));
      const listed: number[] = []; listed.push(1); return { items: order ? ImmutableArray.from(listed) : undefined };
    }`,
  ));

it.each([
  [
    'pushes, spreads and length reads',
    'const out: number[] = []; for (const x of xs) out.push(x /* as is */); out.push(...xs); out.push(out.length, out.length); return ImmutableArray.from(out);',
    'const out = ImmutableArray.builder<number>(); for (const x of xs) out.add(x /* as is */); out.addAll(xs); out.addAll([out.length, out.length]); return out.build();',
  ],
  [
    'a variant, filled from a callback',
    'const out = new Array<number>(); xs.forEach((x) => x > 1 && out.push(x)); return ImmutableFloat64Array.from(out);',
    'const out = ImmutableFloat64Array.builder(); xs.forEach((x) => x > 1 && out.add(x)); return out.build();',
  ],
  [
    'first elements, and a union',
    "const out: (string | number)[] = ['a']; out.push(xs[0]); return ImmutableArray.of(...out);",
    "const out = ImmutableArray.builder<string | number>().addAll(['a']); out.add(xs[0]); return out.build();",
  ],
  [
    'an inferred element type',
    'const out = []; for (const x of xs) out.push(`#${x}`); return ImmutableArray.from(out);',
    'const out = ImmutableArray.builder<string>(); for (const x of xs) out.add(`#${x}`); return out.build();',
  ],
  [
    'an alias, and pushes after a conversion',
    'type Rows = number[][]; const out: Rows = []; out.push(xs); const one = ImmutableArray.from(out); out.push([]); return one.concat(ImmutableArray.from(out));',
    'type Rows = number[][]; const out = ImmutableArray.builder<Rows[number]>(); out.add(xs); const one = out.build(); out.add([]); return one.concat(out.build());',
  ],
])('fixes %s', (_, before, after) => expectFix(RULE, program(before), program(after)));

it('only suggests for a variant that would refuse a value sooner', () => {
  const before = program('const out = [] as number[]; out.push(...xs); return ImmutableInt8Array.from(out);');
  const after = program('const out = ImmutableInt8Array.builder(); out.addAll(xs); return out.build();');
  expectSuggestion(RULE, before, after);
  expect(resultOf(after)).toEqual(resultOf(before));
});

it('only suggests where a comment would go', () =>
  expectSuggestion(
    RULE,
    program('const out: number[] = [/* none yet */]; out.push(1); return ImmutableArray.from(out);'),
    program('const out = ImmutableArray.builder<number>(); out.add(1); return out.build();'),
  ));

it('changes nothing if the element type or the factory cannot be named at the declaration', () => {
  expectNoChange(RULE, program('const out = []; out.push({ xs }); return ImmutableArray.from(out);'));
  expectNoChange(
    RULE,
    program('const out: number[] = []; out.push(1); const List = ImmutableArray; return List.from(out);'),
  );
});

it.each([
  "const out = []; out.push(1); ImmutableArray.from(out); out.push('a'); return ImmutableArray.from(out);",
  "const out = []; out.push(1); if (!xs) { out.push('a'); throw 0; } return ImmutableArray.from(out);",
  "const out: any[] = []; out.push('a'); return ImmutableFloat64Array.from(out);",
  'type Rows = number[][] | null; const out: Rows = []; out.push(xs); return ImmutableArray.from(out);',
])('changes nothing where no one element type is at hand: %s', (body) => expectNoChange(RULE, program(body)));

it('writes no type argument into JavaScript', () =>
  expectNoChange(RULE, 'const out = []; out.push(1); export const list = ImmutableArray.from(out);', {
    extension: 'js',
    compilerOptions: { allowJs: true, noEmit: true },
  }));
