import ts from 'typescript';
import type { Source, Value } from '../facts/facts.js';
import type { SkipReason } from '../fields/skip-reasons.js';
import { lazy } from '../memo.js';
import { elementTypeOf, isNativeArray } from '../program/array-types.js';
import { isFresh } from '../program/calls.js';
import { initialValueOf, isLiteralMember } from '../program/members.js';
import { isPrimitive, presentParts } from '../program/type-parts.js';
import { type Visit, wayTo } from '../solve/search.js';
import { declaredName, isCast, isNullish } from '../syntax/nodes.js';
import type { ArrayFlow, UseKind } from './array-flow.js';
import { elementFilterFor, type ElementFilter } from './element-types.js';
import { type FlowStep, type Hazard, hazardAt, stepsTo } from './hazard.js';
import { findHoles } from './holes.js';
import { extrasOf, isTypedAsList, type OutsideOrigin, outsideOriginAt, passesForArray } from './origins.js';
import type { Owners } from './owners.js';
import type { Rival } from './rivals.js';
import { type SourceUse, SourceUses } from './source-writes.js';
import { hazardsThroughHolders, type OwnerUse, usesThroughOwner } from './through-owners.js';

/** The declarations of one property, and the expressions that are stored in them. */
export interface Subject {
  readonly members: ReadonlySet<ts.Node>;
  readonly inflows: readonly ts.Expression[];
  /** Every declaration promises that the array is not written to. */
  readonly isReadonly: boolean;
}

type Finding = Omit<OwnerUse, 'isSure' | 'holder'> & Partial<OwnerUse>;

type Reasons = Partial<Record<UseKind, SkipReason>>;

/** What endangers any array that can no longer be written to. */
const EITHER_TARGET: Reasons = {
  writes: 'mutated',
  merges: 'mutated',
  escapes: 'escapes',
  published: 'public-api',
  watches: 'escapes',
};

/** What the arrays in a field go through, before they are stored and after. */
export class ArrayHazards {
  private readonly uses: Finding[] = [];
  private readonly rivals: readonly Rival[];
  private readonly followed = new Set<ts.Node>();
  private readonly origins: readonly Visit[];
  private readonly outside: readonly OutsideOrigin[];
  /** The places that its arrays can be at. */
  private readonly fits: ElementFilter;
  /** Those other than the field itself. */
  private readonly admits: ElementFilter;
  private readonly sources: SourceUses | undefined;

  constructor(
    private readonly flow: ArrayFlow,
    private readonly owners: Owners,
    private readonly subject: Subject,
  ) {
    const members = [...subject.members];
    // In its constructor, a parameter property also goes by the parameter's name.
    const names = members
      .filter(ts.isParameter)
      .flatMap((each) => flow.references.to(each).filter(ts.isIdentifier));
    this.fits = elementFilterFor(
      flow,
      members.filter((each) => !isLiteralMember(each)).map(flow.code.declaredTypeOf),
    );
    this.admits = (visit) => this.fits(visit) && !this.isField(visit.state.value);
    const visits = flow.forwardFrom([...members, ...names], { admits: this.fits });
    for (const visit of visits) this.addUses(visit);
    // A write settles it, and what lies behind such a field is often most of the program.
    const isSettled = this.uses.some(({ kind, isGuess }) => kind === 'writes' && !isGuess);
    const rivalsOf = (member: ts.Node): Rival[] =>
      owners.rivalsOf(member).filter((rival) => !subject.members.has(rival.member));
    this.rivals = isSettled ? [] : members.flatMap(rivalsOf);
    for (const visit of isSettled ? [] : visits.filter(isHeldByMember))
      for (const rival of rivalsOf(visit.state.value.at)) this.addUsesThrough(rival, visit);
    this.origins = isSettled ? [] : flow.backwardFrom(members, { admits: this.fits });
    this.outside = this.origins.flatMap((visit) => this.outsideOriginAt(visit) ?? []);
    this.sources = isSettled
      ? undefined
      : new SourceUses(flow, this.origins, (value) => this.isField(value), this.admits);
  }

