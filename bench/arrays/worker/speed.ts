import { measure } from 'mitata';
import { median, type Measurement, type Task } from '../results.js';
import type { Job } from '../suite/jobs.js';
import type { Suite } from './suite.js';

/** A sample is at least this long, so that garbage collection falls inside it. */
const SAMPLE_MILLISECONDS = 8;
const GROWTH_MILLISECONDS = 300;
const WARM_UP_CALLS = 20_000;
const SHORT_LENGTHS = [0, 1, 2, 3, 4, 5];

type Shape = keyof Suite['shapes'];

interface Inputs {
  readonly values: unknown[][];
  readonly lists: unknown[];
  readonly cuts: number[];
}

function digestOf(result: unknown): number {
  if (typeof result === 'string') return parseInt(result, 36) | 0;
  if (typeof result !== 'object' || result === null) return (Number(result) * 65_537) | 0;
  if (!(Symbol.iterator in result)) return digestOf((result as { name: string }).name);
  let digest = 1;
  for (const item of result as Iterable<unknown>) digest = (Math.imul(digest, 31) + digestOf(item)) | 0;
  return digest;
}

/** Each result is stored here, where the compiler must assume that it is read. */
const sink: unknown[] = [undefined];

function runAll(job: Job<unknown>, { values, lists, cuts }: Inputs): void {
  for (let index = 0; index < lists.length; index++) {
    sink[0] = job(lists[index], cuts[index], lists[lists.length - 1 - index], values[index]);
  }
}

function cpuNanoseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) * 1e3;
}

async function nanosecondsPerPass(pass: () => void, { milliseconds, cpuTime }: Task): Promise<number> {
  const start = performance.now();
  pass();
  const passes = Math.ceil(SAMPLE_MILLISECONDS / (performance.now() - start));
  const sample = (): void => {
    for (let count = 0; count < passes; count++) pass();
  };
  const options = { min_cpu_time: milliseconds * 1e6, min_samples: 1, batch_threshold: 0, gc: false };
  const { samples } = await measure(sample, cpuTime ? { ...options, now: cpuNanoseconds } : options);
  return median(samples) / passes;
}

export async function measureSpeed(suite: Suite, task: Task): Promise<Measurement[]> {
  // Entered once: V8 inlines a job's callback only while the job is the sole closure of its kind.
  const { from, jobs } = suite.enter(task.contender, task.element)!;
  const inputsOf = (shape: Shape, lengths: number[]): Inputs => {
    const random = suite.seededRandom(2);
    const cuts = suite.cutsOf(lengths);
    const element = suite.elements[task.element];
    const values = lengths.map((length, index) => suite.shapes[shape](element, random, length, cuts[index]));
    return { values, lists: values.map(from), cuts };
  };
  const lengths = suite.lengthsOf(task.size);
  const elementCount = lengths.reduce((sum, length) => sum + length);
  const inputsByShape: Partial<Record<Shape, Inputs>> = {};
  const measurements: Measurement[] = [];

  // The first touch of each page of memory is slow, and would otherwise be charged to the first operation.
  const unordered = (inputsByShape.random = inputsOf('random', lengths));
  for (const start = performance.now(); performance.now() - start < GROWTH_MILLISECONDS;)
    runAll(jobs.concat!, unordered);

  for (const name of task.operations) {
    const job = jobs[name];
    if (!job) continue;
    const shape = suite.operations[name];
    const inputs = (inputsByShape[shape] ??= inputsOf(shape, lengths));
    // Results are not kept: V8 would learn to allocate them in old space, which slows plain arrays sevenfold.
    // This pass also shows runAll a second job, so that it inlines none of them.
    let digest = 0;
    runAll((...args) => (digest = (Math.imul(digest, 31) + digestOf(job(...args))) | 0), inputs);
    gc!();
    // V8 optimises a job by its count of calls, which long arrays would take seconds to reach. Meeting
    // them may undo that once, hence the second round.
    const short = inputsOf(shape, SHORT_LENGTHS);
    for (const between of [inputs, short]) {
      for (let calls = 0; calls < WARM_UP_CALLS; calls += SHORT_LENGTHS.length) runAll(job, short);
      runAll(job, between);
    }
    const nanoseconds = await nanosecondsPerPass(() => runAll(job, inputs), task);
    measurements.push({ name, cost: nanoseconds / elementCount, digest });
  }
  return measurements;
}
