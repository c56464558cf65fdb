import ts from 'typescript';
import type { Source, Value } from '../facts/facts.js';
import { genericPositionsOf } from '../facts/generics.js';
import { RECEIVER } from '../facts/keys.js';
import { lazy } from '../memo.js';
import type { CallLike } from '../program/code.js';
import { isLiteralMember, isMember } from '../program/members.js';
import { callSignaturesOf, declaredForm, isLoose, presentParts } from '../program/type-parts.js';
import { search, type Visit, wayTo } from '../solve/search.js';
import type { State } from '../solve/solver.js';
import { isAccess } from '../syntax/nodes.js';
import { type FlowStep, stepsFrom, stepsThrough } from './hazard.js';
import type { OwnerFlow } from './owner-flow.js';

/** An object that typed code did not build gets a type. */
export interface Arrival {
  readonly source: Source;
  /** Where it gets the type. */
  readonly at: ts.Node;
  /** From there back to where it came into the program. */
  readonly path: () => FlowStep[];
  /** The object is filled key by key. The instances of classes in it were still made by their constructors. */
  readonly isFilledByKey?: boolean;
  readonly way?: Way;
  /** No such object was found. The search for what lies behind the type went no further. */
  readonly isLimit?: boolean;
}

/** How an object got from where it came into the program to some place. */
interface Way {
  readonly steps: number;
  readonly isGuess: boolean;
}

/** The members whose owners come from parsed data or from outside, and so may hold plain arrays. */
export class UntypedOwners {
  readonly members = new Map<ts.Node, Arrival>();
  /** The search reached a limit, so other types may be given to such objects too. */
  isCutOff = false;
  private readonly types = { parsed: new Map<ts.Type, Arrival>(), foreign: new Map<ts.Type, Arrival>() };
  private readonly seenTypes = {
    parsed: new Set<ts.Type>(),
    foreign: new Set<ts.Type>(),
    filled: new Set<ts.Type>(),
    remote: new Set<ts.Type>(),
  };
  private readonly seenStates = { parsed: new Set<State>(), foreign: new Set<State>() };
  private readonly leads = {
    parsed: new Map<State, Arrival | undefined>(),
    foreign: new Map<State, Arrival | undefined>(),
  };

  constructor(private readonly flow: OwnerFlow) {}

  /** The value comes from outside. `before` is the arrival of the object that it is a part of. */
  add(value: Value, source: Source, before?: Arrival): void {
    for (const start of this.flow.startsAt(value, 'forward', true))
      if (!this.seenStates[source].has(start)) this.leads[source].set(start, before);
  }

  arrivalOf(type: ts.Type): Arrival | undefined {
    return this.types.foreign.get(type) ?? this.types.parsed.get(type);
  }

  /** Returns whether there was anything new to search. */
  run(): boolean {
    let hadLeads = false;
    for (const source of ['foreign', 'parsed'] as const) {
      const [leads, seen] = [new Map(this.leads[source]), this.seenStates[source]];
      hadLeads ||= leads.size > 0;
      this.leads[source].clear();
      const visits = search(this.flow.solver, [...leads.keys()], { admits: ({ state }) => !seen.has(state) });
      for (const { state } of visits) seen.add(state);
      for (const visit of visits) this.visit(visit, source, leads.get(visit.start));
    }
    return hadLeads;
  }

  private visit(visit: Visit, source: Source, before: Arrival | undefined): void {
    const { state } = visit;
    const { value, path, direction } = state;
    if (source === 'foreign' && direction === 'forward' && !path.rest) {
      for (const { kind, key, from, call, only } of value.incoming) {
        if (kind !== 'store' || key === RECEIVER) continue;
        if (call) this.handOut(from, call);
        // `(globalThis as any).app = app`
        else if (from.kind === 'target' && !only && visit.isCertain)
          this.flow.graph.facts.affect(from, 'unknown', from.at, { isOccasional: true });
      }
    }
    const way = lazy(() => wayOf(visit, before?.way));
    const types = this.flow.typesAt(state).filter((type) => this.mayBeTakenAs(type, visit, way));
    this.isCutOff ||= state.cutOffBy === 'budget';
    if (types.length === 0) return;
    const arrival: Arrival = {
      source,
      way: way(),
      at: before && !visit.from ? before.at : placeOf(visit),
      path: () => [...stepsFrom(visit), ...(before?.path() ?? [])],
    };
    for (const type of types) this.mark(type, arrival);
  }

  /** The project passes a value to a function that came from outside. A model of that call knows better. */
  private handOut(argument: Value, call: ts.Node): void {
    const { code, facts } = this.flow.graph;
    const signature = code.signatureOf(call as CallLike);
    if (signature && !code.isOwn(signature)) return;
    const declared =
      signature && ts.isExpression(argument.at) ? code.checker.getContextualType(argument.at) : undefined;
    facts.affect(argument, 'unknown', call, { declared, isOccasional: true });
  }

