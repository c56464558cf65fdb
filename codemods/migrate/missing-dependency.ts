import { addCommand } from '../../analysis/compiler/install-command.js';
import { dependencySpec, listsDependency, type Package, packagesAround } from '../../analysis/index.js';
import { absolutePath, relativePath } from '../../analysis/workspace/paths.js';
import type { LoadedProject } from '../project/load-project.js';
import { LIBRARY } from '../project/resolution-host.js';
import { quoteForShell } from '../shell-command.js';

/** A warning for each package that these texts make depend on the library without its manifest saying so. */
export function missingDependencyWarnings(
  project: LoadedProject,
  texts: ReadonlyMap<string, string>,
): string[] {
  const importers = [...texts].filter(([, text]) => text.includes(LIBRARY));
  const packages = new Set(importers.flatMap(([fileName]) => project.packageOf(fileName) ?? []));
  const siblings = new Set(project.fileNames.flatMap((fileName) => project.packageOf(fileName) ?? []));
  return [...packages]
    .filter((owner) => !listsDependency(owner, LIBRARY))
    .map((owner) => {
      const manifest = relativePath(project.root, `${owner.folder}/package.json`);
      const spec = specFor(owner, [...packagesAround(owner.folder), ...siblings]);
      const remedy =
        spec === undefined
          ? 'Add it there, from where you got this command.'
          : `In its folder, run: ${addCommand(owner.folder)} ${quoteForShell(`${LIBRARY}@${spec}`)}`;
      return `${manifest} does not list ${LIBRARY} as a dependency. ${remedy}`;
    });
}

/** The library may have come from a tarball or from git, so the name alone need not install it. */
function specFor(owner: Package, others: readonly Package[]): string | undefined {
  const model = others.find((other) => listsDependency(other, LIBRARY));
  const spec = model && dependencySpec(model, LIBRARY);
  const [, protocol = 'file:', location] = /^(file:|link:|portal:|(?=\.))(.+)/.exec(spec ?? '') ?? [];
  if (!model || location === undefined) return spec;
  return (protocol || 'file:') + relativePath(owner.folder, absolutePath(model.folder, location));
}
