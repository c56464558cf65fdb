import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import ts from 'typescript';
import { ROOT } from '../../scripts/root.js';

const ESLINT = path.join(ROOT, 'node_modules/eslint/bin/eslint.js');
const CONFIG = path.join(ROOT, 'bench/lint/config.js');
/** ESLint's exit code when it found problems; a higher one means that it could not run. */
const FOUND_PROBLEMS = 1;

/** Without our rules, with the preset that needs no pass over the whole program, and with every rule. */
export type Side = 'baseline' | 'recommended' | 'migrated';

/** Processor time in seconds: of the main thread, which a user waits for, and with V8's helper threads. */
interface Times {
  readonly main: number;
  readonly total: number;
}

export type Round = Record<Side, Times>;

/** Runs that follow each other differ by more than the rules add. Those that take turns on one core share its speed. */
export async function timeRound(folder: string, core: number): Promise<Round> {
  const files = filesOf(folder);
  const time = (side: Side): Promise<Times> => timeRun(folder, files, core, side);
  const [baseline, recommended, migrated] = await Promise.all([
    time('baseline'),
    time('recommended'),
    time('migrated'),
  ]);
  return { baseline, recommended, migrated };
}

async function timeRun(cwd: string, files: readonly string[], core: number, side: Side): Promise<Times> {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'lint-bench-'));
  const env = { ...process.env, SIDE: side, TIMES_FILE: path.join(scratch, 'times.json') };
  const eslint = [ESLINT, '--config', CONFIG, '--format', 'json', ...files];
  try {
    const run = spawn('taskset', ['--cpu-list', `${core}`, process.execPath, ...eslint], {
      cwd,
      env,
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    const [code] = (await once(run, 'exit')) as [number | null];
    if (code === null || code > FOUND_PROBLEMS) throw new Error(`ESLint failed in ${cwd}.`);
    return JSON.parse(fs.readFileSync(env.TIMES_FILE, 'utf8')) as Times;
  } finally {
    fs.rmSync(scratch, { recursive: true });
  }
}

export function filesOf(folder: string): string[] {
  return ts.getParsedCommandLineOfConfigFile(path.join(folder, 'tsconfig.json'), undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic({ messageText }) {
      throw new Error(ts.flattenDiagnosticMessageText(messageText, '\n'));
    },
  })!.fileNames;
}
