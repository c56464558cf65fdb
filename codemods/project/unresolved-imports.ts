import { isBuiltin } from 'node:module';
import path from 'node:path';
import ts from 'typescript';
import { isInstalled, listsDependency, packageNameOf } from '../../analysis/workspace/packages.js';
import { absolutePath, relativePath } from '../../analysis/workspace/paths.js';
import { MigrationError } from '../migration-error.js';
import type { Layout } from './layout.js';

export interface Import {
  readonly file: ts.SourceFile;
  readonly literal: ts.StringLiteralLike;
}

const NOT_CODE =
  /[?!:]|\.(json|s?css|sass|less|svg|png|jpe?g|gif|webp|woff2?|wasm|txt|html|mdx?|vue|svelte|astro)$/;
const OWN_PREFIX = /^([.~#$]|@\/)/;

/** Stops at an import that hides references to the project's code. Returns a warning about the others. */
export function checkUnresolvedImports(
  unresolved: readonly Import[],
  ownFiles: readonly ts.SourceFile[],
  { program, layout, root }: { program: ts.Program; layout: Layout; root: string },
): string[] {
  const checker = program.getTypeChecker();
  const own = new Set(ownFiles);
  const harmless: string[] = [];
  for (const found of unresolved) {
    const { file, literal } = found;
    if (!own.has(file) || !bringsInCode(literal) || checker.getSymbolAtLocation(literal)) continue;
    const line = file.getLineAndCharacterOfPosition(literal.getStart(file)).line + 1;
    const described = `'${literal.text}' at ${relativePath(root, file.fileName)}:${line}`;
    const name = packageNameOf(literal.text);
    const owner = layout.packageOf(file.fileName);
    const isSibling = layout.packages.some((sibling) => sibling.name === name);
    if (!isSibling && !name.startsWith('.') && isInstalled(name, path.dirname(file.fileName))) continue;

    if (!isSibling && owner && listsDependency(owner, name, ['dependencies', 'devDependencies'])) {
      throw new MigrationError(
        `The import of ${described} cannot be resolved, because the package is not installed. Values that pass through it could not be followed.`,
        'Install the dependencies, and run the command again.',
      );
    }
    const meant = ownFiles.find((module) => module !== file && seemsMeant(found, module, checker));
    if (isSibling || meant) {
      const target = meant ? relativePath(root, meant.fileName) : `the package ${name}`;
      throw new MigrationError(
        `The import of ${described} cannot be resolved. It seems to mean ${target}, whose uses would be missed.`,
        'Correct the import, or the "paths" or "exports" that should lead there, until tsc resolves it.',
      );
    }
    harmless.push(described);
  }
  if (harmless.length === 0) return [];
  const others = harmless.length > 1 ? ` and ${harmless.length - 1} more` : '';
  return [`The import of ${harmless[0]}${others} cannot be resolved; such code counts as untyped.`];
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
