import ts from 'typescript';
import { nativeArrayKind } from '../program/array-types.js';
import type { Code } from '../program/code.js';
import { type Access, isAccess, unwrap } from '../syntax/nodes.js';
import { isLoose, presentParts } from '../program/type-parts.js';

/** Whether other people's code can get at what is stored here, and has not promised to leave it alone. */
export function isWritableOutside(code: Code, target: Access): boolean {
  const declarations = code.declarationsOf(target);
  if (declarations.length > 0) {
    const isWritable = (part: ts.Type): boolean =>
      isLoose(part) || nativeArrayKind(code.checker, part) === 'mutable';
    return declarations.some(
      (each) => !code.isOwn(each) && presentParts(code.declaredTypeOf(each)).some(isWritable),
    );
  }
  let root: ts.Expression = target;
  while (isAccess(root)) root = unwrap(root.expression);
  return ts.isIdentifier(root) && !code.declarationsOf(root).some((each) => code.isOwn(each));
}
