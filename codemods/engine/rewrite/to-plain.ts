import ts from 'typescript';
import { type Code, nativeArrayKind, presentParts } from '../../../analysis/index.js';
import { accessOn, asMethodCall, isCast, methodCallOn } from '../../../analysis/syntax/nodes.js';
import { branchesOf, hasOperator, isEquality } from '../../../analysis/syntax/operators.js';
import type { NewType } from './new-types.js';
import type { Draft } from './draft.js';
import { convertIfPresent } from './guards.js';
import { hoistOutOfLoop } from './hoisting.js';
import { type Absence, absenceByType, isRepeatable, mayBeMissing, takesOperatorBare } from './presence.js';
import { isReadWhole } from './repetition.js';
import { keepImmutable } from './to-immutable.js';

/** Edits an expression that has become immutable so that it gives a plain array, as it did before. */
export function makePlain(draft: Draft, value: ts.Expression): void {
  const newType = draft.typing.newTypes.of(value);
  if (!newType || newType.units.length === 0) return;
  if (ts.isParenthesizedExpression(value) && !ts.isBinaryExpression(value.expression))
    return makePlain(draft, value.expression);
  if (isCast(value) || ts.isSatisfiesExpression(value)) return makePlain(draft, value.expression);
  const branches = branchesOf(ts.isParenthesizedExpression(value) ? value.expression : value);
  if (branches.length > 0) return branches.forEach((branch) => makePlain(draft, branch));
  keepImmutable(draft, value, newType);
  const method = asMethodCall(value);
  if (
    newType.isDerived &&
    method?.name === 'slice' &&
    method.call.arguments.length === 0 &&
    ts.isPropertyAccessExpression(method.access)
  ) {
    draft.conversions.added++;
    return draft.editor.replaceNode(method.access.name, 'toArray', newType.units);
  }
  appendCall(draft, value, newType, 'toArray');
}

/** An array's text is its elements joined; an immutable array's has brackets and spaces. */
export function makeText(draft: Draft, value: ts.Expression, newType: NewType): void {
  const method = methodCallOn(value);
  if (method && ts.isPropertyAccessExpression(method.access)) {
    keepImmutable(draft, value, newType);
    draft.editor.replaceNode(method.access.name, 'join', newType.units);
  } else if (method || !ts.isLeftHandSideExpression(value)) {
    makePlain(draft, value);
  } else {
    keepImmutable(draft, value, newType);
    appendCall(draft, value, newType, 'join');
  }
}

function appendCall(draft: Draft, value: ts.Expression, newType: NewType, method: 'toArray' | 'join'): void {
  const { editor, fields } = draft;
  const { units } = newType;
  const absence = absenceOf(draft, value, newType);
  const call = `.${method === 'toArray' && needsView(fields.code, value, newType) ? 'asReadonlyArray' : method}()`;
  if (method === 'toArray') {
    const write = (text: string, missing: Absence): string =>
      missing === 'none'
        ? text + call
        : missing === 'undefined'
          ? `${text}?${call}`
          : `${text} && ${text}${call}`;
    const isCheap = (copy: ts.Expression): boolean => isReadWhole(fields, copy);
    if (
      !newType.isDerived &&
      hoistOutOfLoop(draft, { value, units, absence, suffix: 'Array', write, isReadWhole: isCheap })
    )
      return;
    draft.addCopy('out', value, units);
  }
  if (!ts.isLeftHandSideExpression(value)) editor.wrap(value, '(', ')', units);
  const [open, close] = takesOperatorBare(value) ? ['', ''] : ['(', ')'];
  const link = lineBreakInChain(value);
  if (absence === 'none') editor.wrap(value, '', link + call, units);
  else if (absence === 'undefined') editor.wrap(value, '', `${link}?${call}`, units);
  else if (absence === 'null' && !isRepeatable(value))
    editor.wrap(value, open, `?${call} ?? null${close}`, units);
  else if (
    !isRepeatable(value) &&
    fields.isStrict(value) &&
    absenceByType(fields.code.typeOf(value)) === 'none'
  )
    editor.wrap(value, '', `?${call}!`, units);
  else convertIfPresent(draft, value, ['', call], units);
}

/** Whether a read-only view is needed, where a copy is usual. */
function needsView({ checker, typeOf }: Code, value: ts.Expression, { isDerived, units }: NewType): boolean {
  const { parent } = value;
  // A mutable array cannot be asserted to be a readonly tuple.
  if (isCast(parent) && checker.isTupleType(typeOf(parent)))
    return nativeArrayKind(checker, typeOf(parent)) === 'readonly';
  // Best effort went past a comparison of the array. A copy would differ each time, and the view does not.
  const isObserved = units.some(
    (unit) => unit.kind === 'field' && unit.verdict.hazards.some(({ reason }) => reason === 'identity'),
  );
  if (isDerived || !isObserved) return false;
  const expected = checker.getContextualType(value) ?? (isEquality(parent) ? undefined : typeOf(value));
  return !expected || presentParts(expected).every((part) => nativeArrayKind(checker, part) !== 'mutable');
}

/** In a chain of calls that has a line for each, a further call gets its own. */
function lineBreakInChain(value: ts.Expression): string {
  const access = accessOn(value) ?? asMethodCall(value)?.access;
  const gap = access && access.getSourceFile().text.slice(access.expression.end, access.end);
  return /^\r?\n[ \t]*(?=\??\.)/.exec(gap ?? '')?.[0] ?? '';
}

function absenceOf({ fields }: Draft, value: ts.Expression, { isDerived, units }: NewType): Absence {
  // What follows either fails on a missing array as it did before, or has a `?.` of its own.
  const next = accessOn(value);
  if (next) return next.questionDotToken ? 'undefined' : 'none';
  if (isDerived) return 'none';
  const byType = absenceByType(fields.code.typeOf(value));
  const mayBeUnset = units.some((unit) => unit.kind === 'field' && unit.verdict.mayBeUnset);
  const absence = byType === 'none' && (mayBeUnset || mayBeMissing(fields, value)) ? 'unknown' : byType;
  const isDefaulted =
    hasOperator(value.parent, ts.SyntaxKind.QuestionQuestionToken, ts.SyntaxKind.BarBarToken) &&
    value.parent.left === value;
  return isDefaulted && absence !== 'none' ? 'undefined' : absence;
}
