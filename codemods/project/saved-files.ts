import fs from 'node:fs';
import { Repository } from '../../analysis/index.js';

export interface SavedFile {
  readonly fileName: string;
  readonly isNew: boolean;
}

/**
 * Notes the state of the repository's code and configuration. The returned function lists the files that have been
 * saved, added or removed since: each may hold a use of a field that the analysis never saw.
 */
export function watchForSaves(repository: Repository): () => SavedFile[] {
  const before = versionsIn(repository);
  return () => {
    const after = versionsIn(new Repository(repository.tops));
    return [...new Set([...before.keys(), ...after.keys()])]
      .filter((fileName) => before.get(fileName) !== after.get(fileName))
      .map((fileName) => ({ fileName, isNew: !before.has(fileName) }));
  };
}

function versionsIn(repository: Repository): Map<string, string> {
  const manifests = repository.packages().map(({ folder }) => `${folder}/package.json`);
  const versionOf = (fileName: string): string => {
    const stats = fs.statSync(fileName, { bigint: true, throwIfNoEntry: false });
    return [stats?.ino, stats?.size, stats?.mtimeNs].join();
  };
  return new Map(
    [...repository.code(), ...repository.tsconfigs(), ...manifests].map((name) => [name, versionOf(name)]),
  );
}
