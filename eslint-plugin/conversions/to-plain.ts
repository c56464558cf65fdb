import ts from 'typescript';
import { ARRAY_METHODS, asConversion, type Conversion, elementTypeOf, rewrap } from '../../analysis/index.js';
import { accessOn, accessedName, asMethodCall, isCall, methodCallOn } from '../../analysis/syntax/nodes.js';
import { isAssigned } from '../../analysis/syntax/operators.js';
import { globalCalled, isAmbient, isImmutable, typesOf } from '../shared/lists.js';
import { excerpt } from '../shared/text.js';
import { seesArray } from './callbacks.js';
import type { ConversionFinding } from './messages.js';

/** `xs.toArray()` or `xs.asReadonlyArray()` that undoes a conversion, or whose result is only read on the spot. */
export function checkToPlain(checker: ts.TypeChecker, { call, operand }: Conversion): ConversionFinding {
  const inner = asConversion(checker, operand);
  // A variant checks or rounds the values on the way, which is work worth keeping.
  if (
    inner?.direction === 'to-immutable' &&
    inner.typeName === 'ImmutableArray' &&
    !isImmutable(checker, inner.operand)
  ) {
    const edits = rewrap(call, inner.operand, 'Array.from(', ')');
    const safe =
      !inner.call.typeArguments && asMethodCall(call)?.name === 'toArray' && hasSameElements(checker, inner);
    const data = { operand: excerpt(inner.operand) };
    const isShadowed = !checker
      .resolveName('Array', call, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, false)
      ?.declarations?.some(isAmbient);
    const change = isShadowed ? undefined : ({ messageId: 'remove', edits, safe } as const);
    return { node: call, messageId: 'roundTripToPlain', data, change };
  }
  const use = readingUse(checker, call);
  if (!use) return undefined;
  const edits = [{ start: operand.end, end: call.end, text: '' }];
  const safe = use === 'alike' && !ts.isOptionalChain(call);
  const change = ts.isOptionalChain(call) ? undefined : ({ messageId: 'remove', edits, safe } as const);
  return { node: call, messageId: 'onlyRead', data: { operand: excerpt(operand) }, change };
}

function hasSameElements(checker: ts.TypeChecker, { call, operand }: Conversion): boolean {
  const [before, after] = [operand, call].map((node) =>
    elementTypeOf(checker, checker.getTypeAtLocation(node)),
  );
  return before === after;
}

/** `alike` if an immutable array in that place behaves and is typed just as the plain one. */
export function readingUse(checker: ts.TypeChecker, plain: ts.Expression): 'alike' | 'nearly' | undefined {
  const { parent } = plain;
  if (ts.isForOfStatement(parent) || ts.isSpreadElement(parent) || takesAnyIterable(checker, plain))
    return 'alike';
  const method = methodCallOn(plain);
  if (method) {
    // The compiler merges the overloads of `A[] | B[]`, and of no other union.
    if (typesOf(checker, plain).length > 1) return undefined;
    const native = ARRAY_METHODS.get(method.name);
    const isAlike = native?.result === 'other' && !native.mutates && !/^to(Locale)?String$/.test(method.name);
    return isAlike && !seesArray(checker, method) ? 'alike' : undefined;
  }
  const access = accessOn(plain);
  if (!access || isAssigned(access)) return undefined;
  if (accessedName(access) === 'length') return 'alike';
  const index = ts.isElementAccessExpression(access) && checker.getTypeAtLocation(access.argumentExpression);
  return index && index.flags & ts.TypeFlags.NumberLike ? 'nearly' : undefined;
}

function takesAnyIterable(checker: ts.TypeChecker, argument: ts.Expression): boolean {
  const { parent } = argument;
  if (!isCall(parent) || parent.arguments?.[0] !== argument) return false;
  const method = asMethodCall(parent);
  if (method?.name !== 'addAll') return globalCalled(checker, parent, ['Set', 'Array.from']) !== undefined;
  return checker.getTypeAtLocation(method.receiver).getSymbol()?.name === 'ImmutableArrayBuilder';
}
