// Members that only other code calls: the language, consoles and libraries.
import { refuseWrite, show } from '../errors.js';
import { toList } from '../factories/to-list.js';
import { brand, contentsOf, instantiate, isOwn } from '../storage/instance.js';
import type { List, Source } from '../storage/types.js';
import { inspect, lastMeasured } from './view.js';

function hasExactText(value: unknown): boolean {
  return Object(value) !== value && typeof value !== 'symbol';
}

export const hooks = {
  [brand]: true,

  /** Returns a named array and leaves the layout, depth and cycles to Node. */
  [inspect](this: List): unknown {
    if (!isOwn(this)) return this;
    const name = `Immutable${contentsOf(this).type.kind?.element.name ?? ''}Array`;
    const { prototype } = Object.defineProperty(class extends Array {}, 'name', { value: name });
    return Object.setPrototypeOf(this.toArray(), prototype);
  },

  [Symbol.toPrimitive](this: List): string {
    return this.toString();
  },

  /** fast-deep-equal compares by this if it can, and else by `toString`, which is the same for different objects. */
  valueOf(this: List): unknown {
    if (!this.every(hasExactText)) return this;
    return `[${this.map((value) => show(value === 0 ? 0 : value)).join(', ')}]`;
  },

  /** Deep-clone functions make a bare object with our prototype and assign this. It then becomes a real array. */
  set elements(values: Source) {
    if (!Object.isExtensible(this)) refuseWrite('elements');
    const { type } = lastMeasured;
    const list = toList('elements', values);
    instantiate(contentsOf(type ? type.coerce(list) : list), this);
  },
};
