import { absolutePath, relativePath } from '../../analysis/workspace/paths.js';
import type { Place } from '../engine/migration.js';
import { groupBy } from '../group-by.js';
import type { LoadedProject } from '../project/load-project.js';
import type { PackageProgress, Progress } from '../report.js';
import { type ConversionsOf, folderOf } from './estimates.js';

const STATES = ['migrated', 'ready', 'blocked'] as const;
type State = (typeof STATES)[number];

export function progressByPackage(
  project: LoadedProject,
  fields: Readonly<Record<State, readonly Place[]>>,
  conversionsOf: ConversionsOf,
): PackageProgress[] {
  const all = STATES.flatMap((state) => fields[state].map((place) => ({ ...place, state })));
  all.sort((a, b) => (folderOf(a) < folderOf(b) ? -1 : 1));

  const progress = (path: string, own: typeof all): Progress => {
    const count = (wanted: State): number => own.filter(({ state }) => state === wanted).length;
    const conversions = conversionsOf([...new Set(own.map(folderOf))]);
    return {
      path,
      migrated: count('migrated'),
      ready: count('ready'),
      blocked: count('blocked'),
      conversions,
    };
  };
  const byPackage = groupBy(all, ({ file }) => project.packageOf(absolutePath(project.root, file)));
  return [...byPackage].map(([owner, own]) => ({
    name: owner?.name,
    ...progress(relativePath(project.root, owner?.folder ?? project.root), own),
    folders: [...groupBy(own, folderOf)].map(([folder, held]) => progress(folder, held)),
  }));
}
