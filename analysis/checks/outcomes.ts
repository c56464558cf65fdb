import ts from 'typescript';
import type { Effect } from '../facts/facts.js';
import { ANY_PROPERTY, ELEMENT, INSIDE, isCallKey, positionKey, RESULT, type Key } from '../facts/keys.js';
import type { FlowGraph } from '../graph/flow-graph.js';
import { cached, lazy, memoise } from '../memo.js';
import { nativeArrayKind } from '../program/array-types.js';
import { knownName } from '../program/built-ins.js';
import type { Code } from '../program/code.js';
import { mayBeArray } from '../program/may-be-array.js';
import type { AccessPath } from '../solve/access-path.js';
import { goalFinder, search, type Visit } from '../solve/search.js';
import type { State } from '../solve/solver.js';
import { type Call, isAccess, isCall } from '../syntax/nodes.js';
import { isRead } from '../syntax/operators.js';
import { ArrayFlow, type Use, type UseKind } from './array-flow.js';
import type { ElementFilter } from './element-types.js';
import { type FlowStep, stepsTo } from './hazard.js';
import type { Inspector } from './inspectors.js';

/** What an inspector does to the lists that it finds, and where. One that `looks` is a danger only to a class. */
export interface Outcome {
  readonly kind: 'looks' | 'compares' | 'writes' | 'watches' | 'seesFreezing' | 'unknown';
  readonly at: ts.Node;
  readonly isLimit?: boolean | undefined;
  /** From the inspector to there. */
  readonly path: () => FlowStep[];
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

/** Follows what inspectors take out of their objects. */
export class Outcomes {
  readonly far: ArrayFlow;
  /** Through no call or member. So a merge that goes on to `target[key].push(…)` is found before any limit. */
  private readonly near: ArrayFlow;
  private readonly known = memoise<AccessPath | undefined, Map<Effect, Outcome>>(() => new Map());
  private readonly narrowed = memoise<ElementFilter, Map<Outcome, Outcome>>(() => new Map());

  constructor(graph: FlowGraph) {
    this.far = new ArrayFlow(graph, graph);
    this.near = new ArrayFlow(graph, graph, ({ scope }, { key }) => !!scope && !isCallKey(key));
  }

  /** One search for many inspectors is far cheaper than one for each. */
  prepare(inspectors: readonly Inspector[]): void {
    this.follow(inspectors).forEach((outcome, index) =>
      this.known(undefined).set(inspectors[index].effect, outcome),
    );
  }

  /** For any list that is a property of the object, or that lies at a path `inside` such a property. */
  of(inspector: Inspector, inside?: AccessPath): Outcome {
    return cached(this.known(inside), inspector.effect, () => this.follow([inspector], inside)[0]);
  }

  /** For a list of one element type. What is written to may be, by its own type, a list of something else. */
  ofList(inspector: Inspector, inside: AccessPath | undefined, fits: ElementFilter): Outcome {
    const forAny = this.of(inspector, inside);
    if (forAny.kind !== 'writes') return forAny;
    // On a sure way, untyped code may really have given the list another type. But where the read itself is
    // typed as a record, as `glyphs[font]` may be, the compiler has said what it is.
    const isSure = ({ state, from, isCertain }: Visit): boolean =>
      isCertain && (!!from || !this.isTypedAsRecord(state));
    const admits: ElementFilter = (visit) => isSure(visit) || fits({ ...visit, isCertain: false });
    return cached(this.narrowed(fits), forAny, () => this.follow([inspector], inside, admits)[0]);
  }

  private isTypedAsRecord({ value, path }: State): boolean {
    const { code, graph, types } = this.far;
    const type = graph.typeOf(value);
    return !!type && !types.at(type, path).types.some((each) => nativeArrayKind(code.checker, each));
  }

  private follow(inspectors: readonly Inspector[], inside?: AccessPath, fits?: ElementFilter): Outcome[] {
    const [nearby, far] = [this.near, this.far].map((flow) => outcomesIn(flow, inspectors, inside, fits));
    return far.map((outcome, index) => (nearby[index].kind === 'writes' ? nearby[index] : outcome));
  }
}

function outcomesIn(
  flow: ArrayFlow,
  inspectors: readonly Inspector[],
  inside: AccessPath | undefined,
  admits: ElementFilter | undefined,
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
    { admits },
  );
  const nearest = goalFinder(visits, (state) => flow.usesAt(state));
  const goals = BY_USE.map(
    ([kind, uses]) =>
      [kind, lazy(() => nearest((use) => (uses as readonly UseKind[]).includes(use.kind)))] as const,
  );
  return inspectors.map(({ effect: { kind, at } }, index): Outcome => {
    if (kind === 'merges') return { kind: 'writes', at, path: () => [] };
    if (kind === 'watches' || kind === 'unknown') return { kind, at, path: () => [] };
    const start = starts[index];
    const [found, places] = goals.find(([, each]) => start && each().has(start)) ?? [];
    return found
      ? outcomeAt(flow, start!, found, places!().get(start!)!, admits)
      : { kind: 'looks', at, path: () => [] };
  });
}

/** The way is searched again if it is shown, since to keep it would keep the whole search in memory. */
function outcomeAt(
  flow: ArrayFlow,
  start: State,
  kind: Outcome['kind'],
  { at, isLimit }: Use,
  admits: ElementFilter | undefined,
): Outcome {
  const isGoal = ({ state }: Visit): boolean => flow.usesAt(state).some((use) => use.at === at);
  const path = (): FlowStep[] => {
    const goal = search(flow.solver, [start], { admits }).find(isGoal);
    return goal ? stepsTo(goal) : [];
  };
  return { kind, at, isLimit, path };
}

function startOf(
  { code, graph, solver }: ArrayFlow,
  { effect, subject }: Inspector,
  inside: AccessPath | undefined,
): State | undefined {
  const { kind, at, visitor } = effect;
  if (visitor) return solver.start(visitor, 'forward');
  if (kind !== 'opens') return undefined;
  if (isCall(at)) return solver.takeOver(graph.valueOf(at), keysInResultOf(code, at), inside);
  // `owners.map(Object.values)`
  if (subject.kind === 'temporary') return solver.takeOver(graph.valueOf(at), [RESULT, INSIDE], inside);
  const isReading = isAccess(at) ? isRead(at) : ts.isBindingElement(at);
  return isReading && (inside ?? mayBeArray(code, code.typeOf(at)))
    ? solver.takeOver(graph.valueOf(at), [], inside)
    : undefined;
}

/** `Object.values(owner)` has the lists inside its result, and `Reflect.get(owner, key)` is one. */
function keysInResultOf(code: Code, call: Call): Key[] {
  const name = knownName(code, call);
  if (name === 'Object.values') return [ELEMENT];
  if (name === 'Object.entries') return [ELEMENT, positionKey(1)];
  if (name.endsWith('.getOwnPropertyDescriptor')) return [DESCRIBED];
  if (name.endsWith('.getOwnPropertyDescriptors')) return [ANY_PROPERTY, DESCRIBED];
  return name !== 'Reflect.get' && code.checker.isArrayType(code.typeOf(call)) ? [INSIDE] : [];
}
