import ts from 'typescript';
import { PACKAGE_NAME } from '../../../analysis/arrays/array-types.js';
import { walk } from '../../../analysis/syntax/nodes.js';
import type { Editor } from './editor.js';
import { placeImport } from './import-position.js';
import { libraryImportsOf, type Names, specifiersOf } from './names.js';
import { lineBreakAt, styleOf } from './style.js';

type Usage = Map<string, 'type' | 'value'>;

/** Brings a file's imports into line with its edited text: adds ours, and drops those that the edits left unused. */
export function updateImports(
  editor: Editor,
  file: ts.SourceFile,
  edited: string,
  names: Names,
  options: ts.CompilerOptions,
): void {
  const before = usageIn(file);
  const after = usageIn(ts.createSourceFile(file.fileName, edited, ts.ScriptTarget.Latest, true));
  const isDropped = ({ name }: ts.ImportSpecifier): boolean => before.has(name.text) && !after.has(name.text);
  const { quote, semicolon, padding } = styleOf(file);
  const source = quote + PACKAGE_NAME + quote;
  const imports = file.statements.filter(ts.isImportDeclaration);
  const ours = libraryImportsOf(file).filter((each) => specifiersOf(each).length > 0);
  const marksTypes = marksTypeImports(imports, before, options);

  const added = [...names.imported].filter(([, local]) => after.has(local));
  const isNowValue = (each: ts.ImportSpecifier): boolean =>
    ts.isTypeOnlyImportDeclaration(each) && after.get(each.name.text) === 'value';
  const changesOurs =
    added.length > 0 || ours.flatMap(specifiersOf).some((each) => isDropped(each) || isNowValue(each));
  for (const declaration of imports) {
    if (!ours.includes(declaration))
      dropSpecifiers(editor, declaration, specifiersOf(declaration).filter(isDropped));
  }
  if (names.required && after.has(names.required))
    insert(editor, file, `import ${names.required} = require(${source})${semicolon}`);
  if (!changesOurs) return;

  const kept = ours.flatMap(specifiersOf).filter((each) => !isDropped(each));
  const entries = [
    ...kept.map(({ propertyName, name }) => [(propertyName ?? name).text, name.text]),
    ...added,
  ].sort(([a], [b]) => a.localeCompare(b, 'en'));
  const isType = (local: string): boolean => marksTypes && after.get(local) !== 'value';
  const allTypes = entries.every(([, local]) => isType(local));
  const list = entries.map(
    ([exported, local]) =>
      (isType(local) && !allTypes ? 'type ' : '') + (exported === local ? local : `${exported} as ${local}`),
  );
  const clause = `${allTypes ? 'type ' : ''}{${padding}${list.join(', ')}${padding}}`;
  if (ours.length === 0) return insert(editor, file, `import ${clause} from ${source}${semicolon}`);
  for (const declaration of ours.slice(entries.length > 0 ? 1 : 0)) removeLine(editor, declaration);
  if (entries.length > 0) editor.replaceNode(ours[0].importClause!, clause, []);
}

function insert(editor: Editor, file: ts.SourceFile, statement: string): void {
  const { position, text } = placeImport(file, statement);
  editor.prepend(file, position, text);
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

function dropSpecifiers(
  editor: Editor,
  declaration: ts.ImportDeclaration,
  dropped: readonly ts.ImportSpecifier[],
): void {
  if (dropped.length === 0) return;
  const all = specifiersOf(declaration);
  const clause = declaration.importClause!;
  if (dropped.length === all.length) {
    if (clause.name) editor.replace(clause, clause.name.end, clause.end, '', []);
    // `import { type A }` may be what loads the module, so only the names go.
    else if (all.some((each) => each.isTypeOnly)) editor.replaceNode(clause, '{}', []);
    else removeLine(editor, declaration);
    return;
  }
  const lastKept = all.findLastIndex((each) => !dropped.includes(each));
  all.forEach((each, index) => {
    if (!dropped.includes(each)) return;
    if (index < lastKept) editor.replace(each, each.getStart(), all[index + 1].getStart(), '', []);
    else editor.replace(each, all[index - 1].end, each.end, '', []);
  });
}

function removeLine(editor: Editor, statement: ts.Statement): void {
  const file = statement.getSourceFile();
  const lineBreak = lineBreakAt(file, statement.end);
  const start = statement.getStart();
  let { end } = statement;
  if (file.text.startsWith(lineBreak, end)) end += lineBreak.length;
  const opensBlock = start === 0 || file.text.slice(0, start).endsWith(lineBreak + lineBreak);
  if (opensBlock && file.text.startsWith(lineBreak, end)) end += lineBreak.length;
  editor.replace(statement, start, end, '', []);
}
