import fs from 'node:fs';
import { listsDependency, type Package } from '../../analysis/workspace/packages.js';
import { ancestors, relativePath } from '../../analysis/workspace/paths.js';
import type { LoadedProject } from '../project/load-project.js';
import { LIBRARY } from '../project/resolution-host.js';

const INSTALL_BY_LOCKFILE = {
  'package-lock.json': 'npm install',
  'pnpm-lock.yaml': 'pnpm add',
  'yarn.lock': 'yarn add',
  'bun.lock': 'bun add',
};

/** A warning for each package that these texts make depend on the library without its manifest saying so. */
export function missingDependencyWarnings(
  project: LoadedProject,
  texts: ReadonlyMap<string, string>,
): string[] {
  const importers = [...texts].filter(([, text]) => text.includes(LIBRARY));
  const packages = new Set(importers.flatMap(([fileName]) => project.packageOf(fileName) ?? []));
  return [...packages]
    .filter((owner) => !listsDependency(owner, LIBRARY))
    .map((owner) => {
      const manifest = relativePath(project.root, `${owner.folder}/package.json`);
      return `${manifest} does not list ${LIBRARY} as a dependency. In its folder, run: ${installCommand(owner)} ${LIBRARY}`;
    });
}

function installCommand({ folder }: Package): string {
  const found = ancestors(folder).flatMap((above) =>
    Object.entries(INSTALL_BY_LOCKFILE).filter(([lockfile]) => fs.existsSync(`${above}/${lockfile}`)),
  );
  return found.at(0)?.[1] ?? 'npm install';
}
