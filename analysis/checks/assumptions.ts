import ts from 'typescript';
import type { Value } from '../facts/facts.js';
import { ANY_PROPERTY, argumentKey, ELEMENT, INSIDE, isArgumentKey, nameInKey } from '../facts/keys.js';
import type { Assumption, ProgramLinks } from '../graph/program-links.js';
import type { TypeFlow } from '../graph/type-flows.js';
import { append, closure, connect, type Edges } from '../memo.js';
import { fitsButForReadonly, hasAllNames, mayBeAssignable } from '../program/assignable.js';
import { knownName } from '../program/built-ins.js';
import { builtInContainerOf } from '../program/containers.js';
import { isObjectCreate } from '../program/created-objects.js';
import { isMember } from '../program/members.js';
import {
  callSignaturesOf,
  constrained,
  declaredForm,
  isGeneric,
  isLiteralType,
  presentParts,
  typeArgumentsOf,
} from '../program/type-parts.js';
import { search, type Visit } from '../solve/search.js';
import type { State } from '../solve/solver.js';
import { holderOf, parametersOf } from '../syntax/functions.js';
import { declaredName, isCall, isCast } from '../syntax/nodes.js';
import { stepsTo } from './hazard.js';
import { type Lookalike, lookalikesOf } from './lookalikes.js';
import type { OwnerFlow } from './owner-flow.js';
import { wayOf, type Arrival } from './untyped-owners.js';

/**
 * What lies behind the types that the compiler takes on trust: casts, guards, and any use of an `any`. The value
 * turns out to have a type after all, which makes more members aliases, or to be made outside typed code.
 */
export class Assumptions {
  readonly typeFlows: TypeFlow[] = [];
  readonly arrivals: (readonly [ts.Type, Arrival])[] = [];
  /** Members that are set through an `any`. */
  readonly setUntyped: (readonly [ts.Node, Arrival])[] = [];
  /** Members that a type promises and the object behind it may leave out. */
  readonly leftOut = new Set<ts.Node>();
  readonly lookalikes: Lookalike[] = [];
  /** An object of the first type is taken as the second, so if one is untyped, the other is. */
  readonly narrowings: (readonly [ts.Type, Assumption])[] = [];
  /** Those of the type at hand whose object turned out to be filled key by key. */
  private readonly filledByKey = new Set<Assumption>();
  /** Each type, with the places that take it on trust. Looking behind one may add others. */
  private readonly pending: (readonly [ts.Type, readonly Assumption[]])[] = [];
  private readonly opened: Edges<ts.Node | ts.Type> = new Map();

  constructor(
    private readonly flow: OwnerFlow,
    private readonly links: ProgramLinks,
    conjured: readonly Assumption[],
    isWanted: (assumption: Assumption) => boolean,
  ) {
    const byType = new Map<ts.Type, Assumption[]>();
    for (const assumption of [...links.assumptions, ...conjured].flatMap((each) => this.withImplied(each)))
      if (isWanted(assumption)) append(byType, assumption.type, assumption);
    for (const entry of byType) this.pending.push(entry);
    for (const [type, assumptions] of this.pending) this.lookBehind(type, assumptions);
  }

  private lookBehind(type: ts.Type, assumptions: readonly Assumption[]): void {
    const { flow } = this;
    const assumptionAt = new Map(
      assumptions.flatMap((each) => this.startsOf(each).map((start) => [start, each] as const)),
    );
    const seen = new Set<ts.Type>();
    const visits = search(flow.solver, [...assumptionAt.keys()], { limit: flow.limits.budget });
    for (const visit of visits) this.visit(visit, type, assumptionAt.get(visit.start)!, seen);
    for (const assumption of this.filledByKey) this.lookInside(type, assumption);
    this.filledByKey.clear();
    const last = visits.at(-1)!;
    // A function that is kept untyped, and that no search finds a call of, may be called with anything.
    const isUntraced =
      !visits.some(({ state }) => this.isOrigin(state)) && assumptions.some(({ at }) => ts.isParameter(at));
    if (visits.length === flow.limits.budget || visits.some(({ state }) => state.cutOffBy) || isUntraced)
      this.lookalikes.push(...lookalikesOf(flow, type));
    if (visits.length === flow.limits.budget && flow.contents.isPlainData(type))
      this.arrivals.push([
        type,
        { source: 'parsed', at: assumptionAt.get(last.start)!.at, path: pathTo(last), isLimit: true },
      ]);
  }

