import ts from 'typescript';
import { isMember } from '../code/members.js';
import type { ArrayFlow } from '../flow/array-flow.js';
import type { Mode } from '../flow/fit.js';
import type { Assumption } from '../links/program-links.js';
import { cached, closure } from '../memo.js';
import { isWrapper } from '../syntax/nodes.js';
import type { Contents } from './contents.js';

export interface Point {
  readonly node: ts.Node;
  readonly mode: Mode;
  /** The points that the value goes on to: without leaving the function and its callees, and otherwise. */
  readonly near: Point[];
  readonly far: Point[];
  readonly assumptions: Assumption[];
}

/** The ways by which values arrive at the places where a type is assumed of them. */
export class OriginGraph {
  readonly points: Point[] = [];
  private readonly byNode = { self: new Map<ts.Node, Point>(), inside: new Map<ts.Node, Point>() };

  constructor(flow: ArrayFlow, contents: Contents, assumptions: readonly Assumption[]) {
    for (const assumption of assumptions) {
      this.pointAt(assumption.at, assumption.nested ? 'inside' : 'self').assumptions.push(assumption);
    }
    for (const point of this.points) {
      const { node, mode } = point;
      const type = flow.sources.typeOf(node);
      const isBase = (): boolean =>
        contents
          .objectsOf(type)
          .some((object) => !object.isClass() && contents.membersOf(object).length === 0);
      const saysTooLittle = mode === 'self' ? contents.isOpen(type) || isBase() : contents.holdsOpen(type);
      if (!saysTooLittle && !isWrapper(node)) continue;
      for (const source of flow.sources.of(node, mode)) {
        const isFar = source.leaves || isMember(source.node);
        this.pointAt(source.node, source.mode)[isFar ? 'far' : 'near'].push(point);
      }
      if (mode === 'self' && (ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node))) {
        this.pointAt(node, 'inside').near.push(point);
      }
    }
  }

  private pointAt(node: ts.Node, mode: Mode): Point {
    return cached(this.byNode[mode], node, () => {
      const point: Point = { node, mode, near: [], far: [], assumptions: [] };
      this.points.push(point);
      return point;
    });
  }
}

export function assumptionsReached(starts: readonly Point[], distance: 'near' | 'far'): Assumption[] {
  const reached = closure(starts, (point) =>
    distance === 'near' ? point.near : [...point.near, ...point.far],
  );
  return [...reached].flatMap((point) => point.assumptions);
}
