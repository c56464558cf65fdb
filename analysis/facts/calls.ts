import ts from 'typescript';
import { matcherModelOf, modelOf, untypedMethodModel } from '../models/index.js';
import { isNativeArray } from '../program/array-types.js';
import { knownName } from '../program/built-ins.js';
import type { CallLike, Code } from '../program/code.js';
import { overriddenBy } from '../program/members.js';
import { ownModuleBehind } from '../program/modules.js';
import { mayBeIndex } from '../program/property-names.js';
import { callSignaturesOf, isAny } from '../program/type-parts.js';
import { ARRAY_METHODS } from '../syntax/array-methods.js';
import { isPrimitiveLiteral } from '../syntax/constants.js';
import { hasBody, isInlineFunction } from '../syntax/functions.js';
import {
  accessedName,
  accessOn,
  asMethodCall,
  type Call,
  callOf,
  choosesThis,
  declaredName,
  isAccess,
  isCall,
  isConstVariable,
  isNullish,
  type MethodCall,
  unwrap,
} from '../syntax/nodes.js';
import { GLOBAL_OBJECT, type Value } from './facts.js';
import { type GenericSignature, genericSignatureOf, positionsAt } from './generics.js';
import { elementsOf } from './iteration.js';
import { argumentKey, propertyKey, RECEIVER, RESULT } from './keys.js';
import type { Lowering } from './lowering.js';
import { applyGenerics, applyModel, invocationOf, lowerOutsideCall, lowerUnknownCall } from './outside.js';
import type { Argument, Invocation } from './places.js';
import { lowerModuleValue } from './variables.js';

export function lowerCall(lowering: Lowering, call: Call): void {
  const { code, facts } = lowering;
  const given = (call.arguments ?? []).map((each) => argumentOf(lowering, each));
  const result = facts.expression(call);
  const method = asMethodCall(call);
  if (call.expression.kind === ts.SyntaxKind.ImportKeyword)
    return ownModuleBehind(code, call)
      ? lowerModuleValue(lowering, call)
      : facts.comesFrom(result, 'foreign');
  if (method && choosesThis(method) && isFunctionMethod(code, method))
    return lowerBorrowedCall(lowering, method, given);
  const callee = unwrap(call.expression);
  const receiver =
    ts.isCallExpression(call) && isAccess(callee) ? facts.expression(callee.expression) : undefined;
  invoke(lowering, call, call.expression, { at: call, receiver, given, result });
  lowerExpectation(lowering, call, given);
}

function argumentOf(lowering: Lowering, argument: ts.Expression): Argument {
  const { facts } = lowering;
  return ts.isSpreadElement(argument)
    ? { value: elementsOf(lowering, facts.expression(argument.expression), argument), isSpread: true }
    : { value: facts.expression(argument), isSpread: false };
}

export function lowerTaggedTemplate(lowering: Lowering, call: ts.TaggedTemplateExpression): void {
  const { facts } = lowering;
  const spans = ts.isTemplateExpression(call.template) ? call.template.templateSpans : [];
  const values = [facts.temporary(call), ...spans.map((span) => facts.expression(span.expression))];
  const given = values.map((value) => ({ value, isSpread: false }));
  invoke(lowering, call, call.tag, { at: call, given, result: facts.expression(call) });
}

function invoke(lowering: Lowering, call: CallLike, callee: ts.Expression, invocation: Invocation): void {
  const { code, facts } = lowering;
  const signature = code.signatureOf(call);
  const isOwnCallee = namesOwnCode(code, callee);
  if (signature && !code.isOwn(signature)) {
    const model = modelOf(code, signature, callee);
    // A variable of the project may have a library's function type, and hold a function of either side.
    if (isOwnCallee) callValue(lowering, facts.expression(callee), invocation);
    lowerOverrides(lowering, invocation, signature);
    if (!isOwnCallee || model || !holdsOwnFunction(code, callee))
      lowerOutsideCall(lowering, invocation, signature, model);
    return;
  }
  if (!signature && startsOutside(code, callee)) {
    // A model of the inner call in `make()(list)` may say what its result does, and the project may set a global.
    if (isCall(unwrap(callee)) || isGlobalProperty(callee))
      callValue(lowering, facts.expression(callee), invocation);
    return lowerUnknownCall(lowering, invocation);
  }
  // An untyped constructor puts on its object whatever it likes.
  if (!signature && ts.isNewExpression(call) && isAny(code.typeOf(call)))
    facts.comesFrom(invocation.result, 'parsed');
  const isOnThis = invocation.receiver && isThisOrSuper(invocation.receiver.at);
  const generics = signature && genericSignatureOf(code, signature, !!invocation.receiver && !isOnThis);
  // The constructor of a base class keeps its arguments in `this`, which no result leads to.
  const isSummarised = generics && callee.kind !== ts.SyntaxKind.SuperKeyword && !lowering.isForReports;
  if (isSummarised) applyGenerics(facts, invocation, generics);
  callValue(lowering, facts.expression(callee), invocation, isSummarised ? generics : undefined);
  const model = !signature && untypedMethodModel(asMethodCall(call)?.name);
  if (model) applyModel(lowering, invocation, model);
}