  /** To trust a `T` is to trust its constraint, and to trust a container or a function is to trust what comes out. */
  private withImplied(assumption: Assumption): Assumption[] {
    const { code } = this.flow.graph;
    const type = constrained(code.checker, assumption.type);
    const innerOf = (outer: ts.Type): readonly ts.Type[] =>
      builtInContainerOf(code, outer) ? typeArgumentsOf(code.checker, outer) : [];
    const results = callSignaturesOf(type).map((signature) => signature.getReturnType());
    const inner = assumption.isWidened ? [] : closure([...results, ...innerOf(type)], innerOf);
    // `Object.assign(this, data)` fills the members of any subclass too.
    const { parent } = assumption.at;
    const isCopied = ts.isCallExpression(parent) && knownName(code, parent) === 'Object.assign';
    const subclasses =
      isCopied && declaredForm(type).isClass()
        ? closure(this.links.subtypesOf(type), (each) => this.links.subtypesOf(each))
        : [];
    return [
      assumption,
      ...[...subclasses].map((each) => ({ ...assumption, type: each })),
      ...(type === assumption.type || type.isUnion() ? [] : [{ ...assumption, type }]),
      ...[...inner].map((each) => ({ ...assumption, type: each, nested: true })),
    ];
  }

  private startsOf({ at, nested, isWidened, envelope }: Assumption): State[] {
    const { graph, solver } = this.flow;
    const depths = nested ? [[], [INSIDE]] : [[]];
    if (envelope) return depths.map((keys) => solver.start(graph.valueOf(at), 'backward', keys));
    if (ts.isParameter(at)) {
      const key = argumentKey(parametersOf(at.parent).indexOf(at));
      return depths.map((keys) =>
        solver.start(graph.facts.of('function', at.parent), 'forward', [key, ...keys]),
      );
    }
    if (ts.isSpreadElement(at))
      return depths.map((keys) => solver.start(graph.valueOf(at.expression), 'backward', [ELEMENT, ...keys]));
    if (!ts.isExpression(at)) return [];
    const value = graph.complete(graph.valueOf(at));
    // The container keeps its type here, and is filled by whoever has it under the wider one.
    if (isWidened)
      return solver.stepsFrom(
        value,
        'forward',
        graph.code.checker.isArrayLikeType(graph.code.typeOf(at)) ? [ELEMENT] : [INSIDE],
        'backward',
      );
    return depths.flatMap((keys) =>
      isCall(at) && !value.source && graph.code.signatureOf(at)?.typeParameters
        ? solver.stepsFrom(value, 'backward', keys)
        : solver.start(value, 'backward', keys),
    );
  }

