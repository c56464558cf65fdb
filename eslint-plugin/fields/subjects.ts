import ts from 'typescript';
import { immutableNameOf, isComponent, presentParts, unionMembers } from '../../analysis/index.js';
import { hasModifier } from '../../analysis/syntax/functions.js';
import { isCast, unwrap, walk } from '../../analysis/syntax/nodes.js';
import { globalCalled, isAmbient } from '../shared/lists.js';
import { sizeOfGenerated } from './stored-lists.js';
import { BIGINT64, variantFor, type Variant } from './variants.js';

export type Subject =
  ts.PropertySignature | ts.PropertyDeclaration | ts.ParameterDeclaration | ts.VariableDeclaration;

/** The variant that the type of a field or constant table allows, before looking at its uses. */
export function variantAllowedBy(checker: ts.TypeChecker, subject: Subject): Variant | undefined {
  if (!(ts.isVariableDeclaration(subject) ? isTable(checker, subject) : isOwnField(subject)))
    return undefined;
  const [first] = presentParts(checker.getTypeAtLocation(subject.name));
  if (isComponent(subject.getSourceFile()) && !(first && immutableNameOf(checker, first))) return undefined;
  // `Stats['samples']` follows the field that it names.
  if (subject.type && unionMembers(subject.type).some(ts.isIndexedAccessTypeNode)) return undefined;
  const [type, ...others] = presentParts(checker.getTypeAtLocation(subject.name));
  const element = type?.getNumberIndexType();
  if (!element || others.length > 0) return undefined;
  if (checker.isArrayType(type)) return variantFor(element);
  if (immutableNameOf(checker, type) === 'ImmutableArray') {
    // Nothing shows that the values fit in 64 bits, and an immutable array stores those that do unboxed anyway.
    return subject.type && variantFor(element) !== BIGINT64 ? variantFor(element) : undefined;
  }
  return isConstAssertion(subject) ? variantFor(checker.getBaseTypeOfLiteralType(element)) : undefined;
}

/** A field of a class or of a named type; not of a shape that only describes an argument, or other people's code. */
function isOwnField(field: Exclude<Subject, ts.VariableDeclaration>): boolean {
  const owner = ts.findAncestor(field.parent, (node) => {
    if (ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node))
      return true;
    const isSignature =
      ts.isFunctionLike(node) && !(ts.isConstructorDeclaration(node) && node === field.parent);
    return (isSignature || ts.isExpression(node) || ts.isConditionalTypeNode(node)) && 'quit';
  });
  return owner !== undefined && !isAmbient(field);
}

/** A constant at the top of a module or namespace, whose values are written out or generated there. */
function isTable(checker: ts.TypeChecker, { parent, name, initializer }: ts.VariableDeclaration): boolean {
  const scope = parent.parent.parent;
  const isTopLevel = parent.flags & ts.NodeFlags.Const && (ts.isSourceFile(scope) || ts.isModuleBlock(scope));
  if (!isTopLevel || !initializer || !ts.isIdentifier(name)) return false;
  let value = unwrap(initializer);
  if (ts.isCallExpression(value) && globalCalled(checker, value, ['Object.freeze']))
    value = unwrap(value.arguments[0] ?? value);
  if (ts.isArrayLiteralExpression(value) && !value.elements.some(ts.isSpreadElement)) return true;
  return sizeOfGenerated(checker, value) !== undefined;
}

/** `[…] as const` is a tuple to the compiler, but a table to its author, unless a type is derived from it. */
function isConstAssertion(subject: Subject): boolean {
  const value = ts.isPropertySignature(subject) ? undefined : subject.initializer;
  if (subject.type || !value || !isCast(value) || !ts.isConstTypeReference(value.type)) return false;
  let isDerivedFrom = false;
  walk(subject.getSourceFile(), (node) => {
    isDerivedFrom ||=
      ts.isTypeQueryNode(node) && node.exprName.getText().split('.').includes(subject.name.getText());
  });
  return !isDerivedFrom;
}

/** Whether the arrays that the project gives it are all that it will ever hold. */
export function isClosed(subject: Subject): boolean {
  if (ts.isVariableDeclaration(subject)) return true;
  return (
    ts.isPropertyDeclaration(subject) &&
    hasModifier(subject, ts.ModifierFlags.Readonly) &&
    subject.initializer !== undefined
  );
}
