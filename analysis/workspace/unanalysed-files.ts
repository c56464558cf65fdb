import ts from 'typescript';
import { append, lazy, memoise } from '../memo.js';
import { walk } from '../syntax/nodes.js';
import { isDeclaration, isJavaScript, isTypeScriptSource } from './file-kinds.js';
import type { Package } from './packages.js';
import { ownFilesOf, surroundingsOf } from './surroundings.js';

/**
 * Returns a lookup from a package to the files that can get hold of its objects: those that import it, and those
 * that are imported by any of these, since objects travel both ways along an import, as results and as arguments.
 */
export function createUserFinder(program: ts.Program): (owner: Package | undefined) => ReadonlySet<string> {
  const { graph } = surroundingsOf(program);
  const own = [...ownFilesOf(program).keys()];
  return memoise((owner) => {
    const files = own.filter((fileName) => graph.repository.packageOf(fileName) === owner);
    return new Set([...graph.importedBy(graph.possibleImportersOf(files))].sort());
  });
}

/**
 * Returns a lookup from a name to the files in which an object gets a member of that name without a written type:
 *
 *   export const defaults = { items: [] };
 *
 * Once another package takes that object as an `Order`, the member changes with `Order.items`, and so its own
 * package's users matter as well.
 */
export function createMakerFinder(program: ts.Program): (name: string) => readonly string[] {
  const makers = lazy(() => {
    const byName = new Map<string, string[]>();
    for (const [fileName, file] of ownFilesOf(program)) {
      walk(file, (node) => {
        const isInferred = ts.isObjectLiteralElement(node) || (ts.isPropertyDeclaration(node) && !node.type);
        const name = isInferred && node.name && 'text' in node.name ? node.name.text : undefined;
        if (name !== undefined && byName.get(name)?.at(-1) !== fileName) append(byName, name, fileName);
      });
    }
    return byName;
  });
  return (name) => makers().get(name) ?? [];
}

/** Whether the compiler would report a wrong use of a field in this file, and the analysis sees each use. */
export function isAnalysed(program: ts.Program, fileName: string): boolean {
  const file = ownFilesOf(program).get(fileName);
  if (isDeclaration(fileName) || fileName.endsWith('.json')) return true;
  if (!file || !isJavaScript(fileName)) return file !== undefined && isTypeScriptSource(fileName);
  const directive = /^\s*\/\/\s*@ts-(no)?check\b/m.exec(file.text);
  return directive ? directive[1] === undefined : program.getCompilerOptions().checkJs === true;
}
