import type { SkipReason } from '../analysis/fields/skip-reasons.js';
import type { Edits, FieldOutcome, Place, Rewrite, Step } from './engine/migration.js';

export interface PlanOptions {
  /** The folder that paths are relative to, in the options and in the result. Default: the current one. */
  readonly cwd?: string;
  /** The files and folders whose declarations make up the chunk. Default: the whole project. */
  readonly paths?: readonly string[];
  /** The tsconfig files to load. Default: the nearest one, its references and its workspace. */
  readonly projects?: readonly string[];
  /** Called as each phase begins. */
  readonly onProgress?: (phase: string) => void;
}

export interface MigrateOptions extends PlanOptions {
  /** Narrows the chunk to these names: `Order`, `Order.items`. */
  readonly only?: readonly string[];
  /** Default: `['fields']`. `['all']` names every step. */
  readonly steps?: readonly (Step | 'all')[];
  /** Also take the fields declared `T[]` or `Array<T>` that nothing writes to. */
  readonly includeWritable?: boolean;
  /** Write nothing. */
  readonly dryRun?: boolean;
  /** Also change what a published package exports. */
  readonly includePublic?: boolean;
  /** Go past the reasons that are only doubts. */
  readonly bestEffort?: boolean;
  /** A shell command that must pass before and after, such as `npm test`. What makes it fail is withdrawn. */
  readonly verify?: string;
  /** Whether to run the project's Prettier on the edited files that it accepted before. Default: true. */
  readonly format?: boolean;
}

export interface Conversions {
  readonly added: number;
  readonly removed: number;
}

export interface FieldReport extends FieldOutcome {
  /** For a field that is joined to others outside the chunk, the shell command that takes them all. */
  readonly command?: string;
}

export interface MigrationReport {
  readonly version: 1;
  readonly dryRun: boolean;
  readonly fields: readonly FieldReport[];
  readonly rewrites: readonly Rewrite[];
  readonly conversions: Conversions;
  readonly edits: Edits;
  /** Without the freeze step: how many of the skipped fields `--steps all` would take, if they pass the type check. */
  readonly moreWithAllSteps?: number;
  /** With `verify`: how often the command was run. It passed on the files as they are now. */
  readonly verifyRuns?: number;
  /** The changed files, each with its unified diff. */
  readonly files: readonly { readonly file: string; readonly diff: string }[];
  readonly warnings: readonly string[];
}

/** Counts of fields, and the conversions if this part alone were migrated next. */
export interface Progress {
  readonly path: string;
  readonly migrated: number;
  readonly ready: number;
  readonly blocked: number;
  readonly conversions: Conversions;
}

export interface PackageProgress extends Progress {
  readonly name?: string;
  /** Each counts the files directly in it. */
  readonly folders: readonly Progress[];
}

export interface Blocker {
  readonly reason: SkipReason;
  readonly fields: readonly (Place & {
    readonly name: string;
    readonly at?: Place;
    readonly message?: string;
  })[];
}

interface PlannedChunk {
  readonly paths: readonly string[];
  readonly fields: number;
  readonly command: string;
}

/** What `migrate` would take with some steps and flags. */
export interface Reach {
  /** As they are typed; empty for a plain `migrate`. */
  readonly flags: string;
  readonly fields: number;
  /** Of those, how many become `ImmutableArray` or a variant, and how many `FrozenArray`. */
  readonly classes: number;
  readonly frozen: number;
  /** The frozen ones among them that also get plain arrays, as from parsed data. */
  readonly guardedInPart: number;
  readonly command: string;
}

export interface Plan {
  readonly version: 1;
  /** `writable` counts the fields that only `--include-writable` takes, which `packages` leaves out. */
  readonly arrayFields: { readonly all: number; readonly migrated: number; readonly writable: number };
  readonly packages: readonly PackageProgress[];
  /** The commonest first. */
  readonly blockers: readonly Blocker[];
  readonly order: readonly PlannedChunk[];
  /** Each row adds a step or a flag to the one before it. */
  readonly reach: readonly Reach[];
  /** The shell command that migrates most without changing a published API or going past a doubt. */
  readonly furthest?: string;
  /** The shell command to run next. Absent when nothing more can be migrated. */
  readonly next?: string;
  readonly warnings: readonly string[];
}
