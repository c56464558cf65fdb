import ts from 'typescript';
import { ARRAY_METHODS } from '../arrays/array-methods.js';
import { isMember } from '../code/members.js';
import type { ArrayFlow, Origin } from '../flow/array-flow.js';
import { anyWrite } from '../flow/trace.js';
import { isHolder } from '../flow/sources.js';
import { Visits } from '../flow/visits.js';
import { append, closure, lazy } from '../memo.js';
import {
  hasBody,
  hasModifier,
  holderOf,
  isInlineFunction,
  isResumable,
  scopeOf,
} from '../syntax/functions.js';
import { isIterationCallback, loopsAround, runsWithin } from '../syntax/loops.js';
import { asMethodCall, contains, declaredName, isCall, unwrap } from '../syntax/nodes.js';
import { isStore } from '../syntax/operators.js';
import type { Hazard } from './hazard.js';

/** What may happen to an array, through the places it came from, after a field has been given a copy of it. */
export function sourceHazards(
  flow: ArrayFlow,
  origins: readonly Origin[],
  type: ts.Type,
  isOwn: (holder: ts.Node) => boolean,
): Hazard[] {
  const tracer = flow.tracerOf(type);
  const ways = lazy(() => waysOf(origins));
  const hazards: Hazard[] = [];
  const seen = new Visits();
  for (const { node: holder, mode, calls } of origins) {
    // A pattern has no uses of its own; the variables in it are holders too.
    if (
      !isHolder(holder) ||
      isOwn(holder) ||
      !(isMember(holder) || declaredName(holder) || ts.isExportAssignment(holder))
    )
      continue;
    // In a function that the array is fetched from, the result goes to just that call, which is an origin too.
    const [call] = calls.slice(-1);
    const within =
      call && !isMember(holder) ? flow.links.calleesOf(call).find((fn) => fn === scopeOf(holder)) : undefined;
    if (!seen.add(holder, `${mode} ${!within}`)) continue;
    const uses = within
      ? tracer.fromVariable(holder, mode, () => false, within)
      : tracer.fromDeclaration(holder, mode);
    if (uses.escape) hazards.push({ reason: 'escapes', at: uses.escape });
    if (uses.published) hazards.push({ reason: 'public-api', at: uses.published });
    let write = anyWrite(uses);
    if (write && !isMember(holder)) {
      const handovers = handoversOf(holder, origins[0].node, ways());
      const isPrompt = (reference: ts.Node): boolean =>
        handovers.every((handover) => precedes(flow, reference, handover, holder));
      write = tracer.fromVariable(holder, mode, isPrompt, within).lateWrite;
    }
    if (write) return [...hazards, { reason: 'source-mutated', at: write }];
  }
  return hazards;
}

interface Ways {
  readonly onwards: Map<ts.Node, ts.Node[]>;
  readonly backwards: Map<ts.Node, ts.Node[]>;
}

function waysOf(origins: readonly Origin[]): Ways {
  const ways: Ways = { onwards: new Map(), backwards: new Map() };
  for (const { node, towards } of origins) {
    if (!towards) continue;
    append(ways.onwards, node, towards.node);
    append(ways.backwards, towards.node, node);
  }
  return ways;
}

/** The expressions with which the array leaves the holder's function for good, on its way to the field. */
function handoversOf(holder: ts.Node, field: ts.Node, { onwards, backwards }: Ways): ts.Node[] {
  const scope = scopeOf(holder);
  const isLocal = (node: ts.Node): boolean =>
    !isHolder(node) && (ts.isSourceFile(scope) ? node.getSourceFile() === scope : contains(scope, node));
  const ahead = closure([holder], (node) => onwards.get(node));
  const last = closure([field], (node) =>
    isLocal(node) ? [] : backwards.get(node)?.filter((source) => ahead.has(source)),
  );
  return [...last].filter((node) => isLocal(node) || node === holder);
}

/** Whether the reference is surely done with before the handover, for any one array that the holder holds. */
function precedes(flow: ArrayFlow, reference: ts.Node, handover: ts.Node, holder: ts.Node): boolean {
  const scope = scopeOf(holder);
  const runs = runsOf(flow, reference, scope);
  if (!runs) return false;
  if (handover === holder) return true;
  const deadlines = runsOf(flow, handover, scope) ?? closureAround(handover, scope);
  const isNested = !isDirectlyIn(reference, scope);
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
  if (statement && isReplacedAfter(statement, holder) && run.getText() === declaredName(holder)) return true;
  if (run.end > deadline.end) return false;
  return loopsAround(deadline).every((loop) => !contains(loop, run) || contains(loop, holder));
}

function isDirectlyIn(node: ts.Node, scope: ts.Node): boolean {
  return scopeOf(node) === scope || runsWithin(node, scope);
}

/** The places in the scope's own code during which the node runs: itself, or the calls of the local function around it. */
function runsOf(flow: ArrayFlow, node: ts.Node, scope: ts.Node): ts.Node[] | undefined {
  const reached = new Set([node]);
  for (const each of reached) {
    if (isDirectlyIn(each, scope)) continue;
    let fn = scopeOf(each);
    while (isIterationCallback(fn) && !isResumable(fn)) fn = scopeOf(fn);
    const named = hasBody(fn) && !isResumable(fn) && contains(scope, fn) ? holderOf(fn) : undefined;
    if (!named || !(ts.isFunctionDeclaration(named) || ts.isVariableDeclaration(named))) return undefined;
    if (hasModifier(named, ts.ModifierFlags.Export)) return undefined;
    for (const use of flow.references.to(named)) {
      const call = use.parent;
      const isRun =
        isCall(call) &&
        (call.expression === use || ARRAY_METHODS.get(asMethodCall(call)?.name ?? '')?.arrayParameter);
      if (!isRun) return undefined;
      reached.add(call);
    }
  }
  return [...reached].filter((each) => isDirectlyIn(each, scope));
}

/** A closure cannot run before it is made. */
function closureAround(node: ts.Node, scope: ts.Node): ts.Node[] | undefined {
  while (!isDirectlyIn(node, scope)) {
    node = scopeOf(node);
    if (!isInlineFunction(node)) return undefined;
  }
  return [node];
}

/** `rows.push({ cells }); cells = [];` starts a new array, so later writes are not to the stored one. */
function isReplacedAfter(statement: ts.Statement, holder: ts.Node): boolean {
  const siblings = (statement.parent as Partial<ts.Block>).statements;
  const next = siblings?.[siblings.indexOf(statement) + 1];
  if (!next || !ts.isExpressionStatement(next) || !isStore(next.expression)) return false;
  const { left, operatorToken, right } = next.expression;
  return (
    operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    left.getText() === declaredName(holder) &&
    ts.isArrayLiteralExpression(unwrap(right))
  );
}
