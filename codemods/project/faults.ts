// What keeps a part of the repository from being loaded.
import ts from 'typescript';
import { isOlder, OLDEST_FOR_DECLARATIONS } from '../../analysis/compiler/versions.js';
import { findWorkspace, packagesAround } from '../../analysis/index.js';
import { isWithin, relativePath } from '../../analysis/workspace/paths.js';
import { MigrationError } from '../migration-error.js';
import { projectCompilerVersion } from './compiler-defaults.js';
import type { Tsconfig } from './tsconfigs.js';

/** A fault in one file. It counts against the tsconfigs that bring the file in. */
export class FileFault extends MigrationError {
  constructor(
    readonly fileName: string,
    cause: string,
    remedy: string,
  ) {
    super(cause, remedy);
  }
}

/** What is wrong with a tsconfig or its package, before any source is read. */
export function faultOfConfig(
  config: Tsconfig,
  root: string,
  tops: readonly string[],
): MigrationError | undefined {
  const fault = config.fault ?? brokenManifestAround(config.folder, root, tops);
  if (fault) return fault;
  const version = projectCompilerVersion(config.folder);
  if (version === undefined || !isOlder(version, OLDEST_FOR_DECLARATIONS)) return undefined;
  return new MigrationError(
    `${relativePath(root, config.fileName)} is built with TypeScript ${version}, and the arrays' types need ${OLDEST_FOR_DECLARATIONS} or later.`,
    'Upgrade its TypeScript.',
  );
}

/** A manifest says what is published and which packages belong together, so nothing below a broken one is safe. */
export function brokenManifestAround(
  folder: string,
  root: string,
  tops: readonly string[],
): MigrationError | undefined {
  const isOurs = (above: string): boolean => tops.some((top) => isWithin(top, above));
  const owner = packagesAround(folder).find((each) => each.fault !== undefined && isOurs(each.folder));
  return owner && broken(relativePath(root, `${owner.folder}/package.json`), owner.fault!);
}

export function brokenWorkspaceList(root: string): MigrationError | undefined {
  const workspace = findWorkspace(root);
  if (workspace?.fault === undefined) return undefined;
  return broken(relativePath(root, `${workspace.folder}/pnpm-workspace.yaml`), workspace.fault);
}

function broken(shownFile: string, fault: string): MigrationError {
  return new MigrationError(`${shownFile} is broken: ${fault}.`, 'Correct that file.');
}

export function syntaxFaultOf(file: ts.SourceFile, program: ts.Program, root: string): FileFault | undefined {
  const shown = relativePath(root, file.fileName);
  const error = program.getSyntacticDiagnostics(file).at(0);
  if (!error) return undefined;
  // Wide characters read as single bytes begin with NULs.
  if (file.text.slice(0, 4).includes('\0')) {
    return new FileFault(
      file.fileName,
      `${shown} is not in an encoding that TypeScript reads.`,
      'Save it as UTF-8, or as UTF-16 with a byte order mark.',
    );
  }
  const line = file.getLineAndCharacterOfPosition(error.start).line + 1;
  return new FileFault(
    file.fileName,
    `${shown}:${line} has a syntax error: ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`,
    'Correct it, or leave the file out of the tsconfig.',
  );
}
