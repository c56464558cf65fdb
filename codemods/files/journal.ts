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

export function unknownFormat(record: string): MigrationError {
  return new MigrationError(
    `${record} records an unfinished migration in a format that this version cannot read.`,
    'Run migrate with the version of immutable-array-kit that wrote it.',
  );
}

/** Undefined for one that was cut short, which happens only before any source is touched. */
export function readJournal(folder: string): Journal | undefined {
  const text = fs.readFileSync(journalIn(folder), 'utf8');
  let stored: StoredJournal | null;
  try {
    stored = JSON.parse(text) as StoredJournal | null;
  } catch {
    return undefined;
  }
  if (stored?.version !== VERSION || !Array.isArray(stored.files)) throw unknownFormat(journalIn(folder));
  const files: StoredJournal['files'] = stored.files;
  return {
    pid: stored.pid,
    entries: files.map(({ file, sha256 }) => ({ fileName: absolutePath(folder, file), sha256 })),
  };
}
