import { createValueError, type ValueError } from '../factories/value-error.js';
import { isOrdinaryArray, isTypedArray, valuesOf } from '../factories/sources.js';
import { toList } from '../factories/to-list.js';
import { wrap, wrapRange } from '../storage/derive.js';
import { contentsOf, isOwn, layoutOf } from '../storage/instance.js';
import { BULK_COPY_LENGTH } from '../storage/limits.js';
import type { Layout, List, ListType, Source, TypedStore } from '../storage/types.js';

interface Converting {
  readonly valueError: ValueError;
  /** The source as the variant. An error counts indices from `firstIndex`. */
  readonly convert: (operation: string, source: Source, firstIndex?: number) => List;
  readonly coerce: ListType['coerce'];
}

/** A new array of the values, without holes. */
function valuesForVariant(operation: string, source: Source): unknown[] {
  if (isOrdinaryArray(source)) return [...source];
  // Iterating a string would give whole code points, where a Char is one unit.
  if (typeof source === 'string') return source.split('');
  // Iterating a typed array is ten times slower than this detour.
  return valuesOf(operation, isTypedArray(source) ? toList(operation, source) : source);
}

/** Ways into a variant. */
export function createConverting(layout: Layout): Converting {
  const { kind } = layout;
  const { name, Typed, type: valueType, plainLimit, fits, write } = kind.element;
  const valueError = createValueError(kind.element);

  // By name, which leaves out Boolean and Char: their stores are typed arrays of something else.
  const alwaysFits = (source: TypedStore): boolean =>
    name === 'Float64'
      ? typeof source[0] === 'number'
      : (source as unknown as Int8Array)[Symbol.toStringTag] === `${name}Array`;

  const convert: Converting['convert'] = (operation, source, firstIndex = 0) => {
    if (isOwn(source) && layoutOf(source).kind === kind) {
      const { store, start, length } = contentsOf(source);
      return layoutOf(source) === layout ? source : wrapRange(layout, store, start, length);
    }
    if (isTypedArray(source) && source.length > BULK_COPY_LENGTH && alwaysFits(source)) {
      const typed = new Typed!(source.length);
      const { length } = typed;
      typed.set(source);
      return wrap(layout, length > plainLimit ? typed : kind.cut(typed, 0, length), length);
    }
    const values = valuesForVariant(operation, source);
    const { length } = values;
    const store = kind.allocate(length);
    for (let index = 0; index < length; index++) {
      // Brackets would make V8 box an array of doubles once this loop had seen a boxed one.
      const value = valueType === 'number' ? values.at(index) : values[index];
      if (!fits(value)) throw valueError(operation, firstIndex + index, value);
      store[index] = write(value);
    }
    return wrap(layout, store, length);
  };

  return {
    valueError,
    convert,
    coerce: (list) => (layoutOf(list).kind === kind || list.every(kind.holds) ? convert('from', list) : list),
  };
}
