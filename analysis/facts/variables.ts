import ts from 'typescript';
import { isLiteralMember, isMember } from '../program/members.js';
import { exportsBehind } from '../program/modules.js';
import { isLoose, typeArgumentsOf } from '../program/type-parts.js';
import {
  type Body,
  hasBody,
  holderOf,
  isIteratorMethod,
  isParameterProperty,
  ownerOfArguments,
  parametersOf,
  resultsOf,
  usesOfThis,
} from '../syntax/functions.js';
import { declaredName, isAccess, nameText, unwrap } from '../syntax/nodes.js';
import { isAssigned, isRead, isStore } from '../syntax/operators.js';
import { lowerDecorated } from './classes.js';
import { definitionsReaching, orderedAssignmentsTo } from './definitions.js';
import { elementsOf } from './iteration.js';
import { argumentKey, ELEMENT, positionKey, propertyKey, RECEIVER, RESULT } from './keys.js';
import { boundValueOf, type Lowering } from './lowering.js';
import { lowerCallsOf, lowerOutsideReference, receiveThrown } from './outside.js';
import { accessProperty } from './properties.js';
import { mayBeFunction } from './untyped-properties.js';

/** A use of a name, which may also be spelled `module.name`. */
export function lowerReference(lowering: Lowering, use: ts.Expression): void {
  const { code, facts, references } = lowering;
  const declarations = code.declarationsOf(use).filter((each) => ts.isParameter(each) || !isMember(each));
  const own = declarations.filter((each) => code.isOwn(each));
  if (own.length === 0) return lowerOutsideReference(lowering, use);
  if (!ts.isPropertyAccessExpression(use.parent)) lowerModuleValue(lowering, use);
  for (const declaration of own) {
    const variable = facts.of('variable', declaration);
    const assignments = orderedAssignmentsTo(references, declaration);
    if (!assignments && isAssigned(use)) facts.assign(facts.of('target', use), variable);
    if (!isRead(use)) continue;
    const reaching = assignments && definitionsReaching(use, assignments);
    if (reaching?.isInitial ?? true) facts.assign(variable, facts.expression(use));
    for (const target of reaching?.assignments ?? [])
      facts.assign(facts.of('target', target), facts.expression(use));
  }
}

/** A module that is used as a value is an object of its exports. */
export function lowerModuleValue({ code, facts }: Lowering, use: ts.Expression): void {
  for (const { name, declaration } of exportsBehind(code, use))
    facts.add('init', facts.of('variable', declaration), facts.expression(use), propertyKey(name));
}

/** In a class, members are followed by their declarations. Any other function gets its `this` from the call. */
function lowerImplicitParameters(lowering: Lowering, fn: Body): void {
  const { facts, references } = lowering;
  if (ts.isArrowFunction(fn)) return;
  const self = facts.of('function', fn);
  for (const use of references.argumentsIn(fn)) {
    const all = facts.expression(use);
    facts.add('init', facts.load(self, argumentKey(0, true), use), all, ELEMENT);
    // It is also a second name for each parameter, which matters to a search that starts inside the function.
    parametersOf(fn).forEach((parameter, index) => {
      const bound = boundValueOf(lowering, parameter);
      if (parameter.dotDotDotToken) facts.add('init', facts.load(bound, ELEMENT, use), all, ELEMENT);
      else facts.add('init', bound, all, positionKey(index));
    });
  }
  if (ts.isClassLike(fn.parent)) return;
  const uses = usesOfThis(fn).filter((each) => ownerOfArguments(each) === fn);
  const names = uses.length > 0 ? [fn, ...references.to(holderOf(fn))] : [];
  const owners = names.flatMap((name) => objectGiven(name) ?? []);
  for (const use of uses) {
    facts.add('load', self, facts.expression(use), RECEIVER);
    for (const owner of owners) facts.assignBackwards(facts.expression(owner), facts.expression(use));
  }
}

/** The object that a function is put on: `{ total }`, or `Order.prototype.total = function () { … }`. */
function objectGiven(fn: ts.Node): ts.Node | undefined {
  const { parent } = fn;
  const literal = isLiteralMember(parent) ? parent.parent : parent;
  if (ts.isObjectLiteralExpression(literal)) return literal;
  const target = isStore(parent) && parent.right === fn ? unwrap(parent.left) : undefined;
  return target && isAccess(target) ? target.expression : undefined;
}

