import ts from 'typescript';
import { leavesTypedCode, type Value } from '../facts/facts.js';
import type { Key } from '../facts/keys.js';
import type { ProgramLinks } from '../graph/program-links.js';
import { append, closure, lazy, memoise } from '../memo.js';
import { search, type Visit } from '../solve/search.js';
import { MAX_PATH, Solver, type State } from '../solve/solver.js';
import { hasModifier, selvesIn, usesOfThis } from '../syntax/functions.js';
import { declaredName, isAccess, unwrap } from '../syntax/nodes.js';
import { type FlowStep, stepsTo } from './hazard.js';
import type { Inspection } from './inspected-owners.js';
import { type Inspector, inspectorOf } from './inspectors.js';
import type { OwnerFlow } from './owner-flow.js';

/** For the owners of one member. If they go further than this, they may be anywhere. */
export const MAX_ROUTE_STATES = 2_000;
/** How many other members may hold those owners, directly or inside their own. */
export const MAX_HOLDERS = 30;

/** No code can spell this name, so a property of that name goes wherever its owner goes, and nowhere else. */
const MARK: Key = '. owner';

/** A type that some value has, when that value is one of the owners. */
export interface TakenType {
  readonly type: ts.Type;
  readonly isCertain: boolean;
  /** The owner goes there. Otherwise it only comes from there. */
  readonly isDownstream: boolean;
  readonly path: () => FlowStep[];
}

interface Route {
  /** Those with a property of the member's name. */
  readonly types: readonly TakenType[];
  readonly inspections: readonly Inspection[];
  /** The members that an owner is stored in, so that whatever looks deep into their owners finds it too. */
  readonly holders: readonly Visit[];
  readonly mayComeFromOutside: boolean;
  /** Where an owner is nested too deep to be followed. */
  readonly tooDeep: Visit | undefined;
}

/**
 * Follows the owners of one member from where they are made and used. In a program with much untyped or generic code,
 * the search from all inspectors at once runs out, while most owners, such as a function's options, do not go far.
 */
export class OwnerRoutes {
  private readonly solver: Solver;

  constructor(
    private readonly flow: OwnerFlow,
    private readonly links: ProgramLinks,
  ) {
    this.solver = new Solver(flow.graph, {
      budget: MAX_ROUTE_STATES,
      exactPath: MAX_PATH,
      pathsPerValue: 8,
      admits: (value, path) => !!path.rest && flow.mayBeObject(value, path),
    });
  }

  /** The inspectors that reach the member. A limit counts as a dependency with no model. */
  inspectionsOf(member: ts.Node): Inspection[] {
    const found = [...this.routeOf(member).inspections];
    const ways = new Map<ts.Node, () => FlowStep[]>([[member, () => []]]);
    for (const [inner, wayToInner] of ways) {
      if (found.some(({ inspector }) => inspector.effect.kind === 'unknown')) break;
      for (const visit of this.routeOf(inner).holders) {
        const holder = visit.state.value.at;
        if (ways.has(holder)) continue;
        const way = (): FlowStep[] => [...wayToInner(), ...stepsTo(visit)];
        if (ways.set(holder, way).size > MAX_HOLDERS) return [...found, { ...lostAt(visit), path: way }];
        for (const { inspector, isLimit, path } of this.routeOf(holder).inspections) {
          // Code that reaches only the holder may take the owner out of it untyped, or put another in its place.
          const isDirect = inspector.reach === 'deep' || inspector.reason === 'untyped-owner';
          const effect = isDirect
            ? inspector.effect
            : ({ kind: 'unknown', at: inspector.effect.at } as const);
          found.push({
            inspector: { ...inspector, effect },
            isGuess: true,
            isLimit,
            path: () => [...way(), ...path()],
          });
        }
      }
    }
    return found;
  }

  /** Only the limit on nesting, for where the search from the inspectors has reached no other. */
  tooDeepOf(member: ts.Node): Inspection[] {
    const { tooDeep } = this.routeOf(member);
    return tooDeep ? [lostAt(tooDeep)] : [];
  }

  /** The inspectors that an owner was seen to reach. No edge leads back from them through `services[id][name](order)`. */
  seenInspectionsOf(member: ts.Node): Inspection[] {
    return this.routeOf(member).inspections.filter(
      ({ inspector }) =>
        inspector.effect.kind !== 'unknown' && inspector.reason !== 'untyped-owner' && !inspector.isPlainOnly,
    );
  }

  private typesAmong(visits: readonly Visit[], name: string): TakenType[] {
    const { graph, contents } = this.flow;
    const seen = { forward: new Set<ts.Type>(), backward: new Set<ts.Type>() };
    return visits.flatMap((visit) => {
      const { value, path, direction } = visit.state;
      // A wildcard may have swallowed the mark.
      const known = path.length === 1 ? graph.typeOf(value) : undefined;
      if (!known || seen[direction].size === seen[direction].add(known).size) return [];
      return contents
        .objectsOf(known)
        .filter((type) => type.getProperty(name))
        .map((type) => ({
          type,
          isCertain: visit.isCertain && path.key === MARK,
          isDownstream: direction === 'forward',
          path: () => stepsTo(visit),
        }));
    });
  }