  private isField({ kind, at }: Value): boolean {
    return (kind === 'member' || kind === 'stored') && this.subject.members.has(at);
  }

  private outsideOriginAt(visit: Visit): OutsideOrigin | undefined {
    return outsideOriginAt(this.flow, visit, (member) => this.supplierOf(member));
  }

  /** A type that the project fills itself, and declares readonly, has mostly been handed back by a dependency. */
  private supplierOf(member: ts.Node): Source | undefined {
    const { code, links } = this.flow;
    if (this.subject.members.has(member)) return undefined;
    const isWritable = (): boolean => this.flow.isWritable(code.declaredTypeOf(member));
    if (isWritable() && this.owners.isSetUntyped(member)) return 'foreign';
    const source = this.owners.arrivalOf(member)?.source;
    if (source !== 'foreign') return source;
    const isFilled = links.aliasSourcesOf(member).some((other) => code.isOwn(other));
    return isLiteralMember(member) || (isFilled && !isWritable()) ? undefined : source;
  }

  private addUses(visit: Visit): void {
    const { state } = visit;
    const path = () => stepsTo(visit);
    for (const use of this.flow.usesAt(state)) {
      const kind =
        use.kind === 'untyped' && this.subject.isReadonly && this.wasMadeWritable(visit)
          ? 'escapes'
          : use.kind;
      this.uses.push({ ...use, kind, isGuess: !visit.isCertain || kind === 'merges', path });
    }
    this.uses.push(...usesThroughOwner(this.flow, this.owners, visit, this.isField(state.value), this.fits));
  }

  /** The array is in a member, and can be read through that member's rival as well. */
  private addUsesThrough({ member, isDownstream, path }: Rival, held: Visit): void {
    if (!isDownstream || this.followed.size === this.followed.add(member).size) return;
    for (const visit of this.flow.forwardFrom([member], { admits: this.admits })) {
      const way = (): FlowStep[] => [
        ...stepsTo(held),
        ...path(),
        { at: member, isGuess: true },
        ...stepsTo(visit),
      ];
      for (const use of this.flow.usesAt(visit.state)) this.uses.push({ ...use, isGuess: true, path: way });
    }
  }

  /** After `items as string[]`, the field's `readonly` no longer tells unknown code to leave the array alone. */
  private wasMadeWritable(visit: Visit): boolean {
    return wayTo(visit).some(({ state: { value, path }, isCertain }) => {
      const type = isCertain && !path.rest && isCast(value.at) && this.flow.graph.typeOf(value);
      return !!type && this.flow.isWritable(type);
    });
  }

  private hazardsOf(reasons: Reasons): Hazard[] {
    return this.uses.flatMap(({ kind, at, isGuess, isLimit, path }) => {
      const reason = reasons[kind];
      return reason ? { reason, at, isGuess, isLimit, path } : [];
    });
  }

  private sourceHazards(common: Reasons, isTrusted: (use: SourceUse) => boolean): Hazard[] {
    const reasons: Reasons = {
      ...common,
      writes: 'source-mutated',
      merges: 'source-mutated',
      untyped: 'escapes',
    };
    return (this.sources?.uses ?? []).flatMap((use) => {
      const { kind, at, isLimit, origin, visit } = use;
      const reason = kind === 'untyped' && isTrusted(use) ? undefined : reasons[kind];
      const isGuess = !origin.isCertain || !visit.isCertain || kind === 'merges';
      return reason
        ? { reason, at, isGuess, isLimit, path: () => [...stepsTo(origin), ...stepsTo(visit).slice(1)] }
        : [];
    });
  }

  private readonly holderHazards = lazy(() =>
    hazardsThroughHolders(this.flow, this.owners, this.sources?.holders ?? [], this.fits),
  );

