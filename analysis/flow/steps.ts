import ts from 'typescript';
import { ARRAY_METHODS } from '../syntax/array-methods.js';
import { isNativeArray, nativeArrayKind } from '../program/array-types.js';
import { writeAt } from '../syntax/writes.js';
import { initialValueOf, isConcreteMember, isFollowedByName, membersFilledBy } from '../program/members.js';
import {
  type Body,
  functionReturning,
  holderOf,
  isInlineFunction,
  isResumable,
} from '../syntax/functions.js';
import { counterOver } from '../syntax/loops.js';
import {
  type Access,
  accessOn,
  asMethodCall,
  callOf,
  type Cast,
  isCall,
  isCast,
  isNullish,
  isWrapper,
  unwrap,
} from '../syntax/nodes.js';
import { branchesOf, isAssigned, isEquality, isStore, otherOperand } from '../syntax/operators.js';
import { constrained, isAny, isPrimitive, presentParts } from '../program/type-parts.js';
import { callOnContainer } from './built-in-steps.js';
import { passArgument } from './call-steps.js';
import { passToCallback } from './callback-steps.js';
import { isConstructorFill } from './constructor-fills.js';
import { returnsAnyType } from './generic-calls.js';
import { keptSourcesOf } from './kept-values.js';
import { isHolder } from './source.js';
import type { Cursor } from './trace.js';
import type { Tracer } from './tracer.js';

/** One step forwards: what the surrounding syntax does with the value of an expression. */
export function step(tracer: Tracer, value: ts.Expression, cursor: Cursor): void {
  const { parent } = value;
  const isSelf = cursor.mode === 'self';
  const held: Cursor = { ...cursor, mode: 'inside' };
  if (isSelf && isCast(parent) && changesElements(tracer, parent)) tracer.report('escape', parent, cursor);
  if (isWrapper(parent) || branchesOf(parent).includes(value))
    return tracer.follow(parent as ts.Expression, cursor);

  const write = isSelf ? writeAt(value) : undefined;
  if (write) tracer.report(asMethodCall(write)?.name === 'bind' ? 'lateWrite' : 'promptWrite', write, cursor);
  if (write && !isConstructorFill(tracer, value)) tracer.report('writeInUse', write, cursor);
  const access = accessOn(value);
  if (access) return isSelf ? readArray(tracer, access, cursor) : readContainer(tracer, access, cursor);
  if (isCall(parent)) {
    if (parent.expression !== value) passArgument(tracer, parent, value, cursor);
    else if (!isSelf) tracer.followTaken(parent, cursor);
    return;
  }
  const fn = functionReturning(value);
  if (fn) return leave(tracer, fn, value, cursor);

  if (isStore(parent)) {
    if (parent.right === value) tracer.store(parent.left, cursor);
    tracer.follow(parent, cursor);
  } else if (isEquality(parent)) {
    const other = otherOperand(value);
    const mayBeSame = !isNullish(other) && !isPrimitive(tracer.code.typeOf(other));
    if (isSelf && mayBeSame) tracer.report('identity', parent, cursor);
  } else if (ts.isSwitchStatement(parent) || ts.isCaseClause(parent)) {
    if (isSelf) tracer.report('identity', parent, cursor);
  } else if (ts.isThrowStatement(parent)) {
    if (!cursor.trace.opaque) tracer.report('escape', parent, cursor);
  } else if (ts.isAwaitExpression(parent)) {
    tracer.followTaken(parent, cursor, isSelf ? ['self'] : undefined);
  } else if (ts.isArrayLiteralExpression(parent)) {
    tracer.follow(parent, held);
  } else if (ts.isSpreadElement(parent) || ts.isSpreadAssignment(parent)) {
    if (isSelf) tracer.report('readWhole', parent, cursor);
    else if (ts.isSpreadElement(parent) && isCall(parent.parent)) {
      for (const next of tracer.taken(parent, cursor)) passArgument(tracer, parent.parent, parent, next);
    } else tracer.follow(parent.parent, cursor);
  } else if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) {
    iterate(tracer, parent, cursor);
  } else if (ts.isJsxExpression(parent)) {
    // React compares props by identity; children are only iterated, and host elements compare nothing.
    if (!ts.isJsxAttribute(parent.parent) || isOnHostElement(parent.parent))
      return tracer.report('readWhole', parent, cursor);
    if (isSelf) tracer.report('identity', parent.parent, cursor);
    tracer.hold(parent.parent, cursor);
  } else if (ts.isTemplateSpan(parent)) {
    tracer.report(
      ts.isTaggedTemplateExpression(parent.parent.parent) ? 'escape' : 'readWhole',
      parent,
      cursor,
    );
  } else if (isHolder(parent) && initialValueOf(parent) === value) {
    tracer.hold(parent, cursor);
    if (ts.isObjectLiteralExpression(parent.parent) && !isDeclaredConcretely(tracer, parent))
      tracer.follow(parent.parent, held);
  }
}

/** Past such a cast, types no longer tell where the array can be. */
function changesElements({ code, fit }: Tracer, cast: Cast): boolean {
  const [given, asserted] = [unwrap(cast), cast].map(code.typeOf);
  return (
    [given, asserted].every((type) => isNativeArray(code.checker, type)) &&
    fit.allows(given, 'self') &&
    !fit.allows(asserted, 'self')
  );
}

