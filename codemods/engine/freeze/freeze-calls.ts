import ts from 'typescript';
import type { Code } from '../../../analysis/index.js';

export const FREEZE_FUNCTION = 'freezeArray';
export const FREEZE_COPY_FUNCTION = 'freezeCopy';

/** `xs` in `freezeArray(xs)` and `freezeCopy(xs)`. */
export function frozenArgumentOf(code: Code, call: ts.Node): ts.Expression | undefined {
  if (!ts.isCallExpression(call) || call.arguments.length !== 1) return undefined;
  const isOurs = code
    .declarationsOf(call.expression)
    .some(
      (each) =>
        ts.isFunctionDeclaration(each) &&
        [FREEZE_FUNCTION, FREEZE_COPY_FUNCTION].includes(each.name?.text ?? '') &&
        !code.isOwn(each),
    );
  return isOurs ? call.arguments[0] : undefined;
}
