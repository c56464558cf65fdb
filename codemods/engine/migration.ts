import type { SkipReason } from '../../analysis/fields/skip-reasons.js';

export type Step = 'fields' | 'signatures' | 'builders' | 'freeze';

export interface Place {
  /** Relative to the project's root, with forward slashes. */
  readonly file: string;
  readonly line: number;
}

/** A line on the way from a field to its hazard. */
export interface PathStep extends Place {
  /** The value may get here, and nothing shows that it does. */
  readonly guess?: true;
}

interface Finding {
  readonly reason: SkipReason;
  readonly at: Place;
  /** From the field to `at`. */
  readonly path?: readonly PathStep[];
}

interface ExplainedHazard<Line> {
  readonly reason: SkipReason;
  /** Best effort would go past it. */
  readonly doubt: boolean;
  readonly at: Place;
  readonly message?: string;
  readonly path: readonly Line[];
}

/** All that stands in the way of a field, gravest first. */
export interface FieldHazards<Line = PathStep> extends Place {
  readonly name: string;
  readonly joinedWith: readonly (Place & { readonly name: string })[];
  readonly asClass: readonly ExplainedHazard<Line>[];
  readonly asFrozen: readonly ExplainedHazard<Line>[];
  /** Where owners would still arrive with a plain array, if the field were frozen. */
  readonly unguardedAt: readonly Place[];
}

export interface FieldOutcome extends Place {
  /** `Type.field`. */
  readonly name: string;
  readonly status: 'migrated' | 'skipped';
  /** The new type's name, when migrated. */
  readonly type?: string;
  readonly reason?: SkipReason;
  readonly at?: Place;
  /** The lines that lead from the field to `at`. */
  readonly path?: readonly PathStep[];
  /** More on why it was skipped: for `type-error`, the compiler's words; for `verify-failed`, the command's last lines. */
  readonly message?: string;
  /** For a frozen field, where owners arrive with a plain array, as from parsed data. Those stay unfrozen. */
  readonly unguardedAt?: Place;
  /** The doubts that best effort went past. */
  readonly doubts?: readonly Finding[];
  /** The other fields that can only change together with this one. */
  readonly joinedWith?: readonly (Place & { readonly name: string })[];
}

/** A parameter, result or local that was lifted or made readonly, or a list that became a builder. */
export interface Rewrite extends Place {
  readonly step: Exclude<Step, 'fields'>;
  readonly name: string;
}

export interface MigrationRequest {
  /** Whether a declaration is in the chunk. `name` is `Type.field`, `Type.method` or `function`. */
  readonly inChunk: (fileName: string, name: string) => boolean;
  readonly steps: readonly Step[];
  readonly includePublic: boolean;
  readonly bestEffort: boolean;
  /** Fields declared `T[]` are candidates too. */
  readonly includeWritable?: boolean;
  /** Fields that are `FrozenArray` already are candidates too, for a class. */
  readonly includeFrozen?: boolean;
  readonly onProgress?: (phase: string) => void;
}

/** How many places the migration changes, imports aside. */
export interface Edits {
  readonly all: number;
  /** Those among them that turn an array literal into a call such as `ImmutableArray.of(…)`. */
  readonly literals: number;
}

export interface Migration {
  readonly fields: readonly FieldOutcome[];
  readonly rewrites: readonly Rewrite[];
  readonly conversions: { readonly added: number; readonly removed: number };
  readonly edits: Edits;
  /** Without the freeze step: how many of the skipped fields all steps together would take, before the type check. */
  readonly moreWithAllSteps?: number;
  /** The new text of each changed file, by the program's file name. */
  readonly texts: ReadonlyMap<string, string>;
}

/** Decides and edits in memory; it writes nothing. The analysis is shared between calls. */
export interface Engine {
  migrate(request: MigrationRequest): Migration;
  /** As `migrate` without the type check and the builders, so cheap enough to call for every folder. */
  estimate(request: MigrationRequest): Omit<Migration, 'texts'>;
  /** The hazards of the fields that have this name, `Type.field`. */
  explain(name: string): FieldHazards[];
  /** The fields that already have an immutable type. */
  migratedFields(): (Place & { readonly name: string })[];
}
