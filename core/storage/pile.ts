import type { Contents } from './contents.js';
import { contentsOf } from './instance.js';
import type { Kind, List, TypedStore } from './types.js';

/** The growing scratch space behind a builder. Builders write to `space` themselves, each for its own kind. */
export class Pile {
  space: TypedStore | undefined;
  capacity = 0;
  length = 0;
  /** The last result. It holds the elements while there is no space. */
  built: List | undefined;

  constructor(private readonly kind: Kind) {}

  /** Makes room for `extra` more elements. */
  reserve(extra: number): TypedStore {
    const { space, length, built } = this;
    if (space !== undefined && length + extra <= this.capacity) return space;
    const { borrow, copy } = this.kind.stores;
    const larger = borrow(Math.max(length + extra, length * 2));
    this.space = larger;
    this.capacity = larger.length;
    this.built = undefined;
    if (space !== undefined) copy(space, 0, length, larger, 0);
    else if (built !== undefined) this.place(contentsOf(built), larger, 0);
    return larger;
  }

  /** Adds contents whose stored values this kind can hold. */
  append(contents: Contents): void {
    if (contents.length === 0) return;
    this.place(contents, this.reserve(contents.length), this.length);
    this.length += contents.length;
  }

  /** Builds a result unless nothing was added since the last one, and gives the space back. */
  finish(build: (space: TypedStore, length: number) => List): List {
    if (this.built !== undefined) return this.built;
    const space = this.reserve(0);
    this.built = build(space, this.length);
    this.space = undefined;
    this.capacity = 0;
    this.kind.stores.release(space);
    return this.built;
  }

  private place({ kind, store, start, length }: Contents, space: TypedStore, offset: number): void {
    kind.stores.copy(store, start, length, space, offset);
  }
}