  private visit(visit: Visit, target: ts.Type, assumption: Assumption, seen: Set<ts.Type>): void {
    const { contents, graph } = this.flow;
    const { state } = visit;
    const { value, path, direction } = state;
    const arrive = (source: Arrival['source'], extra?: Partial<Arrival>): Arrival => ({
      source,
      at: assumption.isWidened ? value.at : assumption.at,
      path: pathTo(visit),
      ...(state.cutOffBy ? { isLimit: true } : { way: wayOf(visit) }),
      ...extra,
    });
    const isNear = visit.isCertain && assumption.envelope !== 'guessed';
    const mayPass = (): boolean => contents.isPlainData(target) || (isNear && !isCall(assumption.at.parent));
    const source = state.cutOffBy ? 'parsed' : this.sourceAt(state);
    if (source && mayPass()) this.arrivals.push([target, arrive(source)]);
    if (direction === 'backward' && !path.rest) {
      for (const { key, at } of this.untypedStoresInto(value)) {
        if (key === ANY_PROPERTY && isNear) this.filledByKey.add(assumption);
        if (key === ANY_PROPERTY && mayPass())
          this.arrivals.push([target, arrive('parsed', { isFilledByKey: true })]);
        for (const member of contents.membersOf(target))
          if (declaredName(member) === nameInKey(key))
            this.setUntyped.push([member, arrive('parsed', { at })]);
      }
      if (isObjectCreate(value.at) && isNear) this.noteLeftOut(target, undefined);
    }
    if (direction === 'forward') return;
    for (const type of this.flow.typesAt(state)) {
      if (
        type === target ||
        seen.size === seen.add(type).size ||
        (contents.isOpen(type) && !contents.holdsMembers(type))
      )
        continue;
      if (isLiteralType(type) && isNear) this.noteLeftOut(target, type);
      this.openEnvelope(type, target, isNear);
      const declaration = type.getSymbol()?.declarations?.[0];
      const isOutside =
        !!declaration && !graph.code.isOwn(declaration) && !graph.code.checker.isArrayLikeType(type);
      if (isOutside && !contents.holdsMembers(type) && callSignaturesOf(type).length === 0) {
        // `error as Error & { errors: Error[] }`
        if (isNear && isCast(assumption.at.parent) && !path.rest)
          this.arrivals.push([target, arrive('foreign')]);
        continue;
      }
      if (isNear && !visit.start.path.rest && declaration && graph.code.isOwn(declaration))
        this.narrowings.push([type, assumption]);
      for (const each of closure([type], (object) => this.links.subtypesOf(object)))
        if (this.mayBe(each, target, isNear && each === type, isNear || isCast(assumption.at.parent)))
          this.typeFlows.push({ at: assumption.at, source: each, target, asserted: true });
    }
  }

  /** To take a `{ payload: unknown }` as a `{ payload: Order }` is to take whatever is in that member as an `Order`. */
  private openEnvelope(source: ts.Type, target: ts.Type, isNear: boolean): void {
    const { contents, graph } = this.flow;
    const { checker } = graph.code;
    if (!contents.isEnvelope(source) || !hasAllNames(source, target) || !connect(this.opened, source, target))
      return;
    for (const member of contents.propertiesOf(source)) {
      const wanted = target.getProperty(member.name);
      const at = member.valueDeclaration;
      if (!wanted || !at || !isMember(at)) continue;
      const held = checker.getTypeOfSymbol(member);
      for (const type of contents
        .objectsOf(checker.getTypeOfSymbol(wanted))
        .filter((each) => contents.holdsMembers(each))) {
        if (!contents.isOpen(held)) this.openEnvelope(held, type, isNear);
        else
          for (const each of this.withImplied({
            type,
            at,
            nested: false,
            envelope: isNear ? 'certain' : 'guessed',
          }))
            this.pending.push([each.type, [each]]);
      }
    }
  }

  /** A copy that is made key by key has the inner objects of the original, which the type takes on trust too. */
  private lookInside(outer: ts.Type, assumption: Assumption): void {
    const { contents, solver, limits } = this.flow;
    const { at } = assumption;
    const targets: ts.Type[] = [];
    contents.descend(outer, new Set(), (object) => {
      if (object !== outer && contents.membersOf(object).length > 0) targets.push(object);
      return contents.childrenOf(object).filter((child) => contents.holdsMembers(child));
    });
    if (targets.length === 0) return;
    const starts = this.startsOf({ ...assumption, nested: true });
    const states = search(solver, starts, { limit: limits.budget }).map(({ state }) => state);
    const sources = states.flatMap((state) =>
      state.direction === 'backward' ? this.flow.typesAt(state) : [],
    );
    for (const source of new Set(sources))
      for (const target of targets)
        if (source !== target && this.mayBe(source, target, false, false))
          this.typeFlows.push({ at, source, target, asserted: true });
  }

