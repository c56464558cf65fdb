import ts from 'typescript';
import { nameOfBuiltIn } from '../program/built-ins.js';
import type { Code } from '../program/code.js';
import { initialValueOf } from '../program/members.js';
import { isPrimitiveLiteral } from '../syntax/constants.js';
import {
  type Body,
  hasBody,
  isInlineFunction,
  parameterAt,
  resultsOf,
  selvesIn,
  usesOfThis,
} from '../syntax/functions.js';
import {
  asMethodCall,
  type Call,
  choosesThis,
  isAccess,
  isCall,
  isCast,
  isCastToNever,
  isContainerLiteral,
  isWrapper,
  unwrap,
} from '../syntax/nodes.js';
import { isStore } from '../syntax/operators.js';
import {
  callSignaturesOf,
  isLoose,
  isPrimitive,
  presentParts,
  typeArgumentsOf,
} from '../program/type-parts.js';
import { choosesOwnType, hasAlternatives, mergedTypeOf } from './inferred-types.js';
import { overloadsOf } from './links.js';
import type { Sites } from './sites.js';
import { receiverFlows } from './untyped-calls.js';

/** A place where a value of one type is taken as another. */
export interface TypeFlow {
  readonly at: ts.Node;
  readonly source: ts.Type;
  readonly target: ts.Type;
  /** A cast or a type guard: the checker did not compare the two. */
  readonly asserted: boolean;
  /** The types are those of values inside the one at this place. */
  readonly nested?: boolean;
  /** The value, if it is a function that takes from the target the types which it does not declare. */
  readonly callback?: ts.SignatureDeclaration | undefined;
}

type AddFlow = (flow: TypeFlow) => void;

/** Reports every place in the program where a value of one type is taken as another. */
export function findTypeFlows(code: Code, sites: Sites, add: AddFlow): void {
  for (const node of sites.typeFlowSites) {
    if (ts.isHeritageClause(node)) heritageFlows(code, node, add);
    else if (ts.isForOfStatement(node)) add(loopFlow(code, node));
    else spreadFlows(code, node, add);
  }
  for (const fn of sites.functions) overloadFlows(code, fn, add);
  for (const value of sites.handedOn) valueFlows(code, value, add);
  for (const access of sites.propertyValues) lentMethodFlows(code, access, add);
  for (const call of sites.calls) if (isCall(call)) callFlows(code, call, add);
}

function heritageFlows(code: Code, { parent, types }: ts.HeritageClause, add: AddFlow): void {
  const type = code.typeOf(parent.name ?? parent);
  const source = type.getConstructSignatures()[0]?.getReturnType() ?? type;
  for (const base of types) add({ at: base, source, target: code.typeOf(base), asserted: false });
}

/** `{ show: Order.prototype.show }` takes the new owner as the method's `this`. */
function lentMethodFlows(code: Code, method: ts.PropertyAccessExpression, add: AddFlow): void {
  const { parent } = method;
  const target = isStore(parent) && parent.right === method ? unwrap(parent.left) : undefined;
  const at = ts.isPropertyAssignment(parent)
    ? parent.parent
    : target && isAccess(target) && target.expression;
  if (!at) return;
  for (const lent of code.declarationsOf(method).filter(ts.isMethodDeclaration)) {
    if (ts.isClassLike(lent.parent) && code.isOwn(lent) && usesOfThis(lent).length > 0)
      add({ at, source: code.typeOf(at), target: code.typeOf(method.expression), asserted: true });
  }
}

function loopFlow(code: Code, { expression, initializer }: ts.ForOfStatement): TypeFlow {
  const list = code.typeOf(expression);
  const source = list.getNumberIndexType() ?? typeArgumentsOf(code.checker, list).at(0) ?? list;
  return { at: expression, source, target: code.typeOf(initializer), asserted: false, nested: true };
}

function spreadFlows(code: Code, { parent, expression }: ts.JsxSpreadAttribute, add: AddFlow): void {
  const target = code.checker.getContextualType(parent);
  if (target) add({ at: expression, source: code.typeOf(expression), target, asserted: false });
}

function valueFlows(code: Code, value: ts.Expression, add: AddFlow): void {
  const { parent } = value;
  const asserted = isCast(parent);
  if (choosesOwnType(code, value)) return;
  // Asking for a value's type checks it again, so that waits until there is something to compare it with.
  const isLiteral = isContainerLiteral(value);
  const expected = asserted ? code.typeOf(parent) : code.checker.getContextualType(value);
  const mayTell =
    expected && !isPrimitive(expected) && !(isLiteral && isLoose(expected) && !hasTypedFunctions(value));
  const isMerged = hasAlternatives(value);
  if (!mayTell && !isMerged) return;
  // `order as never` is a cast to whatever is expected.
  const isForced = isCastToNever(value);
  const source = code.typeOf(isForced ? unwrap(value) : value);
  if (!isLiteral && isPrimitive(source)) return;
  const merged = isMerged ? mergedTypeOf(code, value) : undefined;
  // The compiler takes it that a record which is spread overwrites nothing.
  const isTrusted = asserted || isForced || (ts.isSpreadAssignment(parent) && !!source.getStringIndexType());
  if (expected && expected !== source) {
    const isTypedByIt =
      !asserted && isInlineFunction(value) && !value.typeParameters && presentParts(expected).length === 1;
    add({
      at: value,
      source,
      target: expected,
      asserted: isTrusted,
      callback: isTypedByIt ? value : undefined,
    });
  }
  // A function keeps its own types, whatever it is cast through.
  const original = expected && isWrapper(value) && isLoose(source) ? code.typeOf(unwrap(value)) : undefined;
  if (expected && original?.getCallSignatures().length)
    add({ at: value, source: original, target: expected, asserted: true });
  if (merged && merged !== source && merged !== expected)
    add({ at: value, source, target: merged, asserted });
}

