// Which of the loops that allocate are worth a report, and whether the advice can be followed where it is given.
import { expect, it } from 'vitest';
import { expectReports, messagesOf } from './harness.js';

const RULE = 'no-allocating-loop';
const inFunction = (body: string) =>
  `export function f(xs: number[], n: number, pair: [number, number]) { let out: number[] = []; ${body} }`;
const check = (body: string) => expectReports(RULE, inFunction(body));

it('is silent over a handful of values', () =>
  check(`
    const SIZES = [1, 2, 3], FEW = 3, NAMED = { a: 1, b: 2 }, GROWN = [1];
    GROWN.push(...xs);
    ([1, 2] as const).reduce<number[]>((all, x) => all.concat(x), []);
    SIZES.map((x) => x * 2).reduce<number[]>((all, x) => [...all, x], []);
    for (const x of SIZES) out = [...out, x];
    for (const x of pair) out = [...out, x];
    for (const x of Object.values(NAMED)) out = out.concat(x);
    for (let i = 0; i < FEW; i++) out = [...out, i];
    for (let i = 0; i < SIZES.length; i++) out = [...out, i];
    for (const i of [...Array(3).keys()]) n += i;
    for (const i in SIZES) n += +i;
    for (const x of GROWN) out = [...out, x]; // flag
    for (const x of [1, ...xs]) out = [...out, x]; // flag
    for (let i = 0; i < 100; i++) out = [...out, i]; // flag
    for (const y of xs) for (const x of SIZES) out = [...out, x + y]; // flag
  `));

it('is silent on a sliding window, but not on a queue', () =>
  check(`
    for (const x of xs) out = [...out.slice(1), x];
    for (const x of xs) out = out.slice(1).concat(x);
    for (const x of xs) out = [...out, x].slice(1);
    for (const x of xs) out = out.length < n ? [...out, x] : [...out.slice(1), x];
    for (const x of xs) { out = [...out, x]; if (out.length > n) out = out.slice(1); }
    for (const x of xs) { out = [x, ...out]; if (out.length > n) out.pop(); }
    for (const x of xs) { out = [...out, x]; out = out.slice(-3); }
    for (const x of xs) { out.push(x); if (out.length > n) out = out.slice(1); }
    xs.reduce((last, x) => [...last.slice(1), x], [0, 0, 0]);
    while (out.length) out = [...out.slice(1), ...xs.splice(0, 2)]; // flag
    while (out.length > n) out = out.slice(1); // flag
  `));

it('takes copying a list of errors for a mild fault', () => {
  const code = inFunction(
    'let errors: string[] = []; for (const x of xs) errors = errors.concat(x < 0 ? [`${x}`] : []);',
  );
  expect([false, true].map((mild) => messagesOf(RULE, code, { options: { mild } }).length)).toEqual([0, 1]);
});

it('sees through freezeArray', () =>
  check(`
    let frozen = freezeArray(out);
    for (const x of xs) frozen = freezeArray([...frozen, x]); // flag
    for (const x of xs) frozen = freezeArray([x]);
  `));

it('advises a for statement only in the place of a statement', () => {
  const messages = messagesOf(
    RULE,
    inFunction(`[...Array(n).keys()].forEach((i) => out.push(i));
      return [[...Array(n).keys()].map(String), [...Array(n).keys()].some((i) => xs[i]), Object.entries(xs).map(String)];`),
  );
  expect(messages.map((message) => message.includes('for'))).toEqual([true, false, false, false]);
  expect(messages[1]).toContain('Array.from({ length: n }');
});
