import ts from 'typescript';
import { initialValueOf, isLiteralMember, isMember } from '../code/members.js';
import type { ArrayFlow } from '../flow/array-flow.js';
import { calleeName, isOpaque } from '../flow/calls.js';
import type { Mode } from '../flow/fit.js';
import { isHolder } from '../flow/source.js';
import { Visits } from '../flow/visits.js';
import { immutableNameOf } from '../arrays/array-types.js';
import { counterOver } from '../syntax/loops.js';
import { declaredName, isCall, isCast, isNullish } from '../syntax/nodes.js';
import { isAny, isLoose, isPrimitive, presentParts } from '../types/parts.js';
import { holesAt } from './holes.js';

const MAX_STEPS = 3_000;

export function checksNull(options: ts.CompilerOptions): boolean {
  // TypeScript 6 made `strict` the default.
  return options.strictNullChecks ?? options.strict ?? Number.parseInt(ts.versionMajorMinor) >= 6;
}

/** How far the types that a list's values pass through can be believed. */
export interface Assurances {
  readonly isStrict: (node: ts.Node) => boolean;
  /** Whether a member may belong to data that nothing checked against its type. */
  readonly isOnTrust: (member: ts.Node) => boolean;
}

/**
 * Whether a list of numbers or booleans may hold something else, though its type says not: an index read out of
 * range, a hole, `any`, a cast. A primitive variant would throw on such a value, where `ImmutableArray` keeps it.
 */
export function mayHoldStrays(flow: ArrayFlow, list: ts.Node, { isStrict, isOnTrust }: Assurances): boolean {
  const { code, sources } = flow;
  const visits = new Visits();
  const pending: { node: ts.Node; mode: Mode }[] = [{ node: list, mode: 'inside' }];
  for (const { node, mode } of pending) {
    if (pending.length > MAX_STEPS) return true;
    const type = sources.typeOf(node);
    if (mode === 'self') {
      if (ts.isExpression(node) && isNullish(node) && !isStrict(node)) return true;
      if (ts.isSpreadElement(node) || !mayBeElement(type)) continue;
      if (isAny(type) || isUnchecked(flow, node) || (!isStrict(node) && mayBeUnset(node))) return true;
      if (isCall(node) && isComputed(flow, node)) continue;
    } else if (!ts.isSpreadElement(node)) {
      const { made, possible } = holesAt(flow, node);
      if (made ?? possible) return true;
      if (isPrimitive(type) || (immutableNameOf(code.checker, type) ?? 'ImmutableArray') !== 'ImmutableArray')
        continue;
      const isEvolving = isHolder(node) && initialValueOf(node)?.getText() === '[]';
      if ((isAny(type) && !isEvolving) || (isCast(node) && isLoose(code.typeOf(node.expression))))
        return true;
    }
    if (node !== list && isMember(node) && isOnTrust(node)) return true;
    for (const source of sources.of(node, mode))
      if (visits.add(source.node, source.mode)) pending.push(source);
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

function mayBeElement(type: ts.Type): boolean {
  const flags =
    ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike | ts.TypeFlags.Any | ts.TypeFlags.TypeParameter;
  return presentParts(type).some((part) => part.flags & flags);
}

/** A built-in whose result is a primitive that it works out, whatever it was given. */
function isComputed({ code }: ArrayFlow, call: ts.CallExpression | ts.NewExpression): boolean {
  const signature = code.signatureOf(call);
  return (
    (!!signature && !code.isOwn(signature) && !isOpaque(code, signature.type, 'self')) ||
    calleeName(call).startsWith('Math.')
  );
}

function mayBeUnset(node: ts.Node): boolean {
  return isHolder(node) && !(ts.isVariableDeclaration(node) && node.initializer);
}

/** Whether the checker takes on trust that this value is there. */
export function isUnchecked({ code }: ArrayFlow, node: ts.Node): boolean {
  const { checker } = code;
  if (ts.isNonNullExpression(node)) return true;
  if (isCast(node))
    return (
      !ts.isConstTypeReference(node.type) &&
      !ts.isLiteralExpression(node.expression) &&
      !ts.isArrayLiteralExpression(node.expression)
    );
  if (ts.isBindingElement(node)) {
    return (
      ts.isArrayBindingPattern(node.parent) &&
      !node.dotDotDotToken &&
      !node.initializer &&
      !checker.isTupleType(code.typeOf(node.parent))
    );
  }
  if (ts.isPropertyDeclaration(node) || ts.isVariableDeclaration(node))
    return node.exclamationToken !== undefined;
  if (ts.isPropertyAccessExpression(node))
    return code.declarationsOf(node).every(ts.isIndexSignatureDeclaration) && node.name.text !== 'length';
  if (
    !ts.isElementAccessExpression(node) ||
    counterOver(checker, node) ||
    code.declarationsOf(node).length > 0
  )
    return false;
  return !checker.isTupleType(code.typeOf(node.expression)) && !isDefaulted(node);
}

function isDefaulted({ parent }: ts.Expression): boolean {
  return (
    ts.isBinaryExpression(parent) &&
    [ts.SyntaxKind.QuestionQuestionToken, ts.SyntaxKind.BarBarToken].includes(parent.operatorToken.kind)
  );
}
