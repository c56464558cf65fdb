import type ts from 'typescript';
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
}

/** Where a splice ended up in the new text. */
export interface Placed {
  readonly splice: Splice;
  readonly start: number;
  readonly end: number;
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

export function applySplices(text: string, splices: readonly Splice[]): { text: string; placed: Placed[] } {
  const all = sorted(splices);
  const isWhole = ({ anchor, side, start, end }: Splice): boolean =>
    side === 'over' && end === anchor.end && start === anchor.getStart();
  const isInside = ({ anchor }: Splice, node: ts.Node): boolean =>
    anchor !== node && node.pos <= anchor.pos && anchor.end <= node.end;
  const render = (piece: Piece): string => {
    if (typeof piece === 'string') return piece;
    const editsPart = (each: Splice): boolean =>
      each.anchor === piece && each.side === 'over' && !isWhole(each);
    const within = all.filter((each) => isInside(each, piece) || editsPart(each));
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
    const replaced = new Map(
      within.filter(isWhole).flatMap(({ anchor, start, end }) => [
        [start, anchor],
        [end, anchor],
      ]),
    );
    for (const each of within) {
      const whole = replaced.get(each.start);
      // Its text was replaced as a whole, and lives on only where a piece repeats it.
      if (each.start < position || (whole && isInside(each, whole))) continue;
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
