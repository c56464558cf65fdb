import path from 'node:path';
import { createPackageFinder, findWorkspace, type Package } from '../../analysis/index.js';
import { commonFolder, isDependency, isWithin } from '../../analysis/workspace/paths.js';
import type { Tsconfig } from './tsconfigs.js';

/** Which tsconfigs and packages there are, and which of them a file belongs to. */
export interface Layout {
  /** The folder that holds them all. */
  readonly top: string;
  /** The tsconfigs that list any file. */
  readonly configs: readonly Tsconfig[];
  readonly packages: readonly Package[];
  /** The tsconfigs that list a file, or else those around it; the closest comes first. */
  configsOf(fileName: string): readonly Tsconfig[];
  packageOf(fileName: string): Package | undefined;
}

/** `found` also holds the tsconfigs that were set aside, whose packages are still the project's own. */
export function describeLayout(loaded: readonly Tsconfig[], found: readonly Tsconfig[]): Layout {
  const configs = loaded.filter(({ files }) => files.size > 0);
  const deepestFirst = configs.toSorted((a, b) => b.folder.length - a.folder.length);
  const listing = new Map<string, Tsconfig[]>();
  for (const config of deepestFirst) {
    for (const fileName of config.files.keys()) {
      const others = listing.get(fileName) ?? [];
      const isCloser =
        isWithin(config.folder, fileName) && !others.some(({ folder }) => isWithin(folder, fileName));
      listing.set(fileName, isCloser ? [config, ...others] : [...others, config]);
    }
  }

  const findPackage = createPackageFinder();
  const packages = [...new Set(found.flatMap(({ folder }) => findPackage(folder) ?? []))];
  const folders = [...found, ...packages].map(({ folder }) => folder);
  return {
    top: commonFolder([...folders, findWorkspace(found[0].folder)?.folder ?? folders[0]]),
    configs,
    packages,
    configsOf: (fileName) =>
      listing.get(fileName) ??
      (isDependency(fileName) ? [] : deepestFirst.filter(({ folder }) => isWithin(folder, fileName))),
    packageOf: (fileName) => findPackage(path.dirname(fileName)),
  };
}
