import { absolutePath, isWithin } from '../../analysis/workspace/paths.js';
import { createEngine } from '../engine/index.js';
import type { MigrationRequest } from '../engine/migration.js';
import { groupBy } from '../group-by.js';
import { checkPathsExist, filesOfChunk } from '../migrate/chunk.js';
import { loadProject } from '../project/load-project.js';
import type { MigrateOptions, Plan, PlanOptions } from '../report.js';
import { migrateArguments, shellCommand } from '../shell-command.js';
import { groupSkips } from './blockers.js';
import { createEstimator, folderOf } from './estimates.js';
import { groupJoinedFolders, orderBySmallestBoundary } from './order.js';
import { progressByPackage } from './progress.js';
import { reachesOf } from './reach.js';

export function makePlan({ cwd = '.', paths = [], projects, onProgress }: PlanOptions): Plan {
  checkPathsExist(cwd, paths);
  onProgress?.('Loading the project');
  const project = loadProject({ cwd, paths, projects });
  const absolute = (file: string): string => absolutePath(project.root, file);
  const scope = filesOfChunk(project, paths);
  const engine = createEngine(project);
  const whole: MigrationRequest = {
    inChunk: (fileName) => scope.has(fileName),
    steps: ['fields'],
    includePublic: false,
    bestEffort: false,
  };
  const { fields } = engine.migrate({ ...whole, onProgress });
  const ready = fields.filter(({ status }) => status === 'migrated');
  const blocked = fields.filter(({ status }) => status === 'skipped');
  const migrated = engine.migratedFields().filter(({ file }) => scope.has(absolute(file)));

  onProgress?.('Weighing the chunks');
  const conversionsOf = createEstimator(project.root, ready, (inChunk) =>
    engine.estimate({ ...whole, inChunk }),
  );
  const packages = progressByPackage(project, { migrated, ready, blocked }, conversionsOf);

  const readyByFolder = groupBy(ready, folderOf);
  // A path takes in its subfolders, so a folder is named by its files where that would take in too much.
  const pathsOf = (folder: string): string[] => {
    const within = absolute(folder);
    const takesMore =
      [...readyByFolder.keys()].some((other) => other !== folder && isWithin(within, absolute(other))) ||
      project.fileNames.some((fileName) => isWithin(within, fileName) && !scope.has(fileName));
    return takesMore ? [...new Set(readyByFolder.get(folder)?.map(({ file }) => file))] : [folder];
  };
  const command = (options: MigrateOptions): string =>
    shellCommand(migrateArguments({ ...options, projects }));
  const order = orderBySmallestBoundary(groupJoinedFolders(ready), conversionsOf).map((group) => {
    const chunk = group.folders.flatMap(pathsOf);
    return { paths: chunk, fields: group.fields, command: command({ paths: chunk }) };
  });
  const laterStep = (): string | undefined => {
    const step = (['signatures', 'builders'] as const).find(
      (later) => engine.migrate({ ...whole, steps: [later] }).texts.size > 0,
    );
    return step && command({ paths, steps: [step] });
  };

  onProgress?.('Trying the other steps');
  const reaches = reachesOf(engine, whole, fields, (flags) => command({ ...flags, paths }));

  return {
    version: 1,
    arrayFields: {
      all: migrated.length + reaches.fields,
      migrated: migrated.length,
      writable: reaches.fields - fields.length,
    },
    packages,
    blockers: groupSkips(fields).map(([reason, skipped]) => ({
      reason,
      fields: skipped.map(({ name, file, line, at, message }) => ({
        name,
        file,
        line,
        at,
        ...(message && { message }),
      })),
    })),
    order,
    reach: reaches.rows,
    furthest: reaches.furthest?.command,
    next: order.at(0)?.command ?? reaches.furthest?.command ?? laterStep(),
    warnings: project.warnings,
  };
}
