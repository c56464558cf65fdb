import { parsePatch, type StructuredPatchHunk } from 'diff';
import type { Place } from '../engine/migration.js';
import type { MigrationReport } from '../report.js';

/** The report with its lines moved to where they are in the written files, so that a click lands on them. */
export function withWrittenPlaces(report: MigrationReport): MigrationReport {
  const hunks = new Map(report.files.map(({ file, diff }) => [file, parsePatch(diff)[0].hunks]));
  const moved = <T extends Place>(place: T): T => ({
    ...place,
    line: lineAfter(hunks.get(place.file) ?? [], place.line),
  });
  return {
    ...report,
    fields: report.fields.map((field) => ({
      ...moved(field),
      at: field.at && moved(field.at),
      unguardedAt: field.unguardedAt && moved(field.unguardedAt),
      doubts: field.doubts?.map((doubt) => ({ ...doubt, at: moved(doubt.at) })),
    })),
    rewrites: report.rewrites.map(moved),
  };
}

function lineAfter(hunks: readonly StructuredPatchHunk[], line: number): number {
  const hunk = hunks.findLast(({ oldStart }) => oldStart <= line);
  if (!hunk) return line;
  let [before, after] = [hunk.oldStart, hunk.newStart];
  // A run of changed lines is counted from its end, since imports and hoisted locals are put in above.
  for (const [marker] of hunk.lines) {
    if (marker === ' ' && before > line) break;
    if (marker === ' ' && before === line) return after;
    if (marker === ' ' || marker === '-') before++;
    if (marker === ' ' || marker === '+') after++;
  }
  return Math.max(1, line + after - before);
}
