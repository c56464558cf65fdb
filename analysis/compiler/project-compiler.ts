import { type Compiler, loadCompiler, resolveInFolder, resolveThrough } from './find-compiler.js';
import { installCommand } from './install-command.js';
import { isOlder, OLDEST_FOR_DECLARATIONS, OLDEST_FOR_TOOLS, versionOf } from './versions.js';

let chosen: Compiler | undefined;

/** Modules bind the compiler as they load, so the first choice holds for the whole process. */
export function chooseProjectCompiler(folder: string): Compiler | undefined {
  chosen ??=
    loadCompiler(resolveThrough(folder, ['typescript/package.json'])) ??
    loadCompiler(resolveThrough(folder, ['@typescript/typescript6/package.json']));
  return chosen;
}

/** The version of the TypeScript that builds the code in `folder`. The tools may run on another. */
export function installedCompilerVersion(folder: string): string | undefined {
  const manifest = resolveInFolder(folder, ['typescript/package.json']);
  return manifest && versionOf(manifest);
}

interface CompilerProblem {
  readonly cause: string;
  readonly remedy: string;
}

/** Why the code in `folder` cannot be migrated with the compilers that are installed. */
export function findCompilerProblem(folder: string): CompilerProblem | undefined {
  const installed = installedCompilerVersion(folder);
  if (installed && isOlder(installed, OLDEST_FOR_DECLARATIONS)) {
    return {
      cause: `The project has TypeScript ${installed}, which could not compile migrated code: the arrays' types need ${OLDEST_FOR_DECLARATIONS} or later.`,
      remedy: `Upgrade the project's TypeScript first. From ${OLDEST_FOR_TOOLS} on, the migration needs nothing else.`,
    };
  }
  if (chooseProjectCompiler(folder)) return undefined;
  return {
    cause: `The migration needs the compiler API of TypeScript ${OLDEST_FOR_TOOLS} to 6, and the project has ${installed ?? 'no TypeScript installed'}.`,
    remedy: `Run: ${installCommand(folder, '@typescript/typescript6')} (any other TypeScript stays as it is).`,
  };
}
