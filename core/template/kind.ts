import { BULK_COPY_LENGTH, KEPT_SCRATCH_LENGTH } from '../storage/limits.js';
import type { Element, Kind, Store, TypedStore } from '../storage/types.js';

export function createKind(element: Element): Kind {
  const { Typed, lane = -1, shortLimit, filler, read, write } = element;
  // Slices of this have no holes and the right layout from the start, so loops see one shape of plain array.
  const blank = [filler];
  let spare: Store | undefined;

  const allocate = (length: number): Store => {
    if (!Typed) return new Array<unknown>(length);
    if (length > shortLimit) return new Typed(length);
    while (blank.length < length) blank.push(filler);
    return blank.slice(0, length);
  };

  const copy: Kind['copy'] = (source, start, length, target, offset) => {
    const isWhole = length === source.length;
    if (length > BULK_COPY_LENGTH && !Array.isArray(target) && (isWhole || !Array.isArray(source))) {
      (target as TypedStore).set(
        isWhole ? source : (source as TypedStore).subarray(start, start + length),
        offset,
      );
    } else {
      for (let index = 0; index < length; index++) target[offset + index] = source[start + index];
    }
  };

  return {
    element,
    lane,
    allocate,
    copy,

    bytesOf: ({ length }) => length * (length > shortLimit ? Typed!.BYTES_PER_ELEMENT : 8),

    borrow(length) {
      const scratch = spare;
      spare = undefined;
      if (scratch && scratch.length >= length) return scratch;
      // Where long stores are plain, so is the scratch space, and `cut` is a bulk copy.
      return shortLimit < KEPT_SCRATCH_LENGTH ? new Typed!(length) : allocate(length);
    },

    release(scratch) {
      if (scratch.length <= KEPT_SCRATCH_LENGTH) spare = scratch;
    },

    cut(source, start, length) {
      if (Array.isArray(source) || length > shortLimit) return source.slice(start, start + length);
      const target = allocate(length);
      copy(source, start, length, target, 0);
      return target;
    },

    gather({ store, start }, indices, from, to) {
      const target = allocate(to - from);
      for (let at = from; at < to; at++) target[at - from] = store[start + indices[at]];
      return target;
    },

    decode({ store, start, length }) {
      if (Array.isArray(store) && read === write) return store.slice(start, start + length) as unknown[];
      const values = new Array<unknown>(length);
      for (let index = 0; index < length; index++) values[index] = read(store[start + index]);
      return values;
    },
  };
}
