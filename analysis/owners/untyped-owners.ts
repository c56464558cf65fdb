import ts from 'typescript';
import { isObjectCreate } from '../program/created-objects.js';
import type { Hazard } from '../fields/hazard.js';
import type { ArrayFlow } from '../flow/array-flow.js';
import type { ProgramLinks } from '../graph/program-links.js';
import { memoise } from '../memo.js';
import { type Call, declaredName, isCall, isCast } from '../syntax/nodes.js';
import { callSignaturesOf, declaredForm, isLiteralType, typeArgumentsOf } from '../program/type-parts.js';
import type { Contents } from '../program/contents.js';
import { isForeign, untypedWritesTo } from './foreign.js';
import { assumptionsReached, originGraph, type Point } from './origin-graph.js';
import type { Code } from '../program/code.js';
import {
  type Arrival,
  arrivalsByGenericCode,
  arrivalsFromOutside,
  arrivalsOfAnyType,
  typeParametersOf,
} from './made-outside.js';
import { typedOrigins } from './typed-origins.js';
import type { ValueGraph } from './value-graph.js';
import { meetingsInContainers } from './widened-containers.js';

/**
 * Finds the members whose owners may not have been built by typed code, and so may hold plain arrays.
 */
export class UntypedOwners {
  readonly hazards = new Map<ts.Node, Hazard>();
  /** Members that a type promises and the object behind it may leave out. */
  readonly leftOut = new Set<ts.Node>();
  private readonly flow: ArrayFlow;
  private readonly marked = new Set<ts.Type>();
  private readonly markedAsFilled = new Set<ts.Type>();

  constructor(
    graph: ValueGraph,
    private readonly links: ProgramLinks,
    private readonly contents: Contents,
  ) {
    const { flow } = graph;
    this.flow = flow;
    const ground = { graph, links, contents };
    graph.relink(links.addMeetings(meetingsInContainers(ground)));
    const assumptions = links.assumptions.filter(({ type }) => contents.holdsMembers(type));
    const near = originGraph(
      ground,
      links.assumptions.filter(({ type }) => this.mayYieldOwner(type)),
      'near',
    );
    // Far from a guard, a value that cannot pass for the type is one that the guard turns away.
    const far = originGraph(
      ground,
      assumptions.filter(({ type }) => contents.isPlainData(type)),
      'far',
    );
    const cast = originGraph(
      ground,
      assumptions.filter(({ type, at }) => !contents.isPlainData(type) && isCast(at.parent)),
      'callers',
    );

    const nearby = this.assumedOfUntyped(near.filter(({ value: { node } }) => !ts.isParameter(node))).filter(
      ({ type, at }) => !isCall(at.parent) || contents.isPlainData(type) || !isGuard(flow.code, at.parent),
    );
    const arrivals: Arrival[] = [
      ...nearby.flatMap((arrival) => this.withResults(arrival.type).map((type) => ({ ...arrival, type }))),
      ...this.assumedOfUntyped(far),
      ...this.assumedOfUntyped(cast.filter(({ value: { node } }) => isCall(node))),
      ...[...arrivalsOfAnyType(flow.code, links), ...links.uncheckedParameters].filter(({ type }) =>
        contents.objectsOf(type).some(contents.isPlainData),
      ),
      ...arrivalsFromOutside(flow.code, contents, links),
      ...arrivalsByGenericCode(
        flow.code,
        links,
        nearby.map(({ type }) => type),
      ),
    ];
    for (const arrival of arrivals) this.mark(arrival);
    for (const points of [near, far]) this.markWrittenUntyped(points);
    for (const point of near) this.noteLeftOut(point);
    const meetings = [
      ...typedOrigins(flow.code, contents, near, 'near'),
      ...typedOrigins(flow.code, contents, far, 'far'),
    ];
    graph.relink(links.addMeetings(meetings));
  }

  private readonly mayYieldOwner = memoise(
    (type: ts.Type): boolean =>
      typeParametersOf(this.flow.code, type).length > 0 ||
      this.contents.holdsMembers(type) ||
      this.withResults(declaredForm(type)).some((each) => this.contents.holdsMembers(each)) ||
      typeArgumentsOf(this.flow.code.checker, type).some((each) => this.contents.holdsMembers(each)),
  );

  /** The type, and what its functions return: an untyped module hands out untyped objects. */
  private withResults(type: ts.Type): ts.Type[] {
    const { code } = this.flow;
    const isOwn = type.getSymbol()?.declarations?.some((declaration) => code.isOwn(declaration));
    const methods =
      isOwn && !type.isClass()
        ? type.getProperties().map((member) => code.checker.getTypeOfSymbol(member))
        : [];
    const signatures = [type, ...methods].flatMap(callSignaturesOf);
    return [type, ...signatures.map((signature) => signature.getReturnType())];
  }

  private mark({ type, at, except, isFilledByKey }: Arrival): void {
    const { contents } = this;
    if (!contents.holdsMembers(type)) return;
    const seen = isFilledByKey ? this.markedAsFilled : except?.size ? except : this.marked;
    contents.descend(type, seen, (object) => {
      for (const member of contents.membersOf(object)) this.markMember(member, at);
      return contents
        .childrenOf(object)
        .filter((child) => !isFilledByKey || !child.getSymbol()?.declarations?.some(ts.isClassLike));
    });
  }

  private markMember(member: ts.Node, at: ts.Node): void {
    if (!this.hazards.has(member)) this.hazards.set(member, { reason: 'untyped-owner', at });
  }

  private assumedOfUntyped(points: readonly Point[]): Arrival[] {
    const { flow, links } = this;
    const foreign = points.filter(({ value: { node } }) => isForeign(flow, links, node));
    const filled = points.filter(({ value: { node } }) =>
      untypedWritesTo(flow, node).some(({ name }) => name === '*'),
    );
    return [
      ...assumptionsReached(foreign),
      ...assumptionsReached(filled).map((assumption) => ({ ...assumption, isFilledByKey: true })),
    ];
  }

  private markWrittenUntyped(points: readonly Point[]): void {
    for (const point of points) {
      const writes = untypedWritesTo(this.flow, point.value.node).filter(({ name }) =>
        this.contents.names.has(name),
      );
      if (writes.length === 0) continue;
      for (const type of new Set(assumptionsReached([point]).map((assumption) => assumption.type))) {
        for (const member of this.contents.membersOf(type)) {
          const write = writes.find(({ name }) => name === declaredName(member));
          if (write) this.markMember(member, write.at);
        }
      }
    }
  }

  private noteLeftOut(point: Point): void {
    const { node, mode, type: given } = point.value;
    if (mode !== 'self' || !(isLiteralType(given) || isObjectCreate(node))) return;
    for (const type of new Set(assumptionsReached([point]).map((assumption) => assumption.type))) {
      for (const member of this.contents.membersOf(type)) {
        const isOptional = (member as ts.PropertySignature).questionToken !== undefined;
        if (!isOptional && !given.getProperty(declaredName(member) ?? '')) this.leftOut.add(member);
      }
    }
  }
}

function isGuard({ checker }: Code, call: Call): boolean {
  const signature = checker.getResolvedSignature(call);
  return !!signature && checker.getTypePredicateOfSignature(signature) !== undefined;
}
