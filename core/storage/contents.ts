import { ViewTraps } from '../interop/view.js';
import type { Kind, ListType, Store } from './types.js';

/** What an immutable array holds: a range of a store, which other arrays may share. */
export class Contents extends ViewTraps {
  declare readonly type: ListType;
  declare readonly kind: Kind;
  declare readonly store: Store;
  declare readonly start: number;
  declare readonly length: number;

  // Declared fields would start as undefined, and V8 would then no longer know that two are small integers.
  constructor(type: ListType, kind: Kind, store: Store, start: number, length: number) {
    super();
    this.type = type;
    this.kind = kind;
    this.store = store;
    this.start = start;
    this.length = length;
  }

  at(index: number): unknown {
    return this.kind.element.read(this.store[this.start + index]);
  }
}
