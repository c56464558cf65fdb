import type { MigrateOptions } from './report.js';
import { STEPS } from './steps.js';

/** The arguments of `immutable-array-kit` that stand for these options. */
export function migrateArguments(options: MigrateOptions): string[] {
  const { paths = [], projects = [], only = [], steps = ['fields'] } = options;
  const hasEveryStep = STEPS.every((step) => steps.includes(step));
  return [
    'migrate',
    ...paths.map((name) => (name.startsWith('-') ? `./${name}` : name)),
    ...projects.flatMap((project) => ['--project', project]),
    ...only.flatMap((name) => ['--only', name]),
    ...(steps.join() === 'fields' ? [] : ['--steps', hasEveryStep ? 'all' : steps.join()]),
    ...(options.includeWritable ? ['--include-writable'] : []),
    ...(options.includePublic ? ['--include-public'] : []),
    ...(options.bestEffort ? ['--best-effort'] : []),
    ...(options.verify === undefined ? [] : ['--verify', options.verify]),
    ...(options.format === false ? ['--no-format'] : []),
    ...(options.dryRun ? ['--dry-run'] : []),
  ];
}

export function shellCommand(args: readonly string[]): string {
  return ['npx', 'immutable-array-kit', ...args.map(quoteForShell)].join(' ');
}

export function quoteForShell(word: string): string {
  if (/^[\w@+,./:-]+$/.test(word)) return word;
  if (process.platform === 'win32') return `"${word}"`;
  if (!/[\p{Cc}\p{Bidi_Control}]/u.test(word)) return `'${word.replaceAll("'", `'\\''`)}'`;
  const asBytes = (character: string): string =>
    Buffer.from(character).toString('hex').replace(/../g, '\\x$&');
  return `$'${word.replace(/[\p{Cc}\p{Bidi_Control}'\\]/gu, asBytes)}'`;
}