function hasTypedFunctions(literal: ts.Expression): boolean {
  const members = ts.isObjectLiteralExpression(literal) ? literal.properties : [];
  return members
    .map((member): ts.Node => initialValueOf(member) ?? member)
    .some((fn) => hasBody(fn) && fn.parameters.some(({ type }) => type));
}

function callFlows(code: Code, call: ts.CallExpression | ts.NewExpression, add: AddFlow): void {
  const signature = code.checker.getResolvedSignature(call);
  const declaration = code.signatureOf(call);
  if (!signature || !declaration) return;
  if (ts.isCallExpression(call) && code.isOwn(declaration))
    receiverFlows(code, call, declaration, false).forEach(add);
  if (!call.arguments?.length) return;
  const [first, second] = call.arguments;
  const name = nameOfBuiltIn(code, declaration);
  if (name === 'Object.setPrototypeOf' && second)
    add({ at: first, source: code.typeOf(first), target: code.typeOf(second), asserted: true });
  thisFlows(code, call, first, add);
  if (declaration.typeParameters && code.isOwn(declaration)) mixinFlows(call, signature.getReturnType(), add);
  if (name === 'Object.assign') {
    const [target, ...sources] = call.arguments;
    for (const at of sources)
      add({ at, source: code.typeOf(at), target: code.typeOf(target), asserted: true });
    // `Object.assign(Order.prototype, { total() { … } })` makes the orders the `this` of that literal.
    for (const literal of sources.filter(ts.isObjectLiteralExpression))
      if (selvesIn(literal).length > 0)
        add({ at: target, source: code.typeOf(target), target: code.typeOf(literal), asserted: false });
  }
  const predicate = code.checker.getTypePredicateOfSignature(signature);
  const isConstrained = hasConstraints(declaration) && code.isOwn(declaration);
  call.arguments.forEach((argument, index) => {
    if (isPrimitiveLiteral(argument)) return;
    if (predicate?.type && predicate.parameterIndex === index) {
      add({ at: argument, source: code.typeOf(argument), target: predicate.type, asserted: true });
    }
    guardFlows(code, call, argument, add);
    // A generic body sees its argument as the constraint, which the instantiated signature no longer shows.
    const parameter = isConstrained ? parameterAt(declaration, index) : undefined;
    if (parameter?.type && !parameter.dotDotDotToken) {
      add({
        at: argument,
        source: code.typeOf(argument),
        target: code.typeOf(parameter.type),
        asserted: false,
      });
    }
  });
}

/** An instance of `Sortable(Cart)` is the `this` of both classes. */
function mixinFlows(at: Call, result: ts.Type, add: AddFlow): void {
  const source = result.isIntersection() && result.getConstructSignatures().at(0)?.getReturnType();
  if (source && source.isIntersection())
    for (const target of source.types) add({ at, source, target, asserted: false });
}

/** `fn.call(owner)` takes the owner as the function's `this`: what it declares, or else its class. */
function thisFlows(code: Code, call: Call, owner: ts.Expression, add: AddFlow): void {
  const method = asMethodCall(call);
  if (!method || !choosesThis(method)) return;
  for (const { thisParameter, declaration } of code.typeOf(method.receiver).getCallSignatures()) {
    if (!declaration || !code.isOwn(declaration)) continue;
    const ofClass = ts.isClassLike(declaration.parent) ? code.declaredTypeOf(declaration.parent) : undefined;
    const target = thisParameter ? code.checker.getTypeOfSymbol(thisParameter) : ofClass;
    if (target) add({ at: owner, source: code.typeOf(owner), target, asserted: true });
  }
}

/** `values.filter(isOrder)` takes the guard's word for what is inside the other inputs. */
function guardFlows(code: Code, call: Call, guard: ts.Expression, add: AddFlow): void {
  const { checker } = code;
  if (isContainerLiteral(guard) || choosesOwnType(code, guard)) return;
  const expected = checker.getContextualType(guard);
  if (expected && !presentParts(expected).some((part) => isLoose(part) || callSignaturesOf(part).length > 0))
    return;
  const signature = callSignaturesOf(code.typeOf(guard)).at(0);
  if (!signature?.parameters.length) return;
  const target = checker.getTypePredicateOfSignature(signature)?.type;
  if (!target) return;
  const receiver = asMethodCall(call)?.receiver;
  for (const at of [...(receiver ? [receiver] : []), ...(call.arguments ?? [])]) {
    const type = code.typeOf(at);
    if (isPrimitive(type) || type.getCallSignatures().length > 0) continue;
    const source = type.getNumberIndexType() ?? checker.getTypeOfSymbol(signature.parameters[0]);
    add({ at, source, target, asserted: true, nested: true });
  }
}

function hasConstraints(signature: ts.SignatureDeclaration): boolean {
  const generic = ts.isConstructorDeclaration(signature) ? signature.parent : signature;
  return generic.typeParameters?.some((parameter) => parameter.constraint) ?? false;
}

function overloadFlows(code: Code, fn: Body, add: AddFlow): void {
  const { checker } = code;
  for (const overload of overloadsOf(code, fn)) {
    if (overload === fn) continue;
    overload.parameters.forEach((parameter, index) => {
      const own = fn.parameters[index];
      if (!own) return;
      add({ at: parameter, source: code.typeOf(parameter), target: code.typeOf(own), asserted: false });
    });
    const [source, target] = [fn, overload].map((each) =>
      checker.getSignatureFromDeclaration(each)?.getReturnType(),
    );
    if (source && target) for (const at of resultsOf(fn)) add({ at, source, target, asserted: true });
  }
}
