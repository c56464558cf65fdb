import type ts from 'typescript';
import { memoise } from '../memo.js';
import { isDeclaration, isJavaScript, isTypeScriptSource } from './file-kinds.js';
import type { Package } from './packages.js';
import { ownFilesOf, surroundingsOf } from './surroundings.js';

/**
 * Returns a lookup from a package to the files that can get hold of its objects: those that import it, and those
 * that are imported by any of these, since objects travel both ways along an import, as results and as arguments.
 */
export function createUserFinder(program: ts.Program): (owner: Package | undefined) => string[] {
  const { graph } = surroundingsOf(program);
  const own = [...ownFilesOf(program).keys()];
  return memoise((owner) => {
    const files = own.filter((fileName) => graph.repository.packageOf(fileName) === owner);
    return [...graph.importedBy(graph.possibleImportersOf(files))].sort();
  });
}

/** Whether the compiler would report a wrong use of a field in this file, and the analysis sees each use. */
export function isAnalysed(program: ts.Program, fileName: string): boolean {
  const file = ownFilesOf(program).get(fileName);
  if (isDeclaration(fileName) || fileName.endsWith('.json')) return true;
  if (!file || !isJavaScript(fileName)) return file !== undefined && isTypeScriptSource(fileName);
  const directive = /^\s*\/\/\s*@ts-(no)?check\b/m.exec(file.text);
  return directive ? directive[1] === undefined : program.getCompilerOptions().checkJs === true;
}
