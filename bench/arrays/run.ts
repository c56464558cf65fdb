import { buildSync } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { availableParallelism, cpus, totalmem, type } from 'node:os';
import { fileURLToPath } from 'node:url';
import { groupBy } from '../../codemods/group-by.js';
import { type Measurement, median, type Row, type Run, type Task } from './results.js';

export const scratch = fileURLToPath(new URL('../../.tmp/bench-arrays', import.meta.url));

// Compiling on the main thread means that warm-up is over when it ends, however busy the machine is.
// The young generation is fixed at the size that Node 20 gives it in a program which has run for a while.
const SPEED_FLAGS = [
  '--expose-gc',
  '--no-concurrent-recompilation',
  '--min-semi-space-size=16',
  '--max-semi-space-size=16',
];

// With these, the count of bytes in use is exact.
const MEMORY_FLAGS = ['--expose-gc', '--single-threaded-gc', '--no-flush-bytecode', '--no-inline-new'];

/** Workers run plain JavaScript, since a TypeScript loader adds code to the functions being timed. */
function buildWorker(): string {
  buildSync({
    absWorkingDir: fileURLToPath(new URL('.', import.meta.url)),
    entryPoints: { worker: 'worker/index.ts', suite: 'suite/index.ts' },
    outdir: scratch,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
  });
  return `${scratch}/worker.mjs`;
}

function checkAgreement(rows: Row[], row: Row): void {
  const other = rows.find(
    ({ element, size, name }) => element === row.element && size === row.size && name === row.name,
  );
  if (other && other.digest !== row.digest) {
    throw new Error(
      `${row.contender} and ${other.contender} disagree on ${row.name} of ${row.element}, size ${row.size}`,
    );
  }
}

/** One row for each figure, however many rounds measured it. */
function mediansOf(rows: Row[]): Row[] {
  const rounds = groupBy(rows, ({ contender, element, size, name }) =>
    [contender, element, size, name].join(),
  );
  return [...rounds.values()].map((same) => ({ ...same[0], cost: median(same.map(({ cost }) => cost)) }));
}

/** Runs the tasks one after another, each in a process of its own. */
export function runTasks(node: string, tasks: Task[]): Run {
  const worker = buildWorker();
  const runtime = `Node ${execFileSync(node, ['--print', 'process.versions.node'], { encoding: 'utf8' }).trim()}`;
  const rows: Row[] = [];
  tasks.forEach((task, index) => {
    const { contender, element, size } = task;
    if (process.stderr.isTTY) process.stderr.write(`${runtime}: ${index + 1} of ${tasks.length}\r`);
    const flags = size === 'memory' ? MEMORY_FLAGS : SPEED_FLAGS;
    const output = execFileSync(node, [...flags, worker, JSON.stringify(task)], { encoding: 'utf8' });
    for (const measurement of JSON.parse(output) as Measurement[]) {
      const row = { contender, element, size, ...measurement };
      checkAgreement(rows, row);
      rows.push(row);
    }
  });
  const memory = Math.round(totalmem() / 2 ** 30);
  return {
    runtime,
    hardware: `${cpus()[0].model}, ${availableParallelism()} cores, ${memory} GiB, ${type()}`,
    rows: mediansOf(rows),
  };
}
