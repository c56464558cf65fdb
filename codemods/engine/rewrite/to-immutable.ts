import ts from 'typescript';
import { asConversion, type Conversion, isExpressionReference } from '../../../analysis/index.js';
import { scopeOf } from '../../../analysis/syntax/functions.js';
import { asMethodCall, isNullish, isWrapper } from '../../../analysis/syntax/nodes.js';
import { branchesOf } from '../../../analysis/syntax/operators.js';
import type { Carrier } from './carriers.js';
import { dropNeedlessCopy, mapIntoVariant } from './copies.js';
import type { Draft } from './draft.js';
import { convertIfPresent } from './guards.js';
import { hoistOutOfLoop, undoHoisting } from './hoisting.js';
import { rewriteAssertedLiteral, rewriteLiteral } from './literals.js';
import { type Absence, absenceByType, mayBeMissing } from './presence.js';
import { isReadWhole } from './repetition.js';
import { type Demand, fitsType, type Unit } from './units.js';

/** Edits an expression so that it gives an immutable array of the wanted type. */
export function makeImmutable(draft: Draft, value: ts.Expression, demand: Demand): void {
  const { carriers } = draft.typing;
  draft.settled.add(value);
  const neverReturns =
    ts.isCallExpression(value) && draft.fields.code.typeOf(value).flags & ts.TypeFlags.Never;
  if (isNullish(value) || neverReturns) return;
  if (ts.isParenthesizedExpression(value)) return makeImmutable(draft, value.expression, demand);
  if (ts.isArrayLiteralExpression(value)) return rewriteLiteral(draft, value, demand);
  if (rewriteAssertedLiteral(draft, value, demand)) return;
  const carrier = carriers.of(value);
  const branches = asConversion(draft.fields.code.checker, value) ? [] : branchesOf(value);
  const canSplit =
    branches.length === 1 ||
    ts.isConditionalExpression(value) ||
    branches.some((branch) => carriers.of(branch));
  if (branches.length > 0 && (canSplit || absenceByType(draft.fields.code.typeOf(value)) !== 'none')) {
    return branches.forEach((branch) => makeImmutable(draft, branch, demand));
  }
  if (!carrier) {
    if (!dropNeedlessCopy(draft, value, demand)) convert(draft, value, demand, carrier);
    return;
  }
  const fits = fitsType(carrier.typeName, demand.typeName);
  if (!fits && mapIntoVariant(draft, value, demand)) return;
  keepImmutable(draft, value, { ...carrier, units: [...carrier.units, ...demand.units] });
  if (!fits) convert(draft, value, demand, carrier);
}

/** Makes the edits within a carrier that let it be one. */
export function keepImmutable(draft: Draft, value: ts.Expression, demand: Demand): void {
  const { code } = draft.fields;
  const carrier = draft.typing.carriers.of(value);
  draft.settled.add(value);
  if (draft.kept.has(value)) return;
  draft.kept.add(value);
  if (!carrier) return makeImmutable(draft, value, demand);
  if (draft.typing.isRead(value) || (carrier.units.length === 0 && !carrier.isConverted)) return;
  if (isWrapper(value)) {
    if ('type' in value) draft.unwrap(value, value.expression, demand.units);
    return keepImmutable(draft, value.expression, demand);
  }
  const conversion = asConversion(code.checker, value);
  if (conversion) return removeConversion(draft, conversion, demand.units);
  const own = { typeName: carrier.typeName, units: demand.units };
  const method = asMethodCall(value);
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
  { typeName, units }: Demand,
  carrier: Carrier | undefined,
): void {
  const { editor, fields } = draft;
  const from = `${draft.nameOf(typeName, value)}.from(`;
  const byType = absenceByType(fields.code.typeOf(value));
  const absence: Absence = byType === 'none' && mayBeMissing(fields, value) ? 'unknown' : byType;
  const write = (text: string, missing: Absence): string =>
    `${missing === 'none' ? '' : `${text} && `}${from}${text})`;
  if (
    !carrier &&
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
  draft.conversions.added++;
  if (absence === 'none') editor.wrap(value, from, ')', units);
  else convertIfPresent(draft, value, [from, ')'], units);
}