  private has(kind: UseKind): boolean {
    return this.uses.some((use) => use.kind === kind);
  }

  /** The expressions and variables that are the array itself, on its way to the field. */
  private arraysBehind(): Visit[] {
    return this.origins.filter(({ state }) => !state.path.rest && state.direction === 'backward');
  }

  readonly holes = lazy(() => findHoles(this.flow, this.arraysBehind()));

  /** The field gets a copy of each array, and hands out copies. */
  forClass(): Hazard[] {
    const { flow } = this;
    const { members, inflows } = this.subject;
    const hazards = [
      ...this.hazardsOf({
        ...EITHER_TARGET,
        untyped: 'escapes',
        compares: 'identity',
        seesFreezing: 'identity',
      }),
      ...this.sourceHazards(EITHER_TARGET, () => false),
      ...this.holderHazards(),
      ...this.rivals.map(({ member, isDownstream, path }): Hazard => ({
        reason: isDownstream ? 'owner-inspected' : 'untyped-owner',
        at: member,
        isGuess: true,
        path,
      })),
      ...this.outside.flatMap((origin) => hazardOfCopying(origin) ?? []),
    ];
    for (const member of members)
      if (ts.isJsxAttribute(member) && !isFresh(flow.code, initialValueOf(member)))
        hazards.push({ reason: 'identity', at: member });
    for (const at of inflows) if (!isTypedAsList(flow, at)) hazards.push({ reason: 'untyped-value', at });
    for (const visit of this.arraysBehind()) {
      const { value } = visit.state;
      const extras = extrasOf(flow, value);
      if (passesForArray(flow, visit)) hazards.push(hazardAt('untyped-value', value.at, visit));
      if (extras === 'methods' || (extras && this.has('seesKeys')))
        hazards.push(hazardAt('escapes', value.at, visit));
    }
    const { made, possible } = this.holes();
    const hole = made ?? (this.has('seesHoles') ? possible : undefined);
    return hole ? [...hazards, { reason: 'holes', at: hole }] : hazards;
  }

  /** The field keeps each array, frozen. One that someone else may hold is copied first. */
  forFreezing(): { hazards: Hazard[]; copied: Set<ts.Node> } {
    const { flow } = this;
    const { isReadonly, inflows } = this.subject;
    const isReadonlyAt = ({ visit }: SourceUse): boolean =>
      wayTo(visit).some(({ state: { value, path } }) => {
        const type = !path.hasArgument && flow.graph.typeOf(value);
        const lists = type
          ? flow.types.at(type, path).types.filter((each) => isNativeArray(flow.code.checker, each))
          : [];
        return lists.length > 0 && !lists.some((list) => flow.isWritable(list));
      });
    const hazards = [
      ...this.hazardsOf({
        ...this.againstFreezing(),
        seesFreezing: 'identity',
        ...(!isReadonly && { untyped: 'escapes' }),
      }),
      ...this.writesOnReturn(),
      ...this.holderHazards().filter(({ reason }) => !isReadonly || reason !== 'escapes'),
      ...this.sourceHazards(
        this.againstFreezing(),
        (use) => isReadonlyAt(use) || (isReadonly && isRemote(use)),
      ),
    ];
    const isShared = (origin: OutsideOrigin | undefined): origin is OutsideOrigin =>
      !!origin && origin.maker !== 'parsed';
    const shared = this.outside.filter(isShared);
    const copied = new Set<ts.Node>();
    if (shared.length === 0) return { hazards, copied };
    for (const inflow of inflows) {
      const visits = flow.backwardFrom([inflow], { admits: this.admits });
      if (visits.some((visit) => isShared(this.outsideOriginAt(visit)))) copied.add(inflow);
    }
    hazards.push(
      ...shared
        .filter(({ visit, declared }) => visit.isCertain || declared !== 'untyped')
        .flatMap((origin) => hazardOfCopying(origin) ?? []),
      ...this.hazardsOf({ compares: 'identity' }),
    );
    return { hazards, copied };
  }