/** `map.set(key, value)` may run the `set` of a class of the project that extends `Map`. */
function lowerOverrides(
  lowering: Lowering,
  { at, receiver, given, result }: Invocation,
  signature: ts.Node,
): void {
  const { code, facts, references } = lowering;
  const name = asMethodCall(at)?.name;
  if (!name || !receiver || receiver.at.kind === ts.SyntaxKind.SuperKeyword) return;
  const owner = declaredName(signature.parent)?.replace(/^Readonly/, '');
  const overrides = references
    .methodsNamed(name)
    .filter((each) => overriddenBy(code, each).some(({ parent }) => declaredName(parent) === owner));
  if (overrides.length === 0) return;
  // Most receivers are of the base class, so it takes a search for this one to show that it is not.
  const method = facts.temporary(at);
  facts.loadBackwards(receiver, method, propertyKey(name));
  for (const override of overrides) facts.assignForwards(facts.of('member', override), method);
  callValue(lowering, method, { at, given, result });
}

function isGlobalProperty(callee: ts.Expression): boolean {
  const access = unwrap(callee);
  return isAccess(access) && GLOBAL_OBJECT.test(unwrap(access.expression).getText());
}

function isThisOrSuper({ kind }: ts.Node): boolean {
  return kind === ts.SyntaxKind.ThisKeyword || kind === ts.SyntaxKind.SuperKeyword;
}

function callValue(
  { code, facts }: Lowering,
  callee: Value,
  invocation: Invocation,
  generics?: GenericSignature,
): void {
  const { at: call, receiver, given, result } = invocation;
  const genericAt = (root: number | 'result', end: 'from' | 'to') => {
    const positions = generics && positionsAt(generics, root);
    return positions && { end, positions };
  };
  let firstSpread: number | undefined;
  given.forEach(({ value, isSpread }, index) => {
    if (isSpread) firstSpread ??= index;
    const key = argumentKey(firstSpread ?? index, firstSpread !== undefined);
    facts.add('store', value, callee, key, { call, generic: genericAt(index, 'to') });
  });
  // A function that is a method of some object knows that object from where it was put on it. One that was put on
  // `Array.prototype` does not.
  if (
    receiver &&
    (!isProperty(callee, call) || isAddedToArrays(code, call) || isUntypedElement(code, callee))
  )
    facts.add('store', receiver, callee, RECEIVER, { call });
  // `new Point()`, where `Point` is a plain function, gives the object that was its `this`.
  const maker = ts.isNewExpression(call) && unwrap(call.expression);
  if (maker && [maker, ...code.declarationsOf(maker)].some(hasBody))
    facts.add('store', result, callee, RECEIVER, { call });
  facts.add('load', callee, result, RESULT, { generic: genericAt('result', 'from') });
}

function isAddedToArrays(code: Code, call: ts.Node): boolean {
  const method = asMethodCall(call);
  if (!method || ARRAY_METHODS.has(method.name)) return false;
  return isNativeArray(code.checker, code.typeOf(unwrap(method.receiver)));
}

/** `handlers[0]()` has the list as its `this`. */
function isUntypedElement(code: Code, { at }: Value): boolean {
  return (
    ts.isElementAccessExpression(at) && mayBeIndex(code, at.argumentExpression) && isAny(code.typeOf(at))
  );
}

function isProperty({ at }: Value, call: ts.Node): boolean {
  return (
    ts.isCallExpression(call) &&
    isAccess(unwrap(at as ts.Expression)) &&
    unwrap(call.expression) === unwrap(at as ts.Expression)
  );
}

