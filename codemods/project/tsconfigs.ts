import path from 'node:path';
import ts from 'typescript';
import { closure } from '../../analysis/memo.js';
import { absolutePath, realPath, relativePath } from '../../analysis/workspace/paths.js';
import { MigrationError } from '../migration-error.js';
import { withProjectDefaults } from './compiler-defaults.js';

export interface Tsconfig {
  readonly fileName: string;
  readonly folder: string;
  readonly parsed: ts.ParsedCommandLine;
  /** The listed files by real path, each with the path that it is listed under. */
  readonly files: ReadonlyMap<string, string>;
  readonly references: Tsconfig[];
  /** Why it cannot be read. It then lists no files. */
  readonly fault?: MigrationError;
}

export type TsconfigReader = (fileOrFolder: string) => Tsconfig;

// An empty project is no fault: solution files and new packages have no inputs.
const NO_INPUTS = new Set([18002, 18003]);

export function withReferences(configs: readonly Tsconfig[]): Tsconfig[] {
  return [...closure(configs, ({ references }) => references)];
}

/** Reads each tsconfig once, with its references. Messages give paths relative to `root`. */
export function createTsconfigReader(root: string): TsconfigReader {
  const configs = new Map<string, Tsconfig>();
  return function read(fileOrFolder) {
    const fileName = configFileAt(fileOrFolder);
    const known = configs.get(fileName);
    if (known) return known;
    const { parsed, fault } = parse(fileName, root);
    const files = new Map(parsed.fileNames.map((listed) => [realPath(listed), listed]));
    const folder = path.dirname(fileName);
    const config: Tsconfig = { fileName, folder, parsed, files, references: [], fault };
    configs.set(fileName, config);
    for (const reference of parsed.projectReferences ?? []) config.references.push(read(reference.path));
    return config;
  };
}

function configFileAt(fileOrFolder: string): string {
  const real = realPath(fileOrFolder);
  return ts.sys.directoryExists(real)
    ? `${real}/tsconfig.json`
    : absolutePath(realPath(path.dirname(fileOrFolder)), path.basename(fileOrFolder));
}

function parse(fileName: string, root: string): Pick<Tsconfig, 'parsed' | 'fault'> {
  const shown = relativePath(root, fileName);
  const broken = (cause: string, remedy: string): Pick<Tsconfig, 'parsed' | 'fault'> => ({
    parsed: { options: {}, fileNames: [], errors: [] },
    fault: new MigrationError(cause, remedy),
  });
  if (!ts.sys.fileExists(fileName)) {
    return broken(
      `${shown} does not exist.`,
      'Correct the path in --project, or in the "references" that name it.',
    );
  }

  const errors: ts.Diagnostic[] = [];
  const host = {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: (error: ts.Diagnostic) => errors.push(error),
  };
  const parsed = ts.getParsedCommandLineOfConfigFile(fileName, undefined, host);
  if (parsed)
    errors.push(...ts.getConfigFileParsingDiagnostics(parsed).filter(({ code }) => !NO_INPUTS.has(code)));
  if (parsed && errors.length === 0) {
    return { parsed: { ...parsed, options: withProjectDefaults(parsed.options, path.dirname(fileName)) } };
  }
  const [{ file, start = 0, messageText }] = errors;
  const place = file
    ? `${relativePath(root, file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1}`
    : shown;
  return broken(
    `${place} cannot be loaded: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    'Correct the tsconfig; if it extends a package, install the dependencies first.',
  );
}
