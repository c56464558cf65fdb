import ts from 'typescript';
import { isMember } from '../code/members.js';
import type { ArrayFlow, Origin } from '../flow/array-flow.js';
import type { Uses } from '../flow/trace.js';
import { isHolder } from '../flow/sources.js';
import { append, closure, lazy } from '../memo.js';
import { isInlineFunction, scopeOf } from '../syntax/functions.js';
import { loopsAround, runsWithin } from '../syntax/loops.js';
import { contains, declaredName, unwrap } from '../syntax/nodes.js';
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
  const holders = origins.filter(({ node }) => isHolder(node) && !isOwn(node));
  for (const mode of ['self', 'inside'] as const) {
    for (const holder of new Set(holders.filter((origin) => origin.mode === mode).map(({ node }) => node))) {
      const uses = tracer.fromDeclaration(holder, mode);
      if (uses.escape) hazards.push({ reason: 'escapes', at: uses.escape });
      if (uses.published) hazards.push({ reason: 'public-api', at: uses.published });
      let write = anyWrite(uses);
      if (write && !isMember(holder) && declaredName(holder) !== undefined) {
        const handovers = handoversOf(holder, origins[0].node, ways());
        const isPrompt = (reference: ts.Node): boolean =>
          handovers.every((handover) => precedes(reference, handover, holder));
        write = tracer.fromVariable(holder, mode, isPrompt).lateWrite;
      } else if (!isMember(holder)) {
        // A pattern has no uses of its own; the variables in it are holders too.
        write = undefined;
      }
      if (write) return [...hazards, { reason: 'source-mutated', at: write }];
    }
  }
  return hazards;
}

export function anyWrite(uses: Uses): ts.Node | undefined {
  return uses.promptWrite ?? uses.lateWrite;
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
function precedes(reference: ts.Node, handover: ts.Node, holder: ts.Node): boolean {
  const scope = scopeOf(holder);
  if (!runsWithin(reference, scope) && scopeOf(reference) !== scope) return false;
  if (handover === holder) return true;
  const deadline = earliestRun(handover, scope);
  if (!deadline) return false;
  const statement = ts.findAncestor(deadline, ts.isStatement);
  if (statement && scopeOf(statement) === scope && !contains(statement, reference)) {
    if (ts.isReturnStatement(statement) && !ts.findAncestor(statement, ts.isTryStatement)) return true;
  }
  if (statement && isReplacedAfter(statement, holder) && reference.getText() === declaredName(holder))
    return true;
  if (reference.end > deadline.end) return false;
  return loopsAround(deadline).every((loop) => !contains(loop, reference) || contains(loop, holder));
}

/** The node before which the handover cannot run: itself, or the closure that it is in. */
function earliestRun(handover: ts.Node, scope: ts.Node): ts.Node | undefined {
  let node = handover;
  while (!runsWithin(node, scope) && scopeOf(node) !== scope) {
    node = scopeOf(node);
    if (!isInlineFunction(node)) return undefined;
  }
  return node;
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
