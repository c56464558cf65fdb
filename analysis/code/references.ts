import ts from 'typescript';
import { append, cached, lazy, memoise } from '../memo.js';
import { ownerOfArguments, scopeOf } from '../syntax/functions.js';
import { declaredName, nameText, walk } from '../syntax/nodes.js';
import { isAssigned } from '../syntax/operators.js';
import type { Code } from './code.js';
import { isMember } from './members.js';

/** A use of a variable or member: an expression, or a property that a pattern takes out of its owner. */
export type Reference =
  ts.Expression | ts.BindingElement | ts.PropertyAssignment | ts.ShorthandPropertyAssignment;

interface FileIndex {
  readonly identifiers: Map<string, Reference[]>;
  readonly properties: Map<string, Reference[]>;
  /** Imports and exports that may give a declaration a second name. */
  readonly renames: ts.Identifier[];
  readonly thrown: ts.Expression[];
  readonly methods: Map<string, ts.MethodDeclaration[]>;
}

type ByDeclaration = Map<ts.Node, Reference[]>;

// Syntax alone, so an editor keeps the index of every file that it did not change.
const indexes = new WeakMap<ts.SourceFile, FileIndex>();

/** Finds the uses of a declaration, asking the checker only about nodes with the right name. */
export class References {
  constructor(private readonly code: Code) {}

  readonly to = memoise((declaration: ts.Node): readonly Reference[] => {
    const name = declaredName(declaration);
    const own = name === undefined ? [] : [name];
    const inFile = (text: string): Reference[] =>
      this.identifiersIn(declaration.getSourceFile())(text).get(declaration) ?? [];
    const asProperty = (text: string): Reference[] => this.properties(text).get(declaration) ?? [];
    if (isMember(declaration)) {
      return [...own.flatMap(asProperty), ...(ts.isParameter(declaration) ? own.flatMap(inFile) : [])];
    }
    if (ts.isParameter(declaration) || !ts.isSourceFile(scopeOf(declaration))) return own.flatMap(inFile);
    const names = new Set([...own, ...(this.secondNames().get(declaration) ?? [])]);
    return [...names].flatMap((text) => [
      ...(this.identifiers(text).get(declaration) ?? []),
      ...asProperty(text),
    ]);
  });

  /** The uses of `arguments` that belong to a function. */
  argumentsIn(fn: ts.Node): ts.Expression[] {
    const uses = indexOf(fn.getSourceFile()).identifiers.get('arguments') ?? [];
    return uses.filter(isExpressionReference).filter((use) => ownerOfArguments(use) === fn);
  }

  /** Everything that the project throws. */
  readonly thrown = lazy(() => this.code.files().flatMap((file) => indexOf(file).thrown));

  /** Every access and destructuring of a property with this name, whatever its owner. */
  readonly propertiesNamed = this.acrossFiles(({ properties }) => properties);

  readonly methodsNamed = this.acrossFiles(({ methods }) => methods);

  private readonly identifiersNamed = this.acrossFiles(({ identifiers }) => identifiers);

  /** Asking every file for every name would make the cost quadratic. */
  private acrossFiles<T>(partOf: (index: FileIndex) => Map<string, T[]>): (name: string) => T[] {
    const merged = lazy(() => {
      const lists = new Map<string, T[][]>();
      for (const file of this.code.files())
        for (const [name, list] of partOf(indexOf(file))) append(lists, name, list);
      return lists;
    });
    return (name) => merged().get(name)?.flat() ?? [];
  }

  private readonly identifiersIn = memoise((file: ts.SourceFile) =>
    memoise((name: string) => this.resolve(indexOf(file).identifiers.get(name) ?? [])),
  );

  private readonly identifiers = memoise((name: string) => this.resolve(this.identifiersNamed(name)));

  private readonly properties = memoise((name: string) => this.resolve(this.propertiesNamed(name)));

  private readonly secondNames = lazy(() => {
    const names = new Map<ts.Node, string[]>();
    for (const rename of this.code.files().flatMap((file) => indexOf(file).renames)) {
      for (const declaration of this.code.declarationsOf(rename)) append(names, declaration, rename.text);
    }
    return names;
  });

  private resolve(references: readonly Reference[]): ByDeclaration {
    const resolved: ByDeclaration = new Map();
    for (const reference of references) {
      for (const declaration of this.code.declarationsOf(reference)) append(resolved, declaration, reference);
    }
    return resolved;
  }
}

function indexOf(file: ts.SourceFile): FileIndex {
  return cached(indexes, file, () => {
    const index: FileIndex = {
      identifiers: new Map(),
      properties: new Map(),
      renames: [],
      thrown: [],
      methods: new Map(),
    };
    walk(file, (node) => {
      if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return false;
      if (ts.isIdentifier(node)) {
        if (isValueName(node)) append(index.identifiers, node.text, node);
        else if (isSecondName(node)) index.renames.push(node);
      }
      if (ts.isThrowStatement(node)) index.thrown.push(node.expression);
      if (ts.isMethodDeclaration(node)) append(index.methods, declaredName(node) ?? '', node);
      const property = propertyNameAt(node);
      if (property !== undefined) append(index.properties, property, node as Reference);
      return true;
    });
    return index;
  });
}

function isValueName(name: ts.Identifier): boolean {
  const parent = name.parent as ts.Node & { name?: ts.Node; propertyName?: ts.Node; label?: ts.Node };
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  return parent.name !== name && parent.propertyName !== name && parent.label !== name;
}

function isSecondName(name: ts.Identifier): boolean {
  const { parent } = name;
  if (ts.isImportClause(parent) || ts.isImportEqualsDeclaration(parent)) return true;
  const isSpecifier = ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent);
  return isSpecifier && parent.name === name && parent.propertyName !== undefined;
}

function propertyNameAt(node: ts.Node): string | undefined {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  if (ts.isElementAccessExpression(node)) {
    return ts.isStringLiteralLike(node.argumentExpression) ? node.argumentExpression.text : undefined;
  }
  if (ts.isBindingElement(node)) {
    const takesProperty = ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken;
    return takesProperty ? nameText(node.propertyName ?? node.name) : undefined;
  }
  const isProperty = ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node);
  return isProperty && isAssigned(node.parent) ? nameText(node.name) : undefined;
}

export function isExpressionReference(reference: Reference): reference is ts.Expression {
  return (
    !ts.isBindingElement(reference) &&
    !ts.isPropertyAssignment(reference) &&
    !ts.isShorthandPropertyAssignment(reference)
  );
}
