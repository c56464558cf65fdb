import ts from 'typescript';
import { PACKAGE_NAME } from '../../../analysis/index.js';
import { walk } from '../../../analysis/syntax/nodes.js';
import type { Editor } from './editor.js';
import { dropSpecifiers, extendClause, textOfClause } from './import-clause.js';
import type { ImportOrder } from './import-order.js';
import { placeImport } from './import-position.js';
import { libraryImportsOf, type Names, specifiersOf } from './names.js';
import { styleOf } from './style.js';

type Usage = Map<string, 'type' | 'value'>;

/** Brings a file's imports into line with its edited text: adds ours, and drops those that the edits left unused. */
export function updateImports(
  editor: Editor,
  file: ts.SourceFile,
  edited: string,
  names: Names,
  options: ts.CompilerOptions,
  order: ImportOrder,
): void {
  const before = usageIn(file);
  const after = usageIn(ts.createSourceFile(file.fileName, edited, ts.ScriptTarget.Latest, true));
  const isDropped = ({ name }: ts.ImportSpecifier): boolean => before.has(name.text) && !after.has(name.text);
  const { quote, semicolon, padding } = styleOf(file);
  const source = quote + PACKAGE_NAME + quote;
  const imports = file.statements.filter(ts.isImportDeclaration);
  const marksTypes = marksTypeImports(imports, before, options);
  const isType = (local: string): boolean => marksTypes && after.get(local) !== 'value';
  const added = [...names.imported]
    .filter(([, local]) => after.has(local))
    .map(([exported, local]) => ({ exported, local, isType: isType(local) }));
  const ours = libraryImportsOf(file).filter((each) => specifiersOf(each).length > 0);
  for (const declaration of imports) {
    const all = specifiersOf(declaration);
    const kept = all.filter((each) => !isDropped(each));
    const types = [...names.importedTypes]
      .filter(([name, { from }]) => from === declaration && after.has(name))
      .map(([name]) => ({ exported: name, local: name, isType: isType(name) }));
    const gained = declaration === ours[0] ? [...added, ...types] : types;
    // With this option `import { type A }` may be what loads the module.
    const loadsModule =
      options.verbatimModuleSyntax && !ours.includes(declaration) && all.some((each) => each.isTypeOnly);
    if (kept.length === 0 && (gained.length > 0 || loadsModule) && !declaration.importClause!.name) {
      editor.replaceNode(
        declaration.importClause!,
        gained.length > 0 ? textOfClause(gained, padding) : '{}',
        [],
      );
      continue;
    }
    dropSpecifiers(editor, declaration, all.filter(isDropped));
    const changesUse = ({ name }: ts.ImportSpecifier): boolean =>
      before.get(name.text) !== after.get(name.text);
    const isOurs = ours.includes(declaration);
    if (kept.length > 0 && (gained.length > 0 || (isOurs && all.some(changesUse)))) {
      extendClause(editor, kept, gained, (each) =>
        isOurs && changesUse(each) ? isType(each.name.text) : ts.isTypeOnlyImportDeclaration(each),
      );
    }
  }
  const insert = (statement: string): void => {
    const { position, text } = placeImport(file, statement, order);
    editor.prepend(file, position, text);
  };
  if (names.required && after.has(names.required))
    insert(`import ${names.required} = require(${source})${semicolon}`);
  if (ours.length === 0 && added.length > 0)
    insert(`import ${textOfClause(added, padding)} from ${source}${semicolon}`);
}

function usageIn(file: ts.SourceFile): Usage {
  const usage: Usage = new Map();
  walk(file, (node) => {
    if (ts.isImportDeclaration(node)) return false;
    if (!ts.isIdentifier(node) || (ts.isPropertyAccessExpression(node.parent) && node.parent.name === node))
      return true;
    const isType = ts.isTypeNode(node.parent) || ts.isQualifiedName(node.parent);
    const isExtended = ts.isExpressionWithTypeArguments(node.parent) && !ts.isPartOfTypeNode(node.parent);
    if (!isType || isExtended) usage.set(node.text, 'value');
    else if (!usage.has(node.text)) usage.set(node.text, 'type');
    return true;
  });
  return usage;
}

/** Yes, unless the file shows the opposite habit: importing a mere type without saying so. */
function marksTypeImports(
  imports: readonly ts.ImportDeclaration[],
  usage: Usage,
  options: ts.CompilerOptions,
): boolean {
  const specifiers = imports.flatMap(specifiersOf);
  if (options.verbatimModuleSyntax || specifiers.some(ts.isTypeOnlyImportDeclaration)) return true;
  return !specifiers.some(({ name }) => usage.get(name.text) === 'type');
}
