import { select } from '../storage/derive.js';
import { contentsOf } from '../storage/instance.js';
import { borrowCopy, borrowIndices, releaseNumbers, storesNumbers } from '../storage/scratch.js';
import type { List } from '../storage/types.js';
import { byteValuesOf, distinctBytes } from './bytes.js';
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
      const seen = indices[length + slot];
      if (seen < 0) {
        indices[length + slot] = indices[count++] = index;
        break;
      }
      const other = numbers[seen];
      if (other === value || (other !== other && value !== value)) break;
    }
  }
  releaseNumbers(numbers);
  return select(list, indices, count);
}

/** The elements of `list` at whose index `keys` has a value for the first time. */
export function firstOfEach(list: List, keys: List): List {
  const contents = contentsOf(keys);
  if (contents.length < 2) return list;
  const byteValues = byteValuesOf(keys);
  if (byteValues > 0) return distinctBytes(list, keys, byteValues);
  if (storesNumbers(contents)) return distinctNumbers(list, borrowCopy(contents), contents.length);
  const seen = new Set<unknown>();
  const indices = borrowIndices(contents.length);
  keys.forEach((key, index) => {
    indices[seen.size] = index;
    seen.add(key);
  });
  return select(list, indices, seen.size);
}
