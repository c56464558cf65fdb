import { isBuiltin } from 'node:module';
import path from 'node:path';
import ts from 'typescript';
import { isInstalled, listsDependency, packageNameOf } from '../../analysis/index.js';
import { absolutePath, relativePath } from '../../analysis/workspace/paths.js';
import { FileFault } from './faults.js';
import type { Layout } from './layout.js';

export interface Import {
  readonly file: ts.SourceFile;
  readonly literal: ts.StringLiteralLike;
}

const NOT_CODE =
  /[?!:]|\.(json|s?css|sass|less|svg|png|jpe?g|gif|webp|woff2?|wasm|txt|html|mdx?|vue|svelte|astro)$/;
const OWN_PREFIX = /^([.~#$]|@\/)/;

/** An import that hides references to the project's code is a fault. The others get one warning. */
export function checkUnresolvedImports(
  unresolved: readonly Import[],
  ownFiles: readonly ts.SourceFile[],
  { program, layout, root }: { program: ts.Program; layout: Layout; root: string },
): { faults: FileFault[]; warnings: string[] } {
  const checker = program.getTypeChecker();
  const harmless: string[] = [];
  const faults = new Map<ts.SourceFile, FileFault>();
  for (const found of unresolved) {
    const { file, literal } = found;
    if (faults.has(file) || !bringsInCode(literal)) continue;
    if (checker.getSymbolAtLocation(literal)) continue;
    const refuse = (cause: string, remedy: string): unknown =>
      faults.set(file, new FileFault(file.fileName, cause, remedy));
    const line = file.getLineAndCharacterOfPosition(literal.getStart(file)).line + 1;
    const described = `'${literal.text}' at ${relativePath(root, file.fileName)}:${line}`;
    const name = packageNameOf(literal.text);
    const isSibling = layout.packages.some((sibling) => sibling.name === name);
    if (!isSibling && !name.startsWith('.') && isInstalled(name, path.dirname(file.fileName))) continue;

    const owner = layout.packageOf(file.fileName);
    if (!isSibling && owner && listsDependency(owner, name, ['dependencies', 'devDependencies'])) {
      refuse(
        `The import of ${described} cannot be resolved, because the package is not installed. Values that pass through it could not be followed.`,
        'Install the dependencies, and run the command again.',
      );
      continue;
    }
    const meant = ownFiles.find((module) => module !== file && seemsMeant(found, module, checker));
    if (isSibling || meant) {
      const target = meant ? relativePath(root, meant.fileName) : `the package ${name}`;
      refuse(
        `The import of ${described} cannot be resolved. It seems to mean ${target}, whose uses would be missed.`,
        'Correct the import, or the "paths" or "exports" that should lead there, until tsc resolves it.',
      );
    } else harmless.push(described);
  }
  const others = harmless.length > 1 ? ` and ${harmless.length - 1} more` : '';
  const warning = `The import of ${harmless[0]}${others} cannot be resolved; such code counts as untyped.`;
  return { faults: [...faults.values()], warnings: harmless.length > 0 ? [warning] : [] };
}

function bringsInCode(literal: ts.StringLiteralLike): boolean {
  const isAddedByCompiler = literal.pos < 0;
  if (isAddedByCompiler || isBuiltin(literal.text) || NOT_CODE.test(literal.text)) return false;
  const { parent } = literal;
  return !ts.isModuleDeclaration(parent) && !(ts.isImportDeclaration(parent) && !parent.importClause);
}

function seemsMeant({ file, literal }: Import, module: ts.SourceFile, checker: ts.TypeChecker): boolean {
  const stemOf = (name: string): string => name.replace(/(\/index)?(\.[cm]?[jt]sx?)?$/, '');
  const [stem, specifier] = [stemOf(module.fileName), stemOf(literal.text)];
  if (specifier.startsWith('.') && stem === absolutePath(file.fileName, '..', specifier)) return true;

  const lastSegment = path.posix.basename(specifier);
  const names = importedNames(literal.parent);
  const isOwnStyle = OWN_PREFIX.test(specifier);
  if (names.length === 0)
    return !specifier.startsWith('.') && specifier.includes('/') && stem.endsWith(`/${lastSegment}`);
  if (!isOwnStyle && !`${stem}/`.includes(`/${lastSegment}/`)) return false;
  const symbol = checker.getSymbolAtLocation(module);
  return symbol !== undefined && names.every((name) => checker.tryGetMemberInModuleExports(name, symbol));
}

function importedNames(node: ts.Node): string[] {
  const imports = ts.isImportDeclaration(node) ? node.importClause?.namedBindings : undefined;
  const list = ts.isExportDeclaration(node) ? node.exportClause : imports;
  if (!list || !('elements' in list)) return [];
  return list.elements.map(({ propertyName, name }) => (propertyName ?? name).text);
}
