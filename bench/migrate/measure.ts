import { spawnSync } from 'node:child_process';

export interface Cost {
  readonly seconds: number;
  readonly megabytes: number;
  readonly output: string;
}

const REPORT_PEAK = `data:text/javascript,import { writeSync } from 'node:fs';
process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

/** Runs a Node script in a process of its own, for its wall time and its peak resident memory. */
export function measure(cwd: string, script: string, args: readonly string[], okStatuses = [0]): Cost {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ['--import', REPORT_PEAK, script, ...args], {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    maxBuffer: 1 << 28,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status === null || !okStatuses.includes(status))
    throw new Error(`${script} exited with ${status}: ${output[2]}`);
  return { seconds, megabytes: Number(output[3]) / 1024, output: output[1] ?? '' };
}
