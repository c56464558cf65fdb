// The table of element kinds. The build stamps out core/template once for each export of this file.
import { KEPT_SCRATCH_LENGTH } from './limits.js';
import type { Element, TypedStoreConstructor } from './types.js';

const same = (value: unknown): unknown => value;

function integer(name: string, Typed: TypedStoreConstructor, min: number, max: number): Element {
  const isSmall = max < 2 ** 31;
  return {
    name,
    Typed,
    type: 'number',
    expected: `an integer from ${min} to ${max}`,
    lane: 1,
    shortLimit: Typed.BYTES_PER_ELEMENT === 1 ? 24 : 128,
    filler: isSmall ? 0 : 0.5,
    fits: (value) => Number.isInteger(value) && (value as number) >= min && (value as number) <= max,
    read: same,
    write: isSmall ? (value) => (value as number) | 0 : (value) => (value as number) >>> 0,
  };
}

export const reference: Element = {
  name: '',
  Typed: undefined,
  type: 'object',
  lane: 0,
  shortLimit: Infinity,
  filler: undefined,
  fits: () => true,
  read: same,
  write: same,
};

export const boolean: Element = {
  name: 'Boolean',
  Typed: Uint8Array,
  type: 'boolean',
  lane: 3,
  shortLimit: 24,
  filler: 0,
  // `typeof` and `||` would each branch on the value, which no processor can predict.
  fits: (value) => +(value === true) + +(value === false) === 1,
  read: (stored) => stored === 1,
  write: (value) => +(value === true),
};

export const char: Element = {
  name: 'Char',
  Typed: Uint16Array,
  type: 'string',
  expected: 'a string of one UTF-16 unit',
  shortLimit: 64,
  filler: 0,
  fits: (value) => typeof value === 'string' && value.length === 1,
  read: (stored) => String.fromCharCode(stored as number),
  write: (value) => (value as string).charCodeAt(0),
};

export const int8 = /* @__PURE__ */ integer('Int8', Int8Array, -128, 127);
export const uint8 = /* @__PURE__ */ integer('Uint8', Uint8Array, 0, 255);
export const int16 = /* @__PURE__ */ integer('Int16', Int16Array, -32768, 32767);
export const uint16 = /* @__PURE__ */ integer('Uint16', Uint16Array, 0, 65535);
export const int32 = /* @__PURE__ */ integer('Int32', Int32Array, -2147483648, 2147483647);
export const uint32 = /* @__PURE__ */ integer('Uint32', Uint32Array, 0, 4294967295);

export const float32: Element = {
  name: 'Float32',
  Typed: Float32Array,
  type: 'number',
  expected: 'a number within the range of a 32-bit float',
  shortLimit: 128,
  filler: 0.5,
  fits: (value) => typeof value === 'number' && isFinite(Math.fround(value)) === isFinite(value),
  read: same,
  write: (value) => Math.fround(value as number),
};

export const float64: Element = {
  name: 'Float64',
  Typed: Float64Array,
  type: 'number',
  lane: 2,
  // A plain array holds doubles unboxed too, and is cheaper to make and to read.
  shortLimit: KEPT_SCRATCH_LENGTH,
  filler: 0.5,
  fits: (value) => typeof value === 'number',
  read: same,
  write: same,
};

export const bigInt64: Element = {
  name: 'BigInt64',
  Typed: BigInt64Array,
  type: 'bigint',
  expected: 'a bigint of 64 signed bits',
  lane: 4,
  shortLimit: 200,
  filler: undefined,
  fits: (value) => typeof value === 'bigint' && BigInt.asIntN(64, value) === value,
  read: same,
  write: same,
};
