import ts from 'typescript';
import type { Package } from '../../analysis/workspace/packages.js';
import {
  absolutePath,
  isDependency,
  isWithin,
  realPath,
  relativePath,
} from '../../analysis/workspace/paths.js';
import { encode } from '../files/encoding.js';
import { recoverInterrupted } from '../files/recovery.js';
import { MigrationError } from '../migration-error.js';
import { strictest } from './compiler-options.js';
import { describeLayout } from './layout.js';
import { createErrorFinder } from './new-errors.js';
import { Programs } from './programs.js';
import type { Project } from './project.js';
import { findTsconfigs } from './tsconfigs.js';
import { checkUnresolvedImports } from './unresolved-imports.js';

export interface LoadOptions {
  /** Becomes the project's root. */
  readonly cwd: string;
  /** The tsconfigs to load. Without any: the nearest, its references and its workspace. */
  readonly projects?: readonly string[];
  /** Files and folders whose nearest tsconfig is wanted. */
  readonly paths?: readonly string[];
  /** Whether to undo a migration that was killed while writing. Otherwise finding one is an error. */
  readonly recover?: boolean;
}

/** A project, with what the commands around the engine need to know. */
export interface LoadedProject extends Project {
  /** The folder that holds every tsconfig and package. */
  readonly top: string;
  readonly warnings: readonly string[];
  /** The project's own TypeScript sources. */
  readonly fileNames: readonly string[];
  /** False for a file that was only loaded because it may use the requested projects. */
  isRequested(fileName: string): boolean;
  packageOf(fileName: string): Package | undefined;
  /** The bytes of an editable file that holds this text. */
  bytesOf(fileName: string, text: string): Buffer;
}

export function loadProject({ cwd, projects = [], paths = [], recover = false }: LoadOptions): LoadedProject {
  const root = realPath(absolutePath(cwd));
  const { all: found, requested } = findTsconfigs({
    cwd: root,
    projects,
    paths: paths.map((name) => realPath(absolutePath(root, name))),
  });
  const layout = describeLayout(found);
  if (layout.configs.length === 0) {
    throw new MigrationError(
      `${relativePath(root, found[0].fileName)} includes no files.`,
      'Correct its "include" or "files", or name another tsconfig with --project.',
    );
  }
  const recovered = recoverInterrupted(
    found.map(({ folder }) => folder),
    root,
    recover,
  );
  const programs = new Programs(root, layout);
  const program = programs.merged();
  const ownFiles = program.getSourceFiles().filter((file) => isOwnSource(file, program));
  const ownNames = new Set(ownFiles.map(({ fileName }) => fileName));
  for (const file of ownFiles) refuseSyntaxErrors(file, program, root);
  const unresolved = checkUnresolvedImports(programs.resolver.unresolved, ownFiles, {
    program,
    layout,
    root,
  });

  return {
    top: layout.top,
    warnings: [...recovered, ...unresolved],
    root,
    program,
    programWith: (texts) => programs.merged(texts),
    fileNames: [...ownNames],
    isRequested(fileName) {
      const configs = layout.configsOf(fileName);
      return (
        configs.some((config) => requested.includes(config)) ||
        (projects.length === 0 && isWithin(root, fileName))
      );
    },
    packageOf: (fileName) => layout.packageOf(fileName),
    optionsFor(fileName) {
      const all = layout.configsOf(fileName).map(({ parsed }) => parsed.options);
      return all.length > 0 ? strictest(all) : program.getCompilerOptions();
    },
    isEditable: (fileName) =>
      ownNames.has(fileName) && programs.sources.get(fileName)?.encoding !== undefined,
    bytesOf: (fileName, text) => encode(text, programs.sources.get(fileName)!.encoding!),
    findNewErrors: createErrorFinder(layout, programs, program),
  };
}

function isOwnSource(file: ts.SourceFile, program: ts.Program): boolean {
  const isTypeScript = /\.[cm]?tsx?$/.test(file.fileName) && !file.isDeclarationFile;
  return isTypeScript && !isDependency(file.fileName) && !program.isSourceFileFromExternalLibrary(file);
}

function refuseSyntaxErrors(file: ts.SourceFile, program: ts.Program, root: string): void {
  const shown = relativePath(root, file.fileName);
  const error = program.getSyntacticDiagnostics(file).at(0);
  if (!error) return;
  // Wide characters read as single bytes begin with NULs.
  if (file.text.slice(0, 4).includes('\0')) {
    throw new MigrationError(
      `${shown} is not in an encoding that TypeScript reads.`,
      'Save it as UTF-8, or as UTF-16 with a byte order mark.',
    );
  }
  const line = file.getLineAndCharacterOfPosition(error.start).line + 1;
  throw new MigrationError(
    `${shown}:${line} has a syntax error: ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`,
    'Correct it, or leave the file out of the tsconfig.',
  );
}
