import fs from 'node:fs';
import process from 'node:process';

/** The processor time of the main thread so far, which is what a user waits for. Linux only. */
export function mainThreadSeconds() {
  const [nanoseconds] = fs.readFileSync(`/proc/self/task/${process.pid}/schedstat`, 'utf8').split(' ');
  return Number(nanoseconds) / 1e9;
}
