import fc from 'fast-check';
import { list } from '../support/properties.js';
import type { Subject } from '../support/subjects.js';
import {
  count,
  element,
  elements,
  index,
  numericKey,
  oneOf,
  pair,
  predicate,
  relativeIndex,
  replacement,
  size,
  sortKey,
  transform,
  type Argument,
} from './arguments.js';
import type { Model } from './model.js';

const always = () => true;
const not =
  (test: any) =>
  (...args: unknown[]) =>
    !test(...args);
const isPresent = (value: unknown) => value !== null && value !== undefined;
const isOrdered = (subject: Subject) => subject.ordered;

function fail(ErrorClass: ErrorConstructor): never {
  throw new ErrorClass();
}

function elementAt(values: unknown[], at: number) {
  return at in values ? values[at] : fail(RangeError);
}

export function naturalOrder(a: any, b: any): number {
  if (Number.isNaN(a) || Number.isNaN(b)) return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
  return a < b ? -1 : Number(a > b);
}

function sortBy(values: any[], selector: any, direction: 1 | -1) {
  const keys = values.map(selector);
  return [...values.keys()]
    .sort((a, b) =>
      isPresent(keys[a]) && isPresent(keys[b])
        ? direction * naturalOrder(keys[a], keys[b])
        : Number(isPresent(keys[b])) - Number(isPresent(keys[a])),
    )
    .map((at) => values[at]);
}

const sort = (values: any[], direction: 1 | -1) => sortBy(values, (value: unknown) => value, direction);
const leading = (values: any[], test: any) =>
  (values.findIndex(not(test)) + values.length + 1) % (values.length + 1);
const trailingStart = (values: any[], test: any) => values.findLastIndex(not(test)) + 1;

function windows(values: any[], length: number, step = 1, partial = false) {
  const all = [...values.keys()]
    .filter((start) => start % step === 0)
    .map((start) => values.slice(start, start + length));
  return list(all.filter((window) => partial || window.length === length).map(list));
}

function groups(values: any[], selector: any): [unknown, any[]][] {
  const byKey = new Map();
  values.map(selector).forEach((key, at) => (byKey.get(key) ?? byKey.set(key, []).get(key)).push(values[at]));
  return [...byKey];
}

function selecting(args: Argument[], select: (values: any[], ...args: any[]) => any[]): Model {
  return { args, keepsVariant: true, expected: (values, ...rest) => list(select(values, ...rest)) };
}

function searching(expected: Model['expected']): Model {
  return { args: [predicate], required: 0, expected: (values, test = always) => expected(values, test) };
}

function only(values: any[], test: any, otherwise: () => unknown) {
  const matches = values.filter(test);
  return matches.length === 1 ? matches[0] : otherwise();
}

function positionOf(at: number, values: unknown[], last = values.length - 1) {
  const position = at < 0 ? values.length + at : at + 0;
  return Number.isInteger(position) && position >= 0 && position <= last ? position : fail(RangeError);
}

const byTextLength = (a: unknown, b: unknown) => String(a).length - String(b).length;
const comparison = oneOf(byTextLength, () => 0);
const randomness = oneOf(
  () => 0,
  () => 0.4,
  () => 1 - 2 ** -53,
);
const sortWith = (values: any[], compare: any, direction: 1 | -1) =>
  [...values.keys()].sort((a, b) => direction * compare(values[a], values[b])).map((at) => values[at]);

const textOptions: Argument = (values, subject) =>
  fc.record(
    {
      separator: fc.string(),
      prefix: fc.string(),
      suffix: fc.string(),
      truncated: fc.string(),
      limit: fc.oneof(count(values, subject), fc.constantFrom(-1, 0.5)),
      transform: fc.constant((value: unknown, at: number, all: unknown[]) => `${at}/${all.length} ${value}`),
    },
    { requiredKeys: [] },
  );

function joinToString(values: any[], options: any = {}) {
  const { separator = ', ', prefix = '', suffix = '', truncated = '...', limit = Infinity } = options;
  if (limit < 0 || limit % 1 > 0) fail(RangeError);
  const parts = values.map(options.transform ?? String).slice(0, limit);
  return prefix + (values.length > limit ? [...parts, truncated] : parts).join(separator) + suffix;
}

