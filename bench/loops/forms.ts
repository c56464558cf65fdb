/* eslint-disable @typescript-eslint/no-for-in-array -- the slow forms are what is measured */
import { ImmutableArray } from 'immutable-array-kit';

/** A loop over every element. It returns a number, so that the optimiser cannot drop its work. */
export type Form = (xs: number[], frozen: ImmutableArray<number>) => number;

/** What `no-allocating-loop` advises. A test checks that the rule reports none of these. */
export const ADVISED: Record<string, Form> = {
  'for (let i = 0; i < n; i++)'(xs) {
    let sum = 0;
    for (let i = 0; i < xs.length; i++) sum += xs[i];
    return sum;
  },
  'for (x of xs)'(xs) {
    let sum = 0;
    for (const x of xs) sum += x;
    return sum;
  },
  'for (i of xs.keys())'(xs) {
    let sum = 0;
    for (const i of xs.keys()) sum += i;
    return sum;
  },
  'Array.from({ length }, callback)'(xs) {
    return Array.from({ length: xs.length }, (_, i) => xs[i]).length;
  },
  'acc.push(x)'(xs) {
    const acc: number[] = [];
    for (const x of xs) acc.push(x);
    return acc.length;
  },
  'builder.add(x)'(xs) {
    const builder = ImmutableArray.builder<number>();
    for (const x of xs) builder.add(x);
    return builder.build().length;
  },
  'immutable.get(i)'(_, frozen) {
    let sum = 0;
    for (let i = 0; i < frozen.length; i++) sum += frozen.get(i);
    return sum;
  },
};

/** What the rule reports. A test checks that it reports each, and that every message has a form here. */
export const REPORTED: Record<string, Form> = {
  'for (i of [...Array(n).keys()])'(xs) {
    let sum = 0;
    for (const i of [...Array(xs.length).keys()]) sum += i;
    return sum;
  },
  'for (i of Array(n).keys())'(xs) {
    let sum = 0;
    for (const i of Array(xs.length).keys()) sum += i;
    return sum;
  },
  'for (i of Array.from({ length }, (_, k) => k))'(xs) {
    let sum = 0;
    for (const i of Array.from({ length: xs.length }, (_, k) => k)) sum += i;
    return sum;
  },
  'Array(n).fill(0).forEach(…)'(xs) {
    let sum = 0;
    new Array(xs.length).fill(0).forEach((_, i) => (sum += i));
    return sum;
  },
  'Array.from({ length }, callback);'(xs) {
    let sum = 0;
    Array.from({ length: xs.length }, (_, i) => (sum += i));
    return sum;
  },
  '[...Array(n).keys()].map(…)'(xs) {
    return [...Array(xs.length).keys()].map((i) => xs[i]).length;
  },
  '[...Array(n).keys()].reduce(…)'(xs) {
    return [...Array(xs.length).keys()].reduce((sum, i) => sum + i, 0);
  },
  'Object.entries(xs).map(…)'(xs) {
    return Object.entries(xs).map(([, x]) => x).length;
  },
  'for (i in xs)'(xs) {
    let sum = 0;
    for (const i in xs) sum += xs[i];
    return sum;
  },
  'for (i of Object.keys(xs))'(xs) {
    let sum = 0;
    for (const i of Object.keys(xs)) sum += xs[+i];
    return sum;
  },
  'for (i of Object.getOwnPropertyNames(xs))'(xs) {
    let sum = 0;
    for (const i of Object.getOwnPropertyNames(xs)) sum += i.length;
    return sum;
  },
  'for (x of Object.values(xs))'(xs) {
    let sum = 0;
    for (const x of Object.values(xs)) sum += x;
    return sum;
  },
  'for ([i, x] of Object.entries(xs))'(xs) {
    let sum = 0;
    for (const [i, x] of Object.entries(xs)) sum += +i + x;
    return sum;
  },
  'for (…; i < xs.filter(…).length; …)'(xs) {
    let sum = 0;
    for (let i = 0; i < xs.filter((x) => x >= 0).length; i++) sum += i;
    return sum;
  },
  'for (…; …; rest = rest.slice(1))'(xs) {
    let sum = 0;
    for (let rest = xs; rest.length > 0; rest = rest.slice(1)) sum += rest[0];
    return sum;
  },
  '[x, ...rest] = queue; queue = rest'(xs) {
    let sum = 0;
    for (let queue = xs; queue.length > 0;) {
      const [x, ...rest] = queue;
      sum += x;
      queue = rest;
    }
    return sum;
  },
  'acc = [...acc, x]'(xs) {
    let acc: number[] = [];
    for (const x of xs) acc = [...acc, x];
    return acc.length;
  },
  'acc = acc.concat(x)'(xs) {
    let acc: number[] = [];
    for (const x of xs) acc = acc.concat(x);
    return acc.length;
  },
  'reduce((acc, x) => [...acc, x])'(xs) {
    return xs.reduce<number[]>((acc, x) => [...acc, x], []).length;
  },
  'reduce((acc, x) => ({ ...acc, [x]: x }))'(xs) {
    return xs.reduce<Record<number, number>>((acc, x) => ({ ...acc, [x]: x }), {})[1];
  },
  'acc = new Set([...acc, x])'(xs) {
    let acc = new Set<number>();
    for (const x of xs) acc = new Set([...acc, x]);
    return acc.size;
  },
  'immutable = immutable.concat(x)'(xs) {
    let acc = ImmutableArray.empty<number>();
    for (const x of xs) acc = acc.concat(x);
    return acc.length;
  },
  'immutable[i]'(_, frozen) {
    let sum = 0;
    for (let i = 0; i < frozen.length; i++) sum += frozen[i];
    return sum;
  },
};

/** What the rule reports only with its `mild` option. */
export const MILD: Record<string, Form> = {
  'for ([i, x] of xs.entries())'(xs) {
    let sum = 0;
    for (const [i, x] of xs.entries()) sum += i + x;
    return sum;
  },
  'for (x of xs.slice(1))'(xs) {
    let sum = 0;
    for (const x of xs.slice(1)) sum += x;
    return sum;
  },
  'for (x of [...xs].reverse())'(xs) {
    let sum = 0;
    for (const x of [...xs].reverse()) sum += x;
    return sum;
  },
};
