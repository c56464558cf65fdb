// Members that only other code calls: the language, consoles and libraries.
import { refuseWrite, show } from '../errors.js';
import { toList } from '../factories/to-list.js';
import { brand, contentsOf, instantiate, isOwn, layoutOf } from '../storage/instance.js';
import type { List, Source } from '../storage/types.js';
import { inspect, lastMeasured } from './view.js';

function hasExactText(value: unknown): boolean {
  return Object(value) !== value && typeof value !== 'symbol';
}

/** The character codes of the value's text, in decimal, with hexadecimal letters to keep them apart. */
function toDigits(value: unknown): string {
  return Array.from(show(value === 0 ? 0 : value), (character) => character.codePointAt(0)).join('a');
}

export const hooks = {
  [brand]: true,

  /** Returns a named array and leaves the layout, depth and cycles to Node. */
  [inspect](this: List): unknown {
    if (!isOwn(this)) return this;
    const name = `Immutable${layoutOf(this).type.variant ?? ''}Array`;
    const { prototype } = Object.defineProperty(class extends Array {}, 'name', { value: name });
    return Object.setPrototypeOf(this.toArray(), prototype);
  },

  [Symbol.toPrimitive](this: List): string {
    return this.toString();
  },

  /**
   * fast-deep-equal compares by this if it can, and else by `toString`, which is the same for different objects.
   * So an array of primitives gives a value that only equal arrays share. It is a bigint, because `Buffer.from`
   * would take a string for the data.
   */
  valueOf(this: List): unknown {
    return this.every(hasExactText) ? BigInt(`0x1${this.toArray().map(toDigits).join('b')}`) : this;
  },

  /** Deep-clone functions make a bare object with our prototype and assign this. It then becomes a real array. */
  set elements(values: Source) {
    if (!Object.isExtensible(this)) refuseWrite('elements');
    const { type } = lastMeasured;
    const list = toList('elements', values);
    const { layout, store, start, length } = contentsOf(type ? type.coerce(list) : list);
    instantiate(layout, store, start, length, undefined, this);
  },
};