  /** Data has no methods, so a guard for a type that needs them turns it away. A cast checks nothing. */
  private mayBeTakenAs(type: ts.Type, { state: { value }, from }: Visit, way: () => Way): boolean {
    const { contents, graph } = this.flow;
    if (!from || contents.isPlainData(type)) return true;
    const isName = value.kind === 'expression' && (ts.isIdentifier(value.at) || isAccess(value.at));
    const [declaration] = isName ? graph.code.declarationsOf(value.at) : [];
    const isNarrowed = !!declaration && contents.isOpen(graph.code.declaredTypeOf(declaration));
    return !isNarrowed && !isFarGuess(way());
  }

  mark(type: ts.Type, arrival: Arrival): void {
    const { contents } = this.flow;
    const { source, isFilledByKey, way } = arrival;
    const isRemote = !!way && isFarGuess(way);
    const kind = isFilledByKey ? 'filled' : isRemote && source === 'parsed' ? 'remote' : source;
    contents.descend(type, this.seenTypes[kind], (object, holders) => {
      // A dependency can hand back an instance of the project's class, and cannot make one.
      const isInstance = !contents.isPlainData(object) && declaredForm(object).isClass();
      if (isInstance && (source === 'foreign' || isRemote)) return [];
      const inside: Arrival = { ...arrival, path: () => [...stepsThrough(holders()), ...arrival.path()] };
      if (!this.types[source].has(object)) this.types[source].set(object, inside);
      for (const { declarations = [] } of contents.propertiesOf(object))
        for (const member of declarations) this.markMember(member, inside);
      if (source === 'foreign') this.followMethodsOf(object, inside);
      return contents
        .childrenOf(object)
        .filter((child) => !isFilledByKey || !child.getSymbol()?.declarations?.some(ts.isClassLike));
    });
  }

  markMember(member: ts.Node, arrival: Arrival): void {
    const { graph, contents } = this.flow;
    const known = this.members.get(member);
    if (
      known?.source === 'foreign' ||
      known?.source === arrival.source ||
      !isMember(member) ||
      !graph.code.isOwn(member)
    )
      return;
    this.members.set(member, arrival);
    if (isLiteralMember(member) || genericPositionsOf(graph.code, member).length > 0) return;
    const type = graph.code.declaredTypeOf(member);
    const isFunction = presentParts(type).some((part) => callSignaturesOf(part).length > 0 && !isLoose(part));
    if (isFunction && arrival.source === 'foreign' && ts.isTypeElement(member))
      this.followFunctionIn(member, arrival);
    else if (contents.holdsUntyped(type)) this.add(graph.valueOf(member), arrival.source, arrival);
  }

  /** An interface that describes a dependency's object stands for that dependency's functions. */
  private followMethodsOf(object: ts.Type, arrival: Arrival): void {
    const { code } = this.flow.graph;
    if (!object.getSymbol()?.declarations?.some((each) => code.isOwn(each) && !ts.isClassLike(each))) return;
    for (const { declarations = [] } of object.getProperties())
      for (const method of declarations)
        if (ts.isMethodSignature(method) && code.isOwn(method)) this.followFunctionIn(method, arrival);
  }

  /** Unless the project implements it itself. */
  private followFunctionIn(member: ts.Node, arrival: Arrival): void {
    const { graph } = this.flow;
    if (graph.links.aliasSourcesOf(member).some((other) => graph.code.isOwn(other))) return;
    this.add(graph.valueOf(member), 'foreign', arrival);
    // And what the project stores there is called by the dependency.
    graph.facts.affect(graph.facts.of('stored', member), 'unknown', arrival.at);
  }
}

/** Further than this from where it came in, data that only a guess leads to a class is taken not to get there. */
const NEAR = 8;

function isFarGuess({ steps, isGuess }: Way): boolean {
  return isGuess && steps > NEAR;
}

export function wayOf(visit: Visit, before?: Way): Way {
  return {
    steps: (before?.steps ?? 0) + wayTo(visit).length,
    isGuess: !!before?.isGuess || !visit.isCertain,
  };
}

/** Where the object gets its type: the last expression that is the object, and not a container of it. */
function placeOf(visit: Visit): ts.Node {
  const way = wayTo(visit).reverse();
  const isExpression = ({ state }: Visit): boolean => state.value.kind === 'expression';
  const isStored = visit.state.direction === 'backward';
  const last = way.find((each) => isExpression(each) && (!isStored || !each.state.path.rest)) ?? visit;
  return last.state.value.at;
}