export function namesOwnCode(code: Code, callee: ts.Expression): boolean {
  const node = unwrap(callee);
  if (node.kind === ts.SyntaxKind.SuperKeyword) return false;
  const declarations = ts.isIdentifier(node) || isAccess(node) ? code.declarationsOf(node) : [];
  return declarations.length === 0 || declarations.some((each) => code.isOwn(each));
}

/** `const View: FC<Props> = (props) => …` */
function holdsOwnFunction(code: Code, callee: ts.Expression): boolean {
  return code.declarationsOf(unwrap(callee)).some((each) => {
    const value = isConstVariable(each) && each.initializer;
    return !!value && isInlineFunction(unwrap(value));
  });
}

/** Whether an untyped chain such as `lib.a.b` starts at something that the project does not define. */
export function startsOutside(code: Code, callee: ts.Expression): boolean {
  let root = unwrap(callee);
  while (isAccess(root) || isCall(root)) root = unwrap(root.expression);
  if (!ts.isIdentifier(root) || root.text === 'arguments') return false;
  return code.declarationsOf(root).every((each) => !code.isOwn(each));
}

function isFunctionMethod(code: Code, { call, receiver }: MethodCall): boolean {
  const signature = code.signatureOf(call);
  if (knownName(code, call) === 'Reflect.apply') return false;
  return signature ? code.provenanceOf(signature) === 'language' : isAny(code.typeOf(receiver));
}

/** `fn.call(self, a)`, `fn.apply(self, [a])` and `fn.bind(self, a)` */
function lowerBorrowedCall(
  lowering: Lowering,
  { call, receiver: fn, name }: MethodCall,
  all: Argument[],
): void {
  const { facts } = lowering;
  const [self, ...others] = all;
  const callee = facts.expression(fn);
  const result = facts.expression(call);
  const given =
    name === 'apply'
      ? others.slice(0, 1).map(({ value }) => ({ value: elementsOf(lowering, value, call), isSpread: true }))
      : others;
  if (name !== 'bind') return callValue(lowering, callee, { at: call, receiver: self?.value, given, result });
  // The bound function runs later, so these edges name no call.
  if (self) facts.add('store', self.value, callee, RECEIVER);
  given.forEach(({ value, isSpread }, index) =>
    facts.add('store', value, callee, argumentKey(index, isSpread)),
  );
  if (given.length === 0) return facts.assign(callee, result);
  facts.add('store', facts.load(result, argumentKey(0, true), call), callee, argumentKey(given.length, true));
  facts.add('init', facts.load(callee, RESULT, call), result, RESULT);
}

/** What happens to `x` in `expect(x).not.toBe(y)` depends on the matcher at the end of the chain. */
function lowerExpectation(lowering: Lowering, call: Call, [subject]: readonly Argument[]): void {
  const { code, facts } = lowering;
  const signature = subject && code.signatureOf(call);
  if (!signature || code.isOwn(signature) || !modelOf(code, signature, call.expression)?.startsMatcher)
    return;
  const words: string[] = [];
  let last: ts.Expression = call;
  for (let access = accessOn(last); access; access = accessOn(last)) {
    words.push(accessedName(access) ?? '');
    last = access;
  }
  const matcher = callOf(last);
  const [expected] = matcher?.arguments ?? [];
  if (expected && (isNullish(expected) || isPrimitiveLiteral(expected)) && words.at(-1) !== 'toHaveProperty')
    return;
  const at = matcher ?? call;
  applyModel(
    lowering,
    { at, subject: subject.value, given: [], result: facts.temporary(at) },
    matcherModelOf(words),
  );
}

/** A generic function that is handed on as a value has no call of its own to take its signature from. */
export function lowerGenericReference({ code, facts, isForReports }: Lowering, use: ts.Expression): void {
  if (isForReports || !isCall(use.parent) || use.parent.expression === use) return;
  const isFunction = code.declarationsOf(use).some((each) => code.isOwn(each) && !ts.isParameter(each));
  const signatures = isFunction ? callSignaturesOf(code.typeOf(use)) : [];
  const declaration = signatures.length === 1 ? signatures[0].declaration : undefined;
  if (!declaration?.typeParameters || ts.isJSDocSignature(declaration) || !code.isOwn(declaration)) return;
  applyGenerics(
    facts,
    invocationOf(facts, use, facts.expression(use), declaration),
    genericSignatureOf(code, declaration, false),
  );
}
