import ts from 'typescript';
import type { LinkedCode } from '../graph/links.js';
import { ARRAY_METHODS } from '../syntax/array-methods.js';
import {
  hasBody,
  hasModifier,
  holderOf,
  isInlineFunction,
  isResumable,
  scopeOf,
  usesOfThis,
} from '../syntax/functions.js';
import { type Loop, loopsAround } from '../syntax/loops.js';
import {
  accessOn,
  asMethodCall,
  callOf,
  contains,
  declaredName,
  isCall,
  outermost,
  unwrap,
} from '../syntax/nodes.js';
import { hasOperator, isStore } from '../syntax/operators.js';
import { isEagerIteration, promptHostOf } from './callback-timing.js';

/** Whether a use of an array is surely over before the array reaches `store`, for any one array that the holder holds. */
export function precedes(linked: LinkedCode, reference: ts.Node, store: ts.Node, holder: ts.Node): boolean {
  const scope = scopeOf(holder);
  const runs = runsOf(linked, reference, scope);
  if (!runs) return false;
  const deadlines = runsOf(linked, store, scope) ?? closureAround(linked, store, scope);
  const isNested = !isDirectlyIn(linked, reference, scope);
  // One call that both writes and stores may do so in any order.
  const isSameRun = (run: ts.Node): boolean => isNested && !!deadlines?.includes(run);
  return (
    !!deadlines &&
    runs.every((run) => !isSameRun(run) && deadlines.every((deadline) => isBefore(run, deadline, holder)))
  );
}

function isBefore(run: ts.Node, deadline: ts.Node, holder: ts.Node): boolean {
  const statement = ts.findAncestor(deadline, ts.isStatement);
  if (statement && scopeOf(statement) === scopeOf(holder) && !contains(statement, run)) {
    if (ts.isReturnStatement(statement) && !ts.findAncestor(statement, ts.isTryStatement)) return true;
  }
  if (statement && run.getText() === declaredName(holder) && isReplacedAfter(statement, holder, run))
    return true;
  if (run.end > deadline.end) return false;
  // In `xs.reduce(callback, start)`, the callback runs after `start` is evaluated.
  const call = operationOn(deadline);
  if (call !== deadline && contains(call, run) && scopeOf(run) !== scopeOf(call)) return false;
  // In `siblings.push({ siblings })`, the write comes last.
  if (contains(operationOn(run), deadline) && !contains(deadline, run)) return false;
  return loopsAround(deadline).every((loop) => !contains(loop, run) || isRenewedBy(loop, holder));
}

/** The call or assignment that a value is an operand of, which takes effect after its other operands. */
function operationOn(value: ts.Node): ts.Node {
  if (!ts.isExpression(value)) return value;
  const operand = outermost(value);
  const { parent } = operand;
  if (accessOn(operand) || callOf(operand)) return operationOn(parent);
  const isArgument = isCall(parent) && !isCall(value);
  return isArgument || (isStore(parent) && parent.left === operand) ? parent : operand;
}

function isRenewedBy(loop: Loop, holder: ts.Node): boolean {
  const isInHeader = ts.isForStatement(loop) && !contains(loop.statement, holder);
  // A `var` keeps its value from one turn to the next.
  const isVar = ts.isVariableDeclaration(holder) && !(holder.parent.flags & ts.NodeFlags.BlockScoped);
  const startsAnew = !isVar || (!!holder.initializer && ts.isArrayLiteralExpression(holder.initializer));
  return contains(loop, holder) && !isInHeader && startsAnew;
}

/** The innermost function around the node that is more than the body of a loop, as a `forEach` callback is. */
function functionAround(linked: LinkedCode, node: ts.Node, scope: ts.Node): ts.Node {
  let fn = scopeOf(node);
  while (fn !== scope && isEagerIteration(linked, fn)) fn = scopeOf(fn);
  return fn;
}

function isDirectlyIn(linked: LinkedCode, node: ts.Node, scope: ts.Node): boolean {
  return functionAround(linked, node, scope) === scope;
}

/** The places in the scope's own code during which the node runs: itself, or the calls that run the function around it. */
function runsOf(linked: LinkedCode, node: ts.Node, scope: ts.Node): ts.Node[] | undefined {
  const reached = new Set([node]);
  for (const each of reached) {
    const fn = functionAround(linked, each, scope);
    if (fn === scope) continue;
    // By its own name, a function can hand itself to anyone.
    if (ts.isFunctionExpression(fn) && linked.references.to(fn).some((use) => !callOf(use as ts.Expression)))
      return undefined;
    const handed = visitorAround(fn) ?? (isInlineFunction(fn) ? fn : undefined);
    const host = handed && contains(scope, fn) ? promptHostOf(linked, handed) : undefined;
    if (host) {
      reached.add(host);
      continue;
    }
    const named = hasBody(fn) && !isResumable(fn) && contains(scope, fn) ? holderOf(fn) : undefined;
    if (!named || !(ts.isFunctionDeclaration(named) || ts.isVariableDeclaration(named))) return undefined;
    if (hasModifier(named, ts.ModifierFlags.Export)) return undefined;
    for (const use of linked.references.to(named)) {
      const call = use.parent;
      const isRun =
        isCall(call) &&
        (call.expression === use ||
          ARRAY_METHODS.get(asMethodCall(call)?.name ?? '')?.arrayParameter ||
          promptHostOf(linked, use as ts.Expression));
      if (!isRun) return undefined;
      reached.add(call);
    }
  }
  return [...reached].filter((each) => isDirectlyIn(linked, each, scope));
}

/** `{ enter(node) { … } }`, if its functions have no `this` by which to get at each other. */
function visitorAround(fn: ts.Node): ts.Expression | undefined {
  const member = hasBody(fn) && !isResumable(fn) ? holderOf(fn) : undefined;
  const literal = member?.parent;
  return literal && ts.isObjectLiteralExpression(literal) && usesOfThis(literal).length === 0
    ? literal
    : undefined;
}

/** A closure cannot run before it is made. */
function closureAround(linked: LinkedCode, node: ts.Node, scope: ts.Node): ts.Node[] | undefined {
  while (!isDirectlyIn(linked, node, scope)) {
    node = scopeOf(node);
    const isInLiteral = !ts.isSourceFile(node) && ts.isObjectLiteralExpression(node.parent);
    if (!isInlineFunction(node) && !isInLiteral) return undefined;
  }
  return [node];
}

/** `rows.push({ cells }); cells = [];` starts a new array, so later writes are not to the stored one. */
function isReplacedAfter(statement: ts.Statement, holder: ts.Node, use: ts.Node): boolean {
  const siblings: readonly ts.Statement[] = (statement.parent as Partial<ts.Block>).statements ?? [];
  // If a statement throws, the old array is still there for the `catch`.
  const attempt = ts.findAncestor(statement, ts.isTryStatement);
  if (attempt && !contains(attempt, holder)) return false;
  for (const next of siblings.slice(siblings.indexOf(statement) + 1)) {
    if (!ts.isExpressionStatement(next) || contains(next, use)) return false;
    const { expression } = next;
    if (
      hasOperator(expression, ts.SyntaxKind.EqualsToken) &&
      expression.left.getText() === declaredName(holder)
    )
      return ts.isArrayLiteralExpression(unwrap(expression.right));
  }
  return false;
}
