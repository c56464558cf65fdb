import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { MigrationError } from '../migration-error.js';
import type { TransformOptions } from './transform-type.js';

export function listOption(value: unknown): string[] {
  return [value]
    .flat()
    .flatMap((item) => (typeof item === 'string' || typeof item === 'number' ? String(item) : []));
}

/**
 * The paths that make up the chunk. jscodeshift tells a transform of one file at a time, but the chunk must
 * be known before the first is changed; so it comes from --chunk, or from jscodeshift's own command line.
 */
export function givenPaths(options: TransformOptions): string[] {
  const chunk = listOption(options.chunk);
  if (chunk.length > 0) return chunk;

  const ignored = [...listOption(options.ignorePattern), ...listOption(options.ignoreConfig)];
  const isFiltered = options.stdin === true || ignored.some((pattern) => !pattern.includes('node_modules'));
  const paths = isFiltered ? [] : positionalArguments(options);
  if (paths.length > 0 && paths.every((given) => fs.existsSync(given))) return paths;
  throw new MigrationError(
    'The paths to migrate cannot be read from the command line of jscodeshift.',
    'Name each of them with --chunk=PATH as well.',
  );
}

function positionalArguments(options: TransformOptions): string[] {
  const words = options.runInBand ? process.argv : commandLineOf(process.ppid);
  const script = words.findIndex((word) => /^jscodeshift(\.js|\.sh)?$/.test(path.basename(word)));
  if (script < 0) return [];
  const values = new Set(
    Object.values(options)
      .flatMap(listOption)
      .map((value) => path.resolve(value)),
  );
  const isValue = (index: number): boolean =>
    /^-[^=]*$/.test(words[index - 1]) && values.has(path.resolve(words[index]));
  return words.filter((word, index) => index > script && !word.startsWith('-') && !isValue(index));
}

function commandLineOf(pid: number): string[] {
  const listed = `/proc/${pid}/cmdline`;
  if (fs.existsSync(listed)) return fs.readFileSync(listed, 'utf8').split('\0').filter(Boolean);
  const { status, stdout } = spawnSync('ps', ['-ww', '-o', 'args=', '-p', String(pid)], { encoding: 'utf8' });
  return status === 0 ? stdout.trim().split(' ') : [];
}
