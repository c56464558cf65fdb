// A process whose heap is full is ended by V8 with a native stack trace, and no code of its own can prevent that.
// So the command runs in a child process, and this one turns such an end into exit status 2 and the remedy.
import { spawn } from 'node:child_process';
import os from 'node:os';
import v8 from 'node:v8';
import { isRunning } from '../files/is-running.js';
import { INTERRUPTS } from '../interrupts.js';
import { EXIT } from './exit-status.js';

const VARIABLE = 'IMMUTABLE_ARRAY_KIT_SUPERVISOR';
const START_OF_DUMP = /\n?<--- Last few GCs --->|FATAL ERROR: |\n?#\n# Fatal /;
const POLL_MS = 50;

let supervisorPid: number | undefined;

export function isSupervised(): boolean {
  return process.env[VARIABLE] !== undefined;
}

export function supervise(): void {
  const { execPath, execArgv, argv, pid, stderr } = process;
  const child = spawn(execPath, [...execArgv, ...argv.slice(1)], {
    stdio: ['inherit', 'inherit', 'pipe'],
    env: { ...process.env, [VARIABLE]: JSON.stringify({ pid, isTerminal: stderr.isTTY === true }) },
  });
  // Progress and errors are of no use on a stream that is closed or full, and must not change the exit status.
  stderr.on('error', () => undefined);
  let dump: string | undefined;
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    const start = dump === undefined ? text.search(START_OF_DUMP) : 0;
    stderr.write(start < 0 ? text : text.slice(0, start));
    if (start >= 0) dump = (dump ?? '') + text.slice(start);
  });
  for (const signal of INTERRUPTS) process.on(signal, () => child.kill(signal));

  child.on('error', ({ message }) => refuse(`The command cannot be started: ${message}`));
  child.on('close', (status, signal) => {
    const hasCrashed = signal !== null || (status ?? 0) > EXIT.couldNotRun;
    if (hasCrashed && /out of memory|heap limit/i.test(dump ?? '')) return refuse(outOfMemory());
    stderr.write(dump ?? '');
    if (signal === null) process.exitCode ??= status ?? EXIT.couldNotRun;
    else endBy(signal);
  });
}

function refuse(explanation: string): void {
  process.exitCode = EXIT.couldNotRun;
  process.stderr.write(`${process.stderr.isTTY ? '\r\x1b[K' : ''}error: ${explanation}\n`);
}

function outOfMemory(): string {
  const megabytes = Math.round(v8.getHeapStatistics().heap_size_limit / 2 ** 20);
  const advised = Math.max(4096, 2 ** Math.round(Math.log2(2 * megabytes)));
  return `Node ran out of memory at its limit of ${megabytes} MB. No file was changed.
Raise the limit with NODE_OPTIONS=--max-old-space-size=${advised}, or load fewer tsconfigs with --project.`;
}

/** A shell stops a script on Ctrl-C only if the command itself died of the signal. */
function endBy(signal: NodeJS.Signals): void {
  if (signal === 'SIGKILL') {
    process.stderr.write('error: The command was killed, perhaps because the machine ran out of memory.\n');
  }
  process.exitCode = 128 + os.constants.signals[signal];
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
}

/** In the child: behaves as if it had the supervisor's terminal, and ends when the supervisor is killed. */
export function followSupervisor(): void {
  const { pid, isTerminal } = JSON.parse(process.env[VARIABLE]!) as { pid: number; isTerminal: boolean };
  // A command that this one starts has a supervisor of its own.
  delete process.env[VARIABLE];
  supervisorPid = pid;
  process.stderr.isTTY = isTerminal;
  setInterval(stopIfOrphaned, POLL_MS).unref();
}

/** The analysis does not yield to timers, so it calls this between its phases. */
export function stopIfOrphaned(): void {
  if (supervisorPid === undefined || (process.ppid === supervisorPid && isRunning(supervisorPid))) return;
  process.kill(process.pid, 'SIGTERM');
}