  /** A reactive proxy leaves a frozen array alone. That matters only if it has elements to make reactive. */
  private againstFreezing(): Reasons {
    const { checker, declaredTypeOf } = this.flow.code;
    const elements = [...this.subject.members].flatMap((member) =>
      presentParts(declaredTypeOf(member)).map((list) => elementTypeOf(checker, list) ?? list),
    );
    return elements.every(isPrimitive) ? { ...EITHER_TARGET, watches: undefined } : EITHER_TARGET;
  }

  /** Unknown code is trusted to leave a readonly list alone, but may hand it, or its owner, to code that does not. */
  private writesOnReturn(): Hazard[] {
    const lost = this.uses.filter(({ kind }) => kind === 'untyped');
    const members = [...this.subject.members];
    // What a loop over the keys finds is followed only so far, and may come back in a copy of the owner.
    const opened = members
      .flatMap(this.owners.exposuresOf)
      .find(({ inspector }) => inspector.reach === 'own');
    if (lost.length === 0 && !opened) return [];
    const surely = lost.find(({ isGuess, mayComeBack }) => !isGuess && mayComeBack);
    // It comes back under the name of the field, or of any other member that took it there.
    const holders = lost.flatMap(({ isSure, holder }) => (isSure && holder) || []);
    const writeUnder = (member: ts.Node): ts.Node | undefined =>
      this.owners.untypedWriteTo(member) ?? this.owners.returned.writeThroughNamesake(member, this.admits);
    const byName = new Map([...holders, ...members].map((member) => [declaredName(member), member]));
    const write =
      [...byName.values()].map(writeUnder).find((at) => at) ??
      (surely && this.owners.returned.writeToReceived(this.admits));
    if (!write) return [];
    const path = () => [...(surely ?? lost.at(0) ?? opened!).path(), { at: write, isGuess: true }];
    return [{ reason: 'escapes', at: write, isGuess: true, path }];
  }

  /** Whether every array that is stored is a literal, so that a copy has a fixed cost. */
  isBounded(): boolean {
    const isFixed = (node: ts.Node): boolean =>
      ts.isArrayLiteralExpression(node)
        ? !node.elements.some(ts.isSpreadElement)
        : ts.isExpression(node) && isNullish(node);
    const first = this.arraysBehind().filter(
      ({ state }) => !state.steps?.length && state.value.kind !== 'stored' && state.value.kind !== 'member',
    );
    return (
      this.sources?.isEverWritten === false &&
      this.outside.length === 0 &&
      first.length > 0 &&
      first.every(({ state }) => isFixed(state.value.at))
    );
  }
}

function isHeldByMember({ state: { value, path, direction }, isCertain }: Visit): boolean {
  return isCertain && value.kind === 'member' && !path.rest && direction === 'forward';
}

/** The way there takes a guess, or ends in generic code, which has no reason to write to a `T`. */
function isRemote({ origin, visit, isLimit }: SourceUse): boolean {
  return (
    !origin.isCertain || !visit.isCertain || (!!isLimit && (origin.state.isOpaque || visit.state.isOpaque))
  );
}

/** A copy does not see what its maker does to the array later, and needs it to be an array. */
function hazardOfCopying({ maker, declared, at, visit }: OutsideOrigin): Hazard | undefined {
  const hazard = (reason: SkipReason, place = at): Hazard => ({
    ...hazardAt(reason, place, visit),
    isLimit: !!visit.state.cutOffBy,
  });
  if (maker === 'unknown') return hazard('escapes', visit.state.value.at);
  if (declared === 'untyped') return hazard('untyped-value');
  if (declared === 'readonly' || maker === 'parsed') return undefined;
  return hazard(maker === 'published' ? 'public-api' : 'escapes');
}
