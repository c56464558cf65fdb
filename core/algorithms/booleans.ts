// With only two values, `distinct` is one search.
import { select } from '../storage/derive.js';
import { borrowIndices } from '../storage/scratch.js';
import type { List } from '../storage/types.js';

/** The first element of `list`, and the first at whose index `keys` has the other boolean. */
export function distinctBooleans(list: List, keys: List): List {
  const indices = borrowIndices(2);
  indices[0] = 0;
  indices[1] = keys.indexOf(!keys.get(0));
  return select(list, indices, indices[1] < 0 ? 1 : 2);
}
