import ts from 'typescript';
import type { CallLike, Code } from '../program/code.js';
import type { References } from '../program/references.js';
import type { Links } from '../graph/links.js';
import { cached } from '../memo.js';
import { isCall, isWrapper } from '../syntax/nodes.js';
import { isGeneric, presentParts } from '../program/type-parts.js';
import { type Mode, type Shape, shapeOf } from './fit.js';
import { keptSourcesOf } from './kept-values.js';
import { isHolder, type Source } from './source.js';
import { Sources } from './sources.js';
import type { Uses } from './trace.js';
import { type HeldArray, Tracer } from './tracer.js';
import { Visits } from './visits.js';

// Well above what ordinary code needs; past it, the answer is that the array could not be followed.
const MAX_ORIGINS = 5_000;
const MAX_CALL_DEPTH = 4;

/** A place that an array passed on its way to where it is wanted. */
export interface Origin {
  readonly node: ts.Node;
  readonly mode: Mode;
  /** The next place on that way. */
  readonly towards?: Origin;
  /** The calls that the search went into and has not left. */
  readonly calls: readonly CallLike[];
  /** In a tuple, the position that holds the array. */
  readonly position?: number;
  /** Somewhere on the way the array went by a type parameter. */
  readonly isOpaque?: boolean;
  /** Nothing lies behind it: the array is made here, or comes from outside. */
  isFirst: boolean;
}

export interface Origins {
  readonly all: readonly Origin[];
  readonly complete: boolean;
}

/** Where arrays go and where they come from. */
export class ArrayFlow {
  readonly sources: Sources;
  private readonly tracers = new Map<Shape, Tracer>();

  constructor(
    readonly code: Code,
    readonly references: References,
    readonly links: Links,
  ) {
    this.sources = new Sources(code, references, links);
  }

  tracerOf(type: ts.Type): Tracer {
    const { code, references, links, sources } = this;
    const create = (shape: Shape): Tracer => new Tracer(code, references, links, sources, shape);
    return cached(this.tracers, shapeOf(code.checker, type), create);
  }

  membersReached(): HeldArray[] {
    return [...this.tracers.values()].flatMap((tracer) => tracer.membersReached());
  }

  usesOf(array: ts.Expression, type = this.code.typeOf(array)): Uses {
    return this.tracerOf(type).fromExpression(array);
  }

  usesOfDeclaration(declaration: ts.Node): Uses {
    return this.tracerOf(this.code.declaredTypeOf(declaration)).fromDeclaration(declaration, 'self');
  }

  /** `stopsAt` names the declarations that are not looked behind. */
  originsOf(start: ts.Node, type: ts.Type, stopsAt: (holder: ts.Node) => boolean): Origins {
    const tracer = this.tracerOf(type);
    const searched = new Visits();
    const all: Origin[] = [{ node: start, mode: 'self', calls: [], isFirst: false }];
    for (const origin of all) {
      if (all.length > MAX_ORIGINS) return { all, complete: false };
      const { calls } = origin;
      const via = calls.at(-1);
      if (
        !searched.add(
          origin.node,
          `${origin.mode} ${via?.pos} ${via?.end} ${origin.position} ${origin.isOpaque}`,
        )
      )
        continue;
      if (isHolder(origin.node) && stopsAt(origin.node)) continue;
      const sources = [...this.sources.of(origin.node, origin.mode, via), ...this.keptBehind(origin)].filter(
        ({ node }) => isAtPosition(origin, node),
      );
      origin.isFirst = sources.length === 0;
      const isOpaque =
        origin.isOpaque ||
        (origin.mode === 'self' && presentParts(this.sources.typeOf(origin.node)).some(isGeneric));
      const fit = isOpaque ? tracer.fit : tracer.concreteFit;
      for (const { node, mode, enters, leaves } of sources) {
        if (!isWrapper(origin.node) && !fit.allows(this.sources.typeOf(node), mode)) continue;
        const stack = enters
          ? [...calls, enters].slice(-MAX_CALL_DEPTH)
          : leaves
            ? calls.slice(0, -1)
            : calls;
        const isTuple = mode === 'inside' && this.code.checker.isTupleType(this.sources.typeOf(node));
        const position = isTuple ? positionTakenBy(origin) : undefined;
        all.push({ node, mode, towards: origin, calls: stack, position, isOpaque, isFirst: false });
      }
    }
    return { all, complete: true };
  }

  private keptBehind({ node, mode }: Origin): Source[] {
    if (mode !== 'self' || !isCall(node) || !this.code.signatureOf(node)?.typeParameters) return [];
    return this.links.calleesOf(node).flatMap((body) => keptSourcesOf(this.sources, body));
  }
}

/** The position that a step back into a tuple is after; undefined where it may be a tuple within a tuple. */
function positionTakenBy({ node, position }: Origin): number | undefined {
  if (ts.isBindingElement(node)) {
    return ts.isArrayBindingPattern(node.parent) && !node.dotDotDotToken
      ? node.parent.elements.indexOf(node)
      : undefined;
  }
  if (ts.isElementAccessExpression(node))
    return ts.isNumericLiteral(node.argumentExpression) ? Number(node.argumentExpression.text) : undefined;
  return ts.isArrayLiteralExpression(node) || ts.isSpreadElement(node) ? undefined : position;
}

function isAtPosition({ node, position }: Origin, source: ts.Node): boolean {
  if (position === undefined || !ts.isArrayLiteralExpression(node) || node.elements.some(ts.isSpreadElement))
    return true;
  return node.elements[position] === source;
}
