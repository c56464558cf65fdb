import ts from 'typescript';
import { elementTypeOf, immutableNameOf } from '../program/array-types.js';
import { initialValueOf, isLiteralMember, isMember, membersFilledBy } from '../program/members.js';
import type { ArrayFlow } from '../flow/array-flow.js';
import { argumentsOf, calleeName, isOpaque } from '../flow/calls.js';
import type { Mode } from '../flow/fit.js';
import { isHolder } from '../flow/source.js';
import { Visits } from '../flow/visits.js';
import { overloadsOf } from '../graph/links.js';
import { hasBody } from '../syntax/functions.js';
import { asMethodCall, type Call, declaredName, isCall, isCast, isNullish } from '../syntax/nodes.js';
import { hasOperator } from '../syntax/operators.js';
import { admitsNull, admitsUndefined, isAny, isLoose, isPrimitive, presentParts } from '../program/type-parts.js';
import { holesAt } from './holes.js';
import { isUnchecked } from './unchecked.js';

const MAX_STEPS = 3_000;
// The browser's types say that these give a number. Run in Node, as tests are, they give an object.
const STARTS_TIMER = /(^|\.)set(Timeout|Interval)$/;

/** How far the types that a list's values pass through can be believed. */
export interface Assurances {
  readonly isStrict: (node: ts.Node) => boolean;
  /** Whether a member may belong to data that nothing checked against its type. */
  readonly isOnTrust: (member: ts.Node) => boolean;
}

interface Step {
  readonly node: ts.Node;
  readonly mode: Mode;
  /** The value is added to another, which makes a number of anything but text. */
  readonly isSummed?: boolean | undefined;
}

/**
 * Whether a list of numbers or booleans may hold something else, though its type says not: an index read out of
 * range, a hole, `any`, a cast. A primitive variant would throw on such a value, where `ImmutableArray` keeps it.
 */
export function mayHoldStrays(flow: ArrayFlow, list: ts.Node, { isStrict, isOnTrust }: Assurances): boolean {
  const visits = new Visits();
  const pending: Step[] = [{ node: list, mode: 'inside' }];
  for (const step of pending) {
    const { node, mode, isSummed } = step;
    if (pending.length > MAX_STEPS) return true;
    const type = flow.sources.typeOf(node);
    if (mode === 'self' && !isSummed && !isStrict(node) && ts.isExpression(node) && isNullish(node))
      return true;
    if (!ts.isSpreadElement(node)) {
      if (mode === 'self' ? !mayBeElement(type) : isPrimitive(type) || isVariant(flow, type)) continue;
      const isStray = mode === 'self' ? mayBeStray(flow, node, isStrict(node)) : mayTakeStrays(flow, node);
      if (isStray && !isSummed) return true;
      if (mode === 'self' && isCall(node) && isComputed(flow, node)) continue;
    }
    if (node !== list && isMember(node) && isOnTrust(node)) return true;
    for (const next of stepsBehind(flow, step))
      if (visits.add(next.node, `${next.mode} ${!!next.isSummed}`)) pending.push(next);
  }
  return false;
}

/** The names of the members that the values in these lists pass through. */
export function namesFeeding(flow: ArrayFlow, lists: readonly ts.Node[]): Set<string> {
  const names = new Set<string>();
  const isOnTrust = (member: ts.Node): boolean => {
    if (!isLiteralMember(member)) names.add(declaredName(member) ?? '');
    return false;
  };
  for (const list of lists) mayHoldStrays(flow, list, { isStrict: () => true, isOnTrust });
  return names;
}

/** The shared step back is made for objects, and leaves out the ways that only a primitive takes. */
function stepsBehind(flow: ArrayFlow, { node, mode, isSummed }: Step): Step[] {
  const steps: Step[] = flow.sources.of(node, mode).map((source) => ({ ...source, isSummed }));
  if (mode === 'inside') return steps;
  if (hasOperator(node, ts.SyntaxKind.PlusToken, ts.SyntaxKind.PlusEqualsToken))
    return [node.left, node.right].map((operand) => ({ node: operand, mode, isSummed: true }));
  if (hasOperator(node, ts.SyntaxKind.AmpersandAmpersandToken))
    steps.push({ node: node.left, mode, isSummed });
  const others = [...namesakesOf(flow, node), ...additionsTo(flow, node)];
  return [...steps, ...others.map((other) => ({ node: other, mode, isSummed }))];
}

