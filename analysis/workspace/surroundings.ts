import path from 'node:path';
import type ts from 'typescript';
import { cached } from '../memo.js';
import { ImportGraph } from './import-graph.js';
import { absolutePath, realPath } from './paths.js';
import { isProjectFile } from './published-modules.js';
import { Repository } from './repository.js';

/** What lies around a program, and cannot be read from the program itself. */
export interface Surroundings {
  readonly graph: ImportGraph;
  /** Sets of files that one import leads to, depending on the tsconfig. */
  readonly resolvedDifferently: () => readonly (readonly string[])[];
  /** Declaration files that other packages import in the place of sources which could not be traced. */
  readonly untracedBuilds: readonly string[];
}

const known = new WeakMap<ts.Program, Surroundings>();
const ownFiles = new WeakMap<ts.Program, Map<string, ts.SourceFile>>();

/** The command has already searched the repository by the time it makes a program, and knows every tsconfig. */
export function setSurroundings(program: ts.Program, surroundings: Surroundings): void {
  known.set(program, surroundings);
}

/** For a program that ESLint's parser made, the repository is searched from where its files are. */
export function surroundingsOf(program: ts.Program): Surroundings {
  return cached(known, program, () => {
    const folders = [...ownFilesOf(program).keys()].map((fileName) => path.dirname(fileName));
    const { configFilePath } = program.getCompilerOptions();
    if (typeof configFilePath === 'string') folders.push(realPath(absolutePath(configFilePath, '..')));
    return {
      graph: new ImportGraph(new Repository(folders)),
      resolvedDifferently: () => [],
      untracedBuilds: [],
    };
  });
}

/** The files of a program that are not dependencies, by real path. */
export function ownFilesOf(program: ts.Program): ReadonlyMap<string, ts.SourceFile> {
  return cached(ownFiles, program, () => {
    const own = program.getSourceFiles().filter((file) => isProjectFile(program, file));
    return new Map(own.map((file) => [realPath(absolutePath(file.fileName)), file]));
  });
}
