import ts from 'typescript';
import { memoisePer } from '../memo.js';
import { isExpressionReference, type References } from '../program/references.js';
import { hasModifier, scopeOf } from '../syntax/functions.js';
import { contains } from '../syntax/nodes.js';
import { hasOperator, isAssigned } from '../syntax/operators.js';

/**
 * The places where a variable is assigned, if the order of its uses can be read off the source. It cannot where a
 * closure or another module uses the variable.
 */
export const orderedAssignmentsTo = memoisePer(
  (references: References, variable: ts.Node): ts.Expression[] | undefined => {
    const isConstant = ts.getCombinedNodeFlags(variable) & ts.NodeFlags.Const;
    const isVariable =
      ts.isVariableDeclaration(variable) || ts.isParameter(variable) || ts.isBindingElement(variable);
    if (isConstant || !isVariable || hasModifier(variable, ts.ModifierFlags.Export)) return undefined;
    const uses = references.to(variable).filter(isExpressionReference).filter(ts.isIdentifier);
    const assignments = uses.filter(isAssigned);
    const scope = scopeOf(variable);
    return assignments.length > 0 && uses.every((use) => scopeOf(use) === scope) ? assignments : undefined;
  },
);

export interface Definitions {
  /** Whether the read may see the value that the variable starts with. */
  readonly isInitial: boolean;
  readonly assignments: readonly ts.Expression[];
}

/**
 * The assignments whose value a read may see. Here the write is to the copy alone:
 *
 *   xs = xs.slice();
 *   xs.push(1);
 */
export function definitionsReaching(read: ts.Node, assignments: readonly ts.Expression[]): Definitions {
  const last = assignments.findLast((target) => dominates(target, read));
  const loops: ts.Node[] = [];
  for (let node = read.parent; !ts.isFunctionLike(node) && !ts.isSourceFile(node); node = node.parent)
    if (ts.isIterationStatement(node, false) && !(last && contains(node, last))) loops.push(node);
  const mayComeBetween = (target: ts.Expression): boolean =>
    (target.pos >= (last?.pos ?? 0) && target.pos < read.pos && !isOperandOf(read, target)) ||
    loops.some((loop) => contains(loop, target));
  return { isInitial: !last, assignments: assignments.filter(mayComeBetween) };
}

/** In `xs = xs.slice()`, the right side runs before the assignment. */
function isOperandOf(read: ts.Node, target: ts.Expression): boolean {
  return ts.isBinaryExpression(target.parent) && contains(target.parent.right, read);
}

/** Whether the assignment is a statement of its own that has run whenever the read is reached. */
function dominates(target: ts.Expression, read: ts.Node): boolean {
  const assignment = target.parent;
  if (!hasOperator(assignment, ts.SyntaxKind.EqualsToken)) return false;
  const statement = assignment.parent;
  const isInList = ts.isExpressionStatement(statement) && 'statements' in statement.parent;
  return isInList && statement.end <= read.pos && contains(statement.parent, read);
}