/** `total += value` */
function additionsTo({ references }: ArrayFlow, holder: ts.Node): ts.Node[] {
  return (isHolder(holder) ? references.to(holder) : []).flatMap((use) =>
    hasOperator(use.parent, ts.SyntaxKind.PlusEqualsToken) && use.parent.left === use ? use.parent : [],
  );
}

/** The members whose values may be read through this one. Those of primitive types are not linked, so names decide. */
function namesakesOf(flow: ArrayFlow, member: ts.Node): ts.Node[] {
  const name = isMember(member) && !isLiteralMember(member) ? declaredName(member) : undefined;
  if (name === undefined) return [];
  return flow.references.membersNamed(name).filter((other) => {
    if (!isLiteralMember(other)) return ts.isPropertySignature(member) && !ts.isPropertySignature(other);
    const filled = membersFilledBy(flow.code, other);
    return filled.length === 0 || filled.includes(member) || filled.includes(other);
  });
}

function mayBeElement(type: ts.Type): boolean {
  const flags =
    ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike | ts.TypeFlags.Any | ts.TypeFlags.TypeParameter;
  return presentParts(type).some((part) => part.flags & flags);
}

function isVariant({ code }: ArrayFlow, type: ts.Type): boolean {
  return (immutableNameOf(code.checker, type) ?? 'ImmutableArray') !== 'ImmutableArray';
}

function mayBeStray(flow: ArrayFlow, value: ts.Node, isStrict: boolean): boolean {
  if (isAny(flow.sources.typeOf(value)) || isUnchecked(flow, value)) return true;
  if (isCall(value)) return STARTS_TIMER.test(calleeName(value)) || mayBelieOverload(flow, value);
  return !isStrict && isHolder(value) && !(ts.isVariableDeclaration(value) && value.initializer);
}

/** The compiler does not hold a function's results to the overload that a call picks. */
function mayBelieOverload({ code }: ArrayFlow, call: Call): boolean {
  const signature = code.signatureOf(call);
  const body = signature && !hasBody(signature) ? overloadsOf(code, signature).find(hasBody) : undefined;
  return !!body && isOtherThanElement(code.checker.getSignatureFromDeclaration(body)?.getReturnType());
}

/** Whether this very step may bring other values into a list. */
function mayTakeStrays(flow: ArrayFlow, list: ts.Node): boolean {
  const { code } = flow;
  const { made, possible } = holesAt(flow, list);
  if (made ?? possible) return true;
  const isEvolving = isHolder(list) && initialValueOf(list)?.getText() === '[]';
  if (isAny(flow.sources.typeOf(list)) && !isEvolving) return true;
  if (isCast(list)) {
    if (list.expression.getText() === '[]') return false;
    const given = code.typeOf(list.expression);
    return isLoose(given) || isOtherThanElement(elementTypeOf(code.checker, given));
  }
  if (!isCall(list)) return false;
  const [first, second] = argumentsOf(list);
  if (first && asMethodCall(list)?.name === 'fill') return isOtherThanElement(code.typeOf(first));
  // `Array.from({ length })` is full of `undefined`.
  return calleeName(list) === 'Array.from' && !!first && !second && ts.isObjectLiteralExpression(first);
}

function isOtherThanElement(type: ts.Type | undefined): boolean {
  if (!type) return false;
  const isText = presentParts(type).some(
    ({ flags }) => flags & (ts.TypeFlags.StringLike | ts.TypeFlags.Unknown),
  );
  return isText || admitsNull(type) || admitsUndefined(type);
}

/** A built-in whose result is a primitive that it works out, whatever it was given. */
function isComputed({ code }: ArrayFlow, call: Call): boolean {
  const signature = code.signatureOf(call);
  return (
    (!!signature && !code.isOwn(signature) && !isOpaque(code, signature.type, 'self')) ||
    calleeName(call).startsWith('Math.')
  );
}
