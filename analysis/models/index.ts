import ts from 'typescript';
import { lazy, memoisePer } from '../memo.js';
import type { Code } from '../program/code.js';
import { accessedName, declaredName, isAccess, unwrap } from '../syntax/nodes.js';
import { BUILT_INS, UNTYPED_METHODS } from './built-ins.js';
import { CLASS_NAMES } from './class-names.js';
import { DOM } from './dom.js';
import { IMMER } from './immer.js';
import { OWN_LIBRARY } from './immutable-array-kit.js';
import { LODASH } from './lodash.js';
import type { Library, Model } from './model.js';
import { NODE } from './node.js';
import { REACT } from './react.js';
import { EXPRESS, SERIALISERS } from './serialisers.js';
import { DEEP_MATCHER, EXPECT, MATCHERS, TESTING } from './testing.js';
import { TS_PATTERN } from './ts-pattern.js';
import { VUE } from './vue.js';

export { type Model, PLACE_EFFECTS } from './model.js';

export const LIBRARIES: readonly Library[] = [
  BUILT_INS,
  DOM,
  NODE,
  OWN_LIBRARY,
  REACT,
  VUE,
  IMMER,
  LODASH,
  TESTING,
  SERIALISERS,
  EXPRESS,
  TS_PATTERN,
  CLASS_NAMES,
];

function byName(functions: Library['functions']): [string, Model][] {
  return Object.entries(functions).flatMap(([names, model]) =>
    names.split(' ').map((name): [string, Model] => [name, model]),
  );
}

const rows = lazy(
  () =>
    new Map(
      LIBRARIES.flatMap(({ packages, functions }) =>
        packages.flatMap((from) =>
          byName(functions).map(([name, model]) => [`${from} ${name}`, model] as const),
        ),
      ),
    ),
);
const matchers = lazy(() => new Map(byName(MATCHERS)));
const untypedMethods = lazy(() => new Map(byName(UNTYPED_METHODS)));

/** The model for a call of this signature. The callee helps where several functions share a function type. */
export function modelOf(
  code: Code,
  signature: ts.SignatureDeclaration,
  callee?: ts.Expression,
): Model | undefined {
  const node = callee && unwrap(callee);
  if (node && isAccess(node) && isMatcher(code, node)) return matcherModelOf(wordsBefore(node));
  const named =
    node && (ts.isIdentifier(node) || isAccess(node)) ? code.declarationsOf(node).at(0) : undefined;
  return (
    (named && !code.isOwn(named) ? modelOfDeclaration(code, named) : undefined) ??
    modelOfDeclaration(code, signature)
  );
}

const modelOfDeclaration = memoisePer((code: Code, declaration: ts.Node): Model | undefined => {
  const [name, owner] = namesOf(declaration);
  // Every test framework has one, and many projects declare their own.
  if (name === 'expect' && code.provenanceOf(declaration) === 'dependency') return EXPECT;
  const from = packageOf(code, declaration);
  const keys = [`${owner}.${name}`, name, `${owner}.*`, '*'];
  return keys.map((key) => rows().get(`${from} ${key}`)).find((model) => model);
});

/** The name of a function, or of the interface or alias whose signature it is, and the name around that. */
function namesOf(declaration: ts.Node): [string | undefined, string | undefined] {
  const names: string[] = [];
  for (let node = declaration; node && !ts.isSourceFile(node) && names.length < 2; node = node.parent) {
    const name = declaredName(node);
    if (name !== undefined) names.push(name);
  }
  // `Object.keys` is declared in `ObjectConstructor`.
  return [names[0], names[1]?.replace(/Constructor$|^node:/, '')];
}

function packageOf(code: Code, declaration: ts.Node): string {
  const provenance = code.provenanceOf(declaration);
  if (provenance !== 'dependency') return provenance;
  const { fileName } = declaration.getSourceFile();
  const [, scope = '', name = ''] = /.*\/node_modules\/(@[^/]+\/)?([^/]+)/.exec(fileName) ?? [];
  // A linked copy of this library is in no node_modules folder.
  if (/\/dist\/(core|types)\//.test(fileName) && isOwnLibrary(declaration.getSourceFile()))
    return OWN_LIBRARY.packages[0];
  return scope === '@types/' ? name.replace(/(.*)__/, '@$1/') : scope + name;
}

function isOwnLibrary({ text }: ts.SourceFile): boolean {
  return /\bImmutable\w*Array\b|\bFrozenArray\b/.test(text);
}

function wordsBefore(access: ts.Expression): string[] {
  return isAccess(access) ? [...wordsBefore(access.expression), accessedName(access) ?? ''] : [];
}

function isMatcher(code: Code, access: ts.Expression): boolean {
  let start = access;
  while (isAccess(start)) start = start.expression;
  if (!ts.isCallExpression(start) || !/^expect\b/.test(start.expression.getText().slice(0, 7))) return false;
  const signature = code.signatureOf(start);
  return !!signature && !code.isOwn(signature) && !!modelOf(code, signature, start.expression)?.startsMatcher;
}

/** `words` are those after `expect(x)`: `not`, `toBe`. */
export function matcherModelOf(words: readonly string[]): Model {
  const model = words.includes('deep') ? undefined : matchers().get(words.at(-1) ?? '');
  return {
    ...(model ?? DEEP_MATCHER),
    ...(words.includes('rejects') && { matchesThrown: 0 }),
    ignoresTypes: true,
  };
}

export function untypedMethodModel(name: string | undefined): Model | undefined {
  return untypedMethods().get(name ?? '');
}
