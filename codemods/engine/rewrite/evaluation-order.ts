import ts from 'typescript';
import type { Fields } from '../../../analysis/index.js';
import { isInlineFunction } from '../../../analysis/syntax/functions.js';
import { isCall, isNullish, isWrapper } from '../../../analysis/syntax/nodes.js';
import { hasOperator } from '../../../analysis/syntax/operators.js';
import type { Host } from '../text/editor.js';
import { isStable } from './stability.js';

/** The statement or arrow body around a node, if a declaration can be put before it. */
export function hostOf(node: ts.Node): Host | undefined {
  let host = ts.findAncestor(node, (each) => {
    if (ts.isArrowFunction(each.parent) && each.parent.body === each) return true;
    return each !== node && (ts.isFunctionLike(each) || ts.isClassLike(each)) ? 'quit' : ts.isStatement(each);
  });
  if (!host || ts.isArrowFunction(host.parent)) return host as Host | undefined;
  while (ts.isLabeledStatement(host.parent)) host = host.parent;
  const { parent } = host;
  return ts.isBlock(parent) || ts.isSourceFile(parent) || ts.isModuleBlock(parent)
    ? (host as Host)
    : undefined;
}

/**
 * The statement before which a value can be put in a local. In `f(a(), b())` that cannot be done for `b()`, since it
 * would then run before `a()`.
 */
export function hostForEarlyEvaluation(fields: Fields, value: ts.Expression): Host | undefined {
  const host = hostOf(value);
  if (!host) return undefined;
  const isInert = (node: ts.Node): boolean => {
    if (isWrapper(node)) return isInert(node.expression);
    if (ts.isPropertyAssignment(node))
      return !ts.isComputedPropertyName(node.name) && isInert(node.initializer);
    if (ts.isShorthandPropertyAssignment(node)) return isInert(node.name);
    if (ts.isLiteralExpression(node) || isInlineFunction(node)) return true;
    if (node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword) return true;
    if (ts.isArrayLiteralExpression(node)) return node.elements.every(isInert);
    return ts.isExpression(node) && (isNullish(node) || isStable(fields, node, host));
  };
  for (let node: ts.Node = value; node !== host; node = node.parent) {
    if (!operandsBefore(node)?.every(isInert)) return undefined;
  }
  return host;
}

/** What a node's parent evaluates first; undefined if it may skip the node, or repeat it. */
function operandsBefore(node: ts.Node): readonly ts.Node[] | undefined {
  const { parent } = node;
  const earlier = (siblings: readonly ts.Node[]): ts.Node[] => siblings.filter(({ end }) => end <= node.pos);
  if (ts.isObjectLiteralExpression(parent)) return earlier(parent.properties);
  if (ts.isArrayLiteralExpression(parent)) return earlier(parent.elements);
  if (ts.isPropertyAssignment(parent)) return ts.isComputedPropertyName(parent.name) ? undefined : [];
  if (isCall(parent) && !ts.isOptionalChain(parent))
    return earlier([parent.expression, ...(parent.arguments ?? [])]);
  if (hasOperator(parent, ts.SyntaxKind.EqualsToken))
    return [ts.isPropertyAccessExpression(parent.left) ? parent.left.expression : parent.left];
  if (ts.isVariableDeclarationList(parent)) return earlier(parent.declarations);
  const passesOn =
    isWrapper(parent) ||
    ts.isVariableDeclaration(parent) ||
    ts.isVariableStatement(parent) ||
    ts.isExpressionStatement(parent) ||
    ts.isReturnStatement(parent);
  return passesOn ? [] : undefined;
}
