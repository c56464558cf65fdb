import ts from 'typescript';
import { append, cached } from '../memo.js';
import { isParameterProperty } from '../syntax/functions.js';
import { declaredName, nameText, walk } from '../syntax/nodes.js';
import { isAssigned } from '../syntax/operators.js';

/** A use of a variable or member: an expression, or a property that a pattern takes out of its owner. */
export type Reference =
  ts.Expression | ts.BindingElement | ts.PropertyAssignment | ts.ShorthandPropertyAssignment;

/** The nodes of a file that are looked up by name or kind, each list in source order. */
export interface FileIndex {
  readonly identifiers: Map<string, ts.Identifier[]>;
  /** Accesses and destructurings. */
  readonly properties: Map<string, Reference[]>;
  readonly methods: Map<string, ts.MethodDeclaration[]>;
  /** The properties and accessors of classes, types, literals and tags. */
  readonly dataMembers: ts.Node[];
  /** Imports and exports that may give a declaration a second name. */
  readonly renames: ts.Identifier[];
  readonly thrown: ts.Expression[];
}

const Kind = ts.SyntaxKind;

// Syntax alone, so an editor keeps the index of every file that it did not change.
const indexes = new WeakMap<ts.SourceFile, FileIndex>();

export function indexOf(file: ts.SourceFile): FileIndex {
  return cached(indexes, file, buildIndex);
}

function buildIndex(file: ts.SourceFile): FileIndex {
  const index: FileIndex = {
    identifiers: new Map(),
    properties: new Map(),
    methods: new Map(),
    dataMembers: [],
    renames: [],
    thrown: [],
  };
  walk(file, (node) => {
    const { kind } = node;
    if (kind < Kind.FirstTypeNode || kind > Kind.LastTypeNode) return record(index, node, kind);
    // A type without braces declares no member.
    const brace = file.text.slice(node.pos, node.end).includes('{');
    if (brace) walk(node, (part) => void (isDataMember(part, part.kind) && index.dataMembers.push(part)));
    return false;
  });
  return index;
}

function record(index: FileIndex, node: ts.Node, kind: ts.SyntaxKind): void {
  if (kind === Kind.Identifier) {
    const name = node as ts.Identifier;
    if (isValueName(name)) append(index.identifiers, name.text, name);
    else if (isSecondName(name)) index.renames.push(name);
    return;
  }
  if (kind === Kind.ThrowStatement) index.thrown.push((node as ts.ThrowStatement).expression);
  if (kind === Kind.MethodDeclaration)
    append(index.methods, declaredName(node) ?? '', node as ts.MethodDeclaration);
  if (isDataMember(node, kind)) index.dataMembers.push(node);
  const property = propertyNameAt(node, kind);
  if (property !== undefined) append(index.properties, property, node as Reference);
}

function isDataMember(node: ts.Node, kind: ts.SyntaxKind): boolean {
  switch (kind) {
    case Kind.PropertySignature:
    case Kind.PropertyDeclaration:
    case Kind.GetAccessor:
    case Kind.SetAccessor:
    case Kind.PropertyAssignment:
    case Kind.ShorthandPropertyAssignment:
    case Kind.JsxAttribute:
      return true;
    default:
      return kind === Kind.Parameter && isParameterProperty(node);
  }
}

function isValueName(name: ts.Identifier): boolean {
  const parent = name.parent as ts.Node & { name?: ts.Node; propertyName?: ts.Node; label?: ts.Node };
  if (parent.name === name) return ts.isShorthandPropertyAssignment(parent);
  return parent.propertyName !== name && parent.label !== name;
}

function isSecondName(name: ts.Identifier): boolean {
  const { parent } = name;
  const { kind } = parent;
  if (kind === Kind.ImportClause || kind === Kind.ImportEqualsDeclaration) return true;
  if (kind !== Kind.ImportSpecifier && kind !== Kind.ExportSpecifier) return false;
  const specifier = parent as ts.ImportOrExportSpecifier;
  return specifier.name === name && specifier.propertyName !== undefined;
}

function propertyNameAt(node: ts.Node, kind: ts.SyntaxKind): string | undefined {
  switch (kind) {
    case Kind.PropertyAccessExpression:
      return (node as ts.PropertyAccessExpression).name.text;
    case Kind.ElementAccessExpression: {
      const key = (node as ts.ElementAccessExpression).argumentExpression;
      return ts.isStringLiteralLike(key) ? key.text : undefined;
    }
    case Kind.BindingElement: {
      const { parent, dotDotDotToken, propertyName, name } = node as ts.BindingElement;
      return ts.isObjectBindingPattern(parent) && !dotDotDotToken
        ? nameText(propertyName ?? name)
        : undefined;
    }
    case Kind.PropertyAssignment:
    case Kind.ShorthandPropertyAssignment:
      return isAssigned(node.parent as ts.Expression) ? declaredName(node) : undefined;
    default:
      return undefined;
  }
}
