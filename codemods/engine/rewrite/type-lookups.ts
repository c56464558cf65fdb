import ts from 'typescript';
import { append, type Code, isNativeArray, nativeArrayKind } from '../../../analysis/index.js';
import { walk } from '../../../analysis/syntax/nodes.js';
import { absenceTextOf, arrayOf, elementTextOf } from '../text/type-text.js';
import type { Draft } from './draft.js';
import type { Unit } from './units.js';

/** A type such as `Order['items']` or `typeof order.items`, or an alias of one, which changes with a field. */
export interface TypeLookup {
  readonly type: ts.TypeNode;
  /** With what is around it and leaves it an array, such as `| undefined`. */
  readonly annotation: ts.TypeNode;
}

/** The lookups of properties with these names, by the declaration that they look up. */
export function findTypeLookups(code: Code, properties: ReadonlySet<string>): Map<ts.Node, TypeLookup[]> {
  const direct: (ts.IndexedAccessTypeNode | ts.TypeQueryNode)[] = [];
  const named = new Map<string, ts.TypeReferenceNode[]>();
  for (const file of code.files()) {
    walk(file, (node) => {
      if (ts.isIndexedAccessTypeNode(node) || ts.isTypeQueryNode(node)) direct.push(node);
      else if (ts.isTypeReferenceNode(node)) append(named, lastNameOf(node.typeName), node);
    });
  }
  const usesOf = (type: ts.TypeNode): TypeLookup[] => {
    const annotation = annotationAround(type);
    const { parent } = annotation;
    // `Order['items'][number]` means the same afterwards.
    if (ts.isIndexedAccessTypeNode(parent) && parent.objectType === annotation) return [];
    if (!isNativeArray(code.checker, code.typeOf(type))) return [];
    if (!ts.isTypeAliasDeclaration(parent) || !isNativeArray(code.checker, code.typeOf(annotation)))
      return [{ type, annotation }];
    return (named.get(parent.name.text) ?? [])
      .filter(({ typeName }) => code.declarationsOf(typeName).includes(parent))
      .flatMap(usesOf);
  };
  const lookups = new Map<ts.Node, TypeLookup[]>();
  for (const type of direct) {
    for (const field of fieldsLookedUpBy(code, type, properties))
      for (const use of usesOf(type)) append(lookups, field, use);
  }
  return lookups;
}

function fieldsLookedUpBy(
  code: Code,
  type: ts.IndexedAccessTypeNode | ts.TypeQueryNode,
  properties: ReadonlySet<string>,
): readonly ts.Node[] {
  if (ts.isTypeQueryNode(type))
    return properties.has(lastNameOf(type.exprName)) ? code.declarationsOf(type.exprName) : [];
  const key = ts.isLiteralTypeNode(type.indexType) && type.indexType.literal;
  if (!key || !ts.isStringLiteral(key) || !properties.has(key.text)) return [];
  return code.typeOf(type.objectType).getProperty(key.text)?.declarations ?? [];
}

function lastNameOf(name: ts.EntityName): string {
  return (ts.isIdentifier(name) ? name : name.right).text;
}

function annotationAround(type: ts.TypeNode): ts.TypeNode {
  const { parent } = type;
  const keepsArray =
    ts.isParenthesizedTypeNode(parent) ||
    ts.isUnionTypeNode(parent) ||
    (ts.isTypeReferenceNode(parent) && parent.typeName.getText() === 'NonNullable');
  return keepsArray ? annotationAround(parent) : type;
}

/** Spells out the plain type that a lookup had, for a declaration whose values stay plain. */
export function keepPlain(
  draft: Draft,
  { type }: TypeLookup,
  units: readonly Unit[],
  becomesReadonly: boolean,
): void {
  const { editor, fields } = draft;
  const { checker, typeOf } = fields.code;
  const isReadonly =
    becomesReadonly || nativeArrayKind(checker, checker.getNonNullableType(typeOf(type))) !== 'mutable';
  const absent = absenceTextOf(typeOf(type));
  const text = arrayOf(elementTextOf(draft, type), isReadonly) + absent;
  const { parent } = type;
  const bindsTighter =
    ts.isArrayTypeNode(parent) || ts.isIntersectionTypeNode(parent) || ts.isTypeOperatorNode(parent);
  editor.replaceNode(type, bindsTighter && (isReadonly || absent) ? `(${text})` : text, units);
}
