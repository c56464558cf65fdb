import type { SkipReason } from '../../analysis/index.js';

export type Step = 'fields' | 'signatures' | 'builders' | 'freeze';

export interface Place {
  /** Relative to the project's root, with forward slashes. */
  readonly file: string;
  readonly line: number;
}

interface Finding {
  readonly reason: SkipReason;
  readonly at: Place;
}

export interface FieldOutcome extends Place {
  /** `Type.field`. */
  readonly name: string;
  readonly status: 'migrated' | 'skipped';
  /** The new type's name, when migrated. */
  readonly type?: string;
  readonly reason?: SkipReason;
  readonly at?: Place;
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
  /** The fields that already have an immutable type. */
  migratedFields(): (Place & { readonly name: string })[];
}
