import ts from 'typescript';
import { cached, closure, memoisePer } from '../memo.js';
import { isParameterProperty } from '../syntax/functions.js';
import { declaredName, walk } from '../syntax/nodes.js';
import { isNativeArray, keepsArray } from './array-types.js';
import type { Code } from './code.js';
import { declaredForm, isGeneric, presentParts } from './type-parts.js';

export type LiteralMember = ts.PropertyAssignment | ts.ShorthandPropertyAssignment | ts.JsxAttribute;

/** A property that is declared by giving it a value in an object literal or a JSX tag. */
export function isLiteralMember(node: ts.Node): node is LiteralMember {
  return ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node) || ts.isJsxAttribute(node);
}

export function isMember(node: ts.Node): boolean {
  return (
    ts.isTypeElement(node) || ts.isClassElement(node) || isLiteralMember(node) || isParameterProperty(node)
  );
}

/** A declaration that holds a value. */
export function isHolder(node: ts.Node): boolean {
  const isVariable = ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node);
  return isVariable || ts.isExportAssignment(node) || isMember(node);
}

/** The value that a variable, parameter or member is given where it is declared. */
export function initialValueOf(declaration: ts.Node): ts.Expression | undefined {
  if (ts.isShorthandPropertyAssignment(declaration)) return declaration.name;
  if (ts.isExportAssignment(declaration)) return declaration.expression;
  const { initializer } = declaration as ts.HasExpressionInitializer;
  return initializer && ts.isJsxExpression(initializer) ? initializer.expression : initializer;
}

/** The declarations of the property that a literal's member is expected to give. */
export function membersFilledBy(code: Code, member: ts.Node): ts.Node[] {
  const expected = code.checker.getContextualType(member.parent as ts.Expression);
  const name = declaredName(member);
  if (!expected || name === undefined) return [];
  return presentParts(expected).flatMap((part) => part.getProperty(name)?.declarations ?? []);
}

/**
 * Whether all that a member holds can be found from its declaration. One of a generic type holds something
 * else in each owner, so its value is followed with the owner instead.
 */
export const isConcreteMember = memoisePer((code: Code, declaration: ts.Node): boolean => {
  if (!code.isOwn(declaration) || ts.isIndexSignatureDeclaration(declaration)) return false;
  if (ts.isSourceFile(declaration) || ts.isModuleDeclaration(declaration)) return true;
  if (ts.isMethodDeclaration(declaration) || ts.isMethodSignature(declaration)) return false;
  return !presentParts(code.declaredTypeOf(declaration)).some(isGeneric);
});

const typeParameters = new WeakMap<ts.Node, ts.Declaration[]>();

/** The type parameters that a type annotation names. */
export function typeParametersIn(code: Code, annotation: ts.Node | undefined): ts.Declaration[] {
  if (!annotation) return [];
  return cached(typeParameters, annotation, () => {
    const found: ts.Declaration[] = [];
    walk(annotation, (node) => {
      if (!ts.isTypeReferenceNode(node) || node.typeArguments || !ts.isIdentifier(node.typeName)) return;
      found.push(...code.declarationsOf(node.typeName).filter(ts.isTypeParameterDeclaration));
    });
    return found;
  });
}

/** Whether a mapped type has made something else of a property that is declared as a list. */
export function isRemappedList(code: Code, property: ts.Symbol): boolean {
  return (
    (property.declarations ?? []).some((each) => isNativeArray(code.checker, code.declaredTypeOf(each))) &&
    !keepsArray(code.checker, code.checker.getTypeOfSymbol(property))
  );
}

/** The declarations in other people's code that a method of one of the project's classes overrides. */
export const overriddenBy = memoisePer((code: Code, method: ts.Node): ts.Node[] => {
  if (!ts.isMethodDeclaration(method) || !ts.isClassLike(method.parent) || !code.isOwn(method)) return [];
  const basesOf = (type: ts.Type): ts.Type[] => declaredForm(type).getBaseTypes() ?? [];
  return [...closure(basesOf(code.declaredTypeOf(method.parent)), basesOf)]
    .flatMap((base) => declaredForm(base).getProperty(declaredName(method) ?? '')?.declarations ?? [])
    .filter((each) => !code.isOwn(each));
});
