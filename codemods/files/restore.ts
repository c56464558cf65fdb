// Undoing a write that the journal records.
import fs from 'node:fs';
import { relativePath } from '../../analysis/workspace/paths.js';
import { MigrationError } from '../migration-error.js';
import { backupOf, type JournalEntry, journalIn, sha256Of, stagedCopyOf } from './journal.js';

export function isStaged({ fileName }: JournalEntry): boolean {
  return fs.existsSync(stagedCopyOf(fileName));
}

export function isMigrated({ fileName, sha256 }: JournalEntry): boolean {
  return fs.existsSync(fileName) && sha256Of(fs.readFileSync(fileName)) === sha256;
}

export function hasBackup({ fileName }: JournalEntry): boolean {
  return fs.existsSync(backupOf(fileName));
}

/** Also true of a file that the user has put back, with git or by hand. */
export function equalsBackup(entry: JournalEntry): boolean {
  const { fileName } = entry;
  if (!hasBackup(entry) || !fs.existsSync(fileName)) return false;
  return fs.readFileSync(fileName).equals(fs.readFileSync(backupOf(fileName)));
}

/** A backup is made after its staged copy, so one without a staged copy belongs to a file that was replaced. */
export function needsRestoring(entry: JournalEntry): boolean {
  return !isStaged(entry) && hasBackup(entry) && !equalsBackup(entry);
}

/** Returns how many files it put back. */
export function restoreOriginals(entries: readonly JournalEntry[], root: string): number {
  const replaced = entries.filter(needsRestoring);
  const edited = replaced.find((entry) => !isMigrated(entry));
  if (edited) {
    const shown = relativePath(root, edited.fileName);
    throw new MigrationError(
      `An earlier migration was stopped while it wrote its files, and ${shown} has been edited since.`,
      `Its original is ${backupOf(shown)}. Move that onto ${shown}, or delete it to keep the file as it is, and run migrate again.`,
    );
  }
  for (const { fileName } of replaced) fs.renameSync(backupOf(fileName), fileName);
  return replaced.length;
}

export function removeTraces(folder: string, entries: readonly JournalEntry[]): void {
  const traces = entries.flatMap(({ fileName }) => [backupOf(fileName), stagedCopyOf(fileName)]);
  for (const trace of [...traces, journalIn(folder)]) if (fs.existsSync(trace)) fs.unlinkSync(trace);
}
