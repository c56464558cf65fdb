import type { NewTypeError, Project } from '../project/project.js';
import { culpritsOf, originalOffset } from './blame.js';
import type { Rewriting } from './rewrite/rewrite.js';
import type { Unit } from './rewrite/units.js';
import type { Selection } from './selection.js';
import type { Objection } from './targets.js';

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
    const evident = errors.flatMap((error) =>
      culpritsOf(project.program, rewriting, error).map(
        (unit) => [unit, objectionOf(project, rewriting, error)] as const,
      ),
    );
    const culprits = evident.length > 0 ? evident : [bisect(project, selection, rewriting, errors[0])];
    for (const [unit, objection] of culprits) selection.object(unit, objection);
    rewriting = selection.rewrite();
  }
}

function objectionOf(
  project: Project,
  rewriting: Rewriting,
  { fileName, start, message }: NewTypeError,
): Objection {
  const offset = originalOffset(rewriting.files().get(fileName)?.placed ?? [], start);
  const line = project.program.getSourceFile(fileName)?.getLineAndCharacterOfPosition(offset).line ?? 0;
  return { reason: 'type-error', at: { fileName, line: line + 1 }, message };
}

/**
 * Finds, by halving, the first unit whose addition brings an error into the file of this one. Fields come first in
 * the list, so a signature is withdrawn before the field that it was lifted for.
 */
function bisect(
  project: Project,
  selection: Selection,
  rewriting: Rewriting,
  error: NewTypeError,
): [Unit, Objection] {
  const units = rewriting.units.filter(({ kind }) => kind !== 'readonly');
  let objection = objectionOf(project, rewriting, error);
  let [passing, failing] = [0, units.length];
  while (failing - passing > 1) {
    const middle = Math.floor((passing + failing) / 2);
    const trial = selection.rewriteOnly(units.slice(0, middle));
    const [found] = project.findNewErrors(textsOf(trial), new Set([error.fileName]));
    if (found) [failing, objection] = [middle, objectionOf(project, trial, found)];
    else passing = middle;
  }
  return [units[failing - 1], objection];
}
