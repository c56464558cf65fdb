import { wrongType } from '../errors.js';

export type Key = number | bigint | string;

export function isMissing(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

/** A date from another realm, such as an iframe or a `vm` context, is no instance of this realm's `Date`. */
function isDate(value: unknown): value is Date {
  return (
    typeof value === 'object' &&
    (value instanceof Date || Object.prototype.toString.call(value) === '[object Date]')
  );
}

/** What a value is ordered by. `first`, a key from the same array, keeps strings and numbers from being mixed. */
export function keyOf(operation: string, value: unknown, first?: Key): Key {
  const key = typeof value === 'boolean' || isDate(value) ? +value : value;
  if (typeof key !== 'number' && typeof key !== 'string' && typeof key !== 'bigint') {
    throw wrongType(operation, 'a number, bigint, string, boolean or Date', value);
  }
  if (first !== undefined && (typeof key === 'string') !== (typeof first === 'string')) {
    throw wrongType(operation, 'either only strings or none', value);
  }
  return key;
}

/** NaN comes last. */
export function compareKeys(a: Key, b: Key): number {
  return a < b ? -1 : a > b ? 1 : +(a !== a) - +(b !== b);
}
