import ts from 'typescript';
import { ARRAY_METHODS, makesArray } from '../../analysis/arrays/array-methods.js';
import { asConversion, type Conversion } from '../../analysis/arrays/conversions.js';
import { elementTypeOf, immutableNameOf } from '../../analysis/arrays/array-types.js';
import { rewrap } from '../../analysis/lists/edits.js';
import { constantNamed, isShared, referencesTo } from '../../analysis/lists/references.js';
import { isInlineFunction, parametersOf } from '../../analysis/syntax/functions.js';
import {
  accessOn,
  accessedName,
  asMethodCall,
  isCall,
  methodCallOn,
  unwrap,
  type MethodCall,
} from '../../analysis/syntax/nodes.js';
import { isAssigned } from '../../analysis/syntax/operators.js';
import type { Finding } from '../shared/define-rule.js';
import { copiedSource, isFactory, isImmutable } from '../shared/lists.js';
import { excerpt, reduceTo, startsStatement } from '../shared/text.js';
import type { ConversionMessage } from './messages.js';

type ConversionFinding = Finding<ConversionMessage> | undefined;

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
  const finding = (messageId: ConversionMessage, from: ts.Expression): Finding<ConversionMessage> => {
    const keepsType = !transform && isSameType(checker, from, call);
    // Another variant still has to check the values, so only the inner copy goes.
    const edits = keepsType ? reduceTo(call, from) : reduceTo(operand, from);
    const safe = !startsStatement(call) || ts.isIdentifier(from.getFirstToken() ?? from) || !keepsType;
    return {
      node: call,
      messageId,
      data: { operand: excerpt(from) },
      change: { messageId: 'remove', edits, safe },
    };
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
    const source = immutableCopiedBy(checker, step.receiver);
    if (!source) continue;
    const isGeneral = immutableNameOf(checker, checker.getTypeAtLocation(call)) === 'ImmutableArray';
    const edits = [...reduceTo(step.receiver, source), ...(isGeneral ? rewrap(call, operand) : [])];
    return {
      node: call,
      messageId: 'detour',
      data: { operand: excerpt(source), method: step.name },
      change: { messageId: 'remove', edits },
    };
  }
  return undefined;
}

/** Whether the method's callback takes the array, which would then be of another kind. */
function seesArray(checker: ts.TypeChecker, { name, call }: MethodCall): boolean {
  const position = ARRAY_METHODS.get(name)?.arrayParameter;
  if (position === undefined || call.arguments.length === 0) return false;
  const callback = unwrap(call.arguments[0]);
  const signatures = isInlineFunction(callback)
    ? [callback]
    : checker
        .getTypeAtLocation(callback)
        .getCallSignatures()
        .map((signature) => signature.getDeclaration());
  const takesArray = (signature: ts.SignatureDeclaration | undefined): boolean =>
    !signature ||
    parametersOf(signature).some((parameter, index) => index >= position || parameter.dotDotDotToken);
  return signatures.length === 0 || signatures.some(takesArray);
}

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
    return { node: call, messageId: 'roundTripToPlain', data, change: { messageId: 'remove', edits, safe } };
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
function readingUse(checker: ts.TypeChecker, plain: ts.Expression): 'alike' | 'nearly' | undefined {
  const { parent } = plain;
  if (ts.isForOfStatement(parent)) return 'alike';
  // The conversion around it gets the report.
  if (ts.isSpreadElement(parent)) return isConverted(checker, parent) ? undefined : 'alike';
  const method = methodCallOn(plain);
  if (method) {
    const native = ARRAY_METHODS.get(method.name);
    const isAlike = native?.result === 'other' && !native.mutates && !/^to(Locale)?String$/.test(method.name);
    return isAlike && !seesArray(checker, method) ? 'alike' : undefined;
  }
  const access = accessOn(plain);
  if (!access || isAssigned(access)) return undefined;
  if (accessedName(access) === 'length') return 'alike';
  return ts.isElementAccessExpression(access) && accessedName(access) === undefined ? 'nearly' : undefined;
}

function isConverted(checker: ts.TypeChecker, spread: ts.SpreadElement): boolean {
  const list = spread.parent;
  const method = asMethodCall(isCall(list) ? list : list.parent);
  const isAlone = (isCall(list) ? list.arguments : list.elements)?.length === 1;
  return isAlone && (method?.name === 'of' || method?.name === 'from') && isFactory(checker, method.receiver);
}
