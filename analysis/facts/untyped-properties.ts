// A property of an `any` has no declaration, so its name is all there is to go by.
import ts from 'typescript';
import { untypedMethodModel } from '../models/index.js';
import type { Code } from '../program/code.js';
import { initialValueOf, isMember } from '../program/members.js';
import { callSignaturesOf, isAny, isLoose, presentParts } from '../program/type-parts.js';
import { ARRAY_METHODS } from '../syntax/array-methods.js';
import { isPrimitiveLiteral } from '../syntax/constants.js';
import { callOf, isAccess, isContainerLiteral, unwrap, type Access } from '../syntax/nodes.js';
import { isAssigned, isRead, valueStoredIn } from '../syntax/operators.js';
import type { Value } from './facts.js';
import { propertyKey, RECEIVER } from './keys.js';
import type { Lowering, PropertyAccess } from './lowering.js';

/** The properties whose name means something even on an `any`. */
export function lowerUndeclared(
  lowering: Lowering,
  { at, owner, name, read, written }: PropertyAccess & { name: string },
): void {
  const { code, facts, references } = lowering;
  // `const { push } = list as any` writes to whatever it is called on.
  if (read && ARRAY_METHODS.get(name)?.mutates && !isUntypedCallee(at))
    facts.affect(facts.load(read, RECEIVER, at), 'writes', at);
  // In a class that is written as functions on a prototype, nothing links the `this` of one to that of another.
  for (const other of isOnUntypedThis(code, at) ? references.propertiesNamed(name) : []) {
    if (!isOnUntypedThis(code, other) || other.getSourceFile() !== at.getSourceFile()) continue;
    if (written && isRead(other)) facts.assignForwards(written, facts.expression(other));
    if (read && isAssigned(other)) facts.assignBackwards(facts.of('target', other), read);
  }
  if (!written) return;
  if (name === '__proto__') facts.affect(written, 'unknown', at);
  for (const setter of references.membersNamed(name).filter(ts.isSetAccessor))
    facts.assign(written, facts.of('stored', setter), { isGuess: true });
  // `(service as any).send = wrapper`
  const type = ts.isExpression(owner.at) ? code.typeOf(unwrap(owner.at)) : undefined;
  const known = type?.getProperty(name)?.declarations;
  const stored = isAccess(at) && valueStoredIn(at);
  const isFunction = !!stored && callSignaturesOf(code.typeOf(unwrap(stored))).length > 0;
  for (const member of known ?? (isFunction && type && isLoose(type) ? functionsNamed(lowering, name) : []))
    if (code.isOwn(member) && isMember(member) && mayBeFunction(code, member))
      facts.assign(written, facts.of('stored', member), { isGuess: !known });
}

function isOnUntypedThis(code: Code, access: ts.Node): access is Access {
  return (
    isAccess(access) &&
    access.expression.kind === ts.SyntaxKind.ThisKeyword &&
    isAny(code.typeOf(access.expression))
  );
}

function functionsNamed({ code, references }: Lowering, name: string): ts.Node[] {
  return [
    ...references.methodsNamed(name),
    ...references.membersNamed(name).filter((each) => mayBeFunction(code, each)),
  ];
}

export function isUntypedCallee(at: ts.Node): boolean {
  return isAccess(at) && !!callOf(at);
}

/** A method of an `any` may be any function of the project that goes by that name. */
export function findMethodByName(lowering: Lowering, owner: Value, name: string, callee: Value): void {
  const { code, facts, references } = lowering;
  const type = ts.isExpression(owner.at) ? code.typeOf(unwrap(owner.at)) : undefined;
  const known = type?.getProperty(name)?.declarations;
  // `x.push(…)` is far more often the language's method, so it takes a search for `x` to show that it is a member.
  if (!known && (untypedMethodModel(name) || ARRAY_METHODS.has(name))) {
    facts.add('load', owner, callee, propertyKey(name));
  } else {
    facts.loadForwards(owner, callee, propertyKey(name));
    for (const member of known ?? functionsNamed(lowering, name))
      if (code.isOwn(member)) facts.assign(facts.of('member', member), callee, { isGuess: !known });
    for (const exported of lowering.exportsNamed(name))
      facts.assign(facts.of('variable', exported), callee, { isGuess: !known });
  }
  for (const use of references.propertiesNamed(name))
    if (isAccess(use) && isAssigned(use) && code.isUndeclared(use))
      facts.assign(facts.of('target', use), callee, { isGuess: true });
}

export function mayBeFunction(code: Code, member: ts.Node): boolean {
  const value = initialValueOf(member);
  if (value && (isPrimitiveLiteral(value) || isContainerLiteral(value))) return false;
  return presentParts(code.declaredTypeOf(member)).some(
    (part) => isLoose(part) || callSignaturesOf(part).length > 0,
  );
}
