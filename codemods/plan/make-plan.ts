import path from 'node:path';
import { absolutePath, isWithin, relativePath } from '../../analysis/surroundings/paths.js';
import { createEngine } from '../engine/index.js';
import type { MigrationRequest, Place } from '../engine/migration.js';
import { groupBy } from '../group-by.js';
import { checkPathsExist, filesOfChunk } from '../migrate/chunk.js';
import { loadProject } from '../project/load-project.js';
import type { Conversions, MigrateOptions, PackageProgress, Plan, PlanOptions, Progress } from '../report.js';
import { migrateArguments, shellCommand } from '../shell-command.js';
import { groupSkips } from './blockers.js';
import { groupJoinedFolders, orderBySmallestBoundary } from './order.js';

type State = 'migrated' | 'ready' | 'blocked';

const folderOf = (file: string): string => path.posix.dirname(file);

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
  const inState = (state: State, places: readonly Place[]): { file: string; state: State }[] =>
    places.map(({ file }) => ({ file, state }));
  const all = [
    ...inState(
      'migrated',
      engine.migratedFields().filter(({ file }) => scope.has(absolute(file))),
    ),
    ...inState('ready', ready),
    ...inState(
      'blocked',
      fields.filter(({ status }) => status === 'skipped'),
    ),
  ].sort((a, b) => (folderOf(a.file) < folderOf(b.file) ? -1 : 1));

  onProgress?.('Weighing the chunks');
  const readyByFolder = groupBy(ready, ({ file }) => folderOf(file));
  const estimates = new Map<string, Conversions>();
  const conversionsOf = (folders: readonly string[]): Conversions => {
    const chosen = folders.flatMap((folder) => readyByFolder.get(folder) ?? []);
    if (chosen.length === 0) return { added: 0, removed: 0 };
    const key = folders.toSorted().join('\0');
    if (!estimates.has(key)) {
      const joined = chosen.flatMap((field) => [field, ...(field.joinedWith ?? [])]);
      const keys = new Set(joined.map(({ file, name }) => `${absolute(file)}\0${name}`));
      const inChunk = (fileName: string, name: string): boolean => keys.has(`${fileName}\0${name}`);
      estimates.set(key, engine.estimate({ ...whole, inChunk }).conversions);
    }
    return estimates.get(key)!;
  };
  const progress = (shown: string, own: typeof all): Progress => {
    const count = (wanted: State): number => own.filter(({ state }) => state === wanted).length;
    const conversions = conversionsOf([...new Set(own.map(({ file }) => folderOf(file)))]);
    return {
      path: shown,
      migrated: count('migrated'),
      ready: count('ready'),
      blocked: count('blocked'),
      conversions,
    };
  };
  const packages = [...groupBy(all, ({ file }) => project.packageOf(absolute(file)))].map(
    ([owner, own]): PackageProgress => ({
      name: owner?.name,
      ...progress(relativePath(project.root, owner?.folder ?? project.root), own),
      folders: [...groupBy(own, ({ file }) => folderOf(file))].map(([folder, held]) =>
        progress(folder, held),
      ),
    }),
  );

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
  const order = orderBySmallestBoundary(groupJoinedFolders(ready, folderOf), conversionsOf).map((group) => {
    const chunk = group.folders.flatMap(pathsOf);
    return { paths: chunk, fields: group.fields, command: command({ paths: chunk }) };
  });
  const laterStep = (): string | undefined => {
    const step = (['signatures', 'builders'] as const).find(
      (later) => engine.migrate({ ...whole, steps: [later] }).texts.size > 0,
    );
    return step && command({ paths, steps: [step] });
  };

  return {
    version: 1,
    packages,
    blockers: groupSkips(fields).map(([reason, skipped]) => ({
      reason,
      fields: skipped.map(({ name, file, line, at }) => ({ name, file, line, at })),
    })),
    order,
    next: order.at(0)?.command ?? laterStep(),
    warnings: project.warnings,
  };
}
