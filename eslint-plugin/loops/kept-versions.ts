import ts from 'typescript';
import { functionReturning } from '../../analysis/syntax/functions.js';
import { asMethodCall, contains, isCall, outermost, unwrap } from '../../analysis/syntax/nodes.js';
import { branchesOf, isStore } from '../../analysis/syntax/operators.js';
import { mentionsOf } from '../shared/paths.js';
import type { SelfCopy } from './self-copies.js';

/**
 * Whether each turn's version of the accumulator at `path` is handed on, under that name or another, which makes the
 * copy the product of the loop. `next` is the value that the accumulator gets.
 */
export function isVersionKept(turn: ts.Node, path: string, next: ts.Expression, copy: SelfCopy): boolean {
  const aliases = [next, ...branchesOf(unwrap(next))].map(unwrap).filter(ts.isIdentifier);
  const names = new Set([path, ...aliases.map(({ text }) => text)]);
  for (const name of names) {
    for (const mention of mentionsOf(name, turn)) {
      if (contains(copy.node, mention) || contains(next, mention)) continue;
      const use = outermostChoice(mention);
      if (ts.isVariableDeclaration(use.parent)) names.add(use.parent.name.getText());
      else if (mention !== copy.source && isHandedOn(use)) return true;
    }
  }
  const assignment = next.parent;
  return isStore(assignment) && isHandedOn(outermostChoice(assignment));
}

/** `flag ? xs : []` for `xs`. */
function outermostChoice(value: ts.Expression): ts.Expression {
  const use = outermost(value);
  return branchesOf(use.parent).includes(use) ? outermostChoice(use.parent as ts.Expression) : use;
}

function isHandedOn(use: ts.Expression): boolean {
  const { parent } = use;
  if (isCall(parent)) return parent.expression !== use && !isOperandOfCopy(parent);
  if (isStore(parent)) return parent.right === use;
  const callback = functionReturning(use);
  return (
    (callback !== undefined && /^(map|from|generate)$/.test(asMethodCall(callback.parent)?.name ?? '')) ||
    ts.isYieldExpression(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isJsxExpression(parent)
  );
}

function isOperandOfCopy({ expression }: ts.CallExpression | ts.NewExpression): boolean {
  return /(\.concat|^Array\.from|^console\.\w+)$/.test(expression.getText());
}
