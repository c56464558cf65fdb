import { show } from '../errors.js';
import type { Element } from '../storage/types.js';

/** Makes the error for a value that a variant refuses. */
export type ValueError = (operation: string, index: number, value: unknown) => Error;

/** What each variant takes, where the type of its values does not say it all. */
const EXPECTED: Partial<Record<string, string>> = {
  Char: 'a string of one UTF-16 unit',
  Int8: 'an integer from -128 to 127',
  Uint8: 'an integer from 0 to 255',
  Int16: 'an integer from -32768 to 32767',
  Uint16: 'an integer from 0 to 65535',
  Int32: 'an integer from -2147483648 to 2147483647',
  Uint32: 'an integer from 0 to 4294967295',
  Float32: 'a number within the range of a 32-bit float',
  BigInt64: 'a bigint of 64 signed bits',
};

export function createValueError({ name, type }: Element): ValueError {
  const expected = EXPECTED[name] ?? `a ${type}`;
  return (operation, index, value) => {
    const message = `Immutable${name}Array.${operation}: expected ${expected} at index ${index}, got ${show(value)}`;
    return typeof value === type ? new RangeError(message) : new TypeError(message);
  };
}
