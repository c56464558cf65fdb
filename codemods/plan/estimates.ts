import path from 'node:path';
import { absolutePath } from '../../analysis/workspace/paths.js';
import type { FieldOutcome, Migration, MigrationRequest, Place } from '../engine/migration.js';
import { groupBy } from '../group-by.js';
import type { Conversions } from '../report.js';

/** The conversions that would be added and removed if these folders were migrated next. */
export type ConversionsOf = (folders: readonly string[]) => Conversions;

export const folderOf = ({ file }: Place): string => path.posix.dirname(file);

export function createEstimator(
  root: string,
  ready: readonly FieldOutcome[],
  estimate: (inChunk: MigrationRequest['inChunk']) => Pick<Migration, 'conversions'>,
): ConversionsOf {
  const readyByFolder = groupBy(ready, folderOf);
  const estimates = new Map<string, Conversions>();
  return (folders) => {
    const chosen = folders.flatMap((folder) => readyByFolder.get(folder) ?? []);
    if (chosen.length === 0) return { added: 0, removed: 0 };
    const key = folders.toSorted().join('\0');
    if (!estimates.has(key)) {
      const joined = chosen.flatMap((field) => [field, ...(field.joinedWith ?? [])]);
      const keys = new Set(joined.map(({ file, name }) => `${absolutePath(root, file)}\0${name}`));
      estimates.set(key, estimate((fileName, name) => keys.has(`${fileName}\0${name}`)).conversions);
    }
    return estimates.get(key)!;
  };
}
