import path from 'node:path';
import ts from 'typescript';
import { closure } from '../../analysis/memo.js';
import { findWorkspace } from '../../analysis/workspace/packages.js';
import { absolutePath, ancestors, realPath, relativePath } from '../../analysis/workspace/paths.js';
import { MigrationError } from '../migration-error.js';

export interface Tsconfig {
  readonly fileName: string;
  readonly folder: string;
  readonly parsed: ts.ParsedCommandLine;
  /** The listed files by real path, each with the path that it is listed under. */
  readonly files: ReadonlyMap<string, string>;
  readonly references: Tsconfig[];
}

export interface TsconfigSearch {
  readonly cwd: string;
  /** Explicit tsconfigs, or their folders. They replace the search. */
  readonly projects: readonly string[];
  /** Absolute paths that the tsconfigs should cover. */
  readonly paths: readonly string[];
}

// An empty project is no fault: solution files and new packages have no inputs.
const NO_INPUTS = new Set([18002, 18003]);

export interface FoundTsconfigs {
  /** The given or the nearest tsconfigs, with their references. */
  readonly requested: readonly Tsconfig[];
  /** Also those around them, whose files may use their fields. */
  readonly all: readonly Tsconfig[];
}

export function findTsconfigs({ cwd, projects, paths }: TsconfigSearch): FoundTsconfigs {
  const read = createReader(cwd);
  if (projects.length > 0) {
    const requested = withReferences(projects.map((name) => read(absolutePath(cwd, name))));
    return { requested, all: requested };
  }

  const folders = [...new Set([cwd, ...paths.map(folderOf)])];
  const nearest = folders.flatMap((folder) => tsconfigsAbove(folder).slice(0, 1)).map(read);
  const workspaces = folders.flatMap((folder) => findWorkspace(folder) ?? []);
  const members = workspaces.flatMap(({ members }) => members.flatMap(({ folder }) => tsconfigIn(folder)));
  const solutions = [...new Set(nearest)].flatMap((config) => solutionsAbove(config, read));
  const all = withReferences([...nearest, ...solutions, ...members.map(read)]);
  if (all.length > 0) return { requested: withReferences(nearest), all };
  throw new MigrationError(
    `There is no tsconfig.json in ${cwd} or above it.`,
    'Run the command inside a TypeScript project, or name its tsconfig with --project.',
  );
}

export function withReferences(configs: readonly Tsconfig[]): Tsconfig[] {
  return [...closure(configs, ({ references }) => references)];
}

function folderOf(fileOrFolder: string): string {
  return ts.sys.directoryExists(fileOrFolder) ? fileOrFolder : path.dirname(fileOrFolder);
}

function tsconfigIn(folder: string): string[] {
  return [absolutePath(folder, 'tsconfig.json')].filter((fileName) => ts.sys.fileExists(fileName));
}

function tsconfigsAbove(start: string): string[] {
  return ancestors(start).flatMap(tsconfigIn);
}

/** The tsconfigs further up that refer to this one; their other projects may use its fields. */
function solutionsAbove(config: Tsconfig, read: (fileName: string) => Tsconfig): Tsconfig[] {
  const leadsHere = (fileName: string, seen: Set<string>): boolean => {
    if (fileName === config.fileName) return true;
    if (seen.has(fileName)) return false;
    seen.add(fileName);
    return referencedFiles(fileName).some((reference) => leadsHere(reference, seen));
  };
  return tsconfigsAbove(config.folder)
    .filter((fileName) => leadsHere(fileName, new Set()))
    .map(read);
}

/** Reads no more than the references, so that a broken tsconfig of an unrelated project does no harm. */
function referencedFiles(fileName: string): string[] {
  const json: unknown = ts.readConfigFile(fileName, (name) => ts.sys.readFile(name)).config;
  const { references } = (json ?? {}) as { references?: ({ path?: unknown } | null)[] };
  if (!Array.isArray(references)) return [];
  return references.map((reference) => configFileAt(absolutePath(fileName, '..', String(reference?.path))));
}

function configFileAt(fileOrFolder: string): string {
  const real = realPath(fileOrFolder);
  return ts.sys.directoryExists(real)
    ? `${real}/tsconfig.json`
    : absolutePath(realPath(path.dirname(fileOrFolder)), path.basename(fileOrFolder));
}

function createReader(cwd: string): (fileOrFolder: string) => Tsconfig {
  const configs = new Map<string, Tsconfig>();
  return function read(fileOrFolder) {
    const fileName = configFileAt(fileOrFolder);
    const known = configs.get(fileName);
    if (known) return known;
    const parsed = parse(fileName, cwd);
    const files = new Map(parsed.fileNames.map((listed) => [realPath(listed), listed]));
    const config: Tsconfig = { fileName, folder: path.dirname(fileName), parsed, files, references: [] };
    configs.set(fileName, config);
    for (const reference of parsed.projectReferences ?? []) config.references.push(read(reference.path));
    return config;
  };
}

function parse(fileName: string, cwd: string): ts.ParsedCommandLine {
  const shown = relativePath(cwd, fileName);
  if (!ts.sys.fileExists(fileName)) {
    throw new MigrationError(
      `${shown} does not exist.`,
      'Correct the path in --project, or in the "references" that name it.',
    );
  }
  const refuse = ({ file, start = 0, messageText }: ts.Diagnostic): never => {
    const place = file
      ? `${relativePath(cwd, file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1}`
      : shown;
    throw new MigrationError(
      `${place} cannot be loaded: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
      'Correct the tsconfig; if it extends a package, install the dependencies first.',
    );
  };
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: refuse };
  const parsed = ts.getParsedCommandLineOfConfigFile(fileName, undefined, host)!;
  const fault = ts.getConfigFileParsingDiagnostics(parsed).find(({ code }) => !NO_INPUTS.has(code));
  return fault ? refuse(fault) : parsed;
}
