import { isDeepStrictEqual } from 'node:util';
import type { FieldOutcome, MigrationRequest } from '../../codemods/engine/migration.js';
import { type Files, THROWS } from './run-program.js';
import type { Workbench } from './workbench.js';

/** How a program behaves before it is migrated. */
export interface Baseline {
  readonly printed: readonly string[];
  readonly typeErrors: readonly string[];
}

export interface Trial {
  /** With paths relative to the program's folder. */
  readonly fields: readonly FieldOutcome[];
  readonly files: Files;
  /** The ways in which the promise was broken. */
  readonly faults: string[];
}

export async function baselinesOf(bench: Workbench, names: Iterable<string>): Promise<Map<string, Baseline>> {
  const baselines = new Map<string, Baseline>();
  for (const name of names)
    baselines.set(name, { printed: await bench.run(name), typeErrors: bench.typeErrorsOf(name) });
  return baselines;
}

/** Why a program would prove nothing. */
export function flawsOf({ printed, typeErrors }: Baseline, intendedErrors = 0): string[] {
  return [
    ...(printed.length === 0 ? ['prints nothing'] : []),
    ...printed.filter((line) => line.startsWith(THROWS)),
    ...(typeErrors.length === intendedErrors ? [] : [`does not compile: ${typeErrors.join('; ')}`]),
  ];
}

/** Migrates the programs, and holds each to the promise: the same output, no new type error, nothing left to do. */
export async function tryMigration(
  bench: Workbench,
  baselines: ReadonlyMap<string, Baseline>,
  request: Partial<MigrationRequest>,
): Promise<Map<string, Trial>> {
  const migration = bench.plan(request);
  bench.apply(migration);
  const again = [...bench.plan(request).texts];
  const trials = new Map<string, Trial>();
  for (const [name, before] of baselines) {
    const folder = `src/${name}/`;
    const printed = await bench.run(name);
    const typeErrors = bench.typeErrorsOf(name);
    const faults = [
      ...(isDeepStrictEqual(printed, before.printed)
        ? []
        : [`printed ${JSON.stringify(printed)}\ninstead of ${JSON.stringify(before.printed)}`]),
      ...newErrors(before.typeErrors, typeErrors),
      ...again
        .filter(([fileName]) => fileName.startsWith(bench.pathOf(name)))
        .map(([, text]) => `a second run changes it to:\n${text}`),
    ];
    const fields = migration.fields
      .filter(({ file }) => file.startsWith(folder))
      .map((field) => JSON.parse(JSON.stringify(field).replaceAll(folder, '')) as FieldOutcome);
    trials.set(name, { fields, files: bench.filesOf(name), faults });
  }
  return trials;
}

/** One error that goes does not excuse another that comes. Lines move and types are renamed, so a file and a code tell. */
function newErrors(before: readonly string[], after: readonly string[]): string[] {
  const keyOf = (error: string): string => error.replace(/:\d+ (TS\d+) .*/s, ' $1');
  const known = before.map(keyOf);
  return after.filter((error) => {
    const index = known.indexOf(keyOf(error));
    return index < 0 || !known.splice(index, 1);
  });
}

export function listingOf(files: Files): string {
  return Object.entries(files)
    .map(([file, text]) => `--- ${file}\n${text.trimEnd()}\n`)
    .join('');
}