  private isOrigin(state: State): boolean {
    const isObject = (type: ts.Type): boolean => this.flow.contents.propertiesOf(type).length > 0;
    return (
      state.direction === 'backward' && (!!state.value.source || this.flow.typesAt(state).some(isObject))
    );
  }

  private sourceAt({ value, path, direction, summary }: State): Arrival['source'] | undefined {
    if (direction === 'backward') return value.source;
    if (!isArgumentKey(path.key)) return undefined;
    if (value.kind !== 'function')
      return value.effects?.some(({ kind }) => kind === 'unknown') ? 'foreign' : undefined;
    // A function that nothing in the project uses is an entry point.
    const holder = holderOf(value.at as ts.SignatureDeclaration);
    const isUnused =
      declaredName(holder) !== undefined &&
      this.flow.graph.references.to(holder).length + this.links.aliasTargetsOf(holder).length === 0 &&
      this.links.callersOf(value.at as ts.SignatureDeclaration).length === 0;
    return !summary.fn && (isUnused || this.links.isPublished(holder)) ? 'foreign' : undefined;
  }

  /** The properties that are put on an object without a declaration, through this value or the variable that it is. */
  private untypedStoresInto(object: Value): { key: string; at: ts.Node }[] {
    const { graph } = this.flow;
    const uses = object.kind === 'variable' ? object.outgoing.map(({ to }) => graph.complete(to)) : [object];
    return uses
      .flatMap(({ incoming }) => incoming)
      .filter(
        ({ kind, key, only }) => !only && (kind === 'store' || (kind === 'init' && key === ANY_PROPERTY)),
      )
      .map(({ key, from }) => ({ key, at: from.at }));
  }

  private noteLeftOut(target: ts.Type, given: ts.Type | undefined): void {
    const { contents, graph } = this.flow;
    const isGiven = (name: string): boolean => {
      const member = given?.getProperty(name);
      return !!member && presentParts(graph.code.checker.getTypeOfSymbol(member)).length > 0;
    };
    for (const { declarations = [], flags, name } of contents.propertiesOf(target))
      if (!(flags & ts.SymbolFlags.Optional) && !isGiven(name))
        for (const member of declarations) this.leftOut.add(member);
  }

  /** Far from where it is assumed, many values run together, and only one that fits the type is taken to be meant. */
  private mayBe(source: ts.Type, target: ts.Type, isNear: boolean, goesByNames: boolean): boolean {
    const { contents, graph } = this.flow;
    if (isGeneric(target) || !(contents.holdsMembers(source) || contents.isEnvelope(target))) return false;
    const properties = contents.propertiesOf(source);
    // The checker cannot look up a symbol key by its name.
    const isShared = ({ name }: ts.Symbol): boolean =>
      name.startsWith('__@')
        ? contents.propertiesOf(target).some((each) => each.name === name && !contents.isMarker(each))
        : !!declaredForm(target).getProperty(name);
    if (properties.length > 0 && !properties.some(isShared)) return false;
    const sharesList = (): boolean =>
      contents.membersOf(target).some((member) => source.getProperty(declaredName(member) ?? ''));
    const isStandIn = (): boolean =>
      isLiteralType(source) && properties.every(({ name }) => target.getProperty(name));
    return (
      isNear ||
      isStandIn() ||
      (goesByNames && hasAllNames(source, target)) ||
      (sharesList() && fitsButForReadonly(graph.code.checker, source, target)) ||
      mayBeAssignable(graph.code.checker, source, target)
    );
  }
}

/** The steps are listed at once, since a visit would keep this whole search and its graph in memory. */
function pathTo(visit: Visit): Arrival['path'] {
  const steps = stepsTo(visit);
  return () => steps;
}
