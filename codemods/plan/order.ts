import type { FieldOutcome } from '../engine/migration.js';
import { type ConversionsOf, folderOf } from './estimates.js';

/** Folders that have to be migrated in one command. */
export interface FolderGroup {
  readonly folders: readonly string[];
  readonly fields: number;
}

// Trying every chunk at every place takes quadratic time, and a plan is made anew after a few chunks anyway.
const PLACES_SEARCHED = 10;
const CHUNKS_TRIED = 8;

export function groupJoinedFolders(ready: readonly FieldOutcome[]): FolderGroup[] {
  const groups = new Map<string, FolderGroup>();
  for (const field of ready) {
    const touched = [field, ...(field.joinedWith ?? [])].map(folderOf);
    const parts = [...new Set(touched)].map(
      (folder) => groups.get(folder) ?? { folders: [folder], fields: 0 },
    );
    const distinct = [...new Set(parts)];
    const merged = {
      folders: distinct.flatMap(({ folders }) => folders).sort(),
      fields: distinct.reduce((sum, { fields }) => sum + fields, 1),
    };
    for (const folder of merged.folders) groups.set(folder, merged);
  }
  return [...new Set(groups.values())];
}

/** At each place, the group that adds the fewest conversions per field to those chosen before it. */
export function orderBySmallestBoundary(
  groups: readonly FolderGroup[],
  conversionsOf: ConversionsOf,
): FolderGroup[] {
  const boundary = (chosen: readonly FolderGroup[]): number => {
    const { added, removed } = conversionsOf(chosen.flatMap(({ folders }) => folders));
    return added - removed;
  };
  const cheapestFirst = (
    candidates: readonly FolderGroup[],
    before: readonly FolderGroup[],
  ): FolderGroup[] => {
    const standing = boundary(before);
    return candidates
      .map((group) => ({ group, cost: (boundary([...before, group]) - standing) / group.fields }))
      .sort((a, b) => a.cost - b.cost)
      .map(({ group }) => group);
  };

  const order: FolderGroup[] = [];
  let remaining = cheapestFirst(groups, []);
  while (remaining.length > 1 && order.length < PLACES_SEARCHED) {
    const [best] = cheapestFirst(remaining.slice(0, CHUNKS_TRIED), order);
    order.push(best);
    remaining = remaining.filter((group) => group !== best);
  }
  return [...order, ...remaining];
}
