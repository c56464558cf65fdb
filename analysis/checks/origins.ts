import ts from 'typescript';
import type { Source, Value } from '../facts/facts.js';
import { isArgumentKey } from '../facts/keys.js';
import { immutableNameOf, isFrozenArray, isNativeArray, nativeArrayKind } from '../program/array-types.js';
import { knownName } from '../program/built-ins.js';
import type { Code } from '../program/code.js';
import { mayBeArray } from '../program/may-be-array.js';
import { namesOfKey } from '../program/property-names.js';
import { declaredForm, isAny, isLoose, isPrimitive, presentParts } from '../program/type-parts.js';
import { type Visit, wayTo } from '../solve/search.js';
import { ARRAY_METHODS } from '../syntax/array-methods.js';
import { holderOf } from '../syntax/functions.js';
import { asMethodCall, isCast, unwrap } from '../syntax/nodes.js';
import { WRITES_TO_FIRST_ARGUMENT } from '../syntax/writes.js';
import type { ArrayFlow } from './array-flow.js';

/**
 * Who else has an array that a field is given.
 * - `parsed`: nobody, but no compiler has checked it
 * - `foreign`: a dependency or the runtime, which may still hold it
 * - `published`: a user of the package
 * - `unknown`: the search reached a limit
 */
export type Maker = Source | 'published' | 'unknown';

export interface OutsideOrigin {
  readonly maker: Maker;
  readonly at: ts.Node;
  readonly visit: Visit;
  /** What the project first knows the array as. */
  readonly declared: 'readonly' | 'writable' | 'untyped';
}

/** Whether the array comes from outside the project at this point of a backward search. */
export function outsideOriginAt(
  flow: ArrayFlow,
  visit: Visit,
  suppliedAt: (member: ts.Node) => Maker | undefined,
): OutsideOrigin | undefined {
  const maker = makerAt(flow, visit, suppliedAt);
  if (!maker) return undefined;
  const arrays = wayTo(visit).filter(({ state }) => !state.path.rest && state.direction === 'backward');
  const typed = arrays.reverse().flatMap(({ state: { value } }) => {
    const type = flow.graph.typeOf(value);
    return type ? [{ at: value.at, type }] : [];
  });
  const [{ at, type } = { at: visit.state.value.at, type: undefined }] = typed;
  const isUntyped = !type || presentParts(type).some(isLoose);
  // `Array.isArray(raw)` has shown it to be one, if a later use of an untyped name has an array's type.
  const isChecked = typed.some((each, index) => {
    const isName = ts.isIdentifier(each.at) || ts.isPropertyAccessExpression(each.at);
    const isNarrowed = index === 0 ? ts.isPropertyAccessExpression(each.at) : isLoose(typed[index - 1].type);
    return isName && isNarrowed && isNativeArray(flow.code.checker, each.type);
  });
  const declared = isUntyped
    ? isChecked
      ? 'readonly'
      : 'untyped'
    : flow.isWritable(type)
      ? 'writable'
      : 'readonly';
  return { maker, at, visit, declared };
}

function makerAt(
  flow: ArrayFlow,
  { state }: Visit,
  suppliedAt: (member: ts.Node) => Maker | undefined,
): Maker | undefined {
  const { value, path, direction, cutOffBy, summary } = state;
  if (cutOffBy === 'budget') return 'unknown';
  if (cutOffBy && !state.isOpaque) return 'foreign';
  if (direction === 'backward')
    return value.source ?? (value.kind === 'member' ? suppliedAt(value.at) : undefined);
  // Going forwards, the search is after those who call a function, or fill a container.
  if (value.kind === 'function') {
    const isPublished = !summary.fn && flow.links.isPublished(holderOf(value.at as ts.SignatureDeclaration));
    return isPublished && isArgumentKey(path.key) ? 'published' : undefined;
  }
  return path.hasArgument && value.effects?.some(({ kind }) => kind === 'unknown') ? 'foreign' : undefined;
}

