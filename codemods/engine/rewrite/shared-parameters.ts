import ts from 'typescript';
import {
  closure,
  type Fields,
  immutableNameOf,
  memoisePer,
  presentParts,
  unionMembers,
} from '../../../analysis/index.js';
import { accessOn, isCall, methodCallOn } from '../../../analysis/syntax/nodes.js';
import { isAssigned } from '../../../analysis/syntax/operators.js';
import { elementTextOf } from '../text/type-text.js';
import { writtenElementOf } from './annotations.js';
import { isIndifferent } from './consumers.js';
import type { Draft } from './draft.js';
import { NewTypes } from './new-types.js';
import { predicateTypeOn } from './signature-units.js';
import { GENERAL_TYPE, type SignatureUnit } from './units.js';

/** The methods that can be called on a union of both kinds of array, and that return no array. */
const SHARED_METHODS =
  /^(at|entries|findIndex|findLastIndex|forEach|includes|indexOf|join|keys|lastIndexOf|some|values)$/;

/**
 * A helper that only reads its list can serve migrated and plain callers alike, with no copy for either:
 *
 *   function total(prices: readonly number[] | ImmutableArray<number>)
 *
 * This finds the parameters that could be declared so.
 */
export class SharedParameters {
  /** The parameter that each argument goes to. */
  readonly byArgument = new Map<ts.Expression, SignatureUnit>();

  constructor(
    private readonly fields: Fields,
    signatures: readonly SignatureUnit[],
  ) {
    let remaining = signatures.filter((unit) => passedOnBy(fields, unit));
    // One that hands its list on qualifies only as long as the parameter that gets it does.
    for (let before = Infinity; remaining.length < before;) {
      before = remaining.length;
      this.byArgument.clear();
      for (const unit of remaining) for (const inflow of unit.inflows) this.byArgument.set(inflow, unit);
      remaining = remaining.filter((unit) =>
        passedOnBy(fields, unit)!.every((use) => this.byArgument.has(use)),
      );
    }
  }

  /** The parameters that these arguments reach, directly or by being handed on. */
  reachedBy(values: readonly ts.Expression[]): SignatureUnit[] {
    const targetsOf = (given: readonly ts.Expression[]): SignatureUnit[] =>
      given.flatMap((value) => this.byArgument.get(value) ?? []);
    return [...closure(targetsOf(values), (unit) => targetsOf(passedOnBy(this.fields, unit)!))];
  }
}

/** The reads of a parameter that are arguments in turn; undefined if any other read needs one kind of array. */
const passedOnBy = memoisePer(
  (fields: Fields, { declaration, reads }: SignatureUnit): ts.Expression[] | undefined => {
    if (!ts.isParameter(declaration) || reads.some(isAssigned)) return undefined;
    const newTypes = new NewTypes(fields, () => undefined);
    const suitsBoth = (read: ts.Expression): boolean => {
      const method = methodCallOn(read);
      return method
        ? SHARED_METHODS.test(method.name) && newTypes.worksOnImmutable(method)
        : isIndifferent(read);
    };
    const others = reads.filter((read) => !suitsBoth(read));
    return others.every((read) => isCall(read.parent) && !accessOn(read)) ? others : undefined;
  },
);

/** Adds `| ImmutableArray<T>` to a parameter's annotation, and to a type predicate about it. */
export function shareParameter(draft: Draft, unit: SignatureUnit): void {
  const { code } = draft.fields;
  for (const annotation of [unit.annotation!, predicateTypeOn(unit.declaration) ?? []].flat()) {
    const members = unionMembers(annotation);
    if (members.some((member) => immutableNameOf(code.checker, code.typeOf(member)))) continue;
    const list = members.find((member) => presentParts(code.typeOf(member)).length > 0)!;
    const element = writtenElementOf(code, list)?.getText() ?? elementTextOf(draft, list);
    draft.editor.wrap(list, '', ` | ${draft.nameOf(GENERAL_TYPE, list)}<${element}>`, [unit]);
  }
}
