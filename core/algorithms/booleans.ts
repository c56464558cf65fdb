// With only two values, sorting is counting and `distinct` is one search.
import { select, wrap } from '../storage/derive.js';
import { contentsOf } from '../storage/instance.js';
import { borrowIndices } from '../storage/scratch.js';
import type { List } from '../storage/types.js';

export function sortBooleans(list: List, descending: boolean): List {
  const { type, kind, store, start, length } = contentsOf(list);
  let trues = 0;
  for (let at = start; at < start + length; at++) trues += store[at] as number;
  const from = descending ? 0 : length - trues;
  // A new store of booleans is all false.
  return wrap(type, kind, (kind.allocate(length) as number[]).fill(1, from, from + trues), length);
}

/** The first element of `list`, and the first at whose index `keys` has the other boolean. */
export function distinctBooleans(list: List, keys: List): List {
  const indices = borrowIndices(2);
  indices[0] = 0;
  indices[1] = keys.indexOf(!keys.get(0));
  return select(list, indices, indices[1] < 0 ? 1 : 2);
}
