import ts from 'typescript';
import {
  constrained,
  declaredForm,
  immutableNameOf,
  nativeArrayKind,
  presentParts,
} from '../../analysis/index.js';
import { hasModifier } from '../../analysis/syntax/functions.js';
import { dottedName } from '../../analysis/syntax/nodes.js';

/** The types that the expression may have, null and undefined aside. */
export function typesOf(checker: ts.TypeChecker, node: ts.Node): readonly ts.Type[] {
  return presentParts(constrained(checker, checker.getTypeAtLocation(node)));
}

export function isImmutable(checker: ts.TypeChecker, node: ts.Node): boolean {
  return immutableNameOf(checker, checker.getTypeAtLocation(node)) !== undefined;
}

export function isTypedArray(type: ts.Type): boolean {
  return (
    declaredForm(type).getProperty('BYTES_PER_ELEMENT') !== undefined &&
    type.getNumberIndexType() !== undefined
  );
}

/** Whether the expression is sure to be a native, typed or immutable array. */
export function isList(checker: ts.TypeChecker, node: ts.Node): boolean {
  const types = typesOf(checker, node);
  const isListType = (type: ts.Type): unknown =>
    nativeArrayKind(checker, type) ?? immutableNameOf(checker, type) ?? isTypedArray(type);
  return types.length > 0 && types.every(isListType);
}

/** `Object.keys`, `Array` and the like for a call or `new`, unless the project declares that name itself. */
export function globalCalled(
  checker: ts.TypeChecker,
  node: ts.Node,
  names: readonly string[],
): string | undefined {
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return undefined;
  const name = dottedName(node.expression)?.replace(/^(globalThis|window|self)\./, '');
  if (!name || !names.includes(name)) return undefined;
  const declarations = checker.getSymbolAtLocation(node.expression)?.declarations ?? [];

  return declarations.length === 0 || declarations.some(isAmbient) ? name : undefined;
}

/** Whether the node is part of a description of code that is somewhere else. */
export function isAmbient(node: ts.Node): boolean {
  const isDeclared = (outer: ts.Node): boolean =>
    ts.canHaveModifiers(outer) && hasModifier(outer, ts.ModifierFlags.Ambient);
  return node.getSourceFile().isDeclarationFile || ts.findAncestor(node, isDeclared) !== undefined;
}

/** `xs` in `[...xs]`. */
function spreadSource(node: ts.Node): ts.Expression | undefined {
  if (!ts.isArrayLiteralExpression(node) || node.elements.length !== 1) return undefined;
  const [element] = node.elements;
  return ts.isSpreadElement(element) ? element.expression : undefined;
}

/** `xs` in `[...xs]` and `Array.from(xs)`. */
export function copiedSource(checker: ts.TypeChecker, node: ts.Node): ts.Expression | undefined {
  const isFrom =
    ts.isCallExpression(node) && node.arguments.length === 1 && globalCalled(checker, node, ['Array.from']);
  return isFrom ? node.arguments[0] : spreadSource(node);
}

/** Whether the expression is `ImmutableArray` itself, or a variant. */
export function isFactory(checker: ts.TypeChecker, receiver: ts.Expression): boolean {
  if (!dottedName(receiver)) return false;
  const type = checker.getTypeAtLocation(receiver);
  return type.getProperty('copyFrom') !== undefined && type.getProperty('builder') !== undefined;
}
