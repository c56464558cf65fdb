import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { MigrationError } from '../migration-error.js';

export interface CommandResult {
  readonly passed: boolean;
  /** The last lines of both streams. For a command that printed nothing, how it ended. */
  readonly output: string;
}

const KEPT = { lines: 20, characters: 8000 };
const DRAIN_MS = 200;
const GRACE_MS = 2000;

/** Runs the user's command in the shell. When `signal` aborts, it is stopped with all that it has started. */
export async function runCommand(command: string, cwd: string, signal: AbortSignal): Promise<CommandResult> {
  const child = spawn(command, {
    cwd,
    shell: true,
    // Without a terminal to read from, test runners run once instead of watching.
    stdio: ['ignore', 'pipe', 'pipe'],
    // In a process group of its own, so that it can be stopped whole.
    detached: process.platform !== 'win32',
  });
  let tail = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => (tail = (tail + text).slice(-KEPT.characters)));
  }
  const closed = new Promise((resolve) => child.on('close', resolve));
  const stop = (): void => {
    stopGroup(child.pid, 'SIGTERM');
    void setTimeout(GRACE_MS, undefined, { ref: false }).then(() => stopGroup(child.pid, 'SIGKILL'));
  };
  signal.addEventListener('abort', stop);
  try {
    const [status, endedBy] = (await once(child, 'exit')) as [number | null, string | null];
    // A daemon that the command started may keep the streams open for good.
    await Promise.race([closed, setTimeout(DRAIN_MS)]);
    const ending = endedBy ? `It was ended by ${endedBy}` : `It exited with ${status}`;
    return { passed: status === 0, output: lastLines(tail) || `${ending} and printed nothing.` };
  } catch (error) {
    throw new MigrationError(
      `The --verify command cannot be started: ${(error as Error).message}`,
      'Check the shell.',
    );
  } finally {
    signal.removeEventListener('abort', stop);
    if (signal.aborted) stopGroup(child.pid, 'SIGKILL');
    child.stdout.destroy();
    child.stderr.destroy();
  }
}

function stopGroup(pid: number | undefined, signal: NodeJS.Signals): void {
  if (pid === undefined) return;
  try {
    if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    else process.kill(-pid, signal);
  } catch {
    // It has ended already.
  }
}

function lastLines(text: string): string {
  const lines = stripVTControlCharacters(text).split(/[\r\n]+/);
  return lines
    .filter((line) => line.trim() !== '')
    .slice(-KEPT.lines)
    .join('\n');
}
