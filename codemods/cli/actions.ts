import { INTERRUPTS } from '../interrupts.js';
import type { MigrateOptions, PlanOptions } from '../report.js';
import { toSteps } from '../steps.js';
import { withCompiler } from '../with-compiler.js';
import { EXIT, noteWritten } from './exit-status.js';
import { matcherOf } from './ignore-rules.js';
import { showExplanation } from './show-explanation.js';
import { showCheck, showDiff, showMigration } from './show-migration.js';
import { showPlan } from './show-plan.js';
import { stopIfOrphaned } from './supervisor.js';
import { colorsFor, createProgress, toJson } from './terminal.js';
import { withWrittenPlaces } from './written-places.js';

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
  readonly verify?: string;
  readonly format: boolean;
  readonly ignore?: string[];
}

const { stdout, stderr } = process;
const progress = createProgress(stderr);

function onProgress(phase: string): void {
  stopIfOrphaned();
  progress.show(phase);
}

export async function planAction(paths: string[], flags: PlanFlags): Promise<void> {
  const options: PlanOptions = { paths, projects: flags.project, onProgress };
  const plan = await withCompiler(options, ({ makePlan }) => makePlan(options)).finally(progress.clear);
  stdout.write(flags.json ? toJson(plan) : showPlan(plan, colorsFor(stdout)));
}

export async function explainAction(field: string, flags: PlanFlags): Promise<void> {
  const options: PlanOptions = { projects: flags.project, onProgress };
  const explanation = await withCompiler(options, ({ explainField }) => explainField(field, options)).finally(
    progress.clear,
  );
  stdout.write(flags.json ? toJson(explanation) : showExplanation(explanation, colorsFor(stdout)));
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
    verify: flags.verify,
    format: flags.format,
    onProgress,
  };
  const report = await withCompiler(options, ({ runMigration }) =>
    runMigration(options, {
      beforeWriting: ignoreInterrupts,
      isIgnored: flags.ignore && matcherOf(flags.ignore),
    }),
  ).finally(progress.clear);
  if (!report.dryRun && report.files.length > 0) noteWritten();
  const colors = colorsFor(stdout);
  if (flags.json) stdout.write(toJson(report));
  else if (flags.check) stdout.write(showCheck(report, options, colors));
  else {
    const diff = report.dryRun && report.files.length > 0 ? `${showDiff(report, colors)}\n` : '';
    stdout.write(diff + showMigration(report.dryRun ? report : withWrittenPlaces(report), options, colors));
  }
  if (flags.check && report.files.length > 0) process.exitCode ??= EXIT.workLeft;
}

/** Until now an interrupt ends the run with nothing written. The write is brief, and is seen through. */
function ignoreInterrupts(): void {
  for (const signal of INTERRUPTS) process.on(signal, () => undefined);
}
