import type { MigrateOptions, MigrationReport, Plan, PlanOptions } from './report.js';
import { withCompiler } from './with-compiler.js';

export type { SkipReason } from '../analysis/fields/skip-reasons.js';
export type { Step } from './engine/migration.js';
export { MigrationError } from './migration-error.js';
export type { FieldReport, MigrateOptions, MigrationReport, Plan, PlanOptions } from './report.js';

/**
 * Migrates a chunk, as `immutable-array-kit migrate` does, and returns what `--json` prints.
 * Rejects with a `MigrationError`, and writes nothing, if it cannot run.
 */
export function migrate(options: MigrateOptions = {}): Promise<MigrationReport> {
  return withCompiler(options, ({ runMigration }) => runMigration(options));
}

/** Surveys a project, as `immutable-array-kit plan` does, and returns what `--json` prints. */
export function plan(options: PlanOptions = {}): Promise<Plan> {
  return withCompiler(options, ({ makePlan }) => makePlan(options));
}
