/** An argument as array methods read it: truncated, with NaN and undefined as 0. */
export function toInteger(value: number | undefined): number {
  return Math.trunc(value as number) || 0;
}

/** A position from 0 to `length`, where a negative argument counts from the end. */
export function toPosition(value: number | undefined, length: number): number {
  const position = toInteger(value);
  return (position < 0 ? Math.max(length + position, 0) : Math.min(position, length)) | 0;
}

/** The array index that a property key spells, or -1. */
export function toIndex(key: string | symbol): number {
  if (typeof key !== 'string') return -1;
  const index = +key >>> 0;
  return `${index}` === key ? index : -1;
}
