import ts from 'typescript';
import type { Code } from '../../../analysis/index.js';

export const FREEZE_FUNCTION = 'freezeArray';

/** `xs` in `freezeArray(xs)`. */
export function frozenArgumentOf(code: Code, call: ts.Node): ts.Expression | undefined {
  if (!ts.isCallExpression(call) || call.arguments.length !== 1) return undefined;
  const isOurs = code
    .declarationsOf(call.expression)
    .some(
      (each) => ts.isFunctionDeclaration(each) && each.name?.text === FREEZE_FUNCTION && !code.isOwn(each),
    );
  return isOurs ? call.arguments[0] : undefined;
}
