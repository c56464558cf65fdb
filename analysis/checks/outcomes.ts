import ts from 'typescript';
import { ANY_PROPERTY, INSIDE, isCallKey, type Key } from '../facts/keys.js';
import { knownName } from '../program/built-ins.js';
import type { Code } from '../program/code.js';
import { mayBeArray } from '../program/may-be-array.js';
import type { AccessPath } from '../solve/access-path.js';
import { nearestGoals, search } from '../solve/search.js';
import type { State } from '../solve/solver.js';
import { type Call, isAccess, isCall } from '../syntax/nodes.js';
import { isRead } from '../syntax/operators.js';
import type { FlowGraph } from '../graph/flow-graph.js';
import { ArrayFlow, type UseKind } from './array-flow.js';
import type { Inspector } from './inspectors.js';

/** What an inspector does to the lists that it finds, and where. One that `looks` is a danger only to a class. */
export interface Outcome {
  readonly kind: 'looks' | 'compares' | 'writes' | 'watches' | 'seesFreezing' | 'unknown';
  readonly at: ts.Node;
}

/** Where a property descriptor has the property's value. */
const DESCRIBED: Key = '.value';

/** The gravest comes first. */
const BY_USE = [
  ['writes', ['writes', 'merges']],
  ['watches', ['watches']],
  ['seesFreezing', ['seesFreezing']],
  ['unknown', ['escapes', 'untyped']],
  ['compares', ['compares']],
] as const satisfies readonly (readonly [Outcome['kind'], readonly UseKind[]])[];

/** The searches that follow what inspectors find. */
export interface Findings {
  /** Not into a property that is set by key. There `target[key] = source[key]` would take every list to every write. */
  readonly far: ArrayFlow;
  /** Into those too, but through no call or member. That is enough for a merge that goes on to `target[key].push(…)`. */
  readonly near: ArrayFlow;
}

export function findingsIn(graph: FlowGraph): Findings {
  return {
    far: new ArrayFlow(
      graph,
      graph,
      ({ kind, at }) => kind !== 'target' || !ts.isElementAccessExpression(at),
    ),
    near: new ArrayFlow(graph, graph, ({ scope }, { key }) => !!scope && !isCallKey(key)),
  };
}

/** Follows what the inspectors take out of their objects, or what lies at a path `inside` that. */
export function outcomesOf(
  { far, near }: Findings,
  inspectors: readonly Inspector[],
  inside?: AccessPath,
): Outcome[] {
  const nearby = outcomesIn(near, inspectors, inside);
  return outcomesIn(far, inspectors, inside).map((outcome, index) =>
    nearby[index].kind === 'writes' ? nearby[index] : outcome,
  );
}

function outcomesIn(
  flow: ArrayFlow,
  inspectors: readonly Inspector[],
  inside: AccessPath | undefined,
): Outcome[] {
  const starts = inspectors.map((inspector) => {
    const start = startOf(flow, inspector, inside);
    // Explored at once, each has the solver's limits to itself.
    flow.solver.explore();
    return start;
  });
  const visits = search(
    flow.solver,
    starts.filter((start) => start !== undefined),
  );
  const goals = BY_USE.map(([kind, uses]) => {
    const isMeant = (use: { kind: UseKind }): boolean => (uses as readonly UseKind[]).includes(use.kind);
    return [kind, nearestGoals(visits, (state) => flow.usesAt(state).find(isMeant)?.at)] as const;
  });
  return inspectors.map(({ effect: { kind, at } }, index): Outcome => {
    if (kind === 'merges') return { kind: 'writes', at };
    if (kind === 'watches' || kind === 'unknown') return { kind, at };
    const start = starts[index];
    const [found, places] = goals.find(([, each]) => start && each.has(start)) ?? [];
    return { kind: found ?? 'looks', at: places?.get(start!) ?? at };
  });
}

function startOf(
  { code, graph, solver }: ArrayFlow,
  { effect }: Inspector,
  inside: AccessPath | undefined,
): State | undefined {
  const { kind, at, visitor } = effect;
  if (visitor) return solver.start(visitor, 'forward');
  if (kind !== 'opens') return undefined;
  if (isCall(at)) return solver.takeOver(graph.valueOf(at), keysInResultOf(code, at), inside);
  const isReading = isAccess(at) ? isRead(at) : ts.isBindingElement(at);
  return isReading && (inside ?? mayBeArray(code, code.typeOf(at)))
    ? solver.takeOver(graph.valueOf(at), [], inside)
    : undefined;
}

/** `Object.values(owner)` has the lists inside its result, and `Reflect.get(owner, key)` is one. */
function keysInResultOf(code: Code, call: Call): Key[] {
  const name = knownName(code, call);
  if (name.endsWith('.getOwnPropertyDescriptor')) return [DESCRIBED];
  if (name.endsWith('.getOwnPropertyDescriptors')) return [ANY_PROPERTY, DESCRIBED];
  return name !== 'Reflect.get' && code.checker.isArrayType(code.typeOf(call)) ? [INSIDE] : [];
}
