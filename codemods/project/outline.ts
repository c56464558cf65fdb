import ts from 'typescript';
import { hasBody, hasModifier } from '../../analysis/syntax/functions.js';
import { walk } from '../../analysis/syntax/nodes.js';

/** A top-level statement, as far as the types in other statements can depend on it. */
export interface OutlinedStatement {
  readonly statement: ts.Statement;
  /** The names whose types it has a say in. Undefined if it may be any, as for `format.options = …`. */
  readonly determines: readonly string[] | undefined;
  /** Its text, without the bodies that no type is inferred from. */
  readonly signature: string;
  /** The names in that text. A member of a namespace import counts as one name, such as `Order.Line`. */
  readonly usedInSignature: ReadonlySet<string>;
  readonly usedInBodies: ReadonlySet<string>;
}

export function outlineOf(file: ts.SourceFile): OutlinedStatement[] {
  const namespaces = new Set(
    file.statements.filter(ts.isImportDeclaration).flatMap(({ importClause }) => {
      const bindings = importClause?.namedBindings;
      return bindings && ts.isNamespaceImport(bindings) ? bindings.name.text : [];
    }),
  );
  const namesIn = (roots: readonly ts.Node[], isLeftOut: (node: ts.Node) => boolean): Set<string> => {
    const names = new Set<string>();
    const visit = (node: ts.Node): boolean => {
      const name = ts.isIdentifier(node) ? node.text : memberOfNamespace(node, namespaces);
      if (name !== undefined && !isOwnName(node)) names.add(name);
      return name === undefined;
    };
    for (const root of roots) walk(root, (node) => !isLeftOut(node) && visit(node));
    return names;
  };
  return file.statements.map((statement, position) => {
    const bodies: ts.Node[] = [];
    const usedInSignature = namesIn([statement], (node) => isSealedBody(node) && bodies.push(node) > 0);
    const starts = [statement.getStart(file), ...bodies.map(({ end }) => end)];
    const parts = starts.map((start, index) => file.text.slice(start, bodies[index]?.pos ?? statement.end));
    return {
      statement,
      determines: isCallStatement(statement)
        ? namesDeclaredAfter(file, position)
        : namesDeclaredBy(statement),
      signature: parts.join('{}'),
      usedInSignature,
      usedInBodies: namesIn(bodies, () => false),
    };
  });
}

/** The body of a function that declares its result. */
function isSealedBody(node: ts.Node): boolean {
  const { parent } = node;
  return hasBody(parent) && parent.body === node && !!parent.type;
}

function memberOfNamespace(node: ts.Node, namespaces: ReadonlySet<string>): string | undefined {
  if (!ts.isPropertyAccessExpression(node) && !ts.isQualifiedName(node)) return undefined;
  const [left, right] = ts.isQualifiedName(node) ? [node.left, node.right] : [node.expression, node.name];
  return ts.isIdentifier(left) && namespaces.has(left.text) ? `${left.text}.${right.text}` : undefined;
}

/** `size` in `order.size`, `{ size: 1 }` or `interface size {}` refers to nothing else of that name. */
function isOwnName(node: ts.Node): boolean {
  const { parent } = node;
  const hasOwnName =
    ts.isInterfaceDeclaration(parent) ||
    ts.isParameter(parent) ||
    ts.isPropertyAccessExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isClassElement(parent) ||
    ts.isTypeElement(parent);
  return hasOwnName && parent.name === node;
}

function isCallStatement(statement: ts.Statement): boolean {
  return ts.isExpressionStatement(statement) && ts.isCallExpression(statement.expression);
}

/** A call may be an assertion, which narrows a variable for the statements that follow. */
function namesDeclaredAfter({ statements }: ts.SourceFile, position: number): string[] | undefined {
  const later = statements
    .slice(position + 1)
    .filter(
      (each) => !isCallStatement(each) && !ts.isImportDeclaration(each) && !ts.isExportDeclaration(each),
    )
    .map(namesDeclaredBy);
  return later.every((names) => names !== undefined) ? later.flat() : undefined;
}

function namesDeclaredBy(statement: ts.Statement): string[] | undefined {
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.flatMap(({ name }) => variablesIn(name));
  if (ts.isExportAssignment(statement)) return statement.isExportEquals ? undefined : ['default'];
  const isDeclaration =
    ts.isFunctionDeclaration(statement) ||
    ts.isClassDeclaration(statement) ||
    ts.isInterfaceDeclaration(statement) ||
    ts.isTypeAliasDeclaration(statement) ||
    ts.isEnumDeclaration(statement) ||
    ts.isModuleDeclaration(statement) ||
    ts.isImportEqualsDeclaration(statement);
  if (!isDeclaration) return undefined;
  const names = statement.name ? [statement.name.text] : [];
  return hasModifier(statement, ts.ModifierFlags.Default) ? [...names, 'default'] : names;
}

function variablesIn(name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return name.elements.flatMap((element) => (ts.isBindingElement(element) ? variablesIn(element.name) : []));
}