/** The operations that native arrays lack. */
export const LIST_MODELS: Record<string, Model> = {
  get: { args: [index], expected: elementAt },
  getOrUndefined: { args: [index], expected: (values, at) => values[at] },
  getOrElse: {
    args: [index, oneOf((at: number) => `no ${at}`)],
    expected: (values, at, fallback) => (at in values ? values[at] : fallback(at)),
  },
  isEmpty: { expected: (values) => values.length === 0 },
  isNotEmpty: { expected: (values) => values.length > 0 },
  randomOrUndefined: {
    args: [randomness],
    expected: (values, random) => values[Math.floor(random() * values.length)],
  },
  random: {
    args: [randomness],
    expected: (values, random) => elementAt(values, Math.floor(random() * values.length)),
  },

  first: searching((values, test) => elementAt(values, values.findIndex(test))),
  last: searching((values, test) => elementAt(values, values.findLastIndex(test))),
  single: searching((values, test) => only(values, test, () => fail(RangeError))),
  singleOrUndefined: searching((values, test) => only(values, test, () => undefined)),
  none: searching((values, test) => !values.some(test)),
  count: searching((values, test) => values.filter(test).length),

  take: selecting([count], (values, n) => values.slice(0, n)),
  drop: selecting([count], (values, n) => values.slice(n)),
  takeLast: selecting([count], (values, n) => values.slice(Math.max(0, values.length - n))),
  dropLast: selecting([count], (values, n) => values.slice(0, Math.max(0, values.length - n))),
  takeWhile: selecting([predicate], (values, test) => values.slice(0, leading(values, test))),
  dropWhile: selecting([predicate], (values, test) => values.slice(leading(values, test))),
  takeLastWhile: selecting([predicate], (values, test) => values.slice(trailingStart(values, test))),
  dropLastWhile: selecting([predicate], (values, test) => values.slice(0, trailingStart(values, test))),
  chunked: { args: [size], keepsVariant: true, expected: (values, n) => windows(values, n, n, true) },
  windowed: { args: [size, size, oneOf(true, false)], required: 1, keepsVariant: true, expected: windows },

  filterNot: selecting([predicate], (values, test) => values.filter(not(test))),
  filterNotNull: selecting([], (values) => values.filter(isPresent)),
  requireNoNulls: selecting([], (values) => (values.every(isPresent) ? values : fail(TypeError))),
  distinct: selecting([], (values) => groups(values, (value: unknown) => value).map(([, group]) => group[0])),
  distinctBy: selecting([transform], (values, key) => groups(values, key).map(([, group]) => group[0])),
  partition: {
    args: [predicate],
    keepsVariant: true,
    expected: (values, test) => [list(values.filter(test)), list(values.filter(not(test)))],
  },
  mapNotNull: {
    args: [transform],
    sameCalls: true,
    expected: (values, map) => list(values.map(map).filter(isPresent)),
  },
  append: {
    args: [element, elements],
    required: 0,
    expected: (values, ...added) => list([...values, ...added]),
  },
  prepend: {
    args: [element, elements],
    required: 0,
    expected: (values, ...added) => list([...added, ...values]),
  },
  insert: {
    args: [relativeIndex, element, element],
    required: 1,
    expected: (values, at, ...added) =>
      list(values.toSpliced(positionOf(at, values, values.length), 0, ...added)),
  },
  removeAt: selecting([relativeIndex], (values, at) => values.toSpliced(positionOf(at, values), 1)),
  update: {
    args: [relativeIndex, replacement],
    sameCalls: true,
    expected(values, at, change) {
      const position = positionOf(at, values);
      return list(values.with(position, change(values[position], position, values)));
    },
  },
  zip: {
    args: [elements, oneOf((a: unknown, b: unknown, at: number) => (at % 2 ? a : b))],
    required: 1,
    expected: (values, others, combine = (a: unknown, b: unknown) => [a, b]) =>
      list(values.slice(0, others.length).map((value, at) => combine(value, others[at], at))),
  },
  groupBy: {
    args: [transform],
    sameCalls: true,
    keepsVariant: true,
    expected: (values, key) => new Map(groups(values, key).map(([name, group]) => [name, list(group)])),
  },
  associateBy: {
    args: [transform],
    sameCalls: true,
    expected: (values, key) => new Map(groups(values, key).map(([name, group]) => [name, group.at(-1)])),
  },
  associateWith: {
    args: [transform],
    sameCalls: true,
    expected: (values, valueFor) => new Map(values.map(valueFor).map((value, at) => [values[at], value])),
  },
  associate: { args: [pair], sameCalls: true, expected: (values, entryFor) => new Map(values.map(entryFor)) },

  sorted: { ...selecting([], (values) => sort(values, 1)), appliesTo: isOrdered },
  sortedDescending: { ...selecting([], (values) => sort(values, -1)), appliesTo: isOrdered },
  sortedBy: selecting([sortKey], (values, key) => sortBy(values, key, 1)),
  sortedByDescending: selecting([sortKey], (values, key) => sortBy(values, key, -1)),
  min: { appliesTo: isOrdered, expected: (values) => elementAt(sort(values, 1), 0) },
  max: { appliesTo: isOrdered, expected: (values) => elementAt(sort(values, -1), 0) },
  minBy: { args: [sortKey], expected: (values, key) => elementAt(sortBy(values, key, 1), 0) },
  maxBy: { args: [sortKey], expected: (values, key) => elementAt(sortBy(values, key, -1), 0) },
  minOrUndefined: { appliesTo: isOrdered, expected: (values) => sort(values, 1)[0] },
  maxOrUndefined: { appliesTo: isOrdered, expected: (values) => sort(values, -1)[0] },
  minByOrUndefined: {
    args: [sortKey],
    sameCalls: true,
    expected: (values, key) => sortBy(values, key, 1)[0],
  },
  maxByOrUndefined: {
    args: [sortKey],
    sameCalls: true,
    expected: (values, key) => sortBy(values, key, -1)[0],
  },
  minWith: { args: [comparison], expected: (values, compare) => elementAt(sortWith(values, compare, 1), 0) },
  maxWith: { args: [comparison], expected: (values, compare) => elementAt(sortWith(values, compare, -1), 0) },
  sum: {
    appliesTo: ({ ordered, sample }) => ordered && typeof sample(0) === 'number',
    expected: (values) => values.reduce((total, value) => total + value, 0),
  },
  sumOf: {
    args: [numericKey],
    sameCalls: true,
    expected: (values, key) => values.map<number>(key).reduce((total, value) => total + value, 0),
  },

  toString: { expected: (values: any[]) => `[${values.map(String).join(', ')}]` },
  joinToString: { args: [textOptions], required: 0, expected: joinToString },
  toArray: { expected: (values) => values },
  toJSON: { expected: (values) => values },
  asReadonlyArray: { expected: (values) => values },
  toSet: { expected: (values) => new Set(values) },
};
