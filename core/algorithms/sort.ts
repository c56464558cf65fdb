import { borrowIndices } from '../storage/scratch.js';

/** A range up to this length is left to the closing insertion sort. */
const INSERTION_LENGTH = 16;
/** Keys that are still crowded after this many rounds go to a comparison sort, which bounds the cost. */
const MAX_DEPTH = 6;

/**
 * Deals `order[from]` up to `order[to]` into buckets of equal width, and crowded buckets again. The second
 * part of `order`, from `length`, is working space.
 */
function distribute(
  keys: Float64Array,
  order: Int32Array,
  from: number,
  to: number,
  length: number,
  depth: number,
): void {
  let min = Infinity;
  let max = -Infinity;
  for (let at = from; at < to; at++) {
    const key = keys[order[at]];
    if (key < min) min = key;
    if (key > max) max = key;
  }
  if (min === max) return;
  const count = to - from;
  const scale = (count - 1) / (max - min);
  if (depth === MAX_DEPTH || scale === 0 || scale === Infinity) {
    order.subarray(from, to).sort((a, b) => keys[a] - keys[b] || a - b);
    return;
  }

  const copy = length - from;
  const ends = 2 * length;
  order.fill(0, ends, ends + count);
  for (let at = from; at < to; at++) {
    const index = order[at];
    order[copy + at] = index;
    order[ends + (((keys[index] - min) * scale) | 0)]++;
  }
  let largest = 0;
  for (let bucket = ends, position = from; bucket < ends + count; bucket++) {
    const size = order[bucket];
    order[bucket] = position;
    position += size;
    if (size > largest) largest = size;
  }
  for (let at = from; at < to; at++) {
    const index = order[copy + at];
    order[order[ends + (((keys[index] - min) * scale) | 0)]++] = index;
  }
  if (largest <= INSERTION_LENGTH) return;

  // Deeper rounds overwrite the bucket ends, so the buckets are found again from the keys.
  for (let start = from, end = from; start < to; start = end) {
    const bucket = ((keys[order[start]] - min) * scale) | 0;
    while (end < to && (((keys[order[end]] - min) * scale) | 0) === bucket) end++;
    if (end - start > INSERTION_LENGTH) distribute(keys, order, start, end, length, depth + 1);
  }
}

function insertionSort(keys: Float64Array, order: Int32Array, from: number, to: number): void {
  for (let next = from + 1; next < to; next++) {
    const index = order[next];
    const key = keys[index];
    let at = next;
    for (; at > from && keys[order[at - 1]] > key; at--) order[at] = order[at - 1];
    order[at] = index;
  }
}

/** Borrowed indices in the stable order of their keys, NaN last or, if descending, first. Overwrites `keys`. */
export function sortIndices(keys: Float64Array, length: number, descending: boolean): Int32Array {
  const order = borrowIndices(3 * length);
  let missing = 0;
  for (let index = 0; index < length; index++) {
    if (keys[index] !== keys[index]) missing++;
    else if (descending) keys[index] = -keys[index];
  }
  const from = descending ? missing : 0;
  const to = from + length - missing;
  for (let index = 0, at = from, missingAt = descending ? 0 : to; index < length; index++) {
    order[keys[index] === keys[index] ? at++ : missingAt++] = index;
  }
  if (to - from > INSERTION_LENGTH) distribute(keys, order, from, to, length, 0);
  insertionSort(keys, order, from, to);
  return order;
}
