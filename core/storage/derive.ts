// Makes arrays from stores and from other arrays. Every rule about reusing an instance or a store is here.
import { outOfLine } from '../v8.js';
import { contentsOf, instantiate, layoutOf, lengthOf } from './instance.js';
import { FEW_LENGTH } from './limits.js';
import { releaseIndices } from './scratch.js';
import type { Layout, List, Store } from './types.js';

/** A slice shares a store of up to this many bytes for each of its elements: 2.5 times a plain array's. */
const SHARED_BYTES_PER_ELEMENT = 20;

/** An array of a whole, filled store, which nothing may write to again. */
export function wrap(layout: Layout, store: Store, length: number): List {
  if (length === 0) return layout.type.empty;
  // A Proxy on the store itself needs no handler or target of its own, which saves two objects.
  const view = length <= layout.storeViewLimit ? new Proxy(store, layout.storeView) : undefined;
  return instantiate(layout, store, 0, length, view);
}

/** An array of part of another array's store, which it shares if that saves more than it keeps alive. */
export function wrapRange(layout: Layout, store: Store, start: number, length: number): List {
  if (length <= 0) return layout.type.empty;
  const { kind } = layout;
  const isShared = length > FEW_LENGTH && kind.bytesOf(store) <= length * SHARED_BYTES_PER_ELEMENT;
  return isShared
    ? instantiate(layout, store, start, length)
    : wrap(layout, kind.cut(store, start, length), length);
}

/** The elements from `from` up to `to`, both within the array. */
export function range(list: List, from: number, to: number): List {
  const { layout, store, start, length } = contentsOf(list);
  return to - from === length ? list : wrapRange(layout, store, start + from, to - from);
}

export const rangeOutOfLine = outOfLine(range);

function gathered(list: List, indices: Int32Array, from: number, to: number): List {
  const layout = layoutOf(list);
  return wrap(layout, layout.kind.gather(list, indices, from, to), to - from);
}

/** The elements at some rising indices. */
export function subset(list: List, indices: Int32Array, from: number, to: number): List {
  return to - from === lengthOf(list) ? list : gathered(list, indices, from, to);
}

/** The elements at the first `count` of the borrowed, rising indices, which it releases. */
export const select = outOfLine((list: List, indices: Int32Array, count: number): List => {
  const result = subset(list, indices, 0, count);
  releaseIndices(indices);
  return result;
});

/** As `select`, and also the other elements, whose indices begin at the array's length. */
export const split = outOfLine((list: List, indices: Int32Array, count: number): [List, List] => {
  const length = lengthOf(list);
  const halves: [List, List] = [
    subset(list, indices, 0, count),
    subset(list, indices, length, 2 * length - count),
  ];
  releaseIndices(indices);
  return halves;
});

/** All elements in the order of the borrowed indices, which it releases. */
export function reorder(list: List, indices: Int32Array): List {
  const length = lengthOf(list);
  const result = length < 2 ? list : gathered(list, indices, 0, length);
  releaseIndices(indices);
  return result;
}
