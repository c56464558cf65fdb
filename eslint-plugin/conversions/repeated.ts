import ts from 'typescript';
import { type ArrayFlow, asConversion, isPrimitive, isResultUnused, writeAt } from '../../analysis/index.js';
import { functionReturning, scopeOf } from '../../analysis/syntax/functions.js';
import type { Loop } from '../../analysis/syntax/loops.js';
import { accessOn, asMethodCall, isCall, outermost } from '../../analysis/syntax/nodes.js';
import { branchesOf } from '../../analysis/syntax/operators.js';
import { isInvariant, mayChangeUnseen } from '../loops/invariance.js';
import { loopsRepeating } from '../loops/repetition.js';

import { isImmutable, isList } from '../shared/lists.js';
import { excerpt } from '../shared/text.js';
import type { ConversionFinding } from './messages.js';
import { immutableCopiedBy } from './to-immutable.js';

/** A conversion that could be made once, before the loop. */
export function checkRepeated(flow: ArrayFlow, copy: ts.Expression): ConversionFinding {
  const { checker } = flow.code;
  const conversion = asConversion(checker, copy);
  const isToImmutable = conversion?.direction === 'to-immutable';
  const source = isToImmutable ? conversion.operand : immutableCopiedBy(checker, copy);
  // The view is made once for each array.
  if (!source || asMethodCall(copy)?.name === 'asReadonlyArray') return undefined;
  const [loop] = loopsRepeating(checker, copy);
  if (!loop || !isInvariant(checker, source, loop) || mayChangeUnseen(checker, source, loop))
    return undefined;
  const canMove = isToImmutable
    ? staysAsItIs(flow, source, loop)
    : isOnlyLent(flow, copy) && !isWritten(flow, copy);
  return canMove ? { node: copy, messageId: 'repeated', data: { operand: excerpt(source) } } : undefined;
}

function isWritten(flow: ArrayFlow, copy: ts.Expression): boolean {
  const { promptWrite, lateWrite, identity } = flow.usesOf(copy);
  return (promptWrite ?? lateWrite ?? identity) !== undefined;
}

/** A copy that is stored or returned is a product of the loop: sharing one would join what was separate. */
function isOnlyLent(flow: ArrayFlow, value: ts.Expression): boolean {
  const use = outermost(value);
  const { parent } = use;
  if (branchesOf(parent).includes(use)) return isOnlyLent(flow, parent as ts.Expression);
  if (ts.isVariableDeclaration(parent)) {
    return flow.references
      .to(parent)
      .every((reference) => ts.isIdentifier(reference) && isOnlyLent(flow, reference));
  }
  if (isCall(parent)) return ts.isCallExpression(parent) && !mayKeepArguments(flow, parent);
  return (
    !functionReturning(use) && (!!accessOn(use) || ts.isForOfStatement(parent) || ts.isSpreadElement(parent))
  );
}

/** In its receiver, or in an object that it makes and that is itself kept. */
function mayKeepArguments(flow: ArrayFlow, call: ts.CallExpression): boolean {
  if (flow.sources.stores.keepsArguments(call)) return true;
  const result = ts.isAwaitExpression(call.parent) ? call.parent : call;
  return !isResultUnused(result) && !isPrimitive(flow.code.typeOf(result)) && !isOnlyLent(flow, result);
}

/** Whether nothing that runs during the loop writes to a plain array. */
function staysAsItIs(flow: ArrayFlow, list: ts.Expression, loop: Loop): boolean {
  const { code } = flow;
  if (isImmutable(code.checker, list) || !isList(code.checker, list)) return false;
  const [declaration] = code.declarationsOf(list);
  if (!declaration) return false;
  const isFillingBefore = (write: ts.Node): boolean =>
    scopeOf(write) === scopeOf(declaration) && write.end <= loop.pos;
  const uses = flow.references.to(declaration).flatMap((reference) => {
    if (!ts.isExpression(reference)) return [flow.usesOfDeclaration(declaration)];
    const write = writeAt(outermost(reference));
    return write && isFillingBefore(write) ? [] : [flow.usesOf(reference)];
  });
  return uses.every(({ promptWrite, lateWrite, escape }) => !promptWrite && !lateWrite && !escape);
}
