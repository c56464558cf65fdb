import fs from 'node:fs';
import { absolutePath, isWithin, realPath } from '../../analysis/workspace/paths.js';
import { MigrationError } from '../migration-error.js';
import type { LoadedProject } from '../project/load-project.js';

/** The project's files that these paths cover; without paths, all that the user asked to load. */
export function filesOfChunk(project: LoadedProject, paths: readonly string[]): Set<string> {
  if (paths.length === 0) {
    const requested = project.fileNames.filter((fileName) => project.isRequested(fileName));
    const fault = requested.length === 0 && project.faultAround(project.root);
    if (fault) throw fault;
    return new Set(requested);
  }
  return new Set(
    paths.flatMap((given) => {
      const real = realPath(absolutePath(project.root, given));
      const files = project.fileNames.filter((fileName) => isWithin(real, fileName));
      if (files.length > 0) return files;
      throw (
        project.faultAround(real) ??
        new MigrationError(
          `${given} holds no TypeScript source of the project.`,
          'Check "include" and "exclude" in the tsconfig, or name the right tsconfig with --project.',
        )
      );
    }),
  );
}

export function checkPathsExist(cwd: string, paths: readonly string[]): void {
  const missing = paths.find((given) => given === '' || !fs.existsSync(absolutePath(cwd, given)));
  if (missing === undefined) return;
  throw new MigrationError(
    `The path '${missing}' does not exist.`,
    'Name files or folders, relative to the current folder; patterns are left to the shell.',
  );
}

/** `Order` selects `Order` and `Order.items`, but not `OrderLine.tags`. */
export function selects(selector: string, name: string): boolean {
  return name === selector || name.startsWith(`${selector}.`);
}

export function checkSelectorsMatch(only: readonly string[], names: readonly string[]): void {
  const unmatched = only.find((selector) => !names.some((name) => selects(selector, name)));
  if (unmatched === undefined) return;
  const owner = unmatched.split('.')[0].toLowerCase();
  const similar = [...new Set(names.filter((name) => name.toLowerCase().includes(owner)))].slice(0, 5);
  throw new MigrationError(
    `--only ${unmatched} matches nothing that can be migrated in the chunk.`,
    similar.length > 0
      ? `Did you mean ${similar.join(', ')}?`
      : 'Give a type as Order or a field as Order.items; --dry-run without --only lists the names.',
  );
}
