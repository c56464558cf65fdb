import ts from 'typescript';
import { isObjectCreate } from '../code/created-objects.js';
import type { Hazard } from '../fields/hazard.js';
import type { ArrayFlow } from '../flow/array-flow.js';
import type { ProgramLinks } from '../links/program-links.js';
import { type Call, declaredName, isCall, isCast } from '../syntax/nodes.js';
import { isLiteralType } from '../types/parts.js';
import type { Contents } from './contents.js';
import { isForeign, untypedWritesTo } from './foreign.js';
import { assumptionsReached, originGraph, type Point } from './origin-graph.js';
import type { Code } from '../code/code.js';
import {
  type Arrival,
  arrivalsByGenericCode,
  arrivalsFromOutside,
  arrivalsOfAnyType,
} from './made-outside.js';
import { linkTypedOrigins } from './typed-origins.js';

/**
 * Finds the members whose owners may not have been built by typed code, and so may hold plain arrays.
 */
export class UntypedOwners {
  readonly hazards = new Map<ts.Node, Hazard>();
  /** Members that a type promises and the object behind it may leave out. */
  readonly leftOut = new Set<ts.Node>();
  private readonly marked = new Set<ts.Type>();
  private readonly markedAsFilled = new Set<ts.Type>();

  constructor(
    private readonly flow: ArrayFlow,
    private readonly links: ProgramLinks,
    private readonly contents: Contents,
  ) {
    const assumptions = links.assumptions.filter(({ type }) => contents.holdsMembers(type));
    const near = originGraph(flow, contents, links.assumptions, 'near');
    // Far from a guard, a value that cannot pass for the type is one that the guard turns away.
    const far = originGraph(
      flow,
      contents,
      assumptions.filter(({ type }) => contents.isPlainData(type)),
      'far',
    );
    const cast = originGraph(
      flow,
      contents,
      assumptions.filter(({ type, at }) => !contents.isPlainData(type) && isCast(at.parent)),
      'callers',
    );

    const nearby = this.assumedOfUntyped(near.filter(({ node }) => !ts.isParameter(node))).filter(
      ({ type, at }) => !isCall(at.parent) || contents.isPlainData(type) || !isGuard(flow.code, at.parent),
    );
    const arrivals: Arrival[] = [
      ...nearby.flatMap((arrival) => this.withResults(arrival.type).map((type) => ({ ...arrival, type }))),
      ...this.assumedOfUntyped(far),
      ...this.assumedOfUntyped(cast.filter(({ node }) => isCall(node))),
      ...[...arrivalsOfAnyType(flow.code, links.calls), ...links.uncheckedParameters].filter(({ type }) =>
        contents.objectsOf(type).some(contents.isPlainData),
      ),
      ...arrivalsFromOutside(flow.code, contents, links.calls),
      ...arrivalsByGenericCode(
        flow.code,
        links.calls,
        nearby.map(({ type }) => type),
      ),
    ];
    for (const arrival of arrivals) this.mark(arrival);
    for (const points of [near, far]) this.markWrittenUntyped(points);
    for (const point of near) this.noteLeftOut(point);
    linkTypedOrigins(flow, links, contents, near, 'near');
    linkTypedOrigins(flow, links, contents, far, 'far');
  }

  /** The type, and what its functions return: an untyped module hands out untyped objects. */
  private withResults(type: ts.Type): ts.Type[] {
    const { code } = this.flow;
    const isOwn = type.getSymbol()?.declarations?.some((declaration) => code.isOwn(declaration));
    const methods =
      isOwn && !type.isClass()
        ? type.getProperties().map((member) => code.checker.getTypeOfSymbol(member))
        : [];
    const signatures = [type, ...methods].flatMap((each) => each.getCallSignatures());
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
    const foreign = points.filter(({ node }) => isForeign(flow, links, node));
    const filled = points.filter(({ node }) => untypedWritesTo(flow, node).some(({ name }) => name === '*'));
    return [
      ...assumptionsReached(foreign),
      ...assumptionsReached(filled).map((assumption) => ({ ...assumption, isFilledByKey: true })),
    ];
  }

  private markWrittenUntyped(points: readonly Point[]): void {
    for (const point of points) {
      const writes = untypedWritesTo(this.flow, point.node).filter(({ name }) =>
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
    const { node, mode } = point;
    const given = this.flow.sources.typeOf(node);
    if (mode !== 'self' || !(isLiteralType(given) || isObjectCreate(node))) return;
    for (const type of new Set(assumptionsReached([point]).map((assumption) => assumption.type))) {
      for (const member of this.contents.membersOf(type)) {
        if (!given.getProperty(declaredName(member) ?? '')) this.leftOut.add(member);
      }
    }
  }
}

function isGuard({ checker }: Code, call: Call): boolean {
  const signature = checker.getResolvedSignature(call);
  return !!signature && checker.getTypePredicateOfSignature(signature) !== undefined;
}
