import { expect, it } from 'vitest';
import { lint } from './harness.js';

const WITH_DOM = { compilerOptions: { lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'] } };
const rulesAt = (code: string, setup?) =>
  lint('all', code, setup).map(({ line, ruleId }) => `${line} ${ruleId.split('/')[1]}`);

it('ends on recursive and ever-growing types', () =>
  expect(
    rulesAt(
      `type Nest = readonly Nest[];
      type Grow<T> = { xs: readonly [T]; up: Grow<T[]>; aside: Grow<[T, T]> };
      type Open<T> = { xs: [T]; up: Open<T[]> };
      type Split<S extends string> = S extends \`\${infer A}.\${infer B}\` ? [A, ...Split<B>] : [S];
      type Json = string | Json[] | { [key: string]: Json };
      class Box { #items: readonly [number] = [1]; size = this.#items.length; }
      export function f<S extends string>(nest: Nest, grow: Grow<1>, parts: readonly Split<S>[], box: Box, text: string) {
        (nest as unknown[]).pop();
        (grow as unknown as Open<1>).up.up.xs.pop();
        (parts as unknown as Split<\`\${S}.a\`>[]).pop();
        for (let node = grow as any; node; node = node.up) node.count = 1;
        (box as { -readonly [K in keyof Box]: Box[K] }).size = 1;
        (document.body as Readonly<Omit<HTMLElement, 'id'>>).append('');
        structuredClone([nest, grow, window]), JSON.parse(text) as Grow<Json>, [nest].flat(9 as 1);
      }`,
      WITH_DOM,
    ),
  ).toEqual([8, 9, 10].map((line) => `${line} no-mutation-by-cast`)));

it('outlasts a stack overflow in the checker', () =>
  expect(
    rulesAt(`type A<S extends string> = S extends \`\${infer F}\${infer R}\` ? \`\${F}.\${A<R>}\` : '';
      type B<S extends string> = S extends \`\${infer F}\${infer R}\` ? \`\${F}.\${B<R>}\` : '';
      export interface Route { parts: readonly string[] }
      export const f = <S extends string>(x: { at: A<S> } | Date) => x as unknown as { at: B<S> };
      export const g = <S extends string>(x: unknown, y: { at: A<S> } | Date) => (x ? y : y) as { at: B<S> } | Date | { at: A<S> };`),
  ).toEqual(['3 prefer-immutable-field']));

it('ends on values that go round in circles', () =>
  expect(
    rulesAt(`export function f(ro: readonly string[], n: number) {
      let a: any = ro, b: any = [];
      while (n--) { b.pop(); [a, b] = [b, a]; b = a; a = b.next; }
      const ping = (list: string[]): string[] => pong(list), pong = (list: string[]): string[] => ping(list);
      ping([]).pop();
      let acc: unknown[] = [];
      // @ts-expect-error
      while (n--) { const x: unknown[] = y, y: unknown[] = x; acc = x; }
    }`),
  ).toEqual(['3 no-mutation-by-cast']));

it('copes with thousands of casts and a long chain of calls', () => {
  const lines = Array.from({ length: 2000 }, (_, i) => `(ro as string[]).${i % 2 ? 'pop' : 'join'}();`);
  const calls = Array.from(
    { length: 500 },
    (_, i) => `function g${i}(list: string[]): void { g${i + 1}(list); }`,
  );
  const code = `export function f(ro: readonly string[]) { ${lines.join('\n')} g0(ro as string[]); }
    ${calls.join('\n')} function g500(list: string[]) { list.join(); }`;
  expect(rulesAt(code)).toHaveLength(1000);
});
