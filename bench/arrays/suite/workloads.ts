import type { Element } from './elements.js';

type Random = () => number;

export function seededRandom(seed: number): Random {
  let state = seed;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return (((mixed ^ (mixed >>> 16)) >>> 0) + 0.5) / 2 ** 32;
  };
}

/** The sizes that pods4k benchmarks with. */
const MIX = [
  { percent: 35, min: 0, max: 10 },
  { percent: 30, min: 11, max: 50 },
  { percent: 20, min: 51, max: 200 },
  { percent: 10, min: 201, max: 1_000 },
  { percent: 5, min: 1_001, max: 10_000 },
];

export function mixedLengths(count: number, random: Random): number[] {
  return MIX.flatMap(({ percent, min, max }) =>
    Array.from({ length: (count * percent) / 100 }, () => ({
      length: min + Math.floor(random() * (max - min + 1)),
      place: random(),
    })),
  )
    .sort((a, b) => a.place - b.place)
    .map(({ length }) => length);
}

/** `size` is "mix", "short" or a length. There are enough arrays that the processor cannot learn their branches. */
export function lengthsOf(size: string): number[] {
  if (size === 'mix') return mixedLengths(400, seededRandom(1));
  if (size === 'short') {
    const random = seededRandom(1);
    return Array.from({ length: 10_000 }, () => 1 + Math.floor(random() * 6));
  }
  return new Array<number>(Math.ceil(40_000 / +size)).fill(+size);
}

/** Where `take` cuts and where `some` and `takeWhile` stop: spread evenly, and half-way for a lone array. */
export function cutsOf(lengths: number[]): number[] {
  return lengths.map((length, index) => Math.floor(((0.5 + index * 0.618034) % 1) * (length + 1)) | 0);
}

function listOf(length: number, valueAt: (index: number) => unknown): unknown[] {
  const values = [];
  // One extra value gives an empty array the layout of the others, which keeps plain arrays at their best.
  for (let index = 0; index <= length; index++) values.push(valueAt(index));
  return values.slice(0, length);
}

export const shapes = {
  random: ({ make }: Element, random: Random, length: number): unknown[] =>
    listOf(length, () => make(random())),

  lowUntilCut: ({ make }: Element, random: Random, length: number, cut: number): unknown[] =>
    listOf(length, (index) => make(random() / 2 + (index < cut ? 0 : 0.5))),

  /** About a third of the elements repeat an earlier one. */
  repeating({ make }: Element, random: Random, length: number): unknown[] {
    const pool = listOf(length + 1, () => make(random()));
    return listOf(length, () => pool[Math.floor(random() * length)]);
  },
};
