import { show } from '../errors.js';
import { isTypedArray, valuesOf } from '../factories/sources.js';
import { toList } from '../factories/to-list.js';
import { wrap } from '../storage/derive.js';
import { contentsOf, isOwn } from '../storage/instance.js';
import { BULK_COPY_LENGTH } from '../storage/limits.js';
import type { Kind, List, ListType, Source, TypedStore } from '../storage/types.js';

interface Converting {
  readonly misfit: (operation: string, index: number, value: unknown) => Error;
  /** The source as the variant. An error counts indices from `firstIndex`. */
  readonly convert: (operation: string, source: Source, firstIndex?: number) => List;
  readonly coerce: ListType['coerce'];
}

function unitsOf(operation: string, source: Source): unknown[] {
  // Iterating a string would give whole code points, where a Char is one unit.
  if (typeof source === 'string') return source.split('');
  // Iterating a typed array is ten times slower than this detour.
  return valuesOf(operation, isTypedArray(source) ? toList(operation, source) : source);
}

/** Ways into a variant. The type is asked for late, because it is made from these. */
export function createConverting(kind: Kind, typeOf: () => ListType): Converting {
  const { name, Typed, type: sort, expected = `a ${sort}`, shortLimit, fits, read, write } = kind.element;

  const misfit: Converting['misfit'] = (operation, index, value) =>
    new (typeof value === sort ? RangeError : TypeError)(
      `Immutable${name}Array.${operation}: expected ${expected} at index ${index}, got ${show(value)}`,
    );

  // By name, which leaves out Boolean and Char: their stores are typed arrays of something else.
  const alwaysFits = (source: TypedStore): boolean =>
    name === 'Float64'
      ? typeof source[0] === 'number'
      : (source as unknown as Int8Array)[Symbol.toStringTag] === `${name}Array`;

  const convert: Converting['convert'] = (operation, source, firstIndex = 0) => {
    const type = typeOf();
    if (isOwn(source) && contentsOf(source).kind === kind) {
      const { type: sourceType, store, start, length } = contentsOf(source);
      return sourceType === type ? source : wrap(type, kind, store, length, start);
    }
    if (isTypedArray(source) && source.length > BULK_COPY_LENGTH && alwaysFits(source)) {
      const typed = new Typed!(source.length);
      const { length } = typed;
      typed.set(source);
      return wrap(type, kind, length > shortLimit ? typed : kind.cut(typed, 0, length), length);
    }
    const values = unitsOf(operation, source);
    const store = kind.allocate(values.length);
    for (let index = 0; index < values.length; index++) {
      // Brackets would make V8 box an array of doubles once this loop had seen a boxed one.
      const value = sort === 'number' ? values.at(index) : values[index];
      if (!fits(value)) throw misfit(operation, firstIndex + index, value);
      store[index] = write(value);
    }
    return wrap(type, kind, store, values.length);
  };

  const isHeld = (value: unknown): boolean => fits(value) && Object.is(read(write(value)), value);

  return {
    misfit,
    convert,
    coerce: (list) => (contentsOf(list).kind === kind || list.every(isHeld) ? convert('from', list) : list),
  };
}
