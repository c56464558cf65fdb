import type ts from 'typescript';
import { cached, Code, References } from '../../analysis/index.js';

const codes = new WeakMap<ts.Program, Code>();
const references = new WeakMap<ts.Program, References>();
const filesWithArrays = new WeakMap<ts.SourceFile, boolean>();
const programsWithArrays = new WeakMap<ts.Program, boolean>();

export function codeOf(program: ts.Program): Code {
  return cached(codes, program, () => new Code(program));
}

export function referencesOf(program: ts.Program): References {
  return cached(references, program, () => new References(codeOf(program)));
}

/** Whether the file is this package's declarations, wherever they are installed or bundled. */
export function declaresImmutableArrays(file: ts.SourceFile): boolean {
  return cached(filesWithArrays, file, ({ text }) => text.includes('interface ImmutableArrayBuilder'));
}

/** A program that never imports the package has no immutable arrays, and the rules about them need not look. */
export function hasImmutableArrays(program: ts.Program): boolean {
  return cached(programsWithArrays, program, () => program.getSourceFiles().some(declaresImmutableArrays));
}
