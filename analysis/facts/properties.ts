import ts from 'typescript';
import { modelOf, untypedMethodModel } from '../models/index.js';
import { isNativeArray, keepsArray } from '../program/array-types.js';
import type { Code } from '../program/code.js';
import { initialValueOf, isMember, membersFilledBy } from '../program/members.js';
import { mayBeIndex, namesOfKey } from '../program/property-names.js';
import { callSignaturesOf, isAny, isLoose, isPrimitive, presentParts } from '../program/type-parts.js';
import { ARRAY_METHODS } from '../syntax/array-methods.js';
import { isPrimitiveLiteral } from '../syntax/constants.js';
import { counterOver } from '../syntax/loops.js';
import {
  type Access,
  accessedName,
  callOf,
  declaredName,
  isAccess,
  isCall,
  isContainerLiteral,
  nameText,
  unwrap,
} from '../syntax/nodes.js';
import { isAssigned, isPastTest, valueStoredIn } from '../syntax/operators.js';
import type { Value } from './facts.js';
import { genericPositionsOf } from './generics.js';
import { ANY_PROPERTY, ELEMENT, isIndexName, type Key, propertyKey, RECEIVER, RESULT } from './keys.js';
import type { Lowering } from './lowering.js';
import { applyModel } from './outside.js';
import { builtInContainerOf } from '../program/containers.js';
import { isExpressionReference } from '../program/references.js';

export interface PropertyAccess {
  readonly at: ts.Node;
  readonly owner: Value;
  /** The name, or the expression that computes it. */
  readonly name: string | ts.Expression;
  readonly read?: Value | undefined;
  readonly written?: Value | undefined;
}

/**
 * A member that the project declares is one place, whatever its owner, so its value is followed by the declaration.
 * Anything else is followed with the owner, under its key: an element, a member of type `T`, a property of `any`.
 */
export function accessProperty(lowering: Lowering, access: PropertyAccess): void {
  const { code, facts } = lowering;
  const { at, owner, name, read, written } = access;
  const members = code
    .declarationsOf(at)
    .filter((each) => isMember(each) && !ts.isIndexSignatureDeclaration(each));
  const keys = typeof name === 'string' ? [propertyKey(name)] : keysOf(code, name);
  const byKey = (only?: ReturnType<typeof genericPositionsOf>): void => {
    for (const key of keys) {
      if (read) facts.add('load', owner, read, key, { only });
      if (written) facts.add('store', written, owner, key, { only });
    }
  };
  // `const { sort } = tools`, where `tools` is a module.
  const exported = code.declarationsOf(at).filter((each) => code.isOwn(each) && !isMember(each));
  if (read && exported.length > 0)
    return exported.forEach((each) => facts.assign(facts.of('variable', each), read));
  if (members.length === 0) {
    if (typeof name === 'string') lowerUndeclared(lowering, { ...access, name });
    if (read && typeof name === 'string' && isUntypedCallee(at))
      return findMethodByName(lowering, owner, name, read);
    if (keys.some((key) => key === ANY_PROPERTY || key[0] === '.')) facts.affect(owner, 'opens', at);
    return byKey();
  }
  // `owner[KEY]` has a declaration by the key's type alone, so a search for the property's name does not find it.
  if (typeof name !== 'string') facts.affect(owner, 'opens', at);
  // The members of a generic class meet their values as `this.value`, and `this` is not followed.
  const isOnThis = owner.at.kind === ts.SyntaxKind.ThisKeyword;
  const isKeptApart = lowering.isForReports && !isOnThis;
  if (isKeptApart) byKey();
  for (const member of members) {
    const positions = genericPositionsOf(code, member);
    const isGeneric = positions.length > 0;
    if (isGeneric) byKey(positions);
    const setter = written && ts.isSetAccessor(member) && !code.isOwn(member) && modelOf(code, member);
    if (setter) {
      const given = [{ value: written, isSpread: false }];
      applyModel(lowering, { at, receiver: owner, given, result: facts.temporary(at) }, setter);
    }
    if (code.isOwn(member)) {
      // In `toRefs(form).items`, the declaration is that of the list and the value is something else.
      const isList = isNativeArray(code.checker, code.declaredTypeOf(member));
      if (isList && !keepsArray(code.checker, code.typeOf(at))) byKey();
      const generic = (end: 'from' | 'to') => (isGeneric && !isOnThis ? { generic: { end, positions } } : {});
      const isShared = !isKeptApart || ts.isFunctionLike(initialValueOf(member) ?? member);
      if (read && isShared && !ts.isSetAccessor(member))
        facts.assign(facts.of('member', member), read, generic('from'));
      if (written && !ts.isGetAccessor(member))
        facts.assign(written, facts.of('stored', member), generic('to'));
    } else if (!isGeneric && !ts.isMethodSignature(member) && !ts.isMethodDeclaration(member)) {
      const declared = code.declaredTypeOf(member);
      if (isPrimitive(declared)) continue;
      const isUntyped = presentParts(declared).some(isLoose);
      if (isUntyped) byKey();
      if (read && (isUntyped || code.provenanceOf(member) !== 'language')) facts.comesFrom(read, 'foreign');
      if (written) facts.affect(written, 'unknown', at, { declared });
    }
  }
}

