import ts from 'typescript';
import {
  type Field,
  isAnnotatedField,
  isComponent,
  presentParts,
  unionMembers,
} from '../../analysis/index.js';
import { isAmbient } from '../shared/lists.js';

/** The ESLint selector for every kind of field. */
export const FIELDS =
  'TSPropertySignature, PropertyDefinition, TSAbstractPropertyDefinition, AccessorProperty, TSParameterProperty';

/** The one type that a field is annotated with, null and undefined aside, if it may be a list. */
export function listTypeOf(checker: ts.TypeChecker, field: ts.Node): ts.Type | undefined {
  if (!isAnnotatedField(field) || unionMembers(field.type).every(isKeyword)) return undefined;
  const [type, ...others] = presentParts(checker.getTypeFromTypeNode(field.type));
  return others.length === 0 ? type : undefined;
}

function isKeyword(annotation: ts.TypeNode): boolean {
  return ts.isToken(annotation) || ts.isLiteralTypeNode(annotation);
}

/** A quick test that spares most files the pass over the whole program. */
export function mayBeMigrated(checker: ts.TypeChecker, field: ts.Node): field is Field {
  const type = listTypeOf(checker, field);
  if (!type || !checker.isArrayType(type) || isAmbient(field.parent) || isComponent(field.getSourceFile()))
    return false;
  return type.symbol.name === 'ReadonlyArray' || type.getNumberIndexType()?.flags === ts.TypeFlags.Number;
}

/** A field of a class or of a named type; not of a shape that only describes an argument, or other people's code. */
export function isOwnField(field: Field): boolean {
  const owner = ts.findAncestor(field.parent, (node) => {
    if (ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node))
      return true;
    const isSignature =
      ts.isFunctionLike(node) && !(ts.isConstructorDeclaration(node) && node === field.parent);
    return (isSignature || ts.isExpression(node) || ts.isConditionalTypeNode(node)) && 'quit';
  });
  // `Stats['samples']` follows the field that it names.
  return (
    owner !== undefined && !isAmbient(field) && !unionMembers(field.type).some(ts.isIndexedAccessTypeNode)
  );
}
