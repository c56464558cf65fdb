import type { Hazard } from '../../analysis/index.js';
import type { NewTypeError } from '../project/project.js';
import { culpritsOf, originalOffset } from './blame.js';
import type { Rewriting } from './rewrite/rewrite.js';
import type { Unit } from './rewrite/units.js';
import type { Catalogue, Selection } from './selection.js';

export function textsOf(rewriting: Rewriting): Map<string, string> {
  return new Map([...rewriting.files()].map(([fileName, { text }]) => [fileName, text]));
}

/** Type-checks the edits in memory, and withdraws the units that cause new errors until there are none. */
export function verified(catalogue: Catalogue, selection: Selection): Rewriting {
  const { project } = catalogue;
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
        (unit) => [unit, hazardOf(catalogue, rewriting, error)] as const,
      ),
    );
    for (const [unit, hazard] of evident.length > 0
      ? evident
      : search(catalogue, rewriting, errors, failing)) {
      selection.object(unit, hazard);
    }
    rewriting = selection.rewrite();
  }
}

function hazardOf({ project }: Catalogue, rewriting: Rewriting, { fileName, start }: NewTypeError): Hazard {
  const offset = originalOffset(rewriting.files().get(fileName)?.placed ?? [], start);
  const line = project.program.getSourceFile(fileName)?.getLineAndCharacterOfPosition(offset).line ?? 0;
  return { reason: 'type-error', at: { fileName, line: line + 1 } };
}

/** Finds, by halving, the first unit whose addition brings an error. Fields come first, so a signature goes before its field. */
function search(
  catalogue: Catalogue,
  rewriting: Rewriting,
  errors: readonly NewTypeError[],
  files: ReadonlySet<string>,
): [Unit, Hazard][] {
  const { units } = rewriting;
  let hazard = hazardOf(catalogue, rewriting, errors[0]);
  let [passing, failing] = [0, units.length];
  while (failing - passing > 1) {
    const middle = Math.floor((passing + failing) / 2);
    const trial = catalogue.rewrite(units.slice(0, middle));
    const [error] = catalogue.project.findNewErrors(textsOf(trial), files);
    if (error) [failing, hazard] = [middle, hazardOf(catalogue, trial, error)];
    else passing = middle;
  }
  return [[units[failing - 1], hazard]];
}