export function lowerDeclaration(
  lowering: Lowering,
  declaration: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement,
): void {
  const { facts } = lowering;
  const bound = boundValueOf(lowering, declaration);
  if (declaration.initializer) facts.assign(facts.expression(declaration.initializer), bound);
  if (isParameterProperty(declaration)) facts.assign(bound, facts.of('stored', declaration));
  if (ts.isCatchClause(declaration.parent)) receiveThrown(lowering, bound);
}

export function lowerBindingPattern(lowering: Lowering, pattern: ts.BindingPattern): void {
  const { code, facts } = lowering;
  const whole = facts.expression(pattern);
  pattern.elements.forEach((element, index) => {
    if (ts.isOmittedExpression(element)) return;
    const bound = boundValueOf(lowering, element);
    if (ts.isArrayBindingPattern(pattern)) {
      if (element.dotDotDotToken) facts.add('init', elementsOf(lowering, whole, element), bound, ELEMENT);
      else facts.add('load', whole, bound, positionKey(index));
    } else if (element.dotDotDotToken) {
      facts.add('copy', whole, bound);
      // The rest of an array is an object with its indexes.
      facts.affect(whole, 'disguises', element);
    } else {
      const key = element.propertyName ?? element.name;
      const name = nameText(key) ?? (key as ts.ComputedPropertyName).expression;
      accessProperty(lowering, { at: element, owner: whole, name, read: bound });
      // `const { pop } = Array.prototype`
      const isOutside = code
        .declarationsOf(element)
        .some((each) => !code.isOwn(each) && ts.isMethodSignature(each));
      if (isOutside) lowerCallsOf(lowering, element, bound);
    }
  });
}

export function lowerFunction(lowering: Lowering, fn: ts.FunctionLikeDeclaration): void {
  const { facts } = lowering;
  if (!hasBody(fn)) return;
  const [self, result] = [facts.of('function', fn), facts.of('result', fn)];
  parametersOf(fn).forEach((parameter, index) => {
    const bound = boundValueOf(lowering, parameter);
    // `await` calls a method of this name, with functions of its own.
    if (declaredName(holderOf(fn)) === 'then' && mayBeFunction(lowering.code, parameter))
      facts.comesFrom(bound, 'foreign');
    if (ts.isSetAccessor(fn)) facts.assign(facts.of('stored', fn), bound);
    else if (!parameter.dotDotDotToken) facts.add('load', self, bound, argumentKey(index));
    else facts.add('init', facts.load(self, argumentKey(index, true), parameter), bound, ELEMENT);
  });
  lowerImplicitParameters(lowering, fn);
  if (ts.isMethodDeclaration(fn)) lowerDecorated(lowering, fn);
  for (const given of resultsOf(fn)) {
    const { parent } = given;
    const isYielded = ts.isYieldExpression(parent);
    const value =
      isYielded && parent.asteriskToken
        ? elementsOf(lowering, facts.expression(given), parent)
        : facts.expression(given);
    if (!fn.asteriskToken) facts.assign(value, result);
    else if (isYielded) facts.add('init', value, result, ELEMENT);
    else facts.affect(value, lossAt(lowering, fn, RETURNED), parent);
    // It becomes the `this` of any subclass, which defines its own fields on it.
    if (ts.isConstructorDeclaration(fn) && given.kind !== ts.SyntaxKind.ThisKeyword)
      facts.affect(value, 'fills', given);
    // Loops and spreads call an iterator without naming it.
    if (isIteratorMethod(fn)) facts.affect(value, lossAt(lowering, fn, YIELDED), given);
  }
  if (ts.isGetAccessor(fn)) return facts.assign(result, facts.of('member', fn));
  facts.add('init', result, self, RESULT);
  if (ts.isMethodDeclaration(fn)) facts.assign(self, facts.of('member', fn));
  else if (ts.isFunctionDeclaration(fn)) facts.assign(self, facts.of('variable', fn));
  else if (ts.isConstructorDeclaration(fn)) facts.assign(self, facts.of('variable', fn.parent));
  else if (!ts.isSetAccessor(fn)) facts.assign(self, facts.expression(fn));
  if (ts.isFunctionExpression(fn) && fn.name) facts.assign(self, facts.of('variable', fn));
}

// The positions among the type arguments of an iterator.
const [YIELDED, RETURNED] = [0, 1];

/** What leaves by an iterator is known again by its type, unless that is `any`. */
function lossAt({ code: { checker } }: Lowering, fn: Body, position: number): 'loses' | 'unknown' {
  const iterator = checker.getSignatureFromDeclaration(fn)?.getReturnType();
  const declared = iterator && typeArgumentsOf(checker, iterator).at(position);
  return declared && isLoose(declared) ? 'unknown' : 'loses';
}
