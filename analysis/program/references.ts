import ts from 'typescript';
import { append, lazy, memoise } from '../memo.js';
import { hasModifier, ownerOfArguments, scopeOf } from '../syntax/functions.js';
import { declaredName, nodesWithin } from '../syntax/nodes.js';
import type { Code } from './code.js';
import { type FileIndex, indexOf, type Reference } from './file-index.js';
import { isMember } from './members.js';

export type { Reference };

type ByDeclaration = Map<ts.Node, Reference[]>;

/** Finds the uses of a declaration, asking the checker only about nodes with the right name. */
export class References {
  constructor(private readonly code: Code) {}

  readonly to = memoise((declaration: ts.Node): readonly Reference[] => {
    const name = declaredName(declaration);
    const inScope = (): Reference[] => (name === undefined ? [] : this.localUses(declaration, name));
    const asProperty = (text: string): Reference[] => this.properties(text).get(declaration) ?? [];
    if (isMember(declaration)) {
      if (name === undefined) return [];
      return ts.isParameter(declaration) ? [...asProperty(name), ...inScope()] : asProperty(name);
    }
    if (ts.isParameter(declaration) || !ts.isSourceFile(scopeOf(declaration))) return inScope();
    const names = new Set([
      ...(name === undefined ? [] : [name]),
      ...(this.secondNames().get(declaration) ?? []),
      ...(ts.isExportAssignment(declaration) || hasModifier(declaration, ts.ModifierFlags.Default)
        ? ['default']
        : []),
    ]);
    return [...names].flatMap((text) => [
      ...(this.identifiers(text).get(declaration) ?? []),
      ...asProperty(text),
    ]);
  });

  private localUses(declaration: ts.Node, name: string): Reference[] {
    const named = indexOf(declaration.getSourceFile()).identifiers.get(name) ?? [];
    return nodesWithin(scopeOf(declaration), named).filter((use) =>
      this.code.declarationsOf(use).includes(declaration as ts.Declaration),
    );
  }

  /** The classes that name this one in their heritage. */
  subclassesOf(base: ts.Node): ts.Node[] {
    return this.to(base).flatMap(({ parent }) =>
      ts.isExpressionWithTypeArguments(parent) && ts.isClassLike(parent.parent.parent)
        ? parent.parent.parent
        : [],
    );
  }

  /** The uses of `arguments` that belong to a function. */
  argumentsIn(fn: ts.Node): ts.Expression[] {
    const uses = indexOf(fn.getSourceFile()).identifiers.get('arguments') ?? [];
    return nodesWithin(fn, uses).filter((use) => ownerOfArguments(use) === fn);
  }

  /** Everything that the project throws. */
  readonly thrown = lazy(() => this.code.files().flatMap((file) => indexOf(file).thrown));

  /** Every access and destructuring of a property with this name, whatever its owner. */
  readonly propertiesNamed = this.acrossFiles(({ properties }) => properties);

  readonly methodsNamed = this.acrossFiles(({ methods }) => methods);

  private readonly dataMembers = lazy(() => {
    const members = new Map<string, ts.Node[]>();
    for (const file of this.code.files())
      for (const member of indexOf(file).dataMembers) append(members, declaredName(member) ?? '', member);
    return members;
  });

  /** The properties and accessors with this name, those of literals too. */
  membersNamed(name: string): readonly ts.Node[] {
    return this.dataMembers().get(name) ?? [];
  }

  private readonly identifiersNamed = this.acrossFiles(({ identifiers }) => identifiers);

  /** Asking every file for every name would make the cost quadratic. */
  private acrossFiles<T>(partOf: (index: FileIndex) => Map<string, T[]>): (name: string) => readonly T[] {
    const merged = lazy(() => {
      const lists = new Map<string, T[][]>();
      for (const file of this.code.files())
        partOf(indexOf(file)).forEach((list, name) => append(lists, name, list));
      return lists;
    });
    return (name) => merged().get(name)?.flat() ?? [];
  }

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

export function isExpressionReference(reference: Reference): reference is ts.Expression {
  const { kind } = reference;
  return (
    kind !== ts.SyntaxKind.BindingElement &&
    kind !== ts.SyntaxKind.PropertyAssignment &&
    kind !== ts.SyntaxKind.ShorthandPropertyAssignment
  );
}
