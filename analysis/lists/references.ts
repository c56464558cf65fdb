import ts from 'typescript';
import { unwrap, walk } from '../syntax/nodes.js';
import { scopeOf } from '../syntax/functions.js';

/** The declaration of the variable, parameter or function that a name stands for. */
export function declarationOf(checker: ts.TypeChecker, name: ts.Identifier): ts.Declaration | undefined {
  const { parent } = name;
  let symbol = ts.isShorthandPropertyAssignment(parent)
    ? checker.getShorthandAssignmentValueSymbol(parent)
    : checker.getSymbolAtLocation(name);
  if (symbol && symbol.flags & ts.SymbolFlags.Alias) symbol = checker.getAliasedSymbol(symbol);
  return symbol?.valueDeclaration;
}

/** The `const` that the expression names, if it has a value of its own. */
export function constantNamed(
  checker: ts.TypeChecker,
  expression: ts.Expression,
): (ts.VariableDeclaration & { readonly initializer: ts.Expression }) | undefined {
  const name = unwrap(expression);
  const declaration = ts.isIdentifier(name) ? declarationOf(checker, name) : undefined;
  if (!declaration || !ts.isVariableDeclaration(declaration) || !declaration.initializer) return undefined;
  const isConstant = declaration.parent.flags & ts.NodeFlags.Const;
  return isConstant ? (declaration as typeof declaration & { initializer: ts.Expression }) : undefined;
}

/** Every mention of a variable in its own file, apart from its declaration. */
export function referencesTo(checker: ts.TypeChecker, variable: ts.NamedDeclaration): ts.Identifier[] {
  const { name } = variable;
  if (!name || !ts.isIdentifier(name)) return [];
  const references: ts.Identifier[] = [];
  walk(scopeOf(variable), (node) => {
    const hasName = ts.isIdentifier(node) && node !== name && node.text === name.text;
    if (hasName && declarationOf(checker, node) === variable) references.push(node);
  });
  return references;
}

/** Whether the file is a `.vue`, `.svelte` or similar one, of which the compiler sees only what its parser hands over. */
export function isComponent(file: ts.SourceFile): boolean {
  return !/\.([cm]?[jt]sx?|json)$/.test(file.fileName);
}

/** Whether other files, or a component's template, can reach the variable without a mention that the compiler sees. */
export function isShared(variable: ts.VariableDeclaration): boolean {
  const scope = scopeOf(variable);
  if (ts.isSourceFile(scope) && (!ts.isExternalModule(scope) || isComponent(scope))) return true;
  return (ts.getCombinedModifierFlags(variable) & ts.ModifierFlags.Export) !== 0;
}
