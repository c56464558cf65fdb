import type ts from 'typescript';
import { analyse, cached, type Code, type References } from '../../analysis/index.js';

const filesWithArrays = new WeakMap<ts.SourceFile, boolean>();
const programsWithArrays = new WeakMap<ts.Program, boolean>();

export function codeOf(program: ts.Program): Code {
  return analyse(program).flow.code;
}

export function referencesOf(program: ts.Program): References {
  return analyse(program).flow.references;
}

/** Whether the file is this package's declarations, wherever they are installed or bundled. */
export function declaresImmutableArrays(file: ts.SourceFile): boolean {
  return cached(filesWithArrays, file, ({ text }) => text.includes('interface ImmutableArrayBuilder'));
}

/** A program that never imports the package has no immutable arrays, and the rules about them need not look. */
export function hasImmutableArrays(program: ts.Program): boolean {
  return cached(programsWithArrays, program, () => program.getSourceFiles().some(declaresImmutableArrays));
}
