import type ts from 'typescript';
import { cached, closure, writeAt } from '../../../analysis/index.js';
import { isAssigned, valueStoredIn } from '../../../analysis/syntax/operators.js';
import type { Draft } from '../rewrite/draft.js';
import type { FrozenUnit, ReadonlyUnit, Unit } from '../rewrite/units.js';
import type { FrozenValues } from './frozen-values.js';
import { InferredTypes, wholeValueOf } from './inferred-types.js';
import { type Holder, needsMutable, type ReadonlyHolders, type Requirement } from './readonly-holders.js';
import { copyFrozen } from './stores.js';

export interface FreezeOptions {
  readonly mayBecomeReadonly: (unit: ReadonlyUnit) => boolean;
  /** The frozen values that are to be given the type `readonly T[]`. */
  readonly widened: ReadonlySet<ts.Node>;
}

interface AdaptedReads {
  readonly widenable: readonly ts.Expression[];
  /** Each with the fields that it is made readonly for. */
  readonly madeReadonly: Map<ReadonlyUnit, Unit[]>;
  readonly retyped: { readonly reads: readonly ts.Expression[]; readonly units: readonly Unit[] }[];
}

/**
 * A frozen array is a `readonly T[]`, so most of its reads need no edit. But a field that was declared `T[]` may
 * hand its array to code that is declared so too. That code becomes readonly if it can, and else gets a copy.
 */
export function adaptFrozenReads(
  draft: Draft,
  holders: ReadonlyHolders,
  frozen: FrozenValues,
  { mayBecomeReadonly, widened }: FreezeOptions,
): AdaptedReads {
  const { code } = draft.fields;
  const lifted = new Set(draft.typing.slots.map(({ declaration }) => declaration));
  const requirementOf = (read: ts.Expression): Requirement => {
    const value = wholeValueOf(read);
    if (writeAt(value)) return 'mutable';
    if (frozen.isStored(value)) return [];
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

  const inferred = new InferredTypes(draft, frozen, widened);
  const result: AdaptedReads = { widenable: inferred.widenable, madeReadonly: new Map(), retyped: [] };
  for (const [read, unit] of frozen.reads) {
    result.retyped.push({ reads: [read], units: [unit] });
    if (isAssigned(read) && !valueStoredIn(read)) continue;
    const behind = needsMutable(code, code.typeOf(read)) && !isAssigned(read) ? holdersBehind(read) : [];
    if (!behind) {
      copyOut(draft, read, unit);
      continue;
    }
    result.retyped.push({ reads: inferred.adapt(read, [unit]), units: [unit] });
    for (const holder of behind) {
      const causes = holder.unit && cached(result.madeReadonly, holder.unit, (): Unit[] => []);
      if (causes?.includes(unit)) continue;
      causes?.push(unit);
      result.retyped.push({ reads: holder.reads, units: [holder.unit ?? unit] });
    }
  }
  return result;
}

/** The array goes to code that has to stay declared `T[]`. A copy will do, unless something can tell it apart. */
function copyOut(draft: Draft, read: ts.Expression, unit: FrozenUnit): void {
  const reasons = draft.fields.verdictOn(unit.group).hazards.map(({ reason }) => reason);
  if (!reasons.includes('identity')) return copyFrozen(draft, read, [unit], reasons.includes('holes'));
  const message = 'A mutable array is expected here, and a copy would have another identity.';
  draft.obstacles.push({ reason: 'shared-shape', at: read, units: [unit], message });
}
