import { ViewTraps } from '../interop/view.js';
import type { StampedMethods } from '../template/methods.js';
import type { Kind, ListType, Store } from './types.js';

/** What an immutable array holds: a range of a store, which other arrays may share. */
export class Contents extends ViewTraps {
  declare readonly type: ListType;
  declare readonly kind: Kind;
  declare readonly store: Store;
  declare readonly start: number;
  declare readonly length: number;
  // These two repeat what the type and kind hold, since V8 checks each object on the way in every turn of a loop.
  declare readonly methods: StampedMethods;
  declare readonly lane: number;

  // Declared fields would start as undefined, and V8 would then no longer know that two are small integers.
  constructor(type: ListType, kind: Kind, store: Store, start: number, length: number) {
    super();
    this.type = type;
    this.kind = kind;
    this.store = store;
    this.start = start;
    this.length = length;
    this.methods = type.methods;
    this.lane = kind.lane;
  }

  at(index: number): unknown {
    return this.type.load(this.store, this.start, index, this.lane);
  }
}
