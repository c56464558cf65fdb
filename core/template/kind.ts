import { contentsOf } from '../storage/instance.js';
import { BULK_COPY_LENGTH, KEPT_SCRATCH_LENGTH, TINY_LENGTH } from '../storage/limits.js';
import type { Element, Kind, Store, TypedStore } from '../storage/types.js';

export function createKind(element: Element): Kind {
  const { Typed, plainLimit, filler, isEncoded, fits, read, write } = element;
  // Copies of this have no holes and the right layout from the start, so loops see one shape of plain array.
  const blank = [filler];
  // V8 copies a whole array in half the time that it takes for part of one.
  const tinyBlanks: unknown[][] = [];
  let spare: Store | undefined;

  const sliceBlank = (length: number): unknown[] => {
    while (blank.length < length) blank.push(filler);
    return blank.slice(0, length);
  };

  const allocate = (length: number): Store => {
    if (!Typed) return new Array<unknown>(length);
    if (length > plainLimit) return new Typed(length);
    return length > TINY_LENGTH ? sliceBlank(length) : (tinyBlanks[length] ??= sliceBlank(length)).slice();
  };

  const copy: Kind['copy'] = (source, start, length, target, offset) => {
    if (length > BULK_COPY_LENGTH && !Array.isArray(target)) {
      const typed = target as TypedStore;
      if (length === source.length) return typed.set(source, offset);
      if (!Array.isArray(source))
        return typed.set((source as TypedStore).subarray(start, start + length), offset);
    }
    for (let index = 0; index < length; index++) target[offset + index] = source[start + index];
  };

  const cut: Kind['cut'] = (source, start, length) => {
    const isBulk = Array.isArray(source) ? length > TINY_LENGTH : length > plainLimit;
    if (isBulk) return source.slice(start, start + length);
    const target = allocate(length);
    for (let index = 0; index < length; index++) target[index] = source[start + index];
    return target;
  };

  const holds = (value: unknown): boolean => fits(value) && Object.is(read(write(value)), value);

  return {
    element,
    allocate,
    copy,
    cut,
    holds,

    load: (store, position) => read(store[position]),

    bytesOf: ({ length }) => length * (length > plainLimit ? Typed!.BYTES_PER_ELEMENT : 8),

    borrow(length) {
      const scratch = spare;
      spare = undefined;
      if (scratch && scratch.length >= length) return scratch;
      // Where long stores are plain, so is the scratch space, and `cut` is a bulk copy.
      return plainLimit < KEPT_SCRATCH_LENGTH ? new Typed!(length) : allocate(length);
    },

    release(scratch) {
      if (scratch.length <= KEPT_SCRATCH_LENGTH) spare = scratch;
    },

    gather(list, indices, from, to) {
      const { store, start } = contentsOf(list);
      const target = allocate(to - from);
      for (let at = from; at < to; at++) target[at - from] = store[start + indices[at]];
      return target;
    },

    splice(list, from, to, values) {
      for (let index = 0; index < values.length; index++) if (!holds(values[index])) return undefined;
      const { store, start, length } = contentsOf(list);
      const end = from + values.length;
      const keepsLength = end === to;
      const target = keepsLength ? cut(store, start, length) : allocate(end + length - to);
      if (!keepsLength) {
        copy(store, start, from, target, 0);
        if (to < length) copy(store, start + to, length - to, target, end);
      }
      for (let at = from; at < end; at++) target[at] = write(values[at - from]);
      return target;
    },

    findFirsts(list, indices) {
      const { store, start, length } = contentsOf(list);
      let count = 0;
      for (let index = 0; index < length; index++) {
        const value = store[start + index];
        let earlier = start;
        // The search ends at the value itself at the latest. NaN counts as equal to NaN.
        while (store[earlier] !== value && (value === value || store[earlier] === store[earlier])) earlier++;
        indices[count] = index;
        count += +(earlier === start + index);
      }
      return count;
    },

    decode(list) {
      const { store, start, length } = contentsOf(list);
      if (Array.isArray(store) && !isEncoded) {
        return (length === store.length ? store.slice() : store.slice(start, start + length)) as unknown[];
      }
      const values = new Array<unknown>(length);
      for (let index = 0; index < length; index++) values[index] = read(store[start + index]);
      return values;
    },
  };
}
