import type { NewTypeError, Project } from '../project/project.js';
import { originalOffset, suspectsOf } from './blame.js';
import { valuesNear } from './freeze/widening.js';
import type { Rewriting } from './rewrite/rewrite.js';
import type { Unit } from './rewrite/units.js';
import type { Selection } from './selection.js';
import type { Objection } from './targets.js';

interface TypeErrorObjection extends Objection {
  readonly at: { readonly fileName: string; readonly line: number };
}

export function textsOf(rewriting: Rewriting): Map<string, string> {
  return new Map([...rewriting.files()].map(([fileName, { text }]) => [fileName, text]));
}

/** Type-checks the edits in memory, and withdraws the units that cause new errors until there are none. */
export function verified(project: Project, selection: Selection): Rewriting {
  // After a failure, the files that failed are tried alone before everything is checked again.
  let failing: Set<string> | undefined;
  let rewriting = selection.rewrite();
  for (;;) {
    const errors = project.findNewErrors(textsOf(rewriting), failing);
    if (errors.length === 0 && !failing) return rewriting;
    failing = errors.length > 0 ? new Set(errors.map(({ fileName }) => fileName)) : undefined;
    if (!failing) continue;
    respondTo(errors, project, selection, rewriting);
    rewriting = selection.rewrite();
  }
}

/** Mends the errors that can be mended, and withdraws the units that are to blame for the others. */
function respondTo(
  errors: readonly NewTypeError[],
  project: Project,
  selection: Selection,
  rewriting: Rewriting,
): void {
  const unmended = errors.filter(({ fileName, start }) => {
    const position = originalOffset(rewriting.files().get(fileName)?.placed ?? [], start);
    const values = valuesNear(rewriting.widenable, fileName, position);
    for (const value of values) selection.widened.add(value);
    return values.length === 0;
  });
  const blamed = unmended.map((error) => ({
    objection: objectionOf(project, rewriting, error),
    suspects: suspectsOf(project.program, rewriting, error),
  }));
  const evident = blamed.filter(({ suspects }) => suspects.length === 1);
  for (const { suspects, objection } of evident) selection.object(suspects[0], objection);
  // Bisecting takes several type checks, and the error may go away with one of the others.
  if (evident.length === 0 && unmended.length === errors.length)
    selection.object(bisect(project, selection, rewriting, blamed[0]), blamed[0].objection);
}

function objectionOf(
  project: Project,
  rewriting: Rewriting,
  { fileName, start, message }: NewTypeError,
): TypeErrorObjection {
  const offset = originalOffset(rewriting.files().get(fileName)?.placed ?? [], start);
  const line = project.program.getSourceFile(fileName)?.getLineAndCharacterOfPosition(offset).line ?? 0;
  return { reason: 'type-error', at: { fileName, line: line + 1 }, message };
}

/**
 * Finds, by halving, the first unit whose addition brings the error. The suspects come last, so that one trial can
 * clear all the others. Fields come before signatures, so a signature is withdrawn before the field that it serves.
 */
function bisect(
  project: Project,
  selection: Selection,
  rewriting: Rewriting,
  { objection: { at }, suspects }: { objection: TypeErrorObjection; suspects: readonly Unit[] },
): Unit {
  const chosen = rewriting.units.filter(({ kind }) => kind !== 'readonly');
  const others = chosen.filter((unit) => !suspects.includes(unit));
  const units = [...others, ...chosen.filter((unit) => suspects.includes(unit))];
  const bringsError = (count: number): boolean => {
    const trial = selection.rewriteOnly(units.slice(0, count));
    const errors = project.findNewErrors(textsOf(trial), new Set([at.fileName]));
    return errors.some((error) => objectionOf(project, trial, error).at.line === at.line);
  };
  let [passing, failing] = [0, units.length];
  while (failing - passing > 1) {
    const splitsAtSuspects = passing < others.length && others.length < failing;
    const middle = splitsAtSuspects ? others.length : Math.floor((passing + failing) / 2);
    if (bringsError(middle)) failing = middle;
    else passing = middle;
  }
  return units[failing - 1];
}
