import ts from 'typescript';
import { functionReturning, scopeOf } from '../syntax/functions.js';
import { accessOn, callOf, dottedName, walk } from '../syntax/nodes.js';
import { presentParts } from './type-parts.js';

export function isObjectCreate(node: ts.Node): boolean {
  return ts.isCallExpression(node) && dottedName(node.expression) === 'Object.create';
}

/**
 * `const self = Object.create(proto); self.xs = xs; return self;` builds an object of the function's declared
 * result type, though the compiler takes the variable as `any`. Gives that type, if the variable has no other use.
 */
export function typeBeingBuilt(checker: ts.TypeChecker, variable: ts.Node): ts.Type | undefined {
  if (!ts.isVariableDeclaration(variable) || variable.type || !ts.isIdentifier(variable.name))
    return undefined;
  if (!variable.initializer || !isObjectCreate(variable.initializer)) return undefined;
  const fn = scopeOf(variable);
  if (!ts.isFunctionLike(fn) || !fn.type) return undefined;
  const { name } = variable;
  const uses: ts.Identifier[] = [];
  walk(
    fn,
    (node) => void (ts.isIdentifier(node) && node !== name && node.text === name.text && uses.push(node)),
  );
  const isReturned = (use: ts.Expression): boolean => functionReturning(use) === fn;
  const namesProperty = (use: ts.Expression): boolean => {
    const access = accessOn(use);
    return !!access && ts.isPropertyAccessExpression(access) && !callOf(access);
  };
  if (!uses.some(isReturned) || !uses.every((use) => isReturned(use) || namesProperty(use))) return undefined;
  const parts = presentParts(checker.getTypeFromTypeNode(fn.type));
  return parts.length === 1 ? parts[0] : undefined;
}
