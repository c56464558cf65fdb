// The table of element kinds. The build copies core/template once for each export of this file.
import { KEPT_SCRATCH_LENGTH } from './limits.js';
import { Tag } from './tags.js';
import type { Element, TypedStoreConstructor } from './types.js';

const same = (value: unknown): unknown => value;

function integer(
  name: string,
  Typed: TypedStoreConstructor,
  min: number,
  max: number,
  tag = Tag.None,
): Element {
  const isSmall = max < 2 ** 31;
  return {
    name,
    Typed,
    type: 'number',
    tag,
    plainLimit: Typed.BYTES_PER_ELEMENT === 1 ? 24 : 128,
    filler: isSmall ? 0 : 0.5,
    isEncoded: false,
    fits: (value) => Number.isInteger(value) && (value as number) >= min && (value as number) <= max,
    read: same,
    write: isSmall ? (value) => (value as number) | 0 : (value) => (value as number) >>> 0,
  };
}

export const reference: Element = {
  name: '',
  Typed: undefined,
  type: 'object',
  tag: Tag.References,
  plainLimit: Infinity,
  filler: undefined,
  isEncoded: false,
  fits: () => true,
  read: same,
  write: same,
};

export const boolean: Element = {
  name: 'Boolean',
  Typed: Uint8Array,
  type: 'boolean',
  tag: Tag.Booleans,
  plainLimit: 24,
  filler: 0,
  isEncoded: true,
  // `typeof` and `||` would each branch on the value, which no processor can predict.
  fits: (value) => +(value === true) + +(value === false) === 1,
  read: (stored) => stored === 1,
  write: (value) => +(value === true),
};

export const char: Element = {
  name: 'Char',
  Typed: Uint16Array,
  type: 'string',
  tag: Tag.None,
  plainLimit: 64,
  filler: 0,
  isEncoded: true,
  fits: (value) => typeof value === 'string' && value.length === 1,
  read: (stored) => String.fromCharCode(stored as number),
  write: (value) => (value as string).charCodeAt(0),
};

export const int8 = /* @__PURE__ */ integer('Int8', Int8Array, -128, 127);
export const uint8 = /* @__PURE__ */ integer('Uint8', Uint8Array, 0, 255, Tag.Integers);
export const int16 = /* @__PURE__ */ integer('Int16', Int16Array, -32768, 32767);
export const uint16 = /* @__PURE__ */ integer('Uint16', Uint16Array, 0, 65535);
export const int32 = /* @__PURE__ */ integer('Int32', Int32Array, -2147483648, 2147483647, Tag.Integers);
export const uint32 = /* @__PURE__ */ integer('Uint32', Uint32Array, 0, 4294967295);

export const float32: Element = {
  name: 'Float32',
  Typed: Float32Array,
  type: 'number',
  tag: Tag.None,
  plainLimit: 128,
  filler: 0.5,
  isEncoded: false,
  fits: (value) => typeof value === 'number' && isFinite(Math.fround(value)) === isFinite(value),
  read: same,
  write: (value) => Math.fround(value as number),
};

export const float64: Element = {
  name: 'Float64',
  Typed: Float64Array,
  type: 'number',
  tag: Tag.Doubles,
  // A plain array holds doubles unboxed too, and is cheaper to make and to read.
  plainLimit: KEPT_SCRATCH_LENGTH,
  filler: 0.5,
  isEncoded: false,
  fits: (value) => typeof value === 'number',
  read: same,
  write: same,
};

export const bigInt64: Element = {
  name: 'BigInt64',
  Typed: BigInt64Array,
  type: 'bigint',
  tag: Tag.BigInts,
  plainLimit: 200,
  filler: undefined,
  isEncoded: false,
  fits: (value) => typeof value === 'bigint' && BigInt.asIntN(64, value) === value,
  read: same,
  write: same,
};
