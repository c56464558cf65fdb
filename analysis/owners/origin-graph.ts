import ts from 'typescript';
import { isMember } from '../code/members.js';
import type { ArrayFlow } from '../flow/array-flow.js';
import type { Mode } from '../flow/fit.js';
import type { Assumption } from '../links/program-links.js';
import { cached, closure } from '../memo.js';
import { isContainerLiteral, isWrapper } from '../syntax/nodes.js';
import type { Contents } from './contents.js';

/** `near` stays within a function and what it calls; `callers` also goes out to its callers; `far`, through members too. */
export type Distance = 'near' | 'callers' | 'far';

export interface Point {
  readonly node: ts.Node;
  readonly mode: Mode;
  /** The points that the value goes on to. */
  readonly next: Point[];
  readonly assumptions: Assumption[];
}

/** The ways by which values arrive at the places where a type is assumed of them. */
export function originGraph(
  flow: ArrayFlow,
  contents: Contents,
  assumptions: readonly Assumption[],
  distance: Distance,
): Point[] {
  const points: Point[] = [];
  const byNode = { self: new Map<ts.Node, Point>(), inside: new Map<ts.Node, Point>() };
  const pointAt = (node: ts.Node, mode: Mode): Point =>
    cached(byNode[mode], node, () => points[points.push({ node, mode, next: [], assumptions: [] }) - 1]);

  for (const assumption of assumptions)
    pointAt(assumption.at, assumption.nested ? 'inside' : 'self').assumptions.push(assumption);
  for (const point of points) {
    const { node, mode } = point;
    const type = flow.sources.typeOf(node);
    const saysTooLittle =
      mode === 'self'
        ? contents.isOpen(type) || contents.objectsOf(type).some(contents.mayHideData)
        : contents.holdsOpen(type);
    const isTakenOnTrust = isWrapper(node) || (ts.isParameter(node) && point.assumptions.length > 0);
    if (!saysTooLittle && !isTakenOnTrust) continue;
    for (const source of flow.sources.of(node, mode)) {
      const isWithinReach = isMember(source.node)
        ? distance === 'far'
        : !source.leaves || distance !== 'near';
      if (isWithinReach) pointAt(source.node, source.mode).next.push(point);
    }
    if (mode === 'self' && isContainerLiteral(node)) {
      pointAt(node, 'inside').next.push(point);
    }
  }
  return points;
}

export function assumptionsReached(starts: readonly Point[]): Assumption[] {
  return [...closure(starts, (point) => point.next)].flatMap((point) => point.assumptions);
}
