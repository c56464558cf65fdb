import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { isRunning } from '../files/is-running.js';
import { MigrationError } from '../migration-error.js';

const POLL_MS = 50;
// All workers of a run start together, so a claim made this long before this process belongs to an earlier run.
const START_TOLERANCE_MS = 5000;

/** One of jscodeshift's worker processes computes the result; the others wait for it and read it. */
export async function oncePerRun(key: string, compute: () => string): Promise<string> {
  const folder = sharedFolder();
  for (let turn = 0; ; turn++) {
    const claim = path.join(folder, `${process.ppid}-${key}-${turn}`);
    const result = `${claim}.result`;
    if (tryToClaim(claim)) {
      fs.writeFileSync(`${result}.partial`, compute());
      fs.renameSync(`${result}.partial`, result);
    }
    while (!fs.existsSync(result) && isBeingComputed(claim)) await setTimeout(POLL_MS);
    const finished = fs.statSync(result, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (finished > performance.timeOrigin) return fs.readFileSync(result, 'utf8');
  }
}

/** A result has to outlive its worker, since others may start late; so each run clears those of ended runs. */
function sharedFolder(): string {
  const uid = process.getuid?.();
  const folder = path.join(os.tmpdir(), `immutable-array-kit-${uid ?? 'workers'}`);
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  if (uid !== undefined && fs.lstatSync(folder).uid !== uid) {
    throw new MigrationError(`${folder} belongs to another user.`, 'Remove it, or pass --run-in-band.');
  }
  for (const name of fs.readdirSync(folder)) {
    if (!isRunning(Number.parseInt(name))) fs.rmSync(path.join(folder, name), { force: true });
  }
  return folder;
}

function tryToClaim(claim: string): boolean {
  try {
    fs.writeFileSync(claim, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}

function isBeingComputed(claim: string): boolean {
  if (fs.statSync(claim).mtimeMs < performance.timeOrigin - START_TOLERANCE_MS) return false;
  const pid = fs.readFileSync(claim, 'utf8');
  return pid === '' || isRunning(Number(pid));
}
