import { layoutOf } from './storage/instance.js';
import type { List, Methods, SpecialisedMethods } from './storage/types.js';

const own = (list: unknown): SpecialisedMethods => layoutOf(list as List).methods;

/**
 * Each getter hands out the copy of a method that is specialised for the array's type. The call then happens in
 * the user's code, where V8 sees one target and inlines it along with its callback.
 */
// prettier-ignore
export const specialised: SpecialisedMethods & Pick<Methods, typeof Symbol.iterator> = {
  get [Symbol.iterator]() { return own(this).values; },
  get get() { return own(this).get; },
  get getOrUndefined() { return own(this).getOrUndefined; },
  get values() { return own(this).values; },
  get forEach() { return own(this).forEach; },
  get some() { return own(this).some; },
  get every() { return own(this).every; },
  get find() { return own(this).find; },
  get findIndex() { return own(this).findIndex; },
  get findLastIndex() { return own(this).findLastIndex; },
  get takeWhile() { return own(this).takeWhile; },
  get dropWhile() { return own(this).dropWhile; },
  get indexOf() { return own(this).indexOf; },
  get filter() { return own(this).filter; },
  get filterNot() { return own(this).filterNot; },
  get partition() { return own(this).partition; },
  get map() { return own(this).map; },
  get flatMap() { return own(this).flatMap; },
  get reduce() { return own(this).reduce; },
  get toTypedArray() { return own(this).toTypedArray; },
};
