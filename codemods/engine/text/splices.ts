import ts from 'typescript';
import type { Unit } from '../rewrite/units.js';

/** Literal text, or a node whose edited text is repeated. */
export type Piece = string | ts.Node;

export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly pieces: readonly Piece[];
  /** The node that the splice belongs to; it orders insertions at one position. */
  readonly anchor: ts.Node;
  readonly side: 'after' | 'before' | 'over';
  readonly units: readonly Unit[];
  /** It removes a whole statement, so the edits inside that statement are meant to go too. */
  readonly removesStatement?: boolean;
}

/** Where a splice ended up in the new text. */
export interface Placed {
  readonly splice: Splice;
  readonly start: number;
  readonly end: number;
}

interface Overlap {
  readonly outer: Splice;
  /** The edit whose text `outer` replaces, wholly or in part. */
  readonly inner: Splice;
}

const WORD = /[\p{ID_Continue}$]/u;
const SIDES = ['after', 'before', 'over'];

function sorted(splices: readonly Splice[]): Splice[] {
  const width = ({ anchor }: Splice): number => anchor.end - anchor.pos;
  const order = new Map(splices.map((splice, index) => [splice, index]));
  return [...splices].sort((a, b) => {
    // What is added later, or around a larger node, goes outside.
    const outwards = width(a) - width(b) || order.get(a)! - order.get(b)!;
    return (
      a.start - b.start ||
      SIDES.indexOf(a.side) - SIDES.indexOf(b.side) ||
      (a.side === 'after'
        ? outwards
        : a.side === 'before'
          ? -outwards
          : Math.sign(a.end - a.start) - Math.sign(b.end - b.start) || b.end - a.end)
    );
  });
}

function replacesWholeNode({ anchor, side, start, end }: Splice): boolean {
  return side === 'over' && end === anchor.end && start === anchor.getStart();
}

function isInside({ anchor }: Splice, node: ts.Node): boolean {
  return anchor !== node && node.pos <= anchor.pos && anchor.end <= node.end;
}

/** Whether the splice is part of a node's edited text, when a piece repeats that node. */
function isRepeatedWith(splice: Splice, node: ts.Node): boolean {
  return (
    isInside(splice, node) || (splice.anchor === node && splice.side === 'over' && !replacesWholeNode(splice))
  );
}

/** Splits sorted splices into those that can be applied in turn, and those whose text another one replaces. */
function separate(splices: readonly Splice[]): { applied: Splice[]; covered: Overlap[] } {
  const replacedAt = new Map<number, Splice>();
  for (const each of splices.filter(replacesWholeNode)) replacedAt.set(each.start, each).set(each.end, each);
  const applied: Splice[] = [];
  const covered: Overlap[] = [];
  for (const inner of splices) {
    const [previous, whole] = [applied.at(-1), replacedAt.get(inner.start)];
    if (previous && inner.start < previous.end) covered.push({ outer: previous, inner });
    else if (whole && isInside(inner, whole.anchor)) covered.push({ outer: whole, inner });
    else applied.push(inner);
  }
  return { applied, covered };
}

/** An edit in a statement that is removed, or in the type of an assertion that is. */
function isMeantToGo({ outer, inner }: Overlap): boolean {
  const removesType = ts.isTypeNode(inner.anchor) && !ts.isTypeNode(outer.anchor);
  return (outer.removesStatement ?? removesType) && inner.end <= outer.end;
}

/**
 * The edits of one file that would be lost, because another edit replaces their text. An edit is not lost if its
 * node is repeated elsewhere, as `f(order.items)` is when it moves into a local of its own.
 */
export function findOverlaps(splices: readonly Splice[]): Overlap[] {
  const repeated = splices.flatMap(({ pieces }) => pieces.filter((piece) => typeof piece !== 'string'));
  return separate(sorted(splices)).covered.filter(
    ({ outer, inner }) =>
      !isMeantToGo({ outer, inner }) && !repeated.some((node) => isRepeatedWith(inner, node)),
  );
}

/** Applies the edits of one file. Throws if two of them overlap, since half an edit could still compile. */
export function applySplices(text: string, splices: readonly Splice[]): { text: string; placed: Placed[] } {
  const [overlap] = findOverlaps(splices);
  if (overlap) {
    const file = overlap.inner.anchor.getSourceFile();
    const { line } = file.getLineAndCharacterOfPosition(overlap.inner.start);
    throw new Error(`Two edits overlap at ${file.fileName}:${line + 1}.`);
  }
  const all = sorted(splices);
  const render = (piece: Piece): string => {
    if (typeof piece === 'string') return piece;
    const within = all.filter((each) => isRepeatedWith(each, piece));
    return splice(piece.getStart(), piece.end, within, []);
  };
  const splice = (from: number, to: number, within: readonly Splice[], placed: Placed[]): string => {
    let result = '';
    let position = from;
    let endsInWord = false;
    const add = (more: string): void => {
      if (more === '') return;
      // `return[1]` needed no space; `return ImmutableArray.of(1)` does.
      result += endsInWord && WORD.test(more[0]) ? ` ${more}` : more;
      endsInWord = WORD.test(more.at(-1)!);
    };
    for (const each of separate(within).applied) {
      add(text.slice(position, each.start));
      const start = result.length;
      add(each.pieces.map(render).join(''));
      placed.push({ splice: each, start, end: result.length });
      position = each.end;
    }
    add(text.slice(position, to));
    return result;
  };
  const placed: Placed[] = [];
  return { text: splice(0, text.length, all, placed), placed };
}
