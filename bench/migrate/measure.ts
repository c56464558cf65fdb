import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export interface Cost {
  readonly seconds: number;
  readonly megabytes: number;
  readonly output: string;
}

// Each process of the command adds its own, and the largest is the one that did the work.
const REPORT_PEAK = `data:text/javascript,import { appendFileSync } from 'node:fs';
process.on('exit', () => appendFileSync(process.env.PEAKS_FILE, process.resourceUsage().maxRSS + ' '));`;

/** Runs a Node script in a process of its own, for its wall time and its peak resident memory. */
export function measure(cwd: string, script: string, args: readonly string[], okStatuses = [0]): Cost {
  const peaksFile = path.join(os.tmpdir(), `immutable-array-kit-peaks-${process.pid}`);
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ['--import', REPORT_PEAK, script, ...args], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, PEAKS_FILE: peaksFile },
    maxBuffer: 1 << 28,
  });
  const seconds = (performance.now() - start) / 1000;
  const peaks = fs.existsSync(peaksFile) ? fs.readFileSync(peaksFile, 'utf8').split(' ').map(Number) : [];
  fs.rmSync(peaksFile, { force: true });
  if (status === null || !okStatuses.includes(status))
    throw new Error(`${script} exited with ${status}: ${output[2]}`);
  return { seconds, megabytes: Math.max(...peaks) / 1024, output: output[1] ?? '' };
}
