import ts from 'typescript';
import { calleeName, type Code, isBuiltIn, isNativeArray } from '../../../analysis/index.js';
import { asMethodCall, type MethodCall } from '../../../analysis/syntax/nodes.js';
import type { NewType } from './new-types.js';
import type { Draft } from './draft.js';
import { type ExpectedType, fitsType } from './units.js';

const COPYING_FORM = new Map([
  ['sort', 'toSorted'],
  ['reverse', 'toReversed'],
]);

/** `xs` in `[...xs]`, `xs.slice()` and `Array.from(xs)`. */
export function originalOf(code: Code, copy: ts.Expression): ts.Expression | undefined {
  if (ts.isArrayLiteralExpression(copy)) {
    const [only] = copy.elements;
    return copy.elements.length === 1 && ts.isSpreadElement(only) ? only.expression : undefined;
  }
  const method = plainBuiltIn(code, copy);
  if (!method) return undefined;
  const given = method.call.arguments;
  if (calleeName(method.call) === 'Array.from') return given.length === 1 ? given[0] : undefined;
  const isSlice = method.name === 'slice' && given.length === 0;
  return isSlice && isNativeArray(code.checker, code.typeOf(method.receiver)) ? method.receiver : undefined;
}

function plainBuiltIn(code: Code, value: ts.Expression): MethodCall | undefined {
  const method = asMethodCall(value);
  if (!method || ts.isOptionalChain(value) || method.call.typeArguments) return undefined;
  return isBuiltIn(code, method.call) && !method.call.arguments.some(ts.isSpreadElement) ? method : undefined;
}

function keep(draft: Draft, value: ts.Expression, newType: NewType, { units }: ExpectedType): void {
  draft.parts.keepImmutable(draft, value, { ...newType, units: [...newType.units, ...units] });
}

/** `from` copies, so a copy made just for it can go. */
export function replaceCopy(
  draft: Draft,
  copy: ts.Expression,
  original: ts.Expression,
  expected: ExpectedType,
): void {
  const newType = draft.typing.newTypes.of(original);
  if (newType) keep(draft, original, newType, expected);
  if (newType && fitsType(newType.typeName, expected.typeName))
    return draft.unwrap(copy, original, expected.units);
  draft.conversions.added++;
  draft.editor.rewrap(copy, original, `${draft.nameOf(expected.typeName, copy)}.from(`, ')', expected.units);
}

/** Handles the ways of making or protecting a plain array that an immutable one makes needless. */
export function dropNeedlessCopy(draft: Draft, value: ts.Expression, expected: ExpectedType): boolean {
  const { code } = draft.fields;
  const method = plainBuiltIn(code, value);
  if (!method) return false;
  const original = originalOf(code, value);
  const callee = calleeName(method.call);
  const [first] = method.call.arguments;
  if (original) {
    replaceCopy(draft, value, original, expected);
  } else if (callee === 'Array.from' && method.call.arguments.length === 2) {
    draft.editor.replaceNode(method.receiver, draft.nameOf(expected.typeName, value), expected.units);
  } else if (callee === 'Object.freeze' && (ts.isArrayLiteralExpression(first) || originalOf(code, first))) {
    draft.unwrap(value, first, expected.units);
    draft.parts.makeImmutable(draft, first, expected);
  } else {
    return reorderWithoutCopy(draft, method, expected);
  }
  return true;
}

/** `[...xs].sort()` is `xs.toSorted()`. */
export function reorderWithoutCopy(
  draft: Draft,
  { name, access, receiver }: MethodCall,
  expected: ExpectedType,
): boolean {
  const copying = COPYING_FORM.get(name);
  const original = copying && originalOf(draft.fields.code, receiver);
  const newType = original && draft.typing.newTypes.of(original);
  if (!newType || !fitsType(newType.typeName, expected.typeName)) return false;
  if (!ts.isPropertyAccessExpression(access) || !ts.isLeftHandSideExpression(original)) return false;
  replaceCopy(draft, receiver, original, expected);
  draft.editor.replaceNode(access.name, copying, expected.units);
  return true;
}

/** `from(xs, f)` fills a variant in one pass, where `from(xs.map(f))` takes two. */
export function mapIntoVariant(draft: Draft, value: ts.Expression, expected: ExpectedType): boolean {
  const method = plainBuiltIn(draft.fields.code, value);
  const newType = method && draft.typing.newTypes.of(method.receiver);
  if (!newType || method.name !== 'map' || method.call.arguments.length !== 1) return false;
  const { receiver, call } = method;
  const between = value.getSourceFile().text.slice(receiver.end, call.arguments[0].getStart());
  if (between !== '.map(') return false;
  keep(draft, receiver, newType, expected);
  draft.editor.wrap(value, `${draft.nameOf(expected.typeName, value)}.from(`, '', expected.units);
  draft.editor.replace(value, receiver.end, call.arguments.pos, ', ', expected.units);
  return true;
}
