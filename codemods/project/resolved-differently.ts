import { cached } from '../../analysis/memo.js';
import { isDependency } from '../../analysis/workspace/paths.js';
import type { Layout } from './layout.js';
import type { Programs } from './programs.js';
import { type Tsconfig, withReferences } from './tsconfigs.js';

/**
 * The program follows each import under one tsconfig. Another that compiles the same file may send it elsewhere:
 *
 *   import { config } from '@platform/config'; // web/config.ts in one build, node/config.ts in the other
 *
 * Returns each pair of such targets.
 */
export function findDifferingResolutions(
  { resolver }: Programs,
  layout: Layout,
  variants: readonly Tsconfig[],
): string[][] {
  const configs = [...layout.configs, ...variants];
  if (new Set(configs.map(resolutionKey)).size === 1) return [];
  const pairs = new Map<string, string[]>();
  for (const config of configs) {
    const builtApart = withReferences(config.references);
    const compiled = new Set(config.files.keys());
    for (const fileName of compiled) {
      for (const { target, resolvedUnder, ...written } of resolver.importsIn(fileName)) {
        const isAlike = resolutionKey(resolvedUnder) === resolutionKey(config);
        const other = isAlike ? target : resolver.targetUnder(config, written);
        if (other === undefined || isDependency(other)) continue;
        if (target !== undefined && other !== target) pairs.set(`${target}\0${other}`, [target, other]);
        const owners = layout.configsOf(other);
        if (!owners.some((owner) => builtApart.includes(owner) || resolver.importedAsBuilt.has(owner))) {
          compiled.add(other);
        }
      }
    }
  }
  return [...pairs.values()];
}

const keys = new WeakMap<Tsconfig, string>();

/** Equal for tsconfigs under which every import leads to the same file. */
function resolutionKey(config: Tsconfig): string {
  return cached(keys, config, ({ parsed: { options } }) => {
    const { paths, pathsBasePath, baseUrl, rootDirs, moduleSuffixes, customConditions } = options;
    const { module, moduleResolution } = options;
    return JSON.stringify([
      paths,
      pathsBasePath,
      baseUrl,
      rootDirs,
      moduleSuffixes,
      customConditions,
      module,
      moduleResolution,
    ]);
  });
}
