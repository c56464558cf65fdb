import ts from 'typescript';
import { isMember } from '../program/members.js';
import type { ArrayFlow, Origin } from '../flow/array-flow.js';
import { argumentsOf, hasOwnSignature, inputsOf } from '../flow/calls.js';
import { precedes } from '../flow/order.js';
import { isHolder } from '../flow/source.js';
import type { Tracer } from '../flow/tracer.js';
import { Visits } from '../flow/visits.js';
import { append, closure, lazy } from '../memo.js';
import { scopeOf } from '../syntax/functions.js';
import { contains, declaredName, isCall } from '../syntax/nodes.js';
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
    let write = uses.writeInUse;
    if (write && !isMember(holder) && !leavesCallbackEarly(flow, holder, origins, ways())) {
      const deadlines = deadlinesFor(holder, origins[0].node, ways());
      const isPrompt = (reference: ts.Node): boolean =>
        deadlines.some(
          (handovers) =>
            handovers.length > 0 &&
            handovers.every((handover) => precedes(flow, reference, handover, holder)),
        );
      write = tracer.fromVariable(holder, mode, isPrompt, within).lateWrite;
    }
    if (write) return [...hazards, { reason: 'source-mutated', at: write }];
  }
  for (const origin of origins) {
    const write = writeToKept(tracer, origin);
    if (write) return [...hazards, { reason: 'source-mutated', at: write }];
  }
  return hazards;
}

/** The search steps over a generic function that returns what it is given, and the function may also keep that. */
function writeToKept(tracer: Tracer, { node, mode, towards }: Origin): ts.Node | undefined {
  const call = towards?.node;
  if (!call || !isCall(call)) return undefined;
  const isUnnamed = !ts.isIdentifier(node) && argumentsOf(call).includes(node as ts.Expression);
  return isUnnamed && hasOwnSignature(tracer.code, call)
    ? tracer.fromArgument(call, node as ts.Expression, mode).lateWrite
    : undefined;
}

/** A callback may get the same array on its next turn, as a reducer does, so it is done with it only when its host is. */
function leavesCallbackEarly(
  flow: ArrayFlow,
  holder: ts.Node,
  origins: readonly Origin[],
  { onwards }: Ways,
): boolean {
  if (!ts.isParameter(holder)) return false;
  const givenAsItIs = origins.filter(({ mode, towards }) => mode === 'self' && towards?.node === holder);
  const hosts: ts.Node[] = flow.sources.parameters
    .hostsOf(holder.parent)
    .filter((host) => givenAsItIs.some(({ node }) => inputsOf(host).includes(node as ts.Expression)));
  const ahead = (node: ts.Node): ts.Node[] | undefined => (hosts.includes(node) ? [] : onwards.get(node));
  return hosts.length > 0 && closure<ts.Node>([holder], ahead).has(origins[0].node);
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

/** What is over at some stage of the array's way is over at its end, and each stage shows other writes to be. */
function deadlinesFor(holder: ts.Node, field: ts.Node, ways: Ways): ts.Node[][] {
  const uses = ways.onwards.get(holder) ?? [];
  // In a recursion, the later stages are in another call of the function, where positions say nothing.
  const isRecursive = [...closure(uses, (node) => ways.onwards.get(node))].some(
    (node) => ts.isParameter(node) && node.parent === scopeOf(holder) && !isMember(node),
  );
  if (isRecursive) return [uses];
  return [
    uses,
    handoversOf(holder, firstMembersAfter(holder, ways), ways),
    handoversOf(holder, [field], ways),
  ];
}

function firstMembersAfter(holder: ts.Node, { onwards }: Ways): ts.Node[] {
  const isEnd = (node: ts.Node): boolean => isMember(node) || !onwards.has(node);
  return [...closure([holder], (node) => (isEnd(node) ? [] : onwards.get(node)))].filter(isEnd);
}

/** The expressions with which the array leaves the holder's function for good, on its way to the field. */
function handoversOf(holder: ts.Node, fields: readonly ts.Node[], { onwards, backwards }: Ways): ts.Node[] {
  const scope = scopeOf(holder);
  const isLocal = (node: ts.Node): boolean =>
    !isHolder(node) && (ts.isSourceFile(scope) ? node.getSourceFile() === scope : contains(scope, node));
  const ahead = closure([holder], (node) => onwards.get(node));
  const last = closure(fields, (node) =>
    isLocal(node) ? [] : backwards.get(node)?.filter((source) => ahead.has(source)),
  );
  return [...last].filter((node) => isLocal(node) || node === holder);
}
