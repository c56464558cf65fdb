import type { MigrateOptions, PlanOptions } from '../report.js';
import { toSteps } from '../steps.js';
import { withCompiler } from '../with-compiler.js';
import { showCheck, showDiff, showMigration } from './show-migration.js';
import { showPlan } from './show-plan.js';
import { colorsFor, createProgress, toJson } from './terminal.js';
import { withWrittenPlaces } from './written-places.js';

export const EXIT = { done: 0, workLeft: 1, couldNotRun: 2 };

export interface PlanFlags {
  readonly project?: string[];
  readonly json?: boolean;
}

export interface MigrateFlags extends PlanFlags {
  readonly only?: string[];
  readonly steps: string;
  readonly dryRun?: boolean;
  readonly check?: boolean;
  readonly includeWritable?: boolean;
  readonly includePublic?: boolean;
  readonly bestEffort?: boolean;
}

const { stdout, stderr } = process;
const progress = createProgress(stderr);

export async function planAction(paths: string[], flags: PlanFlags): Promise<void> {
  const options: PlanOptions = { paths, projects: flags.project, onProgress: progress.show };
  const plan = await withCompiler(options, ({ makePlan }) => makePlan(options)).finally(progress.clear);
  stdout.write(flags.json ? toJson(plan) : showPlan(plan, colorsFor(stdout)));
}

export async function migrateAction(paths: string[], flags: MigrateFlags): Promise<void> {
  const options: MigrateOptions = {
    paths,
    projects: flags.project,
    only: flags.only,
    steps: toSteps(flags.steps.split(',').map((step) => step.trim())),
    dryRun: flags.dryRun || flags.check,
    includeWritable: flags.includeWritable,
    includePublic: flags.includePublic,
    bestEffort: flags.bestEffort,
    onProgress: progress.show,
  };
  const report = await withCompiler(options, ({ runMigration }) =>
    runMigration(options, ignoreInterrupts),
  ).finally(progress.clear);
  const colors = colorsFor(stdout);
  if (flags.json) stdout.write(toJson(report));
  else if (flags.check) stdout.write(showCheck(report, options, colors));
  else {
    const diff = report.dryRun && report.files.length > 0 ? `${showDiff(report, colors)}\n` : '';
    stdout.write(diff + showMigration(report.dryRun ? report : withWrittenPlaces(report), options, colors));
  }
  if (flags.check && report.files.length > 0) process.exitCode = EXIT.workLeft;
}

/** Until now an interrupt ends the run with nothing written. The write is brief, and is seen through. */
function ignoreInterrupts(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => undefined);
}
