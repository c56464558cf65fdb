import ts from 'typescript';
import type { Value } from '../facts/facts.js';
import { FlowGraph } from '../graph/flow-graph.js';
import type { LinkedCode } from '../graph/links.js';
import type { Assumption, ProgramLinks } from '../graph/program-links.js';
import { append, cached, lazy, memoise } from '../memo.js';
import { Contents } from '../program/contents.js';
import { isLoose } from '../program/type-parts.js';
import { type Body, parametersOf } from '../syntax/functions.js';
import { declaredName, isAccess } from '../syntax/nodes.js';
import { isAssigned } from '../syntax/operators.js';
import { ArrayFlow } from './array-flow.js';
import { Assumptions } from './assumptions.js';
import { conjuredIn } from './conjured.js';
import { type Inspection, InspectedOwners, isUntraced } from './inspected-owners.js';
import { type Inspector, inspectorOf, lowerBoundaries } from './inspectors.js';
import { type Outcome, Outcomes } from './outcomes.js';
import { OwnerFlow } from './owner-flow.js';
import { OwnerRoutes } from './owner-routes.js';
import { extensionsOfEveryObject } from './prototype-extensions.js';
import { ReturnedLists } from './returned-lists.js';
import { type Rival, rivalsOf } from './rivals.js';
import { type Arrival, UntypedOwners } from './untyped-owners.js';

/** Behind one type that is taken on trust. If there is more, its objects count as untyped. */
export const MAX_ASSUMPTION_STATES = 1_000;

/** For each of the searches that cover all the owners of a program. Beyond this, they are followed one by one. */
export const MAX_OWNER_STATES = 40_000;

/** One search for each kind of inspector. */
type Searches = Map<string | Inspector, InspectedOwners>;

/**
 * Members are followed by their declarations, which is right only while their owners stay in typed code. This finds
 * the owners that do not: those that come from outside, and those that reach code which looks into them.
 */
export class Owners {
  /** The graph with all the aliases that the searches found. */
  readonly arrays: ArrayFlow;
  readonly leftOut: ReadonlySet<ts.Node>;
  readonly outcomes: Outcomes;
  readonly returned: ReturnedLists;
  /** The inspectors that write have a search of their own, so that the others cannot use up its limit. */
  private readonly flows: Record<'writing' | 'others' | 'named', OwnerFlow>;
  private readonly routes: OwnerRoutes;
  private readonly untyped: UntypedOwners;
  /** For the inspectors that reach all properties. Those that reach one are searched for when its name comes up. */
  private readonly searches: Searches = new Map();
  private readonly byName = new Map<string, Inspector[]>();
  private readonly progress = { effects: 0, sources: 0 };
  private readonly calledOutside = new Set<Value>();

  constructor(
    linked: LinkedCode,
    private readonly links: ProgramLinks,
    names: ReadonlySet<string>,
  ) {
    const contents = new Contents(linked.code, names, (member) => links.keyedUsesOf(member).length > 0);
    const conjured = conjuredIn(linked.code, links);
    const lookBehind = (isWanted: (assumption: Assumption) => boolean): Assumptions => {
      const limits = { budget: MAX_ASSUMPTION_STATES, totalBudget: Infinity, trustsAliases: false };
      const found = new Assumptions(
        new OwnerFlow(new FlowGraph(linked), contents, limits),
        links,
        conjured,
        isWanted,
      );
      for (const typeFlow of found.typeFlows) links.add(typeFlow);
      return found;
    };
    // What lies behind `message as Envelope` must be known to tell what lies behind `envelope.payload as Order`.
    lookBehind(({ type }) => contents.isEnvelope(type) && !contents.holdsMembers(type));
    // `{ x: 1 } as Point` holds no list, but leaves out a number that may be put in one.
    const assumptions = lookBehind(
      ({ type, at }) => contents.holdsMembers(type) || ts.isObjectLiteralExpression(at),
    );
    this.leftOut = assumptions.leftOut;

    this.arrays = new ArrayFlow(linked);
    const { facts } = this.arrays.graph;
    for (const { member, readAs } of assumptions.lookalikes)
      facts.assignForwards(facts.of('member', member), facts.of('member', readAs));
    this.outcomes = new Outcomes(this.arrays.graph);
    this.returned = new ReturnedLists(this.outcomes.far, links, (member) =>
      this.isMadeOrFilledUntyped(member),
    );
    const limits = { budget: MAX_OWNER_STATES, totalBudget: MAX_OWNER_STATES, trustsAliases: true };
    const newFlow = (): OwnerFlow => new OwnerFlow(this.arrays.graph, contents, limits);
    this.flows = { writing: newFlow(), others: newFlow(), named: newFlow() };
    this.routes = new OwnerRoutes(this.flows.others, links);
    this.untyped = new UntypedOwners(newFlow());
    for (const [type, arrival] of assumptions.arrivals) this.untyped.mark(type, arrival);
    for (const [member, arrival] of assumptions.setUntyped) this.untyped.markMember(member, arrival);
    lowerBoundaries(this.arrays.graph, links);
    for (const fn of links.sites.functions.filter(isDecorated))
      this.handOut(this.arrays.graph.facts.of('function', fn), fn);
    // What is handed to a dependency may be called by it, and what a dependency supplies may be called by the project.
    do {
      for (const [source, { type, at }] of assumptions.narrowings) {
        const arrival = this.untyped.arrivalOf(source);
        if (arrival && contents.isPlainData(type)) this.untyped.mark(type, { ...arrival, at });
      }
    } while (this.advance());
  }

