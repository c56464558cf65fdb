import { type Compiler, loadCompiler, resolveThrough } from './find-compiler.js';

let chosen: Compiler | undefined;

/** Modules bind the compiler as they load, so the first choice holds for the whole process. */
export function chooseProjectCompiler(folder: string): Compiler | undefined {
  chosen ??=
    loadCompiler(resolveThrough(folder, ['typescript/package.json'])) ??
    loadCompiler(resolveThrough(folder, ['@typescript/typescript6/package.json']));
  return chosen;
}
