import fs from 'node:fs';
import { ancestors, relativePath } from '../../analysis/workspace/paths.js';
import { MigrationError } from '../migration-error.js';
import { isRunning } from './is-running.js';
import { backupOf, type JournalEntry, journalIn, readJournal, sha256Of, stagedCopyOf } from './journal.js';

// Process ids are reused, so a journal this old is abandoned whatever runs under its id.
const LONGEST_WRITE_MS = 10 * 60_000;

/** Settles the migrations that were killed while writing in or above these folders, and says what it did. */
export function recoverInterrupted(folders: readonly string[], root: string, mayWrite: boolean): string[] {
  const interrupted = [...new Set(folders.flatMap(ancestors))].filter((folder) =>
    fs.existsSync(journalIn(folder)),
  );
  return interrupted.map((folder) => {
    const shown = relativePath(root, journalIn(folder));
    const { pid, entries = [] } = readJournal(folder) ?? {};
    const isRecent = Date.now() - fs.statSync(journalIn(folder)).mtimeMs < LONGEST_WRITE_MS;
    if (pid !== undefined && pid !== process.pid && isRecent && isRunning(pid)) {
      throw new MigrationError(
        `Another migration (process ${pid}) is writing these files.`,
        'Wait for it to end.',
      );
    }
    if (!mayWrite) {
      throw new MigrationError(
        `An earlier migration was stopped while it wrote its files (see ${shown}).`,
        'Run migrate without --dry-run or --check; it first puts those files back.',
      );
    }
    const hadFinished = entries.length > 0 && !entries.some(isStaged) && entries.some(isMigrated);
    const restored = hadFinished ? 0 : restoreOriginals(entries, root);
    removeTraces(folder, entries);
    return hadFinished
      ? 'An earlier migration was stopped after it had written all its files. Its backups were removed.'
      : `An earlier migration was stopped while it wrote its files. ${restored} of ${entries.length} had changed and were put back.`;
  });
}

function isStaged({ fileName }: JournalEntry): boolean {
  return fs.existsSync(stagedCopyOf(fileName));
}

function isMigrated({ fileName, sha256 }: JournalEntry): boolean {
  return fs.existsSync(fileName) && sha256Of(fs.readFileSync(fileName)) === sha256;
}

/** Returns how many files it put back. */
export function restoreOriginals(entries: readonly JournalEntry[], root: string): number {
  // A backup is made after its staged copy, so one without a staged copy belongs to a replaced file.
  const replaced = entries.filter((entry) => !isStaged(entry) && fs.existsSync(backupOf(entry.fileName)));
  const edited = replaced.find((entry) => !isMigrated(entry));
  if (edited) {
    const shown = relativePath(root, edited.fileName);
    throw new MigrationError(
      `An earlier migration was stopped while it wrote its files, and ${shown} has been edited since.`,
      `Its original is ${backupOf(shown)}. Carry your edits over to that, move it onto ${shown}, and run migrate again.`,
    );
  }
  for (const { fileName } of replaced) fs.renameSync(backupOf(fileName), fileName);
  return replaced.length;
}

export function removeTraces(folder: string, entries: readonly JournalEntry[]): void {
  const traces = entries.flatMap(({ fileName }) => [backupOf(fileName), stagedCopyOf(fileName)]);
  for (const trace of [...traces, journalIn(folder)]) if (fs.existsSync(trace)) fs.unlinkSync(trace);
}
