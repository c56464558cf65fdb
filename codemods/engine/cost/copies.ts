import type ts from 'typescript';
import { append, closure, type Fields, type Group, isFresh } from '../../../analysis/index.js';
import { isCall } from '../../../analysis/syntax/nodes.js';
import { isAssigned } from '../../../analysis/syntax/operators.js';
import type { Catalogue } from '../catalogue.js';
import type { AddedCopy, Obstacle } from '../rewrite/draft.js';
import { isReadWhole, mayComeByAgain } from '../rewrite/repetition.js';
import { isFreeValue } from '../rewrite/new-types.js';
import type { Rewriting } from '../rewrite/rewrite.js';
import type { Typing } from '../rewrite/typing.js';
import { isGroupUnit, type Unit } from '../rewrite/units.js';

/** From this heat on, any added copy shows in a program's run time. */
const HOT_COPY = 2;
/** A short immutable array takes about three times as long to make as a plain one, which shows from this heat on. */
const HOT_ALLOCATION = 3;

interface Judgement {
  /** The copies that would slow the program down. */
  readonly obstacles: Obstacle[];
  /** The copies that are a reason to freeze these groups instead, where that can be done. */
  readonly avoidable: { readonly at: ts.Node; readonly groups: readonly Group[] }[];
}

export function judgeCopies(
  catalogue: Catalogue,
  { copies, allocations, typing, frozenValues }: Rewriting,
): Judgement {
  const { fields, heat } = catalogue;
  const groupsBehind = groupFinder(typing);
  const judgement: Judgement = { obstacles: [], avoidable: [] };
  for (const copy of copies) {
    const { direction, value, units, at } = copy;
    const level = heat.of(at);
    const isNew = isFresh(fields.code, value);
    if (direction === 'out' || frozenValues.has(value) || (level > 0 && !isNew))
      judgement.avoidable.push({ at: value, groups: groupsBehind(units) });
    const isRepeated = !isNew && !heat.isTest(at.getSourceFile()) && mayComeByAgain(fields, at);
    if (level >= HOT_COPY || isRepeated || (level > 0 && isOnlyPeekedAt(fields, copy)))
      judgement.obstacles.push({
        reason: 'costly',
        at: value,
        units,
        message: 'The array would be copied here, in code that runs often.',
      });
  }
  for (const { at, units } of allocations.filter(({ at }) => heat.of(at) >= HOT_ALLOCATION)) {
    const message = 'A class is slower to make than a plain array, and this code runs often.';
    judgement.obstacles.push({ reason: 'costly', at, units, message });
  }
  judgement.obstacles.push(...numberRoundTrips(catalogue, copies));
  return judgement;
}

/** In `first(row.cells.toArray())` the copy takes longer than all that the function did before. */
function isOnlyPeekedAt(fields: Fields, { direction, value, at }: AddedCopy): boolean {
  if (direction === 'in' || at !== value || isFresh(fields.code, value)) return false;
  return isCall(value.parent) && !isReadWhole(fields, value);
}

/** Lists of numbers that are only copied into a class and out of it again: they gain neither speed nor safety. */
function numberRoundTrips({ sitesOf }: Catalogue, copies: readonly AddedCopy[]): Obstacle[] {
  const byUnit = new Map<Unit, AddedCopy[]>();
  for (const copy of copies) for (const unit of copy.units) append(byUnit, unit, copy);
  return [...byUnit].flatMap(([unit, own]) => {
    if (unit.kind !== 'field' || unit.verdict.typeName !== 'ImmutableFloat64Array') return [];
    if (unit.group.candidates.some(({ isReadonly }) => isReadonly)) return [];
    const copiedOut = new Set(own.flatMap(({ direction, value }) => (direction === 'out' ? value : [])));
    const sites = sitesOf(unit.group);
    if (sites.inflows.every(isFreeValue)) return [];
    const reads = sites.reads.filter((read) => !isAssigned(read));
    if (reads.length === 0 || !reads.every((read) => copiedOut.has(read))) return [];
    const message = 'The numbers would only be copied in and out again.';
    return { reason: 'costly', at: reads[0], units: [unit], message } as const;
  });
}

/** Gives the groups that some units stand for: a lifted signature stands for those whose arrays reach it. */
function groupFinder(typing: Typing): (units: readonly Unit[]) => Group[] {
  const sources = new Map<Unit, Unit[]>();
  for (const { unit, inflows } of typing.slots) {
    if (unit?.kind === 'signature')
      sources.set(
        unit,
        inflows.flatMap((inflow) => typing.newTypes.of(inflow)?.units ?? []),
      );
  }
  return (units) =>
    [...closure(units, (unit) => sources.get(unit))].filter(isGroupUnit).map(({ group }) => group);
}
