import type { Element, Kind, Store, TypedStore } from '../storage/types.js';

export function createKind(element: Element): Kind {
  /** Larger scratch space is left to the collector, so that one huge array does not cost memory for good. */
  const KEPT_SCRATCH_LENGTH = 1 << 16;
  /** Below this length a loop beats the calls that set up a bulk copy. */
  const BULK_COPY_LENGTH = 64;

  const { Typed, lane = -1, shortLimit, filler, read, write } = element;
  const width = Typed?.BYTES_PER_ELEMENT ?? 8;
  // Slices of this have no holes and the right layout from the start, so loops see one shape of plain array.
  const blank: unknown[] = [];
  while (Typed && blank.length < shortLimit) blank.push(filler);
  let spare: Store | undefined;

  const allocate = (length: number): Store => {
    if (!Typed) return new Array<unknown>(length);
    return length > shortLimit ? new Typed(length) : blank.slice(0, length);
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

    bytesOf: ({ length }) => length * (length > shortLimit ? width : 8),

    borrow(length) {
      const scratch = spare;
      if (scratch === undefined || scratch.length < length) return new (Typed ?? Array)(Math.max(length, 8));
      spare = undefined;
      return scratch;
    },

    release(scratch) {
      if (scratch.length <= KEPT_SCRATCH_LENGTH && scratch.length > (spare?.length ?? 0)) spare = scratch;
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
