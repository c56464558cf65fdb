import path from 'node:path';
import ts from 'typescript';
import { ROOT } from '../codemods/projects.js';

const DIST = path.join(ROOT, 'dist');
const printer = ts.createPrinter({ removeComments: true });

/** What a declaration file exports, and every declaration of ours that those lead to, without comments. */
export function declarationsOf(entry: string): string {
  const program = ts.createProgram([entry], { strict: true, module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(entry));
  const assigned = module.exports.get(ts.InternalSymbolName.ExportEquals);
  const exported = assigned ? [assigned] : checker.getExportsOfModule(module);
  const texts = new Map<ts.Node, string>();

  function add(symbol: ts.Symbol | undefined) {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    for (const declaration of target?.declarations ?? []) {
      const node = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
      const file = node.getSourceFile();
      if (node.parent !== file || !file.fileName.startsWith(DIST) || texts.has(node)) continue;
      const words = wordsOf(node);
      const text = words ?? printer.printNode(ts.EmitHint.Unspecified, node, file);
      texts.set(node, text.replace(/^(export )?(declare )?/, ''));
      if (!words) follow(node);
    }
  }

  function follow(node: ts.Node) {
    if (ts.isIdentifier(node)) add(checker.getSymbolAtLocation(node));
    node.forEachChild(follow);
  }

  /** A union of strings is spelled out, because the table that it is derived from is not public. */
  function wordsOf(node: ts.Node) {
    if (!ts.isTypeAliasDeclaration(node)) return undefined;
    const type = checker.getTypeAtLocation(node.name);
    if (!type.isUnion() || !type.types.every((member) => member.isStringLiteral())) return undefined;
    const members = type.types.map((member) => `\n    | ${checker.typeToString(member)}`);
    return `type ${node.name.text} =${members.sort().join('')};`;
  }

  exported.forEach(add);
  const names = assigned
    ? [assigned.declarations[0].getText()]
    : exported.map(({ name }) => `export ${name}`);
  return `${[names.sort().join('\n'), ...[...texts.values()].sort()].join('\n\n')}\n`;
}
