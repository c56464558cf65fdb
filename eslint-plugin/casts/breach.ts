import ts from 'typescript';
import {
  type Code,
  type FlowGraph,
  isHolder,
  isMember,
  isOpaque,
  memoisePer,
  propertyKey,
} from '../../analysis/index.js';
import { parameterAt, parametersOf } from '../../analysis/syntax/functions.js';
import {
  accessOn,
  asMethodCall,
  callOf,
  choosesThis,
  declaredName,
  isAccess,
  isCast,
  type Cast,
} from '../../analysis/syntax/nodes.js';
import type { PassedValue } from './passed-values.js';
import { isEnteredParameter, isNew, startAt, wayFrom, type Place } from './place.js';
import { isMutableList, isReadonlyList, losesReadonly, typesAt } from './readonly-types.js';
import { stepsBack } from './steps-back.js';

/** Enough for any chain that a reader could follow; it keeps a keystroke cheap. */
const MAX_PLACES = 150;
const MAX_CALL_DEPTH = 3;
const BOXED_PRIMITIVE = /^(Number|Boolean|BigInt|Symbol)$/;

/** How a readonly array came to an expression through which it can be written. */
export interface Breach {
  /** Where it was last known to be readonly. */
  readonly origin: Place;
  /** What made the compiler forget that. Undefined if nothing did. */
  readonly hole:
    | { readonly kind: 'cast'; readonly node: Cast }
    | { readonly kind: 'narrowing' | 'assignment' | 'method'; readonly node: ts.Node }
    | undefined;
}

/** The readonly array that `array` may be. With `judged`, only one that is handed over there counts. */
export function breachOf(graph: FlowGraph, array: ts.Expression, judged?: PassedValue): Breach | undefined {
  const { code } = graph;
  const argument = judged?.value;
  const visits = new Set<string>();
  const places = [startAt(graph.valueOf(array))];
  for (const place of places) {
    if (!isNew(visits, place)) continue;
    const isPastArgument = argument && wayFrom(place).some(({ node }) => node === argument);
    if (isDeclaredReadonly(code, place)) {
      const breach = !argument || isPastArgument ? breachAt(code, place) : undefined;
      if (breach) return breach;
      continue;
    }
    if (!argument && place.keys.length === 0 && isReadonlyInContract(code, place.node)) {
      return { origin: place, hole: { kind: 'method', node: place.node } };
    }
    if (places.length > MAX_PLACES) continue;
    places.push(...stepsBack(graph, place, isPastArgument ? undefined : judged).filter(isNear));
  }
  return undefined;
}

/** The parameters through which `array` may have come in. */
export const parametersBehind = memoisePer(
  (graph: FlowGraph, array: ts.Expression): ts.ParameterDeclaration[] => {
    const visits = new Set<string>();
    const places = [startAt(graph.valueOf(array))];
    for (const place of places) {
      // What other methods store in a field is no argument of this call.
      if (places.length <= MAX_PLACES && !isMember(place.node) && isNew(visits, place))
        places.push(...stepsBack(graph, place, undefined).filter(isNear));
    }
    return places.map(({ node }) => node).filter(ts.isParameter);
  },
);

function isNear({ entries }: Place): boolean {
  return entries.length <= MAX_CALL_DEPTH;
}

function typesOfPlace(code: Code, { node, keys }: Place): readonly ts.Type[] {
  return typesAt(code.checker, isHolder(node) ? code.declaredTypeOf(node) : code.typeOf(node), keys);
}

function isDeclaredReadonly(code: Code, place: Place): boolean {
  const { node, keys } = place;
  const isNamed = ts.isIdentifier(node) || isAccess(node);
  const isResult = ts.isCallExpression(node) || ts.isAwaitExpression(node);
  if (!isNamed && !isResult && !isHolder(node) && node.kind !== ts.SyntaxKind.ThisKeyword) return false;
  if (!typesOfPlace(code, place).some((type) => isReadonlyList(code.checker, type))) return false;
  // The result of `clone<T>(value: T): T` is typed as its argument, and may well be new.
  if (ts.isCallExpression(node)) return !isOpaque(code, code.signatureOf(node)?.type);
  const declaration = isNamed ? code.declarationsOf(node).at(0) : node;
  if (!declaration || !isHolder(declaration)) return true;
  // What a helper such as `mutable(xs)` gives back is as readonly as what it was given.
  if (isEnteredParameter(place, declaration)) return false;
  // A guard such as `isNonEmpty(xs): xs is readonly [T, ...T[]]` does not make a mutable array readonly.
  const declared = typesAt(code.checker, code.declaredTypeOf(declaration), keys);
  return declared.length === 0 || !declared.every((type) => isMutableList(code.checker, type));
}

