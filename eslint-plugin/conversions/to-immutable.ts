import ts from 'typescript';
import {
  ARRAY_METHODS,
  asConversion,
  constantNamed,
  elementTypeOf,
  immutableNameOf,
  isShared,
  makesArray,
  presentParts,
  referencesTo,
  rewrap,
  type TextEdit,
} from '../../analysis/index.js';
import { asMethodCall, type MethodCall } from '../../analysis/syntax/nodes.js';
import type { Change } from '../shared/define-rule.js';
import { copiedSource, isFactory, isImmutable } from '../shared/lists.js';
import { excerpt, joinsLineAbove, reduceTo } from '../shared/text.js';
import { seesArray } from './callbacks.js';
import type { ConversionFinding, ConversionMessage } from './messages.js';
import { isPutBack, originOf } from './parsed-data.js';

/** `ImmutableX.from(…)` or `ImmutableX.of(...…)` of something that was immutable a moment ago. */
export function checkToImmutable(
  checker: ts.TypeChecker,
  { call, name, receiver }: MethodCall,
): ConversionFinding {
  const [argument, transform] = call.arguments;
  const isSpread = argument !== undefined && ts.isSpreadElement(argument);
  const converts = name === 'of' ? isSpread && !transform : name === 'from' && argument && !isSpread;
  if (!converts || !isFactory(checker, receiver)) return undefined;
  const operand = isSpread ? argument.expression : argument;
  const source = immutableCopiedBy(checker, operand);
  const finding = (messageId: ConversionMessage, from: ts.Expression): ConversionFinding => {
    const keepsType = !transform && isSameType(checker, from, call);
    // A call of `toArray()` proves that the value is what its type says. A spread or `from` takes a plain array too.
    const origin = keepsType && !asConversion(checker, operand) ? originOf(checker, from) : 'typed';
    if (origin === 'parsed' || (origin === 'unknown' && isPutBack(call, from))) return undefined;
    // Another variant still has to check the values, so only the inner copy goes.
    const edits = keepsType ? reduceTo(call, from) : reduceTo(operand, from);
    const change = origin === 'typed' ? removal(call, edits, true) : undefined;
    return { node: call, messageId, data: { operand: excerpt(from) }, change };
  };
  if (source) return finding('roundTrip', source);
  if (transform) return undefined;
  if (isSameType(checker, operand, call))
    return finding(isSpread ? 'roundTrip' : 'alreadyImmutable', operand);
  const stored = onlyUseOfConstant(checker, operand);
  const storedSource = stored && immutableCopiedBy(checker, stored);
  if (storedSource) return { node: call, messageId: 'roundTrip', data: { operand: excerpt(storedSource) } };
  return checkDetour(checker, call, operand);
}

/** `xs` in `xs.toArray()`, `[...xs]` and `Array.from(xs)`, where it is immutable. */
export function immutableCopiedBy(checker: ts.TypeChecker, copy: ts.Expression): ts.Expression | undefined {
  const conversion = asConversion(checker, copy);
  if (conversion)
    return conversion.direction === 'to-plain' && conversion.node === conversion.call
      ? conversion.operand
      : undefined;
  const source = copiedSource(checker, copy);
  return source && (isImmutable(checker, source) ? source : immutableCopiedBy(checker, source));
}

function removal(call: ts.Node, edits: TextEdit[], safe: boolean): Change<ConversionMessage> | undefined {
  return joinsLineAbove(call, edits) ? undefined : { messageId: 'remove', edits, safe };
}

function isSameType(checker: ts.TypeChecker, one: ts.Expression, other: ts.Expression): boolean {
  const [a, b] = [checker.getTypeAtLocation(one), checker.getTypeAtLocation(other)];
  return a === b && immutableNameOf(checker, a) !== undefined;
}

function onlyUseOfConstant(checker: ts.TypeChecker, name: ts.Expression): ts.Expression | undefined {
  const constant = constantNamed(checker, name);
  return constant && !isShared(constant) && referencesTo(checker, constant).length === 1
    ? constant.initializer
    : undefined;
}

/** `ImmutableArray.from(xs.toArray().filter(f))`. Only suggested: `flat`, `flatMap` and `concat` spread more on ours. */
function checkDetour(
  checker: ts.TypeChecker,
  call: ts.CallExpression,
  operand: ts.Expression,
): ConversionFinding {
  for (let step = asMethodCall(operand); step; step = asMethodCall(step.receiver)) {
    const native = ARRAY_METHODS.get(step.name);
    if (!makesArray(native) || native?.mutates || seesArray(checker, step)) return undefined;
    if (/^(flat|flatMap|concat)$/.test(step.name) && holdsImmutable(checker, step.call)) return undefined;
    const source = immutableCopiedBy(checker, step.receiver);
    if (!source) continue;
    // Otherwise the outer conversion is what gives the result its type.
    const isGeneral =
      !call.typeArguments &&
      [call, source].every(
        (list) => immutableNameOf(checker, checker.getTypeAtLocation(list)) === 'ImmutableArray',
      );
    const edits = [...reduceTo(step.receiver, source), ...(isGeneral ? rewrap(call, operand) : [])];
    return {
      node: call,
      messageId: 'detour',
      data: { operand: excerpt(source), method: step.name },
      change: removal(call, edits, false),
    };
  }
  return undefined;
}

/** Where a native method has left an immutable array as an element, ours would spread it. */
function holdsImmutable(checker: ts.TypeChecker, list: ts.Expression): boolean {
  const element = elementTypeOf(checker, checker.getTypeAtLocation(list));
  return !!element && presentParts(element).some((part) => immutableNameOf(checker, part));
}
