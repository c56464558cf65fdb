import type { Measurement, Task } from '../results.js';
import type { Operation } from '../suite/jobs.js';
import type { Suite } from './suite.js';

const HUGE = 500_000;

function bytesInUse(): number {
  // The second collection finishes the sweeping of the first.
  gc!();
  gc!();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** What letting go of the result frees. Compiled code and scratch space stay, and so do not count. */
function retainedBy(make: () => unknown): number {
  const held: unknown[] = [];
  hold(held, make);
  const before = bytesInUse();
  held.length = 0;
  return before - bytesInUse();
}

function hold(held: unknown[], make: () => unknown): void {
  held.push(make());
}

export function measureMemory(suite: Suite, { contender, element }: Task): Measurement[] {
  const { from, jobs } = suite.enter(contender, element)!;
  const random = suite.seededRandom(3);
  const { make } = suite.elements[element];
  // Objects and strings exist with or without a list, so they come from a pool and are not counted.
  const pool = suite.shapes.random(suite.elements[element], random, 1_000);
  const isShared = element === 'objects' || element === 'strings';
  const source = {
    ...suite.elements[element],
    make: isShared ? (at: number) => pool[(at * 1_000) | 0] : make,
  };
  const listOf = (length: number): unknown => from(suite.shapes.random(source, random, length));
  const apply = (name: Operation, list: unknown, cut: number): unknown => jobs[name]!(list, cut, list, []);
  const lengths = suite.lengthsOf('mix');
  const cuts = suite.cutsOf(lengths);

  const oneInAHundred = (): unknown[] =>
    lengths.map((length, index) => {
      const list = listOf(length);
      const name = (['take', 'filter', 'takeLast'] as const)[index % 3];
      const kept = apply(name, list, cuts[index]);
      const other = listOf(20);
      for (let count = 1; count < 100; count++) apply(name, other, count % 20);
      return kept;
    });

  const cases: Record<string, () => unknown> = {
    'short lists': () => suite.lengthsOf('short').map(listOf),
    'the mix': () => lengths.map(listOf),
  };
  if (contender === 'plain' || contender === 'kit') {
    const lists = lengths.map(listOf);
    Object.assign(cases, {
      'one result in 100': oneInAHundred,
      'first 1% of a huge array': () => [1, 2, 3].map(() => apply('take', listOf(HUGE), HUGE * 0.01)),
      'first 40% of a huge array': () => apply('take', listOf(HUGE), HUGE * 0.4),
      'take of everything': () => lists.map((list, index) => apply('take', list, lengths[index])),
    });
  }
  const measurements: Measurement[] = [];
  for (const [name, makeCase] of Object.entries(cases))
    measurements.push({ name, cost: retainedBy(makeCase) });
  return measurements;
}
