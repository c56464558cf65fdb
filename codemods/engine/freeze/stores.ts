import ts from 'typescript';
import {
  calleeName,
  type Code,
  constrained,
  isBuiltIn,
  isFresh,
  isFrozenArray,
  isLoose,
  isGeneric,
  isNativeArray,
  nativeArrayKind,
  presentParts,
} from '../../../analysis/index.js';
import { isNullish } from '../../../analysis/syntax/nodes.js';
import { branchesOf } from '../../../analysis/syntax/operators.js';
import type { Draft } from '../rewrite/draft.js';
import { convertIfPresent } from '../rewrite/guards.js';
import { absenceByType, mayBeMissing } from '../rewrite/presence.js';
import type { Unit } from '../rewrite/units.js';
import { FREEZE_COPY_FUNCTION, FREEZE_FUNCTION } from './freeze-calls.js';
import type { FrozenValues } from './frozen-values.js';

/** Puts `freezeArray(…)` around each plain array that is stored in a frozen field. */
export function freezeStores(draft: Draft, frozen: FrozenValues): void {
  const seen = new Set<ts.Node>();
  for (const [unit, { inflows }] of frozen.groups) {
    for (const inflow of inflows) {
      // The analysis does not say whose array `xs` is in `[order.items] = [xs]`.
      const isUnjudged = ts.isArrayLiteralExpression(inflow.parent) && !isFresh(draft.fields.code, inflow);
      if (isUnjudged && !frozen.has(inflow))
        draft.obstacles.push({ reason: 'unconvertible', at: inflow, units: [unit] });
      else if (!seen.has(inflow)) freeze(draft, frozen, inflow, unit.verdict.copied.has(inflow), [unit]);
      seen.add(inflow);
    }
  }
}

/** A field that moves on from frozen to a class may still hand its array to one that stays frozen. */
export function keepFrozen(draft: Draft, copy: ts.Expression, units: readonly Unit[]): void {
  const { checker, typeOf } = draft.fields.code;
  const isFrozen = (type: ts.Type | undefined): boolean => !!type && presentParts(type).some(isFrozenArray);
  if (isFrozen(typeOf(copy)) && isFrozen(checker.getContextualType(copy)))
    draft.editor.wrap(copy, `${draft.nameOf(FREEZE_FUNCTION, copy)}(`, ')', units);
}

function freeze(
  draft: Draft,
  frozen: FrozenValues,
  value: ts.Expression,
  mustCopy: boolean,
  units: readonly Unit[],
): void {
  const { code } = draft.fields;
  if (frozen.has(value) || !mayBeArray(code, value)) return;
  if (ts.isParenthesizedExpression(value)) return freeze(draft, frozen, value.expression, mustCopy, units);
  const branches = branchesOf(value);
  // `a.items ?? freezeArray([])` leaves the frozen branch alone; `freezeArray(items ?? [])` is shorter otherwise.
  const splits =
    mustCopy || branches.length === 1 || branches.some((each) => !isNullish(each) && frozen.has(each));
  if (branches.length > 0 && splits)
    return branches.forEach((each) => freeze(draft, frozen, each, mustCopy, units));

  const isNew = isFresh(code, value) || draft.typing.newTypes.of(value);
  if (mustCopy && !isNew) {
    draft.addCopy('in', value, units);
    return draft.editor.wrap(value, `${draft.nameOf(FREEZE_COPY_FUNCTION, value)}(`, ')', units);
  }
  const name = draft.nameOf(FREEZE_FUNCTION, value);
  draft.conversions.added++;
  if (isObjectFreeze(code, value)) draft.editor.replaceNode(value.expression, name, units);
  else draft.editor.wrap(value, `${name}(`, ')', units);
}

/** Writes `[...value]` or `value.slice()`, minding that the value may be missing. */
export function copyFrozen(
  draft: Draft,
  value: ts.Expression,
  units: readonly Unit[],
  hasHoles: boolean,
): void {
  const { fields, editor } = draft;
  const type = fields.code.typeOf(value);
  if (!isNativeArray(fields.code.checker, type)) {
    const message = 'The value has to be copied, and may be something other than an array.';
    return void draft.obstacles.push({ reason: 'unconvertible', at: value, units, message });
  }
  // V8 runs `slice()` twenty times slower on a frozen array, but a spread would fill the holes.
  const [open, close] = hasHoles ? ['', '.slice()'] : ['[...', ']'];
  draft.addCopy('out', value, units);
  if (absenceByType(type) === 'none' && !mayBeMissing(fields, value)) editor.wrap(value, open, close, units);
  else convertIfPresent(draft, value, [open, close], units);
}

/** False for the `'a'` that goes into a one-or-many field, and for a call that never returns. */
function mayBeArray({ checker, typeOf }: Code, value: ts.Expression): boolean {
  return presentParts(constrained(checker, typeOf(value))).some(
    (part) => nativeArrayKind(checker, part) ?? (isLoose(part) || isGeneric(part)),
  );
}

function isObjectFreeze(code: Code, value: ts.Expression): value is ts.CallExpression {
  return (
    ts.isCallExpression(value) &&
    !value.typeArguments &&
    calleeName(value) === 'Object.freeze' &&
    isBuiltIn(code, value)
  );
}
