import ts from 'typescript';
import type { Assumption, ProgramLinks } from '../graph/program-links.js';
import { memoise } from '../memo.js';
import { isCall, isContainerLiteral, isWrapper } from '../syntax/nodes.js';
import type { Contents } from '../program/contents.js';
import type { Value, ValueGraph } from './value-graph.js';

/** `near` stays within a function and what it calls; `callers` also goes out to its callers; `far`, through members too. */
export type Distance = 'near' | 'callers' | 'far';

export interface Point {
  readonly value: Value;
  /** The points that the value goes on to. */
  readonly next: Point[];
  readonly assumptions: Assumption[];
  /** The last search that came here. */
  reachedBy: object | undefined;
}

/** What the searches for origins share. */
export interface Ground {
  readonly graph: ValueGraph;
  readonly links: ProgramLinks;
  readonly contents: Contents;
}

/** The ways by which values arrive at the places where a type is assumed of them. */
export function originGraph(
  { graph, links, contents }: Ground,
  assumptions: readonly Assumption[],
  distance: Distance,
): Point[] {
  const points: Point[] = [];
  const pointAt = memoise((value: Value): Point => {
    const point: Point = { value, next: [], assumptions: [], reachedBy: undefined };
    points.push(point);
    return point;
  });

  const mayHideData = (object: ts.Type): boolean =>
    !object.isClass() &&
    contents.isPlainData(object) &&
    (contents.membersOf(object).length === 0 || links.subtypesOf(object).size > 0);
  const mayHideMembers = memoise(
    (type: ts.Type) => contents.isOpen(type) || contents.objectsOf(type).some(mayHideData),
  );

  for (const assumption of assumptions)
    pointAt(graph.at(assumption.at, assumption.nested ? 'inside' : 'self')).assumptions.push(assumption);
  for (const point of points) {
    const { node, mode, type } = point.value;
    const saysTooLittle = mode === 'self' ? mayHideMembers(type) : contents.holdsOpen(type);
    const isTakenOnTrust =
      isWrapper(node) ||
      (point.assumptions.length > 0 && (ts.isParameter(node) || (mode === 'inside' && isCall(node))));
    if (!saysTooLittle && !isTakenOnTrust) continue;
    for (const { from, leaves } of point.value.sources) {
      const isWithinReach = from.isMember ? distance === 'far' : !leaves || distance !== 'near';
      if (isWithinReach) pointAt(from).next.push(point);
    }
    if (mode === 'self' && isContainerLiteral(node)) pointAt(graph.at(node, 'inside')).next.push(point);
  }
  return points;
}

/** Nearest first. It is asked once for each type in the graph, so it marks points rather than keep a set of them. */
export function assumptionsReached(starts: readonly Point[]): Assumption[] {
  const reached: Point[] = [];
  const assumptions: Assumption[] = [];
  const reach = (point: Point): void => {
    if (point.reachedBy === reached) return;
    point.reachedBy = reached;
    reached.push(point);
  };
  starts.forEach(reach);
  for (let index = 0; index < reached.length; index++) {
    const point = reached[index];
    for (const assumption of point.assumptions) assumptions.push(assumption);
    for (const next of point.next) reach(next);
  }
  return assumptions;
}