/** `bytes as number[]`, or `names as any` where that is a `Set`: its methods and its JSON are not an array's. */
export function passesForArray({ code }: ArrayFlow, { state, isCertain }: Visit): boolean {
  const { at } = state.value;
  if (!isCast(at)) return false;
  const given = code.typeOf(unwrap(at));
  const isNeverOne =
    presentParts(given).length > 0 && !mayBeArray(code, given) && !immutableNameOf(code.checker, given);
  if (isAny(code.typeOf(at))) return isCertain && isNeverOne;
  const isLookalike = (part: ts.Type): boolean =>
    isPrimitive(part) || !!part.getProperty('BYTES_PER_ELEMENT');
  return (
    isNativeArray(code.checker, code.typeOf(at)) && (isNeverOne || presentParts(given).some(isLookalike))
  );
}

/** False only where there is a type error, suppressed or put up with. */
export function isTypedAsList({ code }: ArrayFlow, value: ts.Node): boolean {
  const type = code.typeOf(value);
  const isList = isNativeArray(code.checker, type) || !!immutableNameOf(code.checker, type);
  return isList || presentParts(type).every((part) => part.flags & ts.TypeFlags.Any);
}

/** A subclass may override what a copy does. A match, or the strings of a template, only have more properties. */
export function extrasOf({ code, graph }: ArrayFlow, value: Value): 'methods' | 'properties' | undefined {
  const { checker } = code;
  const type = subclassMaking(code, value.at) ?? graph.typeOf(value);
  const special = (type ? presentParts(type) : []).filter(
    (part) =>
      nativeArrayKind(checker, part) &&
      !checker.isArrayType(part) &&
      !checker.isTupleType(part) &&
      !isFrozenArray(part),
  );
  if (special.some((part) => part.isClass())) return 'methods';
  return special.some((part) => !part.isTypeParameter()) ? 'properties' : undefined;
}

/** `Tags.from(names)` and `tags.filter(…)` make a `Tags`, though their type is that of a plain array. */
function subclassMaking(code: Code, call: ts.Node): ts.Type | undefined {
  const method = asMethodCall(call);
  if (!method) return undefined;
  const { name, receiver } = method;
  const subclass = /^(from|of)$/.test(name) && code.declarationsOf(receiver).find(ts.isClassLike);
  if (subclass) return code.declaredTypeOf(subclass);
  if (!/^(concat|filter|flat|flatMap|map|slice|splice)$/.test(name)) return undefined;
  const type = declaredForm(code.typeOf(receiver));
  return type.isClass() && isNativeArray(code.checker, type) ? type : subclassMaking(code, receiver);
}

const CALLED_UNSEEN = /^(toJSON|toString|toLocaleString|valueOf|__@.*)$/;

/** `list.toJSON = …`, or the same by `Object.assign`. A copy has the elements and not the method. */
export function replacesMethod({ code }: ArrayFlow, write: ts.Node): boolean {
  const isMethod = (name: string): boolean => CALLED_UNSEEN.test(name) || ARRAY_METHODS.has(name);
  const isKeyOfMethod = (key: ts.Expression): boolean =>
    !!(code.typeOf(key).flags & ts.TypeFlags.ESSymbolLike) || !!namesOfKey(code, key)?.some(isMethod);
  if (ts.isPropertyAccessExpression(write)) return isMethod(write.name.text);
  if (ts.isElementAccessExpression(write)) return isKeyOfMethod(write.argumentExpression);
  const writer = ts.isCallExpression(write) ? knownName(code, write) : '';
  if (!WRITES_TO_FIRST_ARGUMENT.has(writer)) return false;
  const given = (write as ts.CallExpression).arguments.slice(1);
  if (!/assign$|Properties$/.test(writer))
    return writer.endsWith('PrototypeOf') || given.slice(0, 1).some(isKeyOfMethod);
  return given
    .flatMap((source) => presentParts(code.typeOf(source)))
    .some((type) => !type.getNumberIndexType() && type.getProperties().some(({ name }) => isMethod(name)));
}
