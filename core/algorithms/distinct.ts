import { booleanKind } from '../generated/kinds.js';
import { select } from '../storage/derive.js';
import { contentsOf } from '../storage/instance.js';
import { FEW_LENGTH } from '../storage/limits.js';
import { borrowCopy, borrowIndices, releaseNumbers, storesNumbers } from '../storage/scratch.js';
import type { List } from '../storage/types.js';
import { distinctBooleans } from './booleans.js';
import { distinctBytes, storesBytes } from './bytes.js';
import { hashNumber } from './hash.js';

/** Open addressing over indices, in the part of `indices` from `length`: no boxing and no rehashing. */
function distinctNumbers(list: List, numbers: Float64Array, length: number): List {
  const shift = Math.clz32(length) - 1;
  const mask = -1 >>> shift;
  const indices = borrowIndices(length + mask + 1).fill(-1, length, length + mask + 1);
  let count = 0;
  for (let index = 0; index < length; index++) {
    const value = numbers[index];
    for (let slot = hashNumber(value) >>> shift; ; slot = (slot + 1) & mask) {
      // An empty slot counts as holding this index, so that only a collision takes a branch.
      const isNew = indices[length + slot] >>> 31;
      const seen = indices[length + slot] + isNew * (index + 1);
      const other = numbers[seen];
      if (other === value || (other !== other && value !== value)) {
        indices[length + slot] = seen;
        indices[count] = index;
        count += isNew;
        break;
      }
    }
  }
  releaseNumbers(numbers);
  return select(list, indices, count);
}

/** The elements of `list` at whose index `keys` has a value for the first time. */
export function firstOfEach(list: List, keys: List): List {
  const { kind, length } = contentsOf(keys);
  if (length < 2) return list;
  if (kind === booleanKind) return distinctBooleans(list, keys);
  if (length <= FEW_LENGTH) {
    // Comparing every pair of a few keys is quicker than setting up a table.
    const firsts = borrowIndices(length);
    return select(list, firsts, kind.findFirsts(keys, firsts));
  }
  if (storesBytes(keys)) return distinctBytes(list, keys);
  if (storesNumbers(keys)) return distinctNumbers(list, borrowCopy(keys), length);
  const seen = new Set<unknown>();
  const indices = borrowIndices(length);
  const values = keys.toArray();
  for (let index = 0; index < values.length; index++) {
    indices[seen.size] = index;
    seen.add(values[index]);
  }
  return select(list, indices, seen.size);
}