  /** Returns whether there was anything left to do. */
  private advance(): boolean {
    const { facts } = this.arrays.graph;
    const { progress, untyped } = this;
    this.addInspectors(this.searches, this.newInspectors());
    for (; progress.sources < facts.sources.length; progress.sources++)
      untyped.add(facts.sources[progress.sources], facts.sources[progress.sources].source!);
    const searches = [...this.searches.values()];
    const hasRun = [untyped, ...searches].map((search) => search.run()).includes(true);
    for (const [fn, inspection] of searches.flatMap(({ functions }) => [...functions]))
      if (inspection.inspector.effect.kind === 'unknown') this.callFromOutside(fn, inspection);
    return hasRun || progress.effects < facts.boundaries.length;
  }

  private handOut(value: Value, at: ts.Node): void {
    this.arrays.graph.facts.affect(value, 'unknown', at);
  }

  private callFromOutside(fn: Value, { path, inspector }: Inspection): void {
    if (this.calledOutside.size === this.calledOutside.add(fn).size) return;
    const { graph } = this.arrays;
    for (const parameter of parametersOf(fn.at as Body)) {
      const value = ts.isIdentifier(parameter.name)
        ? graph.facts.of('variable', parameter)
        : graph.valueOf(parameter);
      this.untyped.add(value, 'foreign', { source: 'foreign', at: parameter, path });
    }
    this.handOut(graph.facts.of('result', fn.at), inspector.effect.at);
  }

  /** Those that were lowered since the last call and reach all properties. The others are filed by name. */
  private newInspectors(): Inspector[] {
    const { graph } = this.arrays;
    const effects = graph.facts.boundaries.slice(this.progress.effects);
    this.progress.effects += effects.length;
    const inspectors = effects.flatMap(([subject, effect]) => inspectorOf(graph, subject, effect) ?? []);
    for (const inspector of inspectors)
      if (typeof inspector.reach !== 'string')
        for (const name of inspector.reach) append(this.byName, name, { ...inspector, reach: [name] });
    return inspectors.filter(({ reach }) => typeof reach === 'string');
  }

  private addInspectors(searches: Searches, inspectors: readonly Inspector[]): void {
    this.outcomes.prepare(inspectors);
    for (const inspector of inspectors) {
      const { effect, reason, reach, isPlainOnly } = inspector;
      const outcome = this.outcomes.of(inspector);
      if (!matters(inspector, outcome)) continue;
      // A search tells of one inspector for each member. A write may not concern its list, so each has its own search.
      const mayBeRuledOut = outcome.kind === 'writes' && effect.kind !== 'merges';
      const kind = mayBeRuledOut
        ? inspector
        : `${outcome.kind} ${effect.kind} ${reason} ${String(reach)} ${isPlainOnly}`;
      const isWriting = ['writes', 'watches', 'seesFreezing'].includes(outcome.kind);
      const flow = this.flows[isWriting ? 'writing' : typeof reach === 'string' ? 'others' : 'named'];
      cached(searches, kind, () => new InspectedOwners(flow, this.links)).add(inspector);
    }
  }

  private readonly searchesNamed = memoise((name: string): Searches => {
    const { graph } = this.arrays;
    for (const use of graph.references.propertiesNamed(name))
      if (graph.code.isUndeclared(use)) graph.lowerAround(use);
    this.newInspectors();
    const searches: Searches = new Map();
    this.addInspectors(searches, this.byName.get(name) ?? []);
    for (const owners of searches.values()) owners.run();
    return searches;
  });

  /** Code that reads a name from an object that no search can find may be reading it from any owner. */
  private readonly untracedNamed = memoise((name: string): Inspection[] =>
    (this.byName.get(name) ?? [])
      .filter(({ subject }) => isUntraced(this.flows.named, subject, name))
      .map(guessedByName),
  );

  private readonly ofEveryObject = lazy((): Inspection[] => {
    const { graph } = this.arrays;
    return extensionsOfEveryObject(graph).map((at) =>
      guessedByName(inspectorOf(graph, graph.valueOf(at), { kind: 'merges', at })!),
    );
  });