  mayComeFromOutside(member: ts.Node): boolean {
    return this.routeOf(member).mayComeFromOutside;
  }

  readonly routeOf = memoise((member: ts.Node): Route => {
    const visits = search(this.solver, this.startsOf(member), { limit: MAX_ROUTE_STATES });
    const name = declaredName(member) ?? '';
    const inspections = visits.flatMap((visit) => this.inspectionsAt(visit, name));
    const supplied = visits.filter(({ state }) => state.direction === 'backward' && state.value.source);
    for (const source of ['parsed', 'foreign'] as const) {
      const first = supplied.find(({ state }) => state.value.source === source);
      if (first) inspections.push(suppliedAt(first));
    }
    const lost = visits.length === MAX_ROUTE_STATES ? visits.at(-1) : visits.find(isLost);
    if (lost) inspections.push(lostAt(lost));
    const holders = visits.filter(({ state }) => state.value.kind === 'member');
    const tooDeep = visits.find(({ state }) => state.cutOffBy === 'path');
    return {
      types: this.typesAmong(visits, name),
      inspections,
      holders,
      tooDeep,
      mayComeFromOutside: supplied.length > 0 || !!lost,
    };
  });

  private inspectionsAt(visit: Visit, name: string): Inspection[] {
    const { value, path, direction } = visit.state;
    if (direction === 'backward' || !value.effects) return [];
    const isReached = ({ reach }: Inspector): boolean =>
      reach === 'deep' || (path.length === 1 && (reach === 'own' || reach.includes(name)));
    return value.effects
      .filter(leavesTypedCode)
      .flatMap((effect) => inspectorOf(this.flow.graph, value, effect) ?? [])
      .filter(isReached)
      .map((inspector) => ({ inspector, isGuess: !visit.isCertain, path: () => stepsTo(visit) }));
  }

  private startsOf(member: ts.Node): State[] {
    const { solver } = this;
    const { graph } = this.flow;
    const { parent } = member;
    const isInLiteral = ts.isObjectLiteralExpression(parent) || ts.isJsxAttributes(parent);
    const made: Value[] = [
      ...(isInLiteral ? [parent, ...selvesIn(parent)] : []),
      ...(this.instances().get(member) ?? []),
    ].map((node) => graph.facts.expression(node));
    if (hasModifier(member, ts.ModifierFlags.Static)) made.push(graph.facts.of('variable', parent));
    // An owner that is used may have been made without the member, or by untyped code.
    const used = graph.references
      .to(member)
      .flatMap((use) => (isAccess(use) ? use.expression : ts.isBindingElement(use) ? use.parent : []));
    return [
      ...made.map((owner) => solver.start(owner, 'forward', [MARK])),
      ...used.flatMap((owner) => solver.stepsFrom(graph.valueOf(owner), 'backward', [MARK], 'forward')),
    ];
  }

  /** The `new` and `this` expressions that are owners of each member. */
  private readonly instances = lazy(() => {
    const { links } = this;
    const { graph, contents } = this.flow;
    const byMember = new Map<ts.Node, ts.Node[]>();
    const add = (owner: ts.Node, types: Iterable<ts.Type>): void => {
      for (const type of types)
        for (const { declarations = [] } of contents.propertiesOf(type))
          for (const member of declarations) append(byMember, member, owner);
    };
    const typesOf = (owner: ts.Node): ts.Type[] => contents.objectsOf(graph.code.typeOf(owner));
    for (const call of links.sites.calls) if (ts.isNewExpression(call)) add(call, typesOf(call));
    for (const self of graph.code.files().flatMap(usesOfThis)) {
      const isNamedMember =
        ts.isPropertyAccessExpression(self.parent) && graph.code.declarationsOf(self.parent).length > 0;
      if (isNamedMember) continue;
      // An untyped `this` is the object that its function is put on.
      const given = graph
        .complete(graph.valueOf(self))
        .incoming.map(({ from }) => from.at)
        .filter(ts.isExpression);
      const types = [self, ...given.map(unwrap)].flatMap(typesOf);
      add(
        self,
        closure(types, (type) => links.subtypesOf(type)),
      );
    }
    return byMember;
  });
}

function isLost({ state }: Visit): boolean {
  return !!state.cutOffBy || isLostByCode(state);
}

function isLostByCode({ value, direction }: State): boolean {
  return direction === 'forward' && !!value.effects?.some(({ kind }) => kind === 'loses');
}

function lostAt(visit: Visit): Inspection {
  return { ...madeUp(visit, 'unknown', 'owner-inspected', 'deep'), isLimit: !isLostByCode(visit.state) };
}

/** The owner comes from outside, and a dependency may still hold it. */
function suppliedAt(visit: Visit): Inspection {
  const kind = visit.state.value.source === 'foreign' ? 'unknown' : 'fills';
  return madeUp(visit, kind, 'untyped-owner', 'own');
}

function madeUp(
  visit: Visit,
  kind: Inspector['effect']['kind'],
  reason: Inspector['reason'],
  reach: Inspector['reach'],
): Inspection {
  const subject = visit.state.value;
  const inspector = { subject, effect: { kind, at: subject.at }, reason, reach, isPlainOnly: false };
  return { inspector, isGuess: true, path: () => stepsTo(visit) };
}
