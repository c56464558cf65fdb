import ts from 'typescript';
import { isIndexName } from '../facts/keys.js';
import { closure } from '../memo.js';
import { knownName } from '../program/built-ins.js';
import type { Code } from '../program/code.js';
import { isConcreteMember, isMember } from '../program/members.js';
import { mayBeIndex } from '../program/property-names.js';
import { isExpressionReference } from '../program/references.js';
import {
  callSignaturesOf,
  constrained,
  isAny,
  isGeneric,
  isLoose,
  presentParts,
} from '../program/type-parts.js';
import { callOf, choosesThis, isConstVariable, methodCallOn, outermost, unwrap } from '../syntax/nodes.js';
import { isAssigned, valueStoredIn } from '../syntax/operators.js';
import { argumentsGivenTo } from './arguments.js';
import { namesGivenTo } from './keys.js';
import type { LinkedCode } from './links.js';

/** `owner[key]`, or a call such as `Object.values(owner)` or `Reflect.set(owner, key, value)`. */
export type KeyedUse = ts.ElementAccessExpression | ts.CallExpression;

/** The members that a node reaches without spelling their names, where the owner's type tells which they are. */
export function membersKeyedAt(linked: LinkedCode, node: ts.Node): ts.Node[] {
  const { code } = linked;
  if (ts.isCallExpression(node) && /^Object\.(values|entries)$/.test(knownName(code, node)))
    return node.arguments.slice(0, 1).flatMap((owner) => membersOf(code, owner, () => true));
  if (ts.isCallExpression(node) && definesProperty(code, node)) {
    const [owner, key] = node.arguments;
    return methodsReplaced(linked, owner, membersNamedBy(linked, key));
  }
  if (!ts.isElementAccessExpression(node) || ts.isLiteralExpression(node.argumentExpression)) return [];
  const isReached = membersNamedBy(linked, node.argumentExpression);
  const stored = valueStoredIn(node);
  const storesFunction = !!stored && typesBehind(linked, stored).some(isFunction);
  return [
    ...membersOf(code, node.expression, isReached),
    ...methodsCalledAt(linked, node, isReached),
    ...(storesFunction ? methodsReplaced(linked, node.expression, isReached) : []),
  ];
}

/** The methods that `(this as any)['visit' + kind](node)` may call, those of subclasses too. */
function methodsCalledAt(
  linked: LinkedCode,
  access: ts.ElementAccessExpression,
  isReached: (member: ts.Symbol) => boolean,
): ts.Node[] {
  const { code, references } = linked;
  const { parent } = outermost(access);
  const names = isConstVariable(parent) ? references.to(parent).filter(isExpressionReference) : [access];
  const isCalled = (name: ts.Expression): boolean => !!callOf(name) || choosesThis(methodCallOn(name));
  if (!isAny(code.typeOf(access)) || !names.some(isCalled)) return [];
  const classes = typesBehind(linked, access.expression).flatMap(
    (owner) => constrained(code.checker, owner).getSymbol()?.declarations?.filter(ts.isClassLike) ?? [],
  );
  return [...closure<ts.Node>(classes, (each) => references.subclassesOf(each))]
    .flatMap((each) => code.declaredTypeOf(each).getProperties().filter(isReached))
    .flatMap(({ declarations = [] }) =>
      declarations.filter((each) => ts.isMethodDeclaration(each) && code.isOwn(each)),
    );
}

export function definesProperty(code: Code, call: ts.CallExpression): boolean {
  return (
    call.arguments.length > 2 &&
    /^(Object\.defineProperty|Reflect\.(defineProperty|set))$/.test(knownName(code, call))
  );
}

function membersNamedBy(linked: LinkedCode, key: ts.Expression): (member: ts.Symbol) => boolean {
  const type = linked.code.typeOf(key);
  if (type.flags & ts.TypeFlags.UniqueESSymbol)
    return ({ escapedName }) => escapedName === (type as ts.UniqueESSymbolType).escapedName;
  const names = namesGivenTo(linked, key);
  const isIndex = mayBeIndex(linked.code, key);
  return ({ name }) => !names || names.includes(name) || (isIndex && isIndexName(name));
}

/** The methods that `target[name] = wrapper` or `Object.defineProperty(target, name, …)` may replace. */
function methodsReplaced(
  linked: LinkedCode,
  owner: ts.Expression,
  isReached: (member: ts.Symbol) => boolean,
): ts.Node[] {
  const { code } = linked;
  return typesBehind(linked, owner)
    .flatMap((type) => type.getProperties().filter(isReached))
    .filter((member) => isFunction(code.checker.getTypeOfSymbol(member)))
    .flatMap(({ declarations = [] }) => declarations.filter((each) => code.isOwn(each) && isMember(each)));
}

/** The types that a value may have. An untyped parameter has those of its arguments, and a constant that of its value. */
function typesBehind({ code, links }: LinkedCode, value: ts.Expression): ts.Type[] {
  const typesOf = (node: ts.Node): readonly ts.Type[] => presentParts(code.typeOf(node));
  const saysLittle = (type: ts.Type): boolean =>
    isLoose(type) || isGeneric(type) || !!type.getStringIndexType();
  const argumentsBehind = (node: ts.Node): ts.Node[] =>
    (typesOf(node).some(saysLittle) ? code.declarationsOf(node) : [])
      .flatMap((each) =>
        ts.isParameter(each)
          ? argumentsGivenTo(links, each)
          : (isConstVariable(each) && each.initializer) || [],
      )
      .map(unwrap);
  return [...closure<ts.Node>([unwrap(value)], argumentsBehind)].flatMap(typesOf);
}

function isFunction(type: ts.Type): boolean {
  return callSignaturesOf(type).length > 0;
}

function membersOf(code: Code, owner: ts.Expression, isReached: (member: ts.Symbol) => boolean): ts.Node[] {
  return [...new Set([owner, unwrap(owner)].map(code.typeOf))]
    .flatMap((type) => presentParts(constrained(code.checker, type)))
    .filter((part) => !part.getNumberIndexType() || part.getStringIndexType())
    .flatMap((part) => part.getProperties())
    .filter(isReached)
    .flatMap(({ declarations }) => declarations ?? [])
    .filter((member) => isConcreteMember(code, member) || isMethodReached(code, member, owner));
}

/** No search by name finds a method under a symbol, or the function that `service[name] = wrapper` puts in its place. */
function isMethodReached(code: Code, member: ts.Node, { parent }: ts.Expression): boolean {
  if (!(ts.isMethodDeclaration(member) || ts.isMethodSignature(member)) || !code.isOwn(member)) return false;
  return (
    ts.isComputedPropertyName(member.name) || (ts.isElementAccessExpression(parent) && isAssigned(parent))
  );
}
