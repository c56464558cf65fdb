// Prints, as the Markdown table of the rule's page, what each loop form allocates and how long it takes.
import { cpus } from 'node:os';
import { GCProfiler, getHeapStatistics } from 'node:v8';
import { ImmutableArray } from 'immutable-array-kit';
import { ADVISED, MILD, REPORTED, type Form } from './forms.js';

const LENGTH = 1000;
const SAMPLES = 7;
const SAMPLE_MS = 40;
const WARM_UP_MS = 300;

const xs = Array.from({ length: LENGTH }, (_, i) => i);
const frozen = ImmutableArray.from(xs);

/** Runs a form for about `ms`, and gives the number of runs. */
function runFor(form: Form, ms: number): number {
  const end = performance.now() + ms;
  let runs = 0;
  for (; performance.now() < end; runs++) run(form, 1);
  return runs;
}

function run(form: Form, runs: number): void {
  for (let i = 0; i < runs; i++) {
    if (!(form(xs, frozen) > 0)) throw new Error(`${form.name} did no work`);
  }
}

/** What the heap grew by, plus what collections freed meanwhile. Typed arrays live outside the heap. */
function bytesAllocatedBy(work: () => void): number {
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  work();
  const after = getHeapStatistics().used_heap_size;
  let freed = 0;
  for (const { beforeGC, afterGC } of profiler.stop().statistics) {
    freed += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
  }
  return after - before + freed;
}

function millisecondsOf(work: () => void): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

function measure(form: Form): { bytes: number; ms: number } {
  runFor(form, WARM_UP_MS);
  const runs = runFor(form, SAMPLE_MS);
  const leastPerElement = (meter: (work: () => void) => number): number =>
    Math.min(...Array.from({ length: SAMPLES }, () => meter(() => run(form, runs)))) / runs / LENGTH;
  return { bytes: leastPerElement(bytesAllocatedBy), ms: leastPerElement(millisecondsOf) };
}

const rows = Object.entries({ no: ADVISED, yes: REPORTED, 'with `mild`': MILD }).flatMap(
  ([reported, forms]) => Object.entries(forms).map(([name, form]) => ({ name, reported, ...measure(form) })),
);
const rounded = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 2 });

console.log(`Node ${process.versions.node}, ${cpus()[0].model}, ${rounded(LENGTH)} small integers\n`);
console.log('| Form | Reported | Heap bytes per element | Time against the index loop |\n|---|---|--:|--:|');
for (const { name, reported, bytes, ms } of rows) {
  console.log(`| \`${name}\` | ${reported} | ${rounded(Math.round(bytes))} | ${rounded(ms / rows[0].ms)}× |`);
}
