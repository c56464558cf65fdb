// jscodeshift tells a transform of one file at a time, but the chunk must be known before the first is changed.
// So the paths come from --chunk, or from jscodeshift's own command line.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { MigrationError } from '../migration-error.js';
import type { TransformOptions } from './transform-type.js';

/** The options of jscodeshift that take no value. */
const THEIR_SWITCHES =
  /^(-[dps]|--(no-)?(dry|print|babel|gitignore|run-in-band|silent|fail-on-error|stdin))$/;
/** Ours that take none. jscodeshift does not know that, and takes a path after one for its value. */
const OUR_SWITCHES = /^--(no-)?(include-?(public|writable)|best-?effort|format)$/i;

export function listOption(value: unknown): string[] {
  return [value]
    .flat()
    .flatMap((item) => (typeof item === 'string' || typeof item === 'number' ? String(item) : []));
}

export function switchOption(options: TransformOptions, name: string): boolean | undefined {
  const value = options[name] ?? options[name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase())];
  // jscodeshift drops the `no-` from an option that it does not know, if a word follows.
  if (typeof value === 'string' && wordsOf(options).includes(`--no-${name}`)) return false;
  return value === undefined ? undefined : Boolean(value);
}

/** The paths that make up the chunk. */
export function givenPaths(options: TransformOptions): string[] {
  const chunk = listOption(options.chunk);
  if (chunk.length > 0) return chunk;

  const ignored = [...listOption(options.ignorePattern), ...listOption(options.ignoreConfig)];
  const isFiltered = options.stdin === true || ignored.some((pattern) => !pattern.includes('node_modules'));
  const words = isFiltered ? [] : wordsOf(options);
  const paths = words.filter((word, index) => !word.startsWith('-') && !isValueOf(words[index - 1], word));
  if (paths.length > 0 && paths.every((given) => fs.existsSync(given))) return paths;
  throw new MigrationError(
    'The paths to migrate cannot be read from the command line of jscodeshift.',
    'Name each of them with --chunk=PATH as well.',
  );
}

function isValueOf(previous: string | undefined, word: string): boolean {
  if (previous === undefined || !/^-[^=]*$/.test(previous) || THEIR_SWITCHES.test(previous)) return false;
  return !OUR_SWITCHES.test(previous) || word === 'true' || word === 'false';
}

/** The arguments that jscodeshift was started with. */
function wordsOf(options: TransformOptions): string[] {
  const words = options.runInBand ? process.argv : commandLineOf(process.ppid);
  const script = words.findIndex((word) => /^jscodeshift(\.js|\.sh)?$/.test(path.basename(word)));
  return script < 0 ? [] : words.slice(script + 1);
}

function commandLineOf(pid: number): string[] {
  const listed = `/proc/${pid}/cmdline`;
  if (fs.existsSync(listed)) return fs.readFileSync(listed, 'utf8').split('\0').filter(Boolean);
  const { status, stdout } = spawnSync('ps', ['-ww', '-o', 'args=', '-p', String(pid)], { encoding: 'utf8' });
  return status === 0 ? stdout.trim().split(' ') : [];
}
