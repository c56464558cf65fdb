import { type Change, diffArrays, diffLines } from 'diff';

/** The stretch of the new text where an old offset may now be: wider than a point where text was put in. */
type Stretch = readonly [first: number, last: number];

interface Replacement {
  readonly oldStart: number;
  oldEnd: number;
  readonly newStart: number;
  newEnd: number;
}

type Piece = Pick<Change, 'value' | 'added' | 'removed'>;

export function followOffsets(before: string, after: string): (offset: number) => Stretch {
  const replacements = toReplacements(diffLines(before, after), 0, 0).flatMap((lines) => {
    const pieces = diffTokens(
      before.slice(lines.oldStart, lines.oldEnd),
      after.slice(lines.newStart, lines.newEnd),
    );
    return toReplacements(pieces, lines.oldStart, lines.newStart);
  });
  return (offset) => {
    const last = replacements.findLast(({ oldStart }) => oldStart <= offset);
    if (last && offset <= last.oldEnd) return [last.newStart, last.newEnd];
    const moved = last ? offset - last.oldEnd + last.newEnd : offset;
    return [moved, moved];
  };
}

function diffTokens(before: string, after: string): Piece[] {
  const tokens = (text: string): string[] => text.match(/\w+|[^]/g) ?? [];
  return diffArrays(tokens(before), tokens(after)).map((change) => ({
    ...change,
    value: change.value.join(''),
  }));
}

function toReplacements(pieces: readonly Piece[], oldOffset: number, newOffset: number): Replacement[] {
  const replacements: Replacement[] = [];
  let open: Replacement | undefined;
  for (const { value, added, removed } of pieces) {
    if (!added && !removed) open = undefined;
    else if (!open) {
      open = { oldStart: oldOffset, oldEnd: oldOffset, newStart: newOffset, newEnd: newOffset };
      replacements.push(open);
    }
    if (!added) oldOffset += value.length;
    if (!removed) newOffset += value.length;
    if (open) Object.assign(open, { oldEnd: oldOffset, newEnd: newOffset });
  }
  return replacements;
}
