import ts from 'typescript';
import { isFrozenArray, nativeArrayKind } from '../program/array-types.js';
import type { Code } from '../program/code.js';
import { indexOf } from '../program/file-index.js';
import { isParameterProperty } from '../syntax/functions.js';
import { declaredName } from '../syntax/nodes.js';
import { presentParts } from '../program/type-parts.js';

export type Field = (ts.PropertySignature | ts.PropertyDeclaration | ts.ParameterDeclaration) & {
  readonly type: ts.TypeNode;
};

export interface Candidate {
  readonly declaration: Field;
  /** `Type.field`. */
  readonly name: string;
  readonly property: string;
  /** A union of a readonly array with something else. */
  readonly isMixed: boolean;
  readonly isReadonly: boolean;
  /** It is a `FrozenArray` already, and could move on to a class. */
  readonly isFrozen: boolean;
}

/** Readonly arrays and `number[]` are always candidates. These add to them. */
export interface CandidateOptions {
  readonly includeWritable?: boolean;
  readonly includeFrozen?: boolean;
}

/** The project's fields that have a type annotation. */
export function fieldsIn(code: Code): Field[] {
  return code.files().flatMap((file) => indexOf(file).dataMembers.filter(isAnnotatedField));
}

export function candidatesIn(code: Code, options: CandidateOptions = {}): Candidate[] {
  return fieldsIn(code).flatMap((field) => candidateOf(code, field, options) ?? []);
}

export function isAnnotatedField(node: ts.Node): node is Field {
  const isField = ts.isPropertySignature(node) || ts.isPropertyDeclaration(node) || isParameterProperty(node);
  return isField && node.type !== undefined && declaredName(node) !== undefined;
}

export function unionMembers(annotation: ts.TypeNode): ts.TypeNode[] {
  if (ts.isParenthesizedTypeNode(annotation)) return unionMembers(annotation.type);
  return ts.isUnionTypeNode(annotation) ? annotation.types.flatMap(unionMembers) : [annotation];
}

function candidateOf(code: Code, node: ts.Node, options: CandidateOptions = {}): Candidate | undefined {
  if (!isAnnotatedField(node) || !mayNameArray(node.type) || isTypePattern(node)) return;
  const isList = (annotation: ts.TypeNode): boolean => {
    const parts = presentParts(code.typeOf(annotation));
    return parts.length === 1 && isCandidateType(code.checker, parts[0], options);
  };
  // `number | number[]` is an option with a shorthand, and promises nothing; a readonly member is worth a word.
  const isReadonlyList = (member: ts.TypeNode): boolean =>
    isList(member) &&
    nativeArrayKind(code.checker, code.checker.getNonNullableType(code.typeOf(member))) === 'readonly';
  if (!isList(node.type) && !unionMembers(node.type).some(isReadonlyList)) return undefined;
  return {
    declaration: node,
    name: qualifiedName(node),
    property: declaredName(node) ?? '',
    isMixed: !isList(node.type),
    isReadonly: unionMembers(node.type).some(isReadonlyList),
    isFrozen: presentParts(code.typeOf(node.type)).some(isFrozenArray),
  };
}

function mayNameArray(annotation: ts.TypeNode): boolean {
  return unionMembers(annotation).some(
    (member) =>
      ts.isArrayTypeNode(member) ||
      ts.isTypeOperatorNode(member) ||
      ts.isTypeReferenceNode(member) ||
      ts.isImportTypeNode(member) ||
      ts.isIndexedAccessTypeNode(member) ||
      ts.isTypeQueryNode(member),
  );
}

function isCandidateType(checker: ts.TypeChecker, type: ts.Type, options: CandidateOptions): boolean {
  if (isFrozenArray(type)) return options.includeFrozen === true;
  if (!checker.isArrayType(type)) return false;
  if (options.includeWritable) return true;
  return type.symbol.name === 'ReadonlyArray' || type.getNumberIndexType()?.flags === ts.TypeFlags.Number;
}

/** In `T extends { xs: readonly U[] } ? … : …` the property is a question about types, and holds no value. */
function isTypePattern(field: Field): boolean {
  return !!ts.findAncestor(
    field,
    (node) => !!node.parent && ts.isConditionalTypeNode(node.parent) && node.parent.extendsType === node,
  );
}

/** The names from the nearest type, class or top-level declaration down to this one. */
export function qualifiedName(declaration: ts.Node): string {
  const names: string[] = [];
  for (let node = declaration; !ts.isSourceFile(node) && !ts.isModuleBlock(node); node = node.parent) {
    const name = declaredName(node);
    if (name !== undefined) names.unshift(name);
    const isType = ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
    if (isType && name !== undefined) break;
  }
  return names.join('.');
}

/** The variant that holds a list's elements, or `ImmutableArray`. */
export function immutableNameFor(element: ts.Type | undefined): string {
  if (element?.flags === ts.TypeFlags.Number) return 'ImmutableFloat64Array';
  return element && element.flags & ts.TypeFlags.Boolean ? 'ImmutableBooleanArray' : 'ImmutableArray';
}