  /** The inspectors that may reach a member. */
  readonly exposuresOf = memoise((member: ts.Node): Inspection[] => {
    const name = declaredName(member) ?? '';
    const searches = [...this.searchesNamed(name).values(), ...this.searches.values()];
    // Only its own class can get at a `#field`, and only by name.
    if (name.startsWith('#')) return (this.byName.get(name) ?? []).map(guessedByName);
    const found = searches.flatMap(({ members }) => members.get(member) ?? []);
    const missing = searches.filter(({ isCutOff }) => isCutOff);
    // Only a write is graver than code that may do anything.
    const isSettled =
      found.some(({ inspector }) => inspector.effect.kind === 'unknown') &&
      !missing.some(({ flow }) => flow === this.flows.writing);
    if ((missing.length > 0 || this.untyped.isCutOff) && !isSettled)
      found.push(...this.routes.inspectionsOf(member));
    else if (!isSettled && searches.some(({ isTooDeep }) => isTooDeep))
      found.push(...this.routes.tooDeepOf(member));
    if (found.length === 0) found.push(...this.routes.seenInspectionsOf(member));
    found.push(...this.untracedNamed(name), ...this.ofEveryObject());
    return found.filter(({ inspector }) => matters(inspector, this.outcomes.of(inspector)));
  });

  /** The same for a list that lies at a path in the member's value, as `(table as any).rows[0]` does. */
  exposuresInside(member: ts.Node): Inspection[] {
    return this.exposuresOf(member).flatMap((exposure) => {
      if (exposure.inspector.reach === 'deep') return exposure;
      return this.namesakesOf(exposure.inspector).map((inspector) => ({
        ...exposure,
        inspector,
        isGuess: exposure.isGuess || inspector.effect !== exposure.inspector.effect,
      }));
    });
  }

  readonly rivalsOf = memoise((member: ts.Node): Rival[] => rivalsOf(this.flows.others, this.routes, member));

  /** Whether untyped code gives the member a value, which the graph cannot trace: `(owner as any).list = mine`. */
  isSetUntyped(member: ts.Node): boolean {
    const stores = ({ effect: { at } }: Inspector): boolean => isAccess(at) && isAssigned(at);
    return this.exposuresOf(member).some(
      ({ inspector, isGuess }) => !isGuess && this.namesakesOf(inspector).some(stores),
    );
  }

  /** A search tells of one inspector for a member, and another of that name may be the one that matters. */
  private namesakesOf(inspector: Inspector): readonly Inspector[] {
    return typeof inspector.reach === 'string'
      ? [inspector]
      : (this.byName.get(inspector.reach[0]) ?? [inspector]);
  }

  /** Where the project writes to a list that it reaches by this member's name, in an object of no known type. */
  untypedWriteTo(member: ts.Node): ts.Node | undefined {
    const name = declaredName(member) ?? '';
    this.searchesNamed(name);
    const onAny = (this.byName.get(name) ?? []).filter(({ subject }) => {
      const type = this.arrays.graph.typeOf(subject);
      return !type || isLoose(type);
    });
    return onAny.map((each) => this.outcomes.of(each)).find((each) => each.kind === 'writes')?.at;
  }

  private isMadeOrFilledUntyped(member: ts.Node): boolean {
    const fills = ({ members }: InspectedOwners): boolean => {
      const found = members.get(member);
      return found?.inspector.effect.kind === 'fills' && !found.isGuess;
    };
    return !!this.arrivalOf(member) || [...this.searches.values()].some(fills);
  }

  /** Whether an object that has this member may be one that nothing checked against its type. */
  mayBeUntyped(member: ts.Node): boolean {
    if (this.arrivalOf(member) || this.leftOut.has(member)) return true;
    return this.untyped.isCutOff && this.routes.mayComeFromOutside(member);
  }

  /** Where an object that has this member gets its type without typed code having built it. */
  arrivalOf(member: ts.Node): Arrival | undefined {
    return this.untyped.members.get(member);
  }
}

/** A replacer of `JSON.stringify` is given a class as a plain array, so to look at it is harmless. */
function matters({ effect }: Inspector, outcome: Outcome): boolean {
  return effect.kind !== 'visits' || outcome.kind !== 'looks';
}

/** A framework calls a decorated method, with arguments of its own making. */
function isDecorated(fn: Body): boolean {
  return ts.isMethodDeclaration(fn) && [fn, ...fn.parameters].some((node) => ts.getDecorators(node));
}

function guessedByName(inspector: Inspector): Inspection {
  return { inspector, isGuess: true, path: () => [{ at: inspector.subject.at, isGuess: true }] };
}
