import type { Value } from './routes.js';
import type { Script } from './script.js';

/** In these, XS is the array, ONE an element, and ITEM the type of the elements. */
const READS = [
  'XS',
  'XS.length',
  'XS[0]',
  'XS[7]',
  'XS[XS.length - 1]',
  'XS.at(-1)',
  '[...XS]',
  'Array.from(XS)',
  'XS.join("|")',
  '`${XS}`',
  '"" + XS',
  'String(XS)',
  'XS.toString()',
  'JSON.stringify(XS)',
  'Array.isArray(XS)',
  'XS instanceof Array',
  'Object.keys(XS)',
  'XS.concat(XS, [ONE])',
  '[ONE].concat(XS)',
  '[XS, XS].flat()',
  '[1, 2].flatMap(() => XS)',
  'XS.flatMap((x) => [x, x])',
  'XS.map((x, i) => [i, x]).length',
  'XS.map((x, i, all) => Array.isArray(all))',
  'XS.filter((x, i) => i > 0).reverse()',
  'XS.slice().sort().pop()',
  'XS.slice(0) === XS.slice(0)',
  'XS.toSorted().toReversed()',
  'XS.indexOf(ONE)',
  'XS.reduce((n) => n + 1, 0)',
  'new Set(XS).size',
  'structuredClone(XS)',
  '{ shown: XS }',
  '(XS.length ? XS : [ONE]).slice(1)',
].map((read) => `console.log(${read});`);

const LOOPS = [
  'for (const x of XS) console.log(x);',
  'for (let i = 0; i < XS.length; i++) console.log(XS[i], XS[i - 1]);',
  'for (let i = XS.length - 1; i >= 0; i--) console.log(XS[i]);',
  'for (const key in XS) console.log(key);',
  'XS.forEach((x, i) => console.log(i, x));',
  '{ const [head, ...rest] = XS; rest.push(ONE); console.log(head, rest); }',
  '{ const copy = XS.filter(() => true); copy.push(ONE); console.log(copy); }',
  '{ let part: readonly ITEM[] = XS; while (part.length > 1) part = part.slice(1); console.log(part.join()); }',
];

const WRITES = [
  'XS.push(ONE);',
  'XS[0] = ONE;',
  'XS.length = 0;',
  'XS.reverse();',
  'XS.splice(0, 1);',
  'delete XS[0];',
  'Object.assign(XS, [ONE, ONE, ONE, ONE]);',
  'XS.forEach((x, i, all) => all.pop());',
];

const COMPARISONS = [
  'console.log(XS === YS);',
  'console.log(Object.is(XS, YS));',
  'console.log(new Set([XS, YS]).size);',
  'console.log(new Map<unknown, number>([[XS, 1]]).get(YS));',
  'console.log(new WeakSet([XS]).has(YS));',
  'console.log(([XS] as unknown[]).includes(YS));',
];

export interface Elements {
  readonly type: string;
  readonly samples: readonly string[];
}

export const isMutable = ({ type }: Value): boolean => !/^readonly/i.test(type);

/** Writes a statement about an array, in place or in a function that takes the array. */
function use(script: Script, elements: Elements, template: string, { code, type }: Value): void {
  const fill = (array: string): string =>
    template
      .replaceAll('ONE', script.pick(elements.samples))
      .replaceAll('ITEM', elements.type)
      .replaceAll('XS', array);
  const isInPlace = template.includes('YS') || script.chance(0.7);
  script.lines.push(
    isInPlace
      ? fill(code)
      : `${script.helper(`function $(list: ${type}): void { ${fill('list')} }`)}(${code});`,
  );
}

export function read(script: Script, elements: Elements, array: Value): void {
  use(script, elements, script.pick(script.chance(0.75) ? READS : LOOPS), array);
}

export function write(script: Script, elements: Elements, array: Value): void {
  const type = `${elements.type}[]`;
  const template = script.pick(WRITES);
  use(script, elements, template, {
    type,
    code: isMutable(array) ? array.code : `(${array.code} as ${type})`,
  });
}

export function compare(script: Script, a: Value, b: Value): void {
  script.lines.push(script.pick(COMPARISONS).replace('XS', a.code).replace('YS', b.code));
}
