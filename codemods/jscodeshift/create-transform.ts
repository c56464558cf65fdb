import { isUtf8 } from 'node:buffer';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { inspect } from 'node:util';
import { applyPatch } from 'diff';
import { absolutePath, realPath } from '../../analysis/workspace/paths.js';
import { showMigration } from '../cli/show-migration.js';
import { colorsFor } from '../cli/terminal.js';
import type { Step } from '../engine/migration.js';
import { decode } from '../files/encoding.js';
import { sha256Of } from '../files/journal.js';
import { MigrationError } from '../migration-error.js';
import type { MigrateOptions, MigrationReport } from '../report.js';
import { migrateArguments } from '../shell-command.js';
import { givenPaths, listOption, switchOption } from './command-line.js';
import { oncePerRun } from './once-per-run.js';
import type { Transform, TransformOptions } from './transform-type.js';

type Outcome = { readonly report: MigrationReport } | { readonly error: string };
/** The diff of each changed file, by its real path. */
type Diffs = ReadonlyMap<string, string>;

/**
 * A migration spans files and a transform sees one, so the whole chunk is migrated once, all files or
 * none, before any call returns. Each call then hands jscodeshift the content that its file has got.
 */
export function createTransform(step: Step): Transform {
  const runs = new Map<string, Promise<Diffs>>();
  const inBandRuns = new WeakMap<TransformOptions, Promise<Diffs>>();

  return async (file, api, options) => {
    // A worker process serves one run, with new options for each batch. In band it is the other way round.
    const key = JSON.stringify(options);
    const run =
      (options.runInBand ? inBandRuns.get(options) : runs.get(key)) ??
      migrateChunk(step, options, api.report);
    if (options.runInBand) inBandRuns.set(options, run);
    else runs.set(key, run);

    const diff = (await run).get(realPath(absolutePath(file.path)));
    if (diff === undefined) return undefined;
    const bytes = fs.readFileSync(file.path);
    if (options.dry) return textAfter(bytes, diff);
    // jscodeshift writes a string as UTF-8, and takes one that equals what it read for "unmodified".
    if (isUtf8(bytes) && bytes.toString() !== file.source) return bytes.toString();
    // --print logs the result, and bytes would show as <Buffer 69 6d ...>.
    return Object.assign(bytes, { [inspect.custom]: () => decode(bytes) });
  };
}

/** The diff is of the decoded text, which has a byte order mark only in UTF-8. */
function textAfter(bytes: Buffer, diff: string): string | undefined {
  const text = isUtf8(bytes) ? bytes.toString() : decode(bytes);
  return applyPatch(text, diff, { autoConvertLineEndings: false }) || undefined;
}

/** A file that jscodeshift was told to ignore must not be edited as the user of a field either. */
function ignorePatterns(given: TransformOptions): string[] {
  const files = [...listOption(given.ignoreConfig), ...(given.gitignore ? ['.gitignore'] : [])];
  const lines = files.flatMap((fileName) => fs.readFileSync(fileName, 'utf8').split(/\r?\n/));
  return [...listOption(given.ignorePattern), ...lines].filter((line) => line.trim() !== '');
}

async function migrateChunk(
  step: Step,
  given: TransformOptions,
  tell: (message: string) => void,
): Promise<Diffs> {
  try {
    const options: MigrateOptions = {
      paths: givenPaths(given),
      projects: listOption(given.project),
      only: listOption(given.only),
      steps: [step],
      dryRun: Boolean(given.dry),
      includeWritable: switchOption(given, 'include-writable'),
      includePublic: switchOption(given, 'include-public'),
      bestEffort: switchOption(given, 'best-effort'),
      format: switchOption(given, 'format'),
      verify: listOption(given.verify).at(-1),
    };
    const args = [
      ...migrateArguments(options),
      ...ignorePatterns(given).map((pattern) => `--ignore=${pattern}`),
    ];
    const compute = (): string => {
      const outcome = runCommand(args);
      if ('report' in outcome) tell(`\n${showMigration(outcome.report, options, colorsFor(process.stdout))}`);
      return JSON.stringify(outcome);
    };
    const key = sha256Of(Buffer.from(JSON.stringify([process.cwd(), args])));
    const outcome = JSON.parse(given.runInBand ? compute() : await oncePerRun(key, compute)) as Outcome;
    if ('error' in outcome) throw new Error(outcome.error);
    return new Map(outcome.report.files.map(({ file, diff }) => [realPath(absolutePath(file)), diff]));
  } catch (error) {
    // jscodeshift shows only the message.
    throw error instanceof MigrationError ? new Error(`${error.message} ${error.remedy}`) : error;
  }
}

/** In a process of its own, because jscodeshift would put the compiler through Babel as it loads. */
function runCommand(args: readonly string[]): Outcome {
  const bin = path.join(createRequire(import.meta.url).resolve('immutable-array-kit/codemods'), '../bin.cjs');
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [bin, ...args, '--json'], {
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status === 0) return { report: JSON.parse(stdout) as MigrationReport };
  return { error: error?.message ?? (stderr.trim() || 'The migration was stopped.') };
}
