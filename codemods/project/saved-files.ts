import fs from 'node:fs';
import { Repository } from '../../analysis/workspace/repository.js';

/**
 * Notes the state of the repository's code and configuration. The returned function names a file that has been
 * saved, added or removed since: it may hold a use of a field that the analysis never saw.
 */
export function watchForSaves(
  repository: Repository,
): (isUnchanged: (fileName: string) => boolean) => string | undefined {
  const before = stampsIn(repository);
  return (isUnchanged) => {
    const after = stampsIn(new Repository(repository.tops));
    const names = [...before.keys(), ...after.keys()];
    return names.find((name) => before.get(name) !== after.get(name) && !isUnchanged(name));
  };
}

function stampsIn(repository: Repository): Map<string, string> {
  const manifests = repository.packages().map(({ folder }) => `${folder}/package.json`);
  const stampOf = (fileName: string): string => {
    const stats = fs.statSync(fileName, { bigint: true, throwIfNoEntry: false });
    return [stats?.ino, stats?.size, stats?.mtimeNs].join();
  };
  return new Map(
    [...repository.code(), ...repository.tsconfigs(), ...manifests].map((name) => [name, stampOf(name)]),
  );
}