function breachAt(code: Code, origin: Place): Breach | undefined {
  const way = wayFrom(origin);
  if (isTakenAsObject(code, way)) return undefined;
  const isReadonly = (place: Place): boolean =>
    typesOfPlace(code, place).some((type) => isReadonlyList(code.checker, type));
  const index = way.findIndex((place) => !isReadonly(place));
  if (index < 0) return { origin, hole: undefined };
  const { node } = way[index];
  const isReference = ts.isIdentifier(node) || isAccess(node);
  if (isReference && way[index - 1].node.parent.kind !== ts.SyntaxKind.BinaryExpression) {
    const isLost = losesReadonly(
      code.checker,
      typesOfPlace(code, way[index - 1]),
      typesOfPlace(code, way[index]),
    );
    const isGeneric = way[index].entries.length > 0 || typesOfPlace(code, way[index]).length === 0;
    if (isLost) return { origin, hole: { kind: 'narrowing', node } };
    if (!isGeneric) return undefined;
  }
  // Of `xs as unknown as T[]`, the whole is named.
  let cast = way.slice(index).find((place) => isCast(place.node))?.node as Cast | undefined;
  while (cast && isCast(cast.parent)) cast = cast.parent;
  return { origin, hole: cast ? { kind: 'cast', node: cast } : { kind: 'assignment', node } };
}

/**
 * `Array.isArray` cannot rule the readonly array out of `Table | readonly Row[]`, so code that has tested it still
 * needs a cast to get at the table. Such a write counts only if something on the way says that it is to an array.
 */
function isTakenAsObject(code: Code, way: readonly Place[]): boolean {
  const isObject = (type: ts.Type): boolean =>
    !type.getNumberIndexType() && !BOXED_PRIMITIVE.test(type.getSymbol()?.name ?? '');
  const isWritable = (place: Place): boolean =>
    typesOfPlace(code, place).some((type) => isMutableList(code.checker, type));
  const written = way.at(-1)!.node as ts.Expression;
  const isByMethod = !!callOf(accessOn(written) ?? written) || choosesThis(asMethodCall(written.parent));
  return typesOfPlace(code, way[0]).some(isObject) && !isByMethod && !way.slice(1).some(isWritable);
}

/** A method may declare `T[]` where the one it implements takes `readonly T[]`, even under `strict`. */
function isReadonlyInContract(code: Code, parameter: ts.Node): boolean {
  if (!ts.isParameter(parameter)) return false;
  const { checker } = code;
  const method = parameter.parent;
  const member = ts.isMethodDeclaration(method) ? method : method.parent;
  const name = declaredName(member);
  const owner = member.parent;
  if (name === undefined || !(ts.isClassLike(owner) || ts.isObjectLiteralExpression(owner))) return false;
  const contracts = ts.isClassLike(owner)
    ? (owner.heritageClauses ?? []).flatMap(({ types }) => types.map((type) => code.typeOf(type)))
    : [checker.getContextualType(owner) ?? []].flat();
  const index = parametersOf(method).indexOf(parameter);
  return contracts
    .flatMap((contract) => typesAt(checker, contract, [propertyKey(name)]))
    .flatMap((type) => (type.getCallSignatures().length === 1 ? type.getCallSignatures() : []))
    .some(({ parameters, declaration }) => {
      if (!parameters[index] || parameterAt(declaration as ts.SignatureDeclaration, index)?.dotDotDotToken)
        return false;
      return typesAt(checker, checker.getTypeOfSymbol(parameters[index]), []).some((type) =>
        isReadonlyList(checker, type),
      );
    });
}
