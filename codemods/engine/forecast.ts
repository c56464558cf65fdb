// The one module of the codemod that the lint rules import, so that they and `migrate` cannot disagree.
import path from 'node:path';
import ts from 'typescript';
import { memoise, surroundingsOf } from '../../analysis/index.js';
import { absolutePath } from '../../analysis/workspace/paths.js';
import { signOfGeneration } from '../project/editable.js';
import type { Project } from '../project/project.js';
import { createEngine } from './index.js';
import { isMigrated } from './outcomes.js';

/** A field that `migrate` would take. */
export interface Forecast {
  readonly fileName: string;
  /** `Type.field`. */
  readonly name: string;
  readonly line: number;
  /** The name of its new type. */
  readonly type: string;
  /** The names of the other fields that have to change with it. */
  readonly joinedWith: readonly string[];
}

/** What `migrate` without flags would do to a program, short of type-checking the result. */
export function forecastMigration(program: ts.Program): Forecast[] {
  const project = projectOf(program);
  const { fields } = createEngine(project).estimate({
    inChunk: () => true,
    steps: ['fields'],
    includePublic: false,
    bestEffort: false,
  });
  return fields.filter(isMigrated).map(({ file, name, line, type = '', joinedWith = [] }) => ({
    fileName: absolutePath(project.root, file),
    name,
    line,
    type,
    joinedWith: joinedWith.map((other) => other.name),
  }));
}

function projectOf(program: ts.Program): Project {
  const refuse = (): never => {
    throw new Error('An estimate must not compile its edits.');
  };
  const isGenerated = memoise(
    (file: ts.SourceFile) => signOfGeneration(file, surroundingsOf(program).graph.repository) !== undefined,
  );
  const { configFilePath } = program.getCompilerOptions();
  return {
    // An editor may start ESLint in any folder, and the names of those above the project say nothing about it.
    root:
      typeof configFilePath === 'string' ? path.posix.dirname(configFilePath) : program.getCurrentDirectory(),
    program,
    optionsFor: () => program.getCompilerOptions(),
    isEditable(fileName) {
      const file = program.getSourceFile(fileName);
      return !!file && isOwnTypeScriptModule(program, file) && !isGenerated(file);
    },
    programWith: refuse,
    findNewErrors: refuse,
  };
}

function isOwnTypeScriptModule(program: ts.Program, file: ts.SourceFile): boolean {
  const isTypeScript = /\.[cm]?tsx?$/.test(file.fileName) && !file.isDeclarationFile;
  return isTypeScript && ts.isExternalModule(file) && !program.isSourceFileFromExternalLibrary(file);
}
