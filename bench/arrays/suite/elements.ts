/** A kind of element, with the callbacks that the jobs use on it. */
export interface Element<T = unknown> {
  /** A value for a fraction from 0 to 1; `isLow` holds for the lower half. */
  make(this: void, fraction: number): T;
  isLow(this: void, value: T): boolean;
  isHigh(this: void, value: T): boolean;
  change(this: void, value: T): unknown;
  weigh(this: void, value: T): number;
  /** Left out where the default order of `toSorted` is right. */
  compare?(this: void, a: T, b: T): number;
  /** Only for elements without a natural order. */
  sortKey?(this: void, value: T): number;
}

interface Person {
  readonly name: string;
  readonly score: number;
}

// Through JSON, so that the string is flat, as one read from a file or a request is.
const word = (fraction: number): string =>
  JSON.parse(
    `"${Math.floor(fraction * 36 ** 8)
      .toString(36)
      .padStart(8, '0')}"`,
  ) as string;

const objects: Element<Person> = {
  make: (fraction) => ({ name: word(fraction), score: Math.floor(fraction * 1e6) }),
  isLow: (person) => person.score < 5e5,
  isHigh: (person) => person.score >= 5e5,
  change: (person) => person.name,
  weigh: (person) => person.score & 1,
  compare: (a, b) => a.score - b.score,
  sortKey: (person) => person.score,
};

const strings: Element<string> = {
  make: word,
  isLow: (text) => text.charCodeAt(0) < 105,
  isHigh: (text) => text.charCodeAt(0) >= 105,
  change: (text) => text.length,
  weigh: (text) => text.length,
};

const booleans: Element<boolean> = {
  make: (fraction) => fraction >= 0.5,
  isLow: (flag) => !flag,
  isHigh: (flag) => flag,
  change: (flag) => !flag,
  weigh: (flag) => +flag,
  compare: (a, b) => +a - +b,
};

const bytes: Element<number> = {
  make: (fraction) => (fraction * 256) | 0,
  isLow: (value) => value < 128,
  isHigh: (value) => value >= 128,
  change: (value) => 255 - value,
  weigh: (value) => value,
  compare: (a, b) => a - b,
};

const int32: Element<number> = {
  make: (fraction) => Math.floor((fraction - 0.5) * 2e9) | 0,
  isLow: (value) => value < 0,
  isHigh: (value) => value >= 0,
  change: (value) => value >> 1,
  weigh: (value) => value,
  compare: (a, b) => a - b,
};

const doubles: Element<number> = {
  make: (fraction) => fraction,
  isLow: (value) => value < 0.5,
  isHigh: (value) => value >= 0.5,
  change: (value) => value * 1.5,
  weigh: (value) => value,
  compare: (a, b) => a - b,
};

const bigints: Element<bigint> = {
  make: (fraction) => BigInt(Math.floor((fraction - 0.5) * 2 ** 60)),
  isLow: (value) => value < 0n,
  isHigh: (value) => value >= 0n,
  change: (value) => value + 1n,
  weigh: (value) => +(value < 0n),
  compare: (a, b) => (a < b ? -1 : a > b ? 1 : 0),
};

const table = { objects, strings, booleans, bytes, int32, doubles, bigints };
export type ElementName = keyof typeof table;
export const elements: Record<ElementName, Element> = table;

/** Those on which every contender is measured. */
export const USUAL_ELEMENTS: ElementName[] = ['objects', 'int32', 'doubles'];
