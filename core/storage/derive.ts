// Makes arrays from stores and from other arrays. Every rule about reusing an instance or a store is here.
import { referenceKind } from '../generated/kinds.js';
import { outOfLine } from '../v8.js';
import { Contents } from './contents.js';
import { contentsOf, instantiate } from './instance.js';
import { releaseIndices } from './scratch.js';
import type { Kind, List, ListType, Store } from './types.js';

/** A slice shares a store of up to this many bytes for each of its elements: 2.5 times a plain array's. */
const SHARED_BYTES_PER_ELEMENT = 20;

export function emptyOf(type: ListType): List {
  const kind = type.kind ?? referenceKind;
  return (type.empty ??= instantiate(new Contents(type, kind, kind.allocate(0), 0, 0)));
}

/** An array on a filled store, which nothing may write to again. */
export function wrap(type: ListType, kind: Kind, store: Store, length: number, start = 0): List {
  return length === 0 ? emptyOf(type) : instantiate(new Contents(type, kind, store, start, length));
}

/** The elements from `from` up to `to`, both within the array. */
export function range(list: List, from: number, to: number): List {
  const { type, kind, store, start, length } = contentsOf(list);
  const count = to - from;
  if (count === length) return list;
  if (count <= 0) return emptyOf(type);
  return kind.bytesOf(store) <= count * SHARED_BYTES_PER_ELEMENT
    ? wrap(type, kind, store, count, start + from)
    : wrap(type, kind, kind.cut(store, start + from, count), count);
}

export const rangeOutOfLine = outOfLine(range);

function gathered(contents: Contents, indices: Int32Array, from: number, to: number): List {
  return wrap(contents.type, contents.kind, contents.kind.gather(contents, indices, from, to), to - from);
}

/** The elements at some rising indices. */
export function subset(list: List, indices: Int32Array, from: number, to: number): List {
  const contents = contentsOf(list);
  return to - from === contents.length ? list : gathered(contents, indices, from, to);
}

/** The elements at the first `count` of the borrowed, rising indices, which it releases. */
export const select = outOfLine((list: List, indices: Int32Array, count: number): List => {
  const result = subset(list, indices, 0, count);
  releaseIndices(indices);
  return result;
});

/** As `select`, and also the other elements, whose indices begin at the array's length. */
export const split = outOfLine((list: List, indices: Int32Array, count: number): [List, List] => {
  const rest = subset(list, indices, list.length, 2 * list.length - count);
  return [select(list, indices, count), rest];
});

/** All elements in the order of the borrowed indices, which it releases. */
export function reorder(list: List, indices: Int32Array): List {
  const result = list.length < 2 ? list : gathered(contentsOf(list), indices, 0, list.length);
  releaseIndices(indices);
  return result;
}
