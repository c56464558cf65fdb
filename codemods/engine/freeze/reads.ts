import ts from 'typescript';
import { cached, closure, elementTypeOf, isNativeArray, writeAt } from '../../../analysis/index.js';
import { branchesOf, isAssigned, isStore, valueStoredIn } from '../../../analysis/syntax/operators.js';
import type { Draft } from '../rewrite/draft.js';
import { variableSites } from '../rewrite/signature-units.js';
import type { FrozenUnit, ReadonlyUnit, Unit } from '../rewrite/units.js';
import { absenceTextOf, arrayOf, spell } from '../text/type-text.js';
import { frozenArgumentOf, type FrozenValues } from './frozen-values.js';
import { type Holder, needsMutable, type ReadonlyHolders, type Requirement } from './readonly-holders.js';
import { copyArray } from './stores.js';

interface AdaptedReads {
  /** Each with the fields that it is made readonly for. */
  readonly madeReadonly: Map<ReadonlyUnit, Unit[]>;
  readonly retyped: { readonly reads: readonly ts.Expression[]; readonly units: readonly Unit[] }[];
}

/**
 * A frozen array is a `readonly T[]`, so most of its reads need no edit. This sees to the others: code that is declared
 * to take `T[]`, a variable that gets other arrays later, and a `freezeArray` that has become needless.
 */
export function adaptFrozenReads(
  draft: Draft,
  holders: ReadonlyHolders,
  frozen: FrozenValues,
  mayBecomeReadonly: (unit: ReadonlyUnit) => boolean,
): AdaptedReads {
  const { code } = draft.fields;
  const stored = new Set([...frozen.groups.values()].flatMap(({ inflows }) => inflows));
  const lifted = new Set(draft.typing.slots.map(({ declaration }) => declaration));
  const requirementOf = (read: ts.Expression): Requirement => {
    const value = wholeValueOf(read);
    if (writeAt(value)) return 'mutable';
    if (stored.has(value) || draft.typing.targets.has(value)) return [];
    const requirement = holders.requirementAt(value);
    if (requirement === 'mutable') return requirement;
    return requirement.filter(
      ({ declaration }) => !frozen.followers.has(declaration) && !lifted.has(declaration),
    );
  };
  const holdersBehind = (read: ts.Expression): Set<Holder> | undefined => {
    let isPossible = true;
    const next = (each: ts.Expression): readonly Holder[] => {
      const requirement = isPossible ? requirementOf(each) : [];
      isPossible &&=
        requirement !== 'mutable' && requirement.every(({ unit }) => !unit || mayBecomeReadonly(unit));
      return isPossible ? (requirement as Holder[]) : [];
    };
    const all = closure(next(read), ({ reads }) => reads.flatMap(next));
    return isPossible ? all : undefined;
  };

  const result: AdaptedReads = { madeReadonly: new Map(), retyped: [] };
  const annotated = new Set<ts.Node>();
  const follow = (read: ts.Expression, unit: FrozenUnit): void => {
    const value = wholeValueOf(read);
    if (frozenArgumentOf(code, value.parent) === value && frozen.has(value) && !annotated.has(value)) {
      annotated.add(value);
      draft.unwrap(value.parent as ts.Expression, value, [unit]);
      draft.conversions.removed++;
    }
    const variable = value.parent;
    if (!ts.isVariableDeclaration(variable) || variable.type || annotated.has(variable)) return;
    annotated.add(variable);
    const sites = variableSites(draft.fields, variable);
    if (!sites) return;
    result.retyped.push({ reads: sites.reads, units: [unit] });
    if (sites.inflows.slice(1).some((inflow) => !frozen.has(inflow)))
      annotateAsPlain(draft, variable, [unit]);
    else for (const each of sites.reads) follow(each, unit);
  };

  for (const [read, unit] of frozen.reads) {
    result.retyped.push({ reads: [read], units: [unit] });
    if (isAssigned(read) && !valueStoredIn(read)) continue;
    const behind = needsMutable(code, code.typeOf(read)) && !isAssigned(read) ? holdersBehind(read) : [];
    if (!behind) {
      copyOut(draft, read, unit);
      continue;
    }
    follow(read, unit);
    for (const holder of behind) {
      const causes = holder.unit && cached(result.madeReadonly, holder.unit, (): Unit[] => []);
      if (causes?.includes(unit)) continue;
      causes?.push(unit);
      result.retyped.push({ reads: holder.reads, units: [holder.unit ?? unit] });
    }
  }
  return result;
}

/** The read with all around it that may evaluate to it: `(order.items ?? [])`, or the assignment that it is the target of. */
function wholeValueOf(read: ts.Expression): ts.Expression {
  const { parent } = read;
  const passesOn =
    ts.isParenthesizedExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    branchesOf(parent).includes(read) ||
    (isStore(parent) && parent.left === read);
  return passesOn ? wholeValueOf(parent as ts.Expression) : read;
}

/** Without an annotation, `let items = order.items` would be a `FrozenArray`, and refuse the arrays that it gets later. */
function annotateAsPlain(
  { fields, editor }: Draft,
  variable: ts.VariableDeclaration,
  units: readonly Unit[],
): void {
  const { checker, declaredTypeOf } = fields.code;
  const type = declaredTypeOf(variable);
  const element = isNativeArray(checker, type) && elementTypeOf(checker, type);
  const text = element && spell(checker, element, variable);
  if (text) editor.wrap(variable.name, '', `: ${arrayOf(text, true)}${absenceTextOf(type)}`, units);
}

/** The array goes to code that has to stay declared `T[]`. A copy will do, unless something can tell it apart. */
function copyOut(draft: Draft, read: ts.Expression, unit: FrozenUnit): void {
  const isCompared = draft.fields.verdictOn(unit.group).hazards.some(({ reason }) => reason === 'identity');
  if (!isCompared) return copyArray(draft, read, 'out', [unit]);
  const message = 'A mutable array is expected here, and a copy would have another identity.';
  draft.obstacles.push({ reason: 'shared-shape', at: read, units: [unit], message });
}
