import { ViewTraps } from '../interop/view.js';
import type { Kind, Store } from './types.js';

/** What an immutable array holds: a range of a store, which other arrays may share. */
export class Contents extends ViewTraps {
  declare readonly kind: Kind;
  /** The kind that the array's type guarantees; undefined when the storage was chosen automatically. */
  declare readonly variant: Kind | undefined;
  declare readonly store: Store;
  declare readonly start: number;
  declare readonly length: number;

  // Declared fields would start as undefined, and V8 would then no longer know that two are small integers.
  constructor(kind: Kind, variant: Kind | undefined, store: Store, start: number, length: number) {
    super();
    this.kind = kind;
    this.variant = variant;
    this.store = store;
    this.start = start;
    this.length = length;
  }

  at(index: number): unknown {
    return this.kind.element.read(this.store[this.start + index]);
  }
}
