import ts from 'typescript';
import {
  admitsNull,
  admitsUndefined,
  type Fields,
  isAny,
  isHolder,
  isUnchecked,
  returnsFresh,
  valuesGivenTo,
} from '../../../analysis/index.js';
import type { Body } from '../../../analysis/syntax/functions.js';
import { isAccess, isCall, isCast, isNullish, isWrapper, walk } from '../../../analysis/syntax/nodes.js';
import { hasOperator } from '../../../analysis/syntax/operators.js';
import { mayBeReadEarly } from './early-reads.js';

const MAX_STEPS = 200;

/** What an array may be instead of an array. `unknown` is for what its type does not admit, or cannot say. */
export type Absence = 'none' | 'undefined' | 'null' | 'unknown';

export function absenceByType(type: ts.Type): Absence {
  if (admitsNull(type)) return admitsUndefined(type) ? 'unknown' : 'null';
  return admitsUndefined(type) ? 'undefined' : 'none';
}

/** Whether a value that is typed as an array may be missing all the same, so that converting it would throw. */
export function mayBeMissing(fields: Fields, value: ts.Node): boolean {
  const { flow } = fields;
  const { code } = flow;
  const seen = new Set<ts.Node>([value]);
  for (const node of seen) {
    const isStrict = fields.isStrict(node);
    if (seen.size > MAX_STEPS) return !isStrict;
    if (
      ts.isArrayLiteralExpression(node) ||
      (isCall(node) && !ts.isOptionalChain(node) && returnsFresh(code, node))
    )
      continue;
    if (fields.isOnTrust(node) || mayBeReadEarly(fields, node)) return true;
    if (isStrict ? isTakenOnTrust(fields, node) : mayBeUnset(fields, node)) return true;
    // Where null is checked, a value that was narrowed needs no further proof.
    if (
      isStrict &&
      node !== value &&
      absenceByType(isHolder(node) ? code.declaredTypeOf(node) : code.typeOf(node)) !== 'none'
    )
      continue;
    const isDefaulted = hasOperator(node, ts.SyntaxKind.BarBarToken, ts.SyntaxKind.QuestionQuestionToken);
    const { nodes, isPartial } = isDefaulted
      ? { nodes: [node.right], isPartial: false }
      : valuesGivenTo(flow.graph, node);
    if (isPartial && !isStrict) return true;
    for (const given of nodes) seen.add(given);
  }
  return false;
}

function isTakenOnTrust({ flow }: Fields, node: ts.Node): boolean {
  if (isCast(node)) return absenceByType(flow.code.typeOf(node.expression)) !== 'none';
  return isUnchecked(flow, node) || (!isHolder(node) && isAny(flow.code.typeOf(node)));
}

function mayBeUnset({ flow, links }: Fields, node: ts.Node): boolean {
  if (ts.isCallExpression(node) && !ts.isOptionalChain(node)) {
    const signature = flow.code.signatureOf(node);
    const bodies = signature ? links.bodiesOf(signature) : [];
    return bodies.length === 0 || bodies.some(mayReturnNothing);
  }
  if (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node)) return !node.initializer;
  if (ts.isParameter(node)) {
    const index = node.parent.parameters.indexOf(node);
    const callers = links.callersOf(node.parent);
    const isOmitted = callers.some((call) => !isCall(call) || (call.arguments?.length ?? 0) <= index);
    return !node.initializer && (isOmitted || callers.length === 0);
  }
  if (isHolder(node))
    return !ts.isPropertyAssignment(node) && !ts.isShorthandPropertyAssignment(node) && !isRequired(node);
  const isTest = hasOperator(node, ts.SyntaxKind.AmpersandAmpersandToken);
  return (
    isTest || ts.isOptionalChain(node) || isNullish(node as ts.Expression) || isAny(flow.code.typeOf(node))
  );
}

function mayReturnNothing({ body }: Body): boolean {
  if (!ts.isBlock(body)) return false;
  const last = body.statements.at(-1);
  let found = !last || !(ts.isReturnStatement(last) || ts.isThrowStatement(last));
  walk(body, (node) => {
    found ||= ts.isReturnStatement(node) && !node.expression;
    return !ts.isFunctionLike(node);
  });
  return found;
}

function isRequired(member: ts.Node): boolean {
  return ts.isPropertySignature(member) && !member.questionToken;
}

/** Whether evaluating the expression twice is the same as once. */
export function isRepeatable(expression: ts.Expression): boolean {
  if (isWrapper(expression)) return isRepeatable(expression.expression);
  if (ts.isElementAccessExpression(expression) && !isRepeatable(expression.argumentExpression)) return false;
  if (isAccess(expression)) return isRepeatable(expression.expression);
  if (hasOperator(expression, ts.SyntaxKind.PlusToken, ts.SyntaxKind.MinusToken)) {
    return isRepeatable(expression.left) && isRepeatable(expression.right);
  }
  return (
    ts.isIdentifier(expression) ||
    ts.isLiteralExpression(expression) ||
    expression.kind === ts.SyntaxKind.ThisKeyword
  );
}

/** Whether `a && b` or `a ?? b` can stand in this expression's place without parentheses. */
export function takesOperatorBare(expression: ts.Expression): boolean {
  const { parent } = expression;
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  if (isCall(parent)) return parent.expression !== expression;
  return (
    !ts.isExpression(parent) ||
    ts.isParenthesizedExpression(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isConditionalExpression(parent) ||
    ts.isArrowFunction(parent) ||
    ts.isJsxExpression(parent)
  );
}
