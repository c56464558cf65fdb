import { absolutePath, relativePath } from '../../analysis/workspace/paths.js';
import type { FieldOutcome } from '../engine/migration.js';
import type { LoadedProject } from '../project/load-project.js';
import type { FieldReport, MigrateOptions, MigrationReport } from '../report.js';
import { migrateArguments, shellCommand } from '../shell-command.js';
import { missingDependencyWarnings } from './missing-dependency.js';
import type { Prepared } from './prepare.js';
import { unifiedDiff } from './unified-diff.js';

export function reportOn(
  prepared: Prepared,
  project: LoadedProject,
  options: MigrateOptions,
): MigrationReport {
  const { fields, rewrites, conversions, moreWithAllSteps, texts } = prepared.migration;
  return {
    version: 1,
    dryRun: options.dryRun ?? false,
    fields: fields.map((field) => withJoinCommand(field, options)),
    rewrites,
    conversions,
    edits: prepared.migration.edits,
    ...(moreWithAllSteps && { moreWithAllSteps }),
    files: prepared.changes.map(({ fileName, before }) => {
      const file = relativePath(project.root, fileName);
      const mark = before.toString('utf8', 0, 3) === '\uFEFF' ? '\uFEFF' : '';
      const original = project.program.getSourceFile(fileName)!.text;
      return { file, diff: unifiedDiff(file, mark + original, mark + texts.get(fileName)!) };
    }),
    warnings: [
      ...project.warnings,
      ...notesOnUneditable(fields, project),
      ...prepared.warnings,
      ...missingDependencyWarnings(project, texts),
    ],
  };
}

function withJoinCommand(field: FieldOutcome, options: MigrateOptions): FieldReport {
  if (field.reason !== 'joined-outside-chunk') return field;
  const group = [field, ...(field.joinedWith ?? [])];
  const paths = [...new Set(group.map(({ file }) => file))].sort();
  const only = [...new Set(group.map(({ name }) => name))].sort();
  return { ...field, command: shellCommand(migrateArguments({ ...options, paths, only, dryRun: false })) };
}

function notesOnUneditable(fields: readonly FieldOutcome[], project: LoadedProject): string[] {
  const files = fields.flatMap(({ reason, at }) => (reason === 'not-editable' && at ? at.file : []));
  return [...new Set(files)].flatMap((file) => {
    const why = project.whyNotEditable(absolutePath(project.root, file));
    return why === undefined ? [] : `${file} is left alone: ${why}.`;
  });
}
