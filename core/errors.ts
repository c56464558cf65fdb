type AnyFunction = (...args: never[]) => unknown;

/** Names a value in a message, without running any of its code. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value !== null) return 'an object';
  return Object.is(value, -0) ? '-0' : String(value);
}

export function wrongType(operation: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${operation}: expected ${expected}, got ${show(value)}`);
}

export function outOfRange(operation: string, index: unknown, length: number): RangeError {
  return new RangeError(`${operation}: index ${show(index)} is out of range for length ${length}`);
}

export function noElement(operation: string, length: number): RangeError {
  return new RangeError(`${operation}: ${length === 0 ? 'the array is empty' : 'no element matches'}`);
}

export function refuseWrite(key: string | symbol): never {
  throw new TypeError(`Cannot change property ${String(key)} of an immutable array`);
}

// Apart from `callback`, whose size counts against inlining.
function bindOrRefuse<F extends AnyFunction>(operation: string, fn: F | undefined, thisArg: unknown): F {
  if (typeof fn !== 'function') throw wrongType(operation, 'a function', fn);
  return fn.bind(thisArg) as F;
}

/** Checks a callback even when there is nothing to call it on, and binds `thisArg`, as arrays do. */
export function callback<F extends AnyFunction>(operation: string, fn: F | undefined, thisArg?: unknown): F {
  return typeof fn === 'function' && thisArg === undefined ? fn : bindOrRefuse(operation, fn, thisArg);
}

export function checkInteger(
  operation: string,
  what: string,
  value: number,
  min = 0,
  max = Infinity,
): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  const range = max === Infinity ? `of at least ${min}` : `from ${min} to ${max}`;
  throw new RangeError(`${operation}: ${what} must be an integer ${range}, got ${show(value)}`);
}

export function checkCount(operation: string, count: number): number {
  return count === Infinity ? count : checkInteger(operation, 'count', count);
}

export function checkLength(operation: string, length: number): number {
  return checkInteger(operation, 'length', length, 0, 2 ** 31 - 1);
}
