import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { absolutePath, relativePath } from '../../analysis/workspace/paths.js';
import { MigrationError } from '../migration-error.js';

const VERSION = 1;

/** Present only while files are being replaced. The format is described in docs/cli.md. */
export interface Journal {
  readonly pid: number;
  readonly entries: readonly JournalEntry[];
}

export interface JournalEntry {
  readonly fileName: string;
  /** Of the migrated content. */
  readonly sha256: string;
}

interface StoredJournal {
  readonly version: number;
  readonly pid: number;
  readonly files: readonly { readonly file: string; readonly sha256: string }[];
}

export const journalIn = (folder: string): string =>
  absolutePath(folder, '.immutable-array-kit-journal.json');
export const stagedCopyOf = (fileName: string): string => `${fileName}.immutable-array-kit-new`;
export const backupOf = (fileName: string): string => `${fileName}.immutable-array-kit-old`;
export const sha256Of = (bytes: Buffer): string => createHash('sha256').update(bytes).digest('hex');

export function serializeJournal(folder: string, { pid, entries }: Journal): Buffer {
  const files = entries.map(({ fileName, sha256 }) => ({ file: relativePath(folder, fileName), sha256 }));
  const stored: StoredJournal = { version: VERSION, pid, files };
  return Buffer.from(`${JSON.stringify(stored, undefined, 2)}\n`);
}

/** Reads a journal or the record of a trial. Undefined for one that was cut short, before any source was touched. */
export function readRecord<Stored extends { version: number; files: unknown }>(
  fileName: string,
  version: number,
): Stored | undefined {
  const text = fs.readFileSync(fileName, 'utf8');
  let stored: Stored | null;
  try {
    stored = JSON.parse(text) as Stored | null;
  } catch {
    return undefined;
  }
  if (stored?.version === version && Array.isArray(stored.files)) return stored;
  throw new MigrationError(
    `${fileName} records an unfinished migration in a format that this version cannot read.`,
    'Run migrate with the version of immutable-array-kit that wrote it.',
  );
}

export function readJournal(folder: string): Journal | undefined {
  const stored = readRecord<StoredJournal>(journalIn(folder), VERSION);
  if (!stored) return undefined;
  return {
    pid: stored.pid,
    entries: stored.files.map(({ file, sha256 }) => ({ fileName: absolutePath(folder, file), sha256 })),
  };
}
