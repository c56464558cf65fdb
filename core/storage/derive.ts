// Makes arrays from stores and from other arrays. Every rule about reusing an instance or a store is here.
import { referenceKind } from '../generated/kinds.js';
import { Contents } from './contents.js';
import { contentsOf, instantiate } from './instance.js';
import { releaseIndices } from './scratch.js';
import type { Kind, List, Store } from './types.js';

/** A slice shares its store only if it uses this much of it, which bounds what a slice can keep alive. */
const SHARED_FRACTION = 0.4;

export function emptyOf(variant: Kind | undefined): List {
  const kind = variant ?? referenceKind;
  return (kind.empty ??= instantiate(new Contents(kind, variant, kind.stores.allocate(0), 0, 0)));
}

/** Takes ownership of a filled store. */
export function wrap(kind: Kind, variant: Kind | undefined, store: Store, length: number): List {
  return length === 0 ? emptyOf(variant) : instantiate(new Contents(kind, variant, store, 0, length));
}

/** The elements from `from` up to `to`, both within the array. */
export function range(list: List, from: number, to: number): List {
  const { kind, variant, store, start, length } = contentsOf(list);
  const count = to - from;
  if (count === length) return list;
  if (count <= 0) return emptyOf(variant);
  if (count < store.length * SHARED_FRACTION) {
    return wrap(kind, variant, kind.stores.cut(store, start + from, count), count);
  }
  return instantiate(new Contents(kind, variant, store, start + from, count));
}

/** The elements at some rising indices. */
export function subset(list: List, indices: Int32Array, from: number, to: number): List {
  const contents = contentsOf(list);
  const { kind, variant } = contents;
  if (to - from === contents.length) return list;
  if (to === from) return emptyOf(variant);
  return wrap(kind, variant, kind.stores.gather(contents, indices, from, to), to - from);
}

/** As `subset` of the first `count` borrowed indices, which it releases. */
export function select(list: List, indices: Int32Array, count: number): List {
  const result = subset(list, indices, 0, count);
  releaseIndices(indices);
  return result;
}

/** All elements in the order of the borrowed indices, which it releases. */
export function reorder(list: List, indices: Int32Array): List {
  const contents = contentsOf(list);
  const { kind, variant, length } = contents;
  const result =
    length < 2 ? list : wrap(kind, variant, kind.stores.gather(contents, indices, 0, length), length);
  releaseIndices(indices);
  return result;
}

/** The same store under another type. */
export function retype({ kind, store, start, length }: Contents, variant: Kind | undefined): List {
  return length === 0 ? emptyOf(variant) : instantiate(new Contents(kind, variant, store, start, length));
}
