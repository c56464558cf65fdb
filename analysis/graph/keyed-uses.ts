import ts from 'typescript';
import { isIndexName } from '../facts/keys.js';
import { knownName } from '../program/built-ins.js';
import type { Code } from '../program/code.js';
import { isConcreteMember, isMember } from '../program/members.js';
import { mayBeIndex } from '../program/property-names.js';
import { unwrap } from '../syntax/nodes.js';
import { isAssigned, valueStoredIn } from '../syntax/operators.js';
import { callSignaturesOf, constrained, isGeneric, isLoose, presentParts } from '../program/type-parts.js';
import { namesGivenTo } from './keys.js';
import type { LinkedCode } from './links.js';
import { closure } from '../memo.js';
import { argumentsGivenTo } from './arguments.js';

/** `owner[key]`, or `Object.values(owner)` and `Object.entries(owner)`, whose results hold the members' values. */
export type KeyedUse = ts.ElementAccessExpression | ts.CallExpression;

/** The members that a node reaches without spelling their names, where the owner's type tells which they are. */
export function membersKeyedAt(linked: LinkedCode, node: ts.Node): ts.Node[] {
  const { code } = linked;
  if (ts.isCallExpression(node) && /^Object\.(values|entries)$/.test(knownName(code, node)))
    return node.arguments.slice(0, 1).flatMap((owner) => membersOf(code, owner, () => true));
  if (!ts.isElementAccessExpression(node) || ts.isLiteralExpression(node.argumentExpression)) return [];
  const key = code.typeOf(node.argumentExpression);
  if (key.flags & ts.TypeFlags.UniqueESSymbol)
    return membersOf(
      code,
      node.expression,
      ({ escapedName }) => escapedName === (key as ts.UniqueESSymbolType).escapedName,
    );
  const names = namesGivenTo(linked, node.argumentExpression);
  const isIndex = mayBeIndex(code, node.argumentExpression);
  const isReached = ({ name }: ts.Symbol): boolean =>
    !names || names.includes(name) || (isIndex && isIndexName(name));
  return [...membersOf(code, node.expression, isReached), ...methodsReplacedAt(linked, node, isReached)];
}

/** `target[name] = wrapper`, where `target` is an untyped parameter, may replace a method of any argument. */
function methodsReplacedAt(
  { code, links }: LinkedCode,
  access: ts.ElementAccessExpression,
  isReached: (member: ts.Symbol) => boolean,
): ts.Node[] {
  const stored = valueStoredIn(access);
  if (!stored || callSignaturesOf(code.typeOf(unwrap(stored))).length === 0) return [];
  const argumentsBehind = (owner: ts.Node): ts.Node[] =>
    presentParts(code.typeOf(owner)).some(
      (part) => isLoose(part) || isGeneric(part) || part.getStringIndexType(),
    )
      ? code
          .declarationsOf(owner)
          .filter(ts.isParameter)
          .flatMap((each) => argumentsGivenTo(links, each))
          .map(unwrap)
      : [];
  return [...closure<ts.Node>(argumentsBehind(unwrap(access.expression)), argumentsBehind)]
    .flatMap((owner) => presentParts(code.typeOf(owner)))
    .flatMap((type) => type.getProperties().filter(isReached))
    .filter((member) => callSignaturesOf(code.checker.getTypeOfSymbol(member)).length > 0)
    .flatMap(({ declarations = [] }) => declarations.filter((each) => code.isOwn(each) && isMember(each)));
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
