import type ts from 'typescript';

export interface NewTypeError {
  readonly fileName: string;
  /** Offset into the edited text. */
  readonly start: number;
  readonly length: number;
  readonly message: string;
}

/** Everything that the engine knows about the code it migrates. */
export interface Project {
  /** The folder that reported paths are relative to. */
  readonly root: string;
  /** One program over the sources of every tsconfig, so that references are followed across packages. */
  readonly program: ts.Program;
  /** The same program with these texts in place of what is on disk. */
  programWith(texts: ReadonlyMap<string, string>): ts.Program;
  /** The options of the tsconfig that a file belongs to; the strictest, where it belongs to several. */
  optionsFor(fileName: string): ts.CompilerOptions;
  /** False for dependencies, declarations, generated files, global scripts, and what would not come back byte for byte. */
  isEditable(fileName: string): boolean;
  /**
   * The errors that these texts would add, under each tsconfig's own options: all those in the files of `only`.
   * Without it every affected file is checked, but once there are errors the rest may be left out.
   */
  findNewErrors(texts: ReadonlyMap<string, string>, only?: ReadonlySet<string>): NewTypeError[];
}
