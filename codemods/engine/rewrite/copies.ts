import ts from 'typescript';
import { calleeName, type Code, isBuiltIn, isNativeArray } from '../../../analysis/index.js';
import { asMethodCall, type MethodCall } from '../../../analysis/syntax/nodes.js';
import type { Carrier } from './carriers.js';
import type { Draft } from './draft.js';
import { keepImmutable, makeImmutable } from './to-immutable.js';
import { type Demand, fitsType } from './units.js';

const COPYING_TWIN = new Map([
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

function keep(draft: Draft, value: ts.Expression, carrier: Carrier, { units }: Demand): void {
  keepImmutable(draft, value, { ...carrier, units: [...carrier.units, ...units] });
}

/** `from` copies, so a copy made just for it can go. */
export function replaceCopy(
  draft: Draft,
  copy: ts.Expression,
  original: ts.Expression,
  demand: Demand,
): void {
  const carrier = draft.typing.carriers.of(original);
  if (carrier) keep(draft, original, carrier, demand);
  if (carrier && fitsType(carrier.typeName, demand.typeName))
    return draft.unwrap(copy, original, demand.units);
  draft.conversions.added++;
  draft.editor.rewrap(copy, original, `${draft.nameOf(demand.typeName, copy)}.from(`, ')', demand.units);
}

/** Handles the ways of making or protecting a plain array that an immutable one makes needless. */
export function dropNeedlessCopy(draft: Draft, value: ts.Expression, demand: Demand): boolean {
  const { code } = draft.fields;
  const method = plainBuiltIn(code, value);
  if (!method) return false;
  const original = originalOf(code, value);
  const callee = calleeName(method.call);
  const [first] = method.call.arguments;
  if (original) {
    replaceCopy(draft, value, original, demand);
  } else if (callee === 'Array.from' && method.call.arguments.length === 2) {
    draft.editor.replaceNode(method.receiver, draft.nameOf(demand.typeName, value), demand.units);
  } else if (callee === 'Object.freeze' && (ts.isArrayLiteralExpression(first) || originalOf(code, first))) {
    draft.unwrap(value, first, demand.units);
    makeImmutable(draft, first, demand);
  } else {
    return reorderWithoutCopy(draft, method, demand);
  }
  return true;
}

/** `[...xs].sort()` is `xs.toSorted()`. */
export function reorderWithoutCopy(
  draft: Draft,
  { name, access, receiver }: MethodCall,
  demand: Demand,
): boolean {
  const twin = COPYING_TWIN.get(name);
  const original = twin && originalOf(draft.fields.code, receiver);
  const carrier = original && draft.typing.carriers.of(original);
  if (!carrier || !fitsType(carrier.typeName, demand.typeName)) return false;
  if (!ts.isPropertyAccessExpression(access) || !ts.isLeftHandSideExpression(original)) return false;
  replaceCopy(draft, receiver, original, demand);
  draft.editor.replaceNode(access.name, twin, demand.units);
  return true;
}

/** `from(xs, f)` fills a variant in one pass, where `from(xs.map(f))` takes two. */
export function mapIntoVariant(draft: Draft, value: ts.Expression, demand: Demand): boolean {
  const method = plainBuiltIn(draft.fields.code, value);
  const carrier = method && draft.typing.carriers.of(method.receiver);
  if (!carrier || method.name !== 'map' || method.call.arguments.length !== 1) return false;
  const { receiver, call } = method;
  const between = value.getSourceFile().text.slice(receiver.end, call.arguments[0].getStart());
  if (between !== '.map(') return false;
  keep(draft, receiver, carrier, demand);
  draft.editor.wrap(value, `${draft.nameOf(demand.typeName, value)}.from(`, '', demand.units);
  draft.editor.replace(value, receiver.end, call.arguments.pos, ', ', demand.units);
  return true;
}
