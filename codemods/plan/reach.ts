import type { Engine, FieldOutcome, MigrationRequest } from '../engine/migration.js';
import { isMigrated } from '../engine/outcomes.js';
import { FROZEN_TYPE } from '../engine/rewrite/units.js';
import type { MigrateOptions, Reach } from '../report.js';
import { migrateArguments } from '../shell-command.js';
import { STEPS } from '../steps.js';

type Flags = Partial<Pick<MigrationRequest, 'steps' | 'includeWritable' | 'includePublic' | 'bestEffort'>>;

const ALL_STEPS: Flags = { steps: STEPS };
const ALL_FIELDS: Flags = { ...ALL_STEPS, includeWritable: true };

export interface Reaches {
  /** The number of array fields that are not migrated yet, however they are declared. */
  readonly fields: number;
  readonly rows: Reach[];
  /** The row that reaches most without changing a published API or going past a doubt, if it reaches any. */
  readonly furthest: Reach | undefined;
}

/** What each further step and flag would migrate. `plain` is the outcome of a `migrate` without any. */
export function reachesOf(
  engine: Engine,
  request: MigrationRequest,
  plain: readonly FieldOutcome[],
  commandFor: (options: MigrateOptions) => string,
): Reaches {
  const rowOf = (flags: Flags, fields: readonly FieldOutcome[]): Reach => {
    const migrated = fields.filter(isMigrated);
    const frozen = migrated.filter(({ type }) => type === FROZEN_TYPE);
    return {
      flags: migrateArguments(flags).slice(1).join(' '),
      fields: migrated.length,
      classes: migrated.length - frozen.length,
      frozen: frozen.length,
      guardedInPart: frozen.filter(({ unguardedAt }) => unguardedAt).length,
      command: commandFor(flags),
    };
  };
  const estimate = (flags: Flags): Reach => rowOf(flags, engine.estimate({ ...request, ...flags }).fields);

  const all = engine.estimate({ ...request, ...ALL_FIELDS }).fields;
  const hasWritable = all.length > plain.length;
  const widest = hasWritable ? ALL_FIELDS : ALL_STEPS;
  const isGain = all.filter(isMigrated).length > plain.filter(isMigrated).length;
  // The command that the plan ends in is type-checked, or the plan would go on urging it after it has been run.
  const checked = isGain ? engine.migrate({ ...request, ...widest }).fields : all;
  const safe = [
    rowOf({}, plain),
    estimate({ steps: ['fields', 'signatures'] }),
    ...(hasWritable ? [estimate(ALL_STEPS)] : []),
    rowOf(widest, checked),
  ];
  const withPublic = checked.some(({ reason }) => reason === 'public-api') && {
    ...widest,
    includePublic: true,
  };
  const daring = [
    ...(withPublic ? [estimate(withPublic)] : []),
    ...(checked.every(isMigrated) ? [] : [estimate({ ...(withPublic || widest), bestEffort: true })]),
  ];
  // Of the commands that reach as far as the checked one, the one with the fewest flags.
  const contenders = [safe[0], ...safe.slice(hasWritable ? -2 : -1)];
  const most = Math.max(safe[0].fields, safe.at(-1)!.fields);
  const furthest = contenders.find(({ fields }) => fields === most)!;
  return {
    fields: all.length,
    rows: [...safe, ...daring],
    furthest: furthest.fields > 0 ? furthest : undefined,
  };
}
