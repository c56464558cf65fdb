import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { ESLint } from 'eslint';
import type { MigrationReport } from '../../codemods/report.js';
import { ROOT } from '../root.js';
import type { Subject } from './packages.js';
import { bundleJob, timeRatio } from './timing.js';
import { unpack } from './unpack.js';

interface Health {
  readonly typeErrors: readonly string[];
  readonly passingTests: readonly string[];
}

export interface Trial {
  readonly subject: Subject;
  /** How many problems the `migrated` preset reports in the published code. */
  readonly findings: number;
  readonly report: MigrationReport;
  readonly before: Health;
  readonly after: Health;
  /** How long the typical job takes after the migration, as a multiple of before. */
  readonly timeRatio?: number;
}

export const MIGRATE_FLAGS = ['--steps', 'all', '--include-writable'];

export function tryPackage(subject: Subject, top: string): Trial {
  const folder = unpack(subject, top);
  const { job } = subject;
  const findings = countFindings(subject, folder);
  const before = healthOf(subject, folder);
  const jobBefore = job && bundleJob(job, folder, 'before.cjs');
  const migrated = runTool(folder, 'dist/codemods/bin.cjs', ['migrate', '--json', ...MIGRATE_FLAGS]);
  return {
    subject,
    findings,
    report: JSON.parse(migrated) as MigrationReport,
    before,
    after: healthOf(subject, folder),
    ...(job && jobBefore && { timeRatio: timeRatio(jobBefore, bundleJob(job, folder, 'after.cjs')) }),
  };
}

function countFindings({ folders = ['src'] }: Subject, folder: string): number {
  const args = ['--no-inline-config', '--format=json', ...folders.map((name) => `${name}/**/*.ts`)];
  const results = JSON.parse(
    runTool(folder, 'node_modules/eslint/bin/eslint.js', args),
  ) as ESLint.LintResult[];
  const messages = results.flatMap((result) => result.messages);
  const unparsed = messages.find(({ fatal }) => fatal);
  if (unparsed) throw new Error(`ESLint could not read a file: ${unparsed.message}`);
  return messages.length;
}

function healthOf({ tests }: Subject, folder: string): Health {
  const compiled = runTool(folder, 'node_modules/typescript/bin/tsc', ['--pretty', 'false'], [0, 1, 2]);
  // Lines move, and a message may name the new type, so an error is known by its file and its code.
  const typeErrors = [...compiled.matchAll(/^(?:(.+?)\(\d+,\d+\): )?error (TS\d+)/gm)].map(
    ([, file = '', code]) => `${file} ${code}`,
  );
  return { typeErrors, passingTests: tests ? passingTestsIn(folder) : [] };
}

interface VitestResults {
  readonly testResults: { name: string; assertionResults: { fullName: string; status: string }[] }[];
}

/** Tests that need files which were not published fail on both sides, and so do not count. */
function passingTestsIn(folder: string): string[] {
  const output = path.join(folder, 'results.json');
  fs.rmSync(output, { force: true });
  runTool(folder, 'node_modules/vitest/vitest.mjs', [
    'run',
    '--maxWorkers=1',
    '--testTimeout=60000',
    '--reporter=json',
    `--outputFile=${output}`,
  ]);
  const { testResults } = JSON.parse(fs.readFileSync(output, 'utf8')) as VitestResults;
  return testResults.flatMap(({ name, assertionResults }) =>
    assertionResults
      .filter(({ status }) => status === 'passed')
      .map(({ fullName }) => `${path.relative(folder, name)}: ${fullName}`),
  );
}

/** Status 1 means that the tool ran and found something. */
function runTool(cwd: string, script: string, args: readonly string[], okStatuses = [0, 1]): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, [path.join(ROOT, script), ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: Infinity,
    env: { ...process.env, CI: 'true' },
  });
  if (status === null || !okStatuses.includes(status))
    throw new Error(`${script} failed: ${stderr.slice(-2000)}`);
  return stdout;
}
