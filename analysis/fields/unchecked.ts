import ts from 'typescript';
import type { ArrayFlow } from '../flow/array-flow.js';
import { counterOver } from '../syntax/loops.js';
import { isCast } from '../syntax/nodes.js';

export function checksNull(options: ts.CompilerOptions): boolean {
  // TypeScript 6 made `strict` the default.
  return options.strictNullChecks ?? options.strict ?? Number.parseInt(ts.versionMajorMinor) >= 6;
}

/** Whether the checker takes on trust that this value is there. */
export function isUnchecked({ code }: ArrayFlow, node: ts.Node): boolean {
  const { checker } = code;
  if (ts.isNonNullExpression(node)) return true;
  if (isCast(node))
    return (
      !ts.isConstTypeReference(node.type) &&
      !ts.isLiteralExpression(node.expression) &&
      !ts.isArrayLiteralExpression(node.expression)
    );
  if (ts.isBindingElement(node)) {
    if (node.dotDotDotToken || node.initializer) return false;
    return ts.isArrayBindingPattern(node.parent)
      ? !checker.isTupleType(code.typeOf(node.parent))
      : code.declarationsOf(node).every(ts.isIndexSignatureDeclaration);
  }
  if (ts.isPropertyDeclaration(node) || ts.isVariableDeclaration(node))
    return node.exclamationToken !== undefined;
  if (ts.isPropertyAccessExpression(node))
    return code.declarationsOf(node).every(ts.isIndexSignatureDeclaration) && node.name.text !== 'length';
  if (
    !ts.isElementAccessExpression(node) ||
    counterOver(checker, node) ||
    code.declarationsOf(node).length > 0
  )
    return false;
  return !checker.isTupleType(code.typeOf(node.expression)) && !isDefaulted(node);
}

function isDefaulted({ parent }: ts.Expression): boolean {
  return (
    ts.isBinaryExpression(parent) &&
    [ts.SyntaxKind.QuestionQuestionToken, ts.SyntaxKind.BarBarToken].includes(parent.operatorToken.kind)
  );
}
