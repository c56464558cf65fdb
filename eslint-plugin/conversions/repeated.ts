import ts from 'typescript';
import {
  analyse,
  asConversion,
  isGeneric,
  isLoose,
  isPrimitive,
  isResultUnused,
  presentParts,
  writeAt,
} from '../../analysis/index.js';
import { functionReturning, scopeOf } from '../../analysis/syntax/functions.js';
import type { Loop } from '../../analysis/syntax/loops.js';
import { accessOn, asMethodCall, isCall, outermost } from '../../analysis/syntax/nodes.js';
import { branchesOf } from '../../analysis/syntax/operators.js';
import { isInvariant, mayChangeUnseen } from '../loops/invariance.js';
import { loopsRepeating } from '../loops/repetition.js';
import { isImmutable, isList } from '../shared/lists.js';
import { codeOf, referencesOf } from '../shared/program.js';
import { excerpt } from '../shared/text.js';
import type { ConversionFinding } from './messages.js';
import { immutableCopiedBy } from './to-immutable.js';

/** A conversion that could be made once, before the loop. */
export function checkRepeated(program: ts.Program, copy: ts.Expression): ConversionFinding {
  const checker = program.getTypeChecker();
  const conversion = asConversion(checker, copy);
  const isToImmutable = conversion?.direction === 'to-immutable';
  const source = isToImmutable ? conversion.operand : immutableCopiedBy(checker, copy);
  // The view is made once for each array.
  if (!source || asMethodCall(copy)?.name === 'asReadonlyArray') return undefined;
  const [loop] = loopsRepeating(checker, copy);
  if (!loop || !isInvariant(checker, source, loop) || mayChangeUnseen(checker, source, loop))
    return undefined;
  const canMove = isToImmutable
    ? staysAsItIs(program, source, loop)
    : isOnlyLent(program, copy) && !isWritten(program, copy);
  return canMove ? { node: copy, messageId: 'repeated', data: { operand: excerpt(source) } } : undefined;
}

function isWritten(program: ts.Program, copy: ts.Expression): boolean {
  const { write, identity } = analyse(program).usesOf(copy);
  return (write ?? identity) !== undefined;
}

/** A copy that is stored or returned is a product of the loop: sharing one would join what was separate. */
function isOnlyLent(program: ts.Program, value: ts.Expression): boolean {
  const use = outermost(value);
  const { parent } = use;
  if (branchesOf(parent).includes(use)) return isOnlyLent(program, parent as ts.Expression);
  if (ts.isVariableDeclaration(parent)) {
    return referencesOf(program)
      .to(parent)
      .every((reference) => ts.isIdentifier(reference) && isOnlyLent(program, reference));
  }
  if (isCall(parent)) return ts.isCallExpression(parent) && !mayKeepArguments(program, parent);
  return (
    !functionReturning(use) && (!!accessOn(use) || ts.isForOfStatement(parent) || ts.isSpreadElement(parent))
  );
}

/** In its receiver, or in an object that it makes and that is itself kept. */
function mayKeepArguments(program: ts.Program, call: ts.CallExpression): boolean {
  if (keepsArguments(program, call)) return true;
  const result = ts.isAwaitExpression(call.parent) ? call.parent : call;
  return (
    !isResultUnused(result) && !isPrimitive(codeOf(program).typeOf(result)) && !isOnlyLent(program, result)
  );
}

/** `list.push(value)`, or a function that does not care what it is given and so can only be storing it. */
function keepsArguments(program: ts.Program, call: ts.CallExpression): boolean {
  const code = codeOf(program);
  const signature = code.signatureOf(call);
  if (!signature || code.provenanceOf(signature) === 'language')
    return /^(push|unshift|splice|fill|set|add)$/.test(asMethodCall(call)?.name ?? '');
  return signature.parameters.some((parameter) =>
    presentParts(code.declaredTypeOf(parameter)).some((type) => isLoose(type) || isGeneric(type)),
  );
}

/** Whether nothing that runs during the loop writes to a plain array. */
function staysAsItIs(program: ts.Program, list: ts.Expression, loop: Loop): boolean {
  const [code, analysis] = [codeOf(program), analyse(program)];
  if (isImmutable(code.checker, list) || !isList(code.checker, list)) return false;
  const [declaration] = code.declarationsOf(list);
  if (!declaration) return false;
  const isFillingBefore = (write: ts.Node): boolean =>
    scopeOf(write) === scopeOf(declaration) && write.end <= loop.pos;
  const uses = referencesOf(program)
    .to(declaration)
    .flatMap((reference) => {
      if (!ts.isExpression(reference)) return [analysis.usesOfDeclaration(declaration)];
      const write = writeAt(outermost(reference));
      return write && isFillingBefore(write) ? [] : [analysis.usesOf(reference)];
    });
  return uses.every(({ write, escape }) => !write && !escape);
}
