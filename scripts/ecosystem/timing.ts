import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { buildSync } from 'esbuild';

const PROCESSES = 3;

// Prints the processor time of one call in the fastest of 20 rounds. The first calls warm up, and size the rounds.
const STOPWATCH = `const job = require(process.argv[1]).default;
const spent = (since) => process.cpuUsage(since).user;
let calls = 0;
for (const start = process.cpuUsage(); spent(start) < 600_000; calls++) job();
calls = Math.ceil(calls / 10);
const rounds = Array.from({ length: 20 }, () => {
  const start = process.cpuUsage();
  for (let call = 0; call < calls; call++) job();
  return spent(start) / calls;
});
console.log(Math.min(...rounds));`;

/** Bundles a job with the package's sources as they are now, so that both versions can be timed side by side. */
export function bundleJob(job: string, folder: string, name: string): string {
  const outfile = path.join(folder, name);
  buildSync({
    stdin: { contents: job, resolveDir: folder },
    bundle: true,
    platform: 'node',
    outfile,
    logLevel: 'error',
  });
  return outfile;
}

/** The two versions take turns, so that a busy machine slows both. */
export function timeRatio(before: string, after: string): number {
  const time = (bundle: string): number =>
    Number(
      execFileSync(process.execPath, ['--single-threaded', '--eval', STOPWATCH, bundle], {
        encoding: 'utf8',
      }),
    );
  const pairs = Array.from({ length: PROCESSES }, () => ({ old: time(before), now: time(after) }));
  return Math.min(...pairs.map(({ now }) => now)) / Math.min(...pairs.map(({ old }) => old));
}
