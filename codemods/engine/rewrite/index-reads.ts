import ts from 'typescript';
import {
  admitsUndefined,
  type Code,
  elementTypeOf,
  type Fields,
  isAny,
  isConsoleCall,
  overloadsOf,
  presentParts,
} from '../../../analysis/index.js';
import { functionReturning } from '../../../analysis/syntax/functions.js';
import { accessOn, callOf, dottedName, isCall } from '../../../analysis/syntax/nodes.js';
import { hasOperator, isEquality } from '../../../analysis/syntax/operators.js';
import { isOnlyTested } from './consumers.js';
import type { Draft } from './draft.js';
import { isInRange } from './in-range.js';
import { takesPartInNarrowing } from './narrowing.js';
import { runsGetter } from './stability.js';
import { declaredElementOf, type Unit } from './units.js';

/** Turns `xs[i]` into a method call, which is many times faster on an immutable array. */
export function rewriteIndexRead(
  draft: Draft,
  read: ts.ElementAccessExpression,
  units: readonly Unit[],
): void {
  const { fields, editor } = draft;
  const { code } = fields;
  const options = draft.project.optionsFor(read.getSourceFile().fileName);
  if (takesPartInNarrowing(code, read)) return;
  // `new xs.get(0)()` would construct `get`.
  if (isInCalleeOfNew(read)) return;
  // Where the list is narrowed to nothing, brackets compile and a method does not.
  if (presentParts(code.typeOf(read.expression)).length === 0) return;
  const isSure = isUsedAtOnce(read) || isInRange(fields, read);
  const narrowed = elementTypeOf(code.checker, code.typeOf(read.expression));
  // `Array.isArray` narrows a readonly array to `any[]`; what replaces it does not.
  const element = narrowed && isAny(narrowed) ? (declaredElementOf(code, units) ?? narrowed) : narrowed;
  const gainsUndefined =
    !isSure &&
    fields.isStrict(read) &&
    !options.noUncheckedIndexedAccess &&
    element &&
    !admitsUndefined(element) &&
    !isAny(element);
  const bracket = read.argumentExpression.pos - 1;
  const end = endNamedBy(fields, read);
  const whole = isSure ? end && `${end}(` : end === 'last' && 'at(-1';
  // `at` differs from brackets only for an index that is negative or not whole.
  const isWhole = /^\d+$/.test(read.argumentExpression.getText());
  const opening = whole || (isSure ? 'get(' : isWhole ? 'at(' : 'getOrUndefined(');
  editor.replace(
    read,
    bracket,
    whole ? read.end - 1 : bracket + 1,
    (read.questionDotToken ? '' : '.') + opening,
    units,
  );
  const needsAssertion = gainsUndefined && !copesWithUndefined(code, read);
  editor.replace(read, read.end - 1, read.end, needsAssertion ? ')!' : ')', units);
  const { parent } = read;
  if (
    isSure &&
    ts.isNonNullExpression(parent) &&
    element &&
    element === code.typeOf(parent) &&
    !ts.isOptionalChain(read)
  )
    editor.replace(parent, read.end, parent.end, '', units);
}

/** `xs[i].to` throws if there is no such element, and so may `get`. */
function isUsedAtOnce(element: ts.Expression): boolean {
  const { parent } = element;
  if (ts.isNonNullExpression(parent)) return isUsedAtOnce(parent);
  if (ts.isVariableDeclaration(parent)) return !ts.isIdentifier(parent.name);
  const next = accessOn(element) ?? callOf(element);
  return next ? !next.questionDotToken : ts.isForOfStatement(parent);
}

/** `xs[0]` is the first element, and `xs[xs.length - 1]` the last. */
function endNamedBy(fields: Fields, read: ts.ElementAccessExpression): 'first' | 'last' | undefined {
  const index = read
    .getSourceFile()
    .text.slice(read.argumentExpression.pos, read.end - 1)
    .replace(/\s/g, '');
  if (index === '0') return 'first';
  const list = read.expression.getText();
  const isLast = list === dottedName(read.expression) && index === `${list}.length-1`;
  // `last()` names the list once, and a getter may count its calls.
  return isLast && !runsGetter(fields, read.expression) ? 'last' : undefined;
}

function isInCalleeOfNew(expression: ts.Expression): boolean {
  const { parent } = expression;
  const next = accessOn(expression);
  return next ? isInCalleeOfNew(next) : ts.isNewExpression(parent) && parent.expression === expression;
}

/** Whether a parameter or a result is declared to take undefined, so that no inference depends on the value. */
function isExpectedToBeMissing(code: Code, read: ts.Expression): boolean {
  const { parent } = read;
  const signature = isCall(parent) ? code.signatureOf(parent) : undefined;
  const isDeclared = signature
    ? !signature.typeParameters &&
      !ts.isConstructorDeclaration(signature) &&
      overloadsOf(code, signature).length === 1
    : functionReturning(read)?.type;
  const expected = isDeclared && code.checker.getContextualType(read);
  return !!expected && admitsUndefined(expected);
}

function copesWithUndefined(code: Code, read: ts.ElementAccessExpression): boolean {
  const { parent } = read;
  const next = accessOn(read);
  if (next) return next.questionDotToken !== undefined;
  if (isCall(parent) && parent.expression === read)
    return ts.isCallExpression(parent) && !!parent.questionDotToken;
  if (
    ts.isOptionalChain(read) ||
    ts.isNonNullExpression(parent) ||
    ts.isTemplateSpan(parent) ||
    isEquality(parent) ||
    isExpectedToBeMissing(code, read)
  )
    return true;
  if (isCall(parent)) return isConsoleCall(code, parent);
  const isDefaulted =
    hasOperator(parent, ts.SyntaxKind.QuestionQuestionToken, ts.SyntaxKind.BarBarToken) &&
    parent.left === read;
  return isDefaulted || (isOnlyTested(read) && !hasOperator(parent, ts.SyntaxKind.AmpersandAmpersandToken));
}