function isOnHostElement(attribute: ts.JsxAttribute): boolean {
  return /^[a-z][\w-]*$/.test(attribute.parent.parent.tagName.getText());
}

function readArray(tracer: Tracer, access: Access, cursor: Cursor): void {
  const call = callOf(access);
  const name = call && asMethodCall(call)?.name;
  if (!call || name === undefined) {
    const isCounted = ts.isElementAccessExpression(access) && counterOver(tracer.code.checker, access);
    if (isCounted) tracer.report('readWhole', access, cursor);
    // A copy has the elements, and none of the properties of a match or a subclass.
    const property = ts.isPropertyAccessExpression(access) ? access.name.text : 'length';
    const isExtra =
      property !== 'length' &&
      !ARRAY_METHODS.has(property) &&
      isNativeArray(tracer.code.checker, tracer.code.typeOf(access.expression));
    const callsAnyMethod =
      call && ts.isElementAccessExpression(access) && mayBeText(tracer, access.argumentExpression);
    if (isExtra || callsAnyMethod) tracer.report('escape', access, cursor);
    return;
  }
  const method = ARRAY_METHODS.get(name);
  if (!method) {
    const type = tracer.code.typeOf(access.expression);
    return isAny(type) || isNativeArray(tracer.code.checker, type)
      ? tracer.report('escape', call, cursor)
      : undefined;
  }
  if (!method.constant) tracer.report('readWhole', call, cursor);
  if (method.seesHoles) tracer.report('seesHoles', call, cursor);
  if (method.result === 'receiver') tracer.follow(call, cursor);
  const [callback] = call.arguments;
  if (callback && method.arrayParameter)
    passToCallback(tracer, call, callback, cursor, method.arrayParameter);
}

function mayBeText({ code }: Tracer, key: ts.Expression): boolean {
  return presentParts(constrained(code.checker, code.typeOf(key))).some(
    ({ flags }) => flags & ts.TypeFlags.StringLike,
  );
}

function readContainer(tracer: Tracer, access: Access, cursor: Cursor): void {
  if (isAssigned(access) && !isStore(access.parent)) return;
  const call = callOf(access);
  if (call) callOnContainer(tracer, call, cursor);
  else if (!isFollowedByName(tracer.code, access)) tracer.followTaken(access, cursor);
}

function iterate(tracer: Tracer, loop: ts.ForInOrOfStatement, cursor: Cursor): void {
  const { initializer } = loop;
  if (cursor.mode === 'self') {
    tracer.report('readWhole', loop, cursor);
    if (ts.isForInStatement(loop)) tracer.report('seesHoles', loop, cursor);
  } else if (ts.isForInStatement(loop)) {
    return;
  } else if (ts.isVariableDeclarationList(initializer)) {
    const [variable] = initializer.declarations;
    for (const next of tracer.taken(variable, cursor)) tracer.hold(variable, next);
  } else {
    for (const next of tracer.taken(initializer, cursor)) tracer.store(initializer, next);
  }
}

function leave(tracer: Tracer, fn: Body, value: ts.Expression, cursor: Cursor): void {
  const { trace } = cursor;
  const yieldsElements = ts.isYieldExpression(value.parent) && value.parent.asteriskToken;
  if (yieldsElements && cursor.mode === 'self') return tracer.report('readWhole', value, cursor);
  if (fn === trace.owner) return trace.exit(isResumable(fn) ? 'inside' : cursor.mode);
  if (trace.opaque) return;
  const { checker } = tracer.code;
  const result = checker.getSignatureFromDeclaration(fn)?.getReturnType();
  const isWritable =
    result && presentParts(result).some((part) => nativeArrayKind(checker, part) === 'mutable');
  if (isWritable && cursor.mode === 'self' && tracer.links.isPublished(holderOf(fn)))
    tracer.report('published', value, cursor);
  if (ts.isGetAccessor(fn)) return tracer.hold(fn, cursor);
  // Loops and spreads call an iterator without naming it.
  if (/^\[Symbol\.(asyncI|i)terator\]$/.test(fn.name?.getText() ?? ''))
    tracer.report('escape', value, cursor);
  const isTypedByCaller =
    !!fn.typeParameters && (returnsAnyType(tracer.code, fn) || keptSourcesOf(tracer.sources, fn).length > 0);
  for (const call of tracer.links.callersOf(fn)) {
    if (isCall(call) && (isTypedByCaller || !tracer.code.signatureOf(call)))
      tracer.followTaken(call, { ...cursor, late: true });
  }
  // The function now holds the value, and gives it to whoever calls it.
  const held: Cursor = { trace, mode: 'inside', late: true };
  if (isInlineFunction(fn)) tracer.follow(fn, held);
  else tracer.hold(fn, held);
}

/** Whether a literal's property fills a member that is followed by name or promises to read, so that its owner need not be. */
function isDeclaredConcretely({ code }: Tracer, property: ts.Node): boolean {
  const isReadonlyArray = (declaration: ts.Node): boolean =>
    presentParts(code.declaredTypeOf(declaration)).every(
      (part) => nativeArrayKind(code.checker, part) === 'readonly',
    );
  return membersFilledBy(code, property).some(
    (each) => each !== property && (code.isOwn(each) ? isConcreteMember(code, each) : isReadonlyArray(each)),
  );
}
