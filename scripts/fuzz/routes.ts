/* eslint-disable @typescript-eslint/explicit-module-boundary-types -- The rule misses that ROUTES types its functions. */
import type { Script } from './script.js';

/** An expression, and its type as it can be written. */
export interface Value {
  readonly code: string;
  readonly type: string;
}

type Route = (script: Script, code: string, type: string) => string;

/** Ways of handing on the very same object, be it an array or its owner, through every kind of expression that can. */
export const ROUTES: readonly Route[] = [
  (s, code) => s.declare(`const $ = ${code};`),
  (s, code, type) => s.declare(`const $: ${type} = ${code};`),
  (s, code, type) => s.declare(`let $: ${type};\n$ = ${code};`),
  (s, code, type) => s.declare(`let $Evolving;\n$Evolving = ${code};\nconst $: ${type} = $Evolving;`),
  (s, code) => s.declare(`const [$] = [${code}];`),
  (s, code) => s.declare(`const { held: $ } = { held: ${code} };`),
  (s, code) => `${s.declare(`const $ = { held: ${code} };`)}.held`,
  (s, code) => `${s.declare(`const $ = { ...{ held: ${code} } };`)}['held']`,
  (s, code, type) => `${s.declare(`const $: Array<${type}> = [];\n$.push(${code});`)}[0]`,
  (s, code, type) => `${s.declare(`const $ = new Map<string, ${type}>();\n$.set('k', ${code});`)}.get('k')!`,
  (s, code, type) => `${s.declare(`const $: Record<string, ${type}> = {};\n$['k'] = ${code};`)}['k']`,
  (s, code) => `${s.declare(`const $ = () => (${code});`)}()`,
  (s, code) => `[...${s.declare(`const $ = function* () { yield ${code}; };`)}()][0]`,
  (s, code, type) => `${s.helper(`function $(given: ${type}): ${type} { return given; }`)}(${code})`,
  (s, code, type) => `${s.helper(`const $ = (given: ${type}) => given;`)}(${code})`,
  (s, code, type) => `${s.helper(`const $ = (given: ${type}) => () => given;`)}(${code})()`,
  (s, code, type) => `${s.helper(`const $ = (...all: Array<${type}>) => all[0];`)}(${code})`,
  (s, code, type) => `${s.helper(`const $ = (given?: ${type}) => given;`)}(${code})!`,
  (s, code) => `${s.helper(`function $<T>(given: T): T { return given; }`)}(${code})`,
  (s, code) =>
    `${s.helper(`const $ = <T, R>(given: T, use: (it: T) => R) => use(given);`)}(${code}, (it) => it)`,
  (s, code) =>
    `new ${s.helper(`class $<T> { constructor(private held: T) {} take() { return this.held; } }`)}(${code}).take()`,
  (_, code) => `[${code}].map((each) => each)[0]`,
  (_, code) => `[0].map(() => (${code})).find(() => true)!`,
  (_, code) => `(yes() ? ${code} : fail())`,
  (_, code, type) => `(${code} as ${type})`,
  (_, code, type) => `(${code} satisfies ${type})`,
  (_, code, type) => `(${code} as unknown as ${type})`,
  (s, code, type) => `(${s.declare(`const $ = yes() ? ${code} : undefined;`)} ?? (fail() as ${type}))`,
  // After `i <`, the compiler takes `(<T>(…` for the start of a type argument.
  (_, code, type) => (code.startsWith('(') ? `(${code} as ${type})` : `(<${type}>${code})`),
  (_, code) => `(yes(), ${code})`,
  (s, code, type) => `(${s.declare(`let $: ${type} | undefined;`)} ||= ${code})`,
  (s, code, type) => s.declare(`let $: ${type};\n[$] = [${code}];`),
  (s, code, type) => s.declare(`let $: ${type};\n({ held: $ = ${code} } = {} as { held?: ${type} });`),
  (s, code, type) => s.declare(`let $!: ${type};\nfor ($ of [${code}]);`),
  (s, code) => `${s.declare(`const [, ...$] = [0, ${code}] as const;`)}[0]`,
  (s, code) => `${s.declare(`const { other: $Other, ...$ } = { other: 0, held: ${code} };`)}.held`,
  (_, code) => `[...[${code}]][0]`,
  (_, code) => `[...new Map([[0, ${code}]]).values()][0]`,
  (_, code) => `Object.values({ held: ${code} })[0]`,
  (_, code) => `({ get held() { return ${code}; } }).held`,
  (_, code) => `({ take() { return ${code}; } })?.take()`,
  (_, code) => `new (class { held = ${code}; })().held`,
  (_, code, type) => `(function (..._: unknown[]) { return arguments[0] as ${type}; })(${code})`,
  (s, code, type) =>
    `${s.helper(`const $ = (_: TemplateStringsArray, given: ${type}) => given;`)}\`\${${code}}\``,
  (s, code, type) => `(${s.helper(`const $ = <T,>(given: T) => given;`)}<${type}>)(${code})`,
  (s, code, type) => `${s.helper(`const $ = (given: ${type}) => given;`)}.call(undefined, ${code})`,
  (s, code, type) => `${s.helper(`const $ = (given: ${type}) => given;`)}.apply(undefined, [${code}])`,
  (s, code, type) => `${s.helper(`const $ = (given: ${type}) => given;`)}.bind(undefined, ${code})()`,
  (s, code, type) => `(${s.helper(`const $ = (given: any) => ({ given });`)}(${code}).given as ${type})`,
  (s, code, type) =>
    `(new ${s.helper(`class $ { constructor(readonly held: unknown) {} }`)}(${code}).held as ${type})`,
];

export function routed(script: Script, { code, type }: Value): Value {
  for (let left = script.pick([0, 0, 1, 1, 2, 3]); left > 0; left--)
    code = script.pick(ROUTES)(script, code, type);
  return { code, type };
}
