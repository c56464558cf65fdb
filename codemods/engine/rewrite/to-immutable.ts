import ts from 'typescript';
import { asConversion, type Conversion, isExpressionReference } from '../../../analysis/index.js';
import { scopeOf } from '../../../analysis/syntax/functions.js';
import { asMethodCall, isNullish, isWrapper } from '../../../analysis/syntax/nodes.js';
import { branchesOf } from '../../../analysis/syntax/operators.js';
import type { NewType } from './new-types.js';
import { frozenArgumentOf } from '../freeze/freeze-calls.js';
import { dropNeedlessCopy, mapIntoVariant } from './copies.js';
import type { Draft } from './draft.js';
import { convertIfPresent } from './guards.js';
import { hoistOutOfLoop, undoHoisting } from './hoisting.js';
import { rewriteAssertedLiteral, rewriteLiteral } from './literals.js';
import { type Absence, absenceByType, mayBeMissing } from './presence.js';
import { isReadWhole } from './repetition.js';
import { type ExpectedType, fitsType, type Unit } from './units.js';

/** Edits an expression so that it gives an immutable array of the wanted type. */
export function makeImmutable(draft: Draft, value: ts.Expression, expected: ExpectedType): void {
  const { newTypes } = draft.typing;
  draft.adapted.add(value);
  const neverReturns =
    ts.isCallExpression(value) && draft.fields.code.typeOf(value).flags & ts.TypeFlags.Never;
  if (isNullish(value) || neverReturns) return;
  if (ts.isParenthesizedExpression(value)) return makeImmutable(draft, value.expression, expected);
  const frozen = frozenArgumentOf(draft.fields.code, value);
  if (frozen) {
    // `unwrap` would shorten `items: freezeArray(items)` to `items`, where no conversion can follow.
    if (newTypes.of(frozen)?.typeName === expected.typeName) draft.unwrap(value, frozen, expected.units);
    else draft.editor.rewrap(value, frozen, '', '', expected.units);
    draft.conversions.removed++;
    return makeImmutable(draft, frozen, expected);
  }
  if (ts.isArrayLiteralExpression(value)) return rewriteLiteral(draft, value, expected);
  if (rewriteAssertedLiteral(draft, value, expected)) return;
  const newType = newTypes.of(value);
  const branches = asConversion(draft.fields.code.checker, value) ? [] : branchesOf(value);
  const canSplit =
    branches.length === 1 ||
    ts.isConditionalExpression(value) ||
    branches.some((branch) => newTypes.of(branch));
  if (branches.length > 0 && (canSplit || absenceByType(draft.fields.code.typeOf(value)) !== 'none')) {
    return branches.forEach((branch) => makeImmutable(draft, branch, expected));
  }
  if (!newType) {
    if (!dropNeedlessCopy(draft, value, expected)) convert(draft, value, expected, newType);
    return;
  }
  const fits = fitsType(newType.typeName, expected.typeName);
  if (!fits && mapIntoVariant(draft, value, expected)) return;
  keepImmutable(draft, value, { ...newType, units: [...newType.units, ...expected.units] });
  if (!fits) convert(draft, value, expected, newType);
}

/** Makes the edits that an expression needs to stay immutable: the `[]` of `order.items ?? []` has to change too. */
export function keepImmutable(draft: Draft, value: ts.Expression, expected: ExpectedType): void {
  const { code } = draft.fields;
  const newType = draft.typing.newTypes.of(value);
  draft.adapted.add(value);
  if (draft.kept.has(value)) return;
  draft.kept.add(value);
  if (!newType) return makeImmutable(draft, value, expected);
  if (draft.typing.isRead(value) || (newType.units.length === 0 && !newType.isConverted)) return;
  if (isWrapper(value)) {
    if ('type' in value) draft.unwrap(value, value.expression, expected.units);
    return keepImmutable(draft, value.expression, expected);
  }
  const conversion = asConversion(code.checker, value);
  if (conversion) return removeConversion(draft, conversion, expected.units);
  const own = { typeName: newType.typeName, units: expected.units };
  const method = asMethodCall(value);
  if (method) draft.allocations.push({ at: value, units: expected.units });
  if (method) keepImmutable(draft, method.receiver, own);
  else for (const branch of branchesOf(value)) keepImmutable(draft, branch, own);
}

export function removeConversion(draft: Draft, { node, operand }: Conversion, units: readonly Unit[]): void {
  if (!undoHoisting(draft, node, operand, units)) draft.unwrap(node, operand, units);
  draft.conversions.removed++;
}

/** Whether the function that stores a variable's array also goes through all of it. */
function isAlsoReadWhole({ fields, typing }: Draft, value: ts.Expression): boolean {
  const uses = (ts.isIdentifier(value) ? fields.code.declarationsOf(value) : []).flatMap((each) =>
    fields.references.to(each),
  );
  return uses
    .filter(isExpressionReference)
    .some((use) => scopeOf(use) === scopeOf(value) && !typing.targets.has(use) && isReadWhole(fields, use));
}

function convert(
  draft: Draft,
  value: ts.Expression,
  { typeName, units }: ExpectedType,
  newType: NewType | undefined,
): void {
  const { editor, fields } = draft;
  const from = `${draft.nameOf(typeName, value)}.from(`;
  const byType = absenceByType(fields.code.typeOf(value));
  const absence: Absence = byType === 'none' && mayBeMissing(fields, value) ? 'unknown' : byType;
  const write = (text: string, missing: Absence): string =>
    `${missing === 'none' ? '' : `${text} && `}${from}${text})`;
  if (
    !newType &&
    hoistOutOfLoop(draft, {
      value,
      units,
      absence,
      suffix: 'Immutable',
      write,
      isReadWhole: () => isAlsoReadWhole(draft, value),
    })
  )
    return;
  draft.addCopy('in', value, units);
  if (absence === 'none') editor.wrap(value, from, ')', units);
  else convertIfPresent(draft, value, [from, ')'], units);
}
