import { absolutePath, relativePath } from '../../analysis/workspace/paths.js';
import { createEngine } from '../engine/index.js';
import type { FieldOutcome } from '../engine/migration.js';
import { type FileChange, writeAll } from '../files/write-all.js';
import { loadProject } from '../project/load-project.js';
import type { FieldReport, MigrateOptions, MigrationReport } from '../report.js';
import { migrateArguments, shellCommand } from '../shell-command.js';
import { toSteps } from '../steps.js';
import { checkPathsExist, checkSelectorsMatch, filesOfChunk, selects } from './chunk.js';
import { missingDependencyWarnings } from './missing-dependency.js';
import { unifiedDiff } from './unified-diff.js';

export function runMigration(options: MigrateOptions, beforeWriting?: () => void): MigrationReport {
  const { cwd = '.', paths = [], projects, only = [], dryRun = false, onProgress } = options;
  const steps = toSteps(options.steps ?? ['fields']);
  checkPathsExist(cwd, paths);
  onProgress?.('Loading the project');
  const project = loadProject({ cwd, paths, projects, recover: !dryRun });
  const files = filesOfChunk(project, paths);

  const engine = createEngine(project);
  const names = new Set<string>();
  const { fields, rewrites, conversions, moreWithAllSteps, texts } = engine.migrate({
    inChunk(fileName, name) {
      if (!files.has(fileName)) return false;
      names.add(name);
      return only.length === 0 || only.some((selector) => selects(selector, name));
    },
    steps,
    includeWritable: options.includeWritable,
    includeFrozen: only.length > 0,
    includePublic: options.includePublic ?? false,
    bestEffort: options.bestEffort ?? false,
    onProgress,
  });
  if (only.length > 0) {
    const done = engine.migratedFields().filter(({ file }) => files.has(absolutePath(project.root, file)));
    checkSelectorsMatch(only, [...names, ...done.map(({ name }) => name)]);
  }

  const edits = [...texts]
    .map(([fileName, after]) => ({ fileName, before: project.program.getSourceFile(fileName)!.text, after }))
    .sort((a, b) => (a.fileName < b.fileName ? -1 : 1));
  const changes: FileChange[] = edits.map(({ fileName, before, after }) => ({
    fileName,
    before: project.bytesOf(fileName, before),
    after: project.bytesOf(fileName, after),
  }));
  const report: MigrationReport = {
    version: 1,
    dryRun,
    fields: fields.map((field) => withJoinCommand(field, options)),
    rewrites,
    conversions,
    ...(moreWithAllSteps && { moreWithAllSteps }),
    files: edits.map(({ fileName, before, after }, index) => {
      const file = relativePath(project.root, fileName);
      const mark = changes[index].before.toString('utf8', 0, 3) === '\uFEFF' ? '\uFEFF' : '';
      return { file, diff: unifiedDiff(file, mark + before, mark + after) };
    }),
    warnings: [...project.warnings, ...missingDependencyWarnings(project, texts)],
  };
  if (!dryRun && changes.length > 0) {
    onProgress?.('Writing');
    beforeWriting?.();
    writeAll(changes, project.top, project.root);
  }
  return report;
}

function withJoinCommand(field: FieldOutcome, options: MigrateOptions): FieldReport {
  if (field.reason !== 'joined-outside-chunk') return field;
  const group = [field, ...(field.joinedWith ?? [])];
  const paths = [...new Set(group.map(({ file }) => file))].sort();
  const only = [...new Set(group.map(({ name }) => name))].sort();
  return { ...field, command: shellCommand(migrateArguments({ ...options, paths, only, dryRun: false })) };
}