/** The properties whose name means something even on an `any`. */
function lowerUndeclared(
  lowering: Lowering,
  { at, owner, name, read, written }: PropertyAccess & { name: string },
): void {
  const { code, facts, references } = lowering;
  // `const { push } = list as any` writes to whatever it is called on.
  if (read && ARRAY_METHODS.get(name)?.mutates && !isUntypedCallee(at))
    facts.affect(facts.load(read, RECEIVER, at), 'writes', at);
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

function functionsNamed({ code, references }: Lowering, name: string): ts.Node[] {
  return [
    ...references.methodsNamed(name),
    ...references.membersNamed(name).filter((each) => mayBeFunction(code, each)),
  ];
}

function isUntypedCallee(at: ts.Node): boolean {
  return isAccess(at) && !!callOf(at);
}

/** A method of an `any` may be any function of the project that goes by that name. */
function findMethodByName(lowering: Lowering, owner: Value, name: string, callee: Value): void {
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

function keysOf(code: Code, key: ts.Expression): Key[] {
  if (ts.isNumericLiteral(key)) return [propertyKey(key.text)];
  const type = code.typeOf(key);
  if (type.flags & ts.TypeFlags.UniqueESSymbol)
    return [propertyKey((type as ts.UniqueESSymbolType).escapedName as string)];
  const names = namesOfKey(code, key);
  if (!names || type.flags & ts.TypeFlags.ESSymbol) return [ANY_PROPERTY];
  return [...names.map(propertyKey), ...(mayBeIndex(code, key) ? [ELEMENT] : [])];
}

/** What an access does to its owner if that is an array. The syntax decides, since the type may have been cast away. */
export function lowerArrayAccess(lowering: Lowering, access: Access): void {
  const { code, facts } = lowering;
  const array = facts.expression(access.expression);
  // A promise is followed as its value, but has properties of its own.
  if (builtInContainerOf(code, code.typeOf(unwrap(access.expression))) === 'promise') return;
  const name = accessedName(access);
  const call = callOf(access);
  const method = ARRAY_METHODS.get(name ?? '');
  if (isAssigned(access)) {
    return facts.affect(array, isShownToBeNoArray(lowering, access) ? 'disguises' : 'writes', access);
  }
  if (method) {
    // Taken off its array, as in `xs.push.bind(xs)`, the method is judged where it is given one.
    if (!call) return;
    if (method.mutates) facts.affect(array, 'writes', call);
    if (!method.constant) facts.affect(array, 'reads', call);
    if (method.seesHoles) facts.affect(array, 'seesHoles', call);
    return;
  }
  if (name === 'length') return;
  if (ts.isElementAccessExpression(access) && name === undefined) {
    if (counterOver(code.checker, access)) facts.affect(array, 'reads', access);
    const keys = call ? keysOf(code, access.argumentExpression) : [];
    if (keys.some((key) => key === ANY_PROPERTY || ARRAY_METHODS.has(key.slice(1))))
      facts.affect(array, 'disguises', access);
    // `list[name]()` may be any method.
    if (keys.some((key) => key === ANY_PROPERTY || ARRAY_METHODS.get(key.slice(1))?.mutates)) {
      const perhaps = facts.temporary(access);
      facts.assignForwards(array, perhaps);
      facts.affect(perhaps, 'writes', access);
    }
  } else if (!isIndexName(name ?? '')) {
    // A copy has the elements, and none of the properties of a match or a subclass.
    const types = [access.expression, unwrap(access.expression)].map((each) => code.typeOf(each));
    if (types.some((type) => isNativeArray(code.checker, type) || (call && isAny(type))))
      facts.affect(array, 'seesKeys', access);
  }
}

/** `if (Array.isArray(node)) return; node.parent = …`. The type of an `any` does not show what the test has ruled out. */
function isShownToBeNoArray({ code, references }: Lowering, access: Access): boolean {
  const name = unwrap(access.expression);
  if (!isAny(code.typeOf(name)) || !isPastTest(access, `Array.isArray(${name.getText()})`)) return false;
  const uses = code.declarationsOf(name).flatMap((variable) => references.to(variable));
  return !uses.filter(isExpressionReference).some(isAssigned);
}

/** What iterating a value gives. */
export function elementsOf(lowering: Lowering, list: Value, at: ts.Node): Value {
  const { facts } = lowering;
  facts.affect(list, 'reads', at);
  const element = facts.load(list, ELEMENT, at);
  if (list.kind !== 'expression' || ts.isArrayLiteralExpression(list.at)) return element;
  for (const iterate of implicitMethodsOf(lowering, list.at, 'iterator', 'asyncIterator'))
    facts.add('load', facts.load(iterate, RESULT, at), element, ELEMENT);
  return element;
}

/** The project's methods under these well-known symbols, which the language calls with no call in the source. */
export function implicitMethodsOf({ code, facts }: Lowering, owner: ts.Node, ...symbols: string[]): Value[] {
  return presentParts(code.typeOf(owner))
    .filter((part) => part.symbol?.declarations?.some((each) => code.isOwn(each)))
    .flatMap((part) => part.getProperties())
    .filter(({ name }) => symbols.some((symbol) => name.startsWith(`__@${symbol}`)))
    .flatMap(({ declarations }) => declarations ?? [])
    .filter((method) => code.isOwn(method))
    .map((method) => {
      const callee = facts.temporary(owner);
      facts.assignBackwards(facts.of('member', method), callee);
      return callee;
    });
}

/** An object literal, or the attributes of a tag. */
export function lowerObjectLiteral(
  lowering: Lowering,
  literal: ts.ObjectLiteralExpression | ts.JsxAttributes,
): void {
  const { code, facts } = lowering;
  const object = facts.expression(literal);
  for (const member of literal.properties) {
    if (ts.isSpreadAssignment(member) || ts.isJsxSpreadAttribute(member)) {
      const spread = facts.expression(member.expression);
      facts.add('copy', spread, object);
      for (const effect of ['reads', 'seesKeys', 'seesHoles'] as const) facts.affect(spread, effect, member);
      continue;
    }
    const given = initialValueOf(member);
    if (!given && !ts.isMethodDeclaration(member) && !ts.isGetAccessor(member)) continue;
    const value = given ? facts.expression(given) : facts.of('member', member);
    const name = declaredName(member);
    if (name === '__proto__') facts.assign(value, object);
    if (given && isPrimitiveLiteral(given)) {
      facts.assign(value, facts.of('member', member));
      continue;
    }
    // Where the expected type declares the property plainly, the alias with that declaration does the rest.
    const filled = membersFilledBy(code, member).filter((each) => each !== member);
    const aliases = lowering.aliasesOf?.(member);
    // With all aliases known, a plain list is followed by them too. Code that reads it untyped is an inspector.
    // A read by index is not, so that does not hold for `{ 0: list }`.
    const isDeclared =
      (filled.length > 0 && filled.every((each) => code.isOwn(each))) ||
      (!!aliases &&
        filled.length === 0 &&
        !isCall(literal.parent) &&
        name !== undefined &&
        !isIndexName(name) &&
        !!given &&
        isNativeArray(code.checker, code.typeOf(given)));
    // A `T` that fills a member of type `any` is read as that, and no signature says where.
    const readAs = filled.length > 0 && isDeclared ? filled : [member, ...filled];
    const positions = [...readAs, ...(aliases ?? [])].flatMap((each) => genericPositionsOf(code, each));
    const generic = positions.length > 0 ? { end: 'to' as const, positions } : undefined;
    if (given) facts.assign(value, facts.of('member', member), { generic });
    if (isDeclared && !generic && !lowering.isForReports) continue;
    const computed =
      name === undefined && ts.isComputedPropertyName(member.name) ? member.name.expression : undefined;
    const keys = computed ? keysOf(code, computed) : [propertyKey(name ?? '')];
    // A member under a symbol is reached by that symbol alone, which the graph links.
    if (!generic && keys.length === 1 && keys[0].startsWith('.__@') && !isTakenAsLoose(code, literal))
      continue;
    for (const key of keys)
      facts.add('init', value, object, key, { only: isDeclared ? positions : undefined });
    if (computed && given && !isPrimitive(code.typeOf(unwrap(given)))) facts.affect(object, 'opens', member);
  }
}

function isTakenAsLoose(code: Code, literal: ts.Expression): boolean {
  const expected = code.checker.getContextualType(literal);
  return !!expected && isLoose(expected);
}

/** `({ a, b: c = d, ...rest } = value)` */
export function lowerObjectTarget(lowering: Lowering, pattern: ts.ObjectLiteralExpression): void {
  const { facts } = lowering;
  const owner = facts.of('target', pattern);
  for (const member of pattern.properties) {
    if (ts.isSpreadAssignment(member)) facts.add('copy', owner, facts.of('target', member.expression));
    const target = initialValueOf(member);
    if (!target || !member.name) continue;
    const read = facts.of('target', target);
    const name = nameText(member.name) ?? (member.name as ts.ComputedPropertyName).expression;
    accessProperty(lowering, { at: member, owner, name, read });
    const fallback = ts.isShorthandPropertyAssignment(member) && member.objectAssignmentInitializer;
    if (fallback) facts.assign(facts.expression(fallback), read);
  }
}
