import ts from 'typescript';
import { isInlineFunction, scopeOf } from '../../analysis/syntax/functions.js';
import { isIterationCallback, loopsAround, type Loop } from '../../analysis/syntax/loops.js';
import { asMethodCall, contains, outermost } from '../../analysis/syntax/nodes.js';
import { isImmutable, isList } from '../shared/lists.js';
import { hasFewTurns } from './few-turns.js';

/** The loops that may run the node many times, innermost first. */
export function loopsRepeating(checker: ts.TypeChecker, node: ts.Node): Loop[] {
  const scope = scopeOf(node);
  const loops = loopsAround(node).filter((loop) => loop !== scope && contains(scope, loop));
  const isCallback = isInlineFunction(scope) && isCalledPerElement(checker, scope);
  const repeats = (loop: Loop): boolean => !isLeftAfter(node, loop) && !hasFewTurns(checker, loop);
  return isCallback
    ? [...[...loops, scope].filter(repeats), ...loopsRepeating(checker, scope)]
    : loops.filter(repeats);
}

/** Goes by the receiver's type, because an `Option` or an `Observable` has a `map` too. */
function isCalledPerElement(checker: ts.TypeChecker, callback: ts.Expression): boolean {
  const method = asMethodCall(outermost(callback).parent);
  if (!method || method.name === 'getOrElse') return false;
  const { name, receiver, call } = method;
  if (name === 'forEach') return true;
  if (name === 'from' || name === 'generate') return isList(checker, call);
  return isIterationCallback(callback) ? isList(checker, receiver) : isImmutable(checker, receiver);
}

/** Whether a `break`, `return` or `throw` ends the loop in the turn that runs the node. */
function isLeftAfter(node: ts.Node, loop: Loop): boolean {
  for (let step = node; step !== loop && !ts.isFunctionLike(step); step = step.parent) {
    const { parent } = step;
    const siblings: readonly ts.Node[] =
      ts.isBlock(parent) || ts.isCaseOrDefaultClause(parent) ? parent.statements : [];
    const jump = [step, ...siblings.slice(siblings.indexOf(step))].find(isJump);
    if (!jump) continue;
    if (ts.isThrowStatement(jump)) return true;
    if (ts.isReturnStatement(jump)) return !isInlineFunction(loop);
    if (!ts.isBreakStatement(jump)) return false;
    const target = ts.findAncestor(jump, (outer) =>
      jump.label
        ? ts.isLabeledStatement(outer) && outer.label.text === jump.label.text
        : ts.isIterationStatement(outer, false) || ts.isSwitchStatement(outer),
    );
    if (target && contains(target, loop)) return true;
  }
  return false;
}

function isJump(node: ts.Node): boolean {
  return ts.isBreakOrContinueStatement(node) || ts.isReturnStatement(node) || ts.isThrowStatement(node);
}
