import fs from 'node:fs';
import { ancestors, relativePath } from '../../analysis/workspace/paths.js';
import { MigrationError } from '../migration-error.js';
import { isRunning } from './is-running.js';
import { type JournalEntry, journalIn, readJournal } from './journal.js';
import {
  equalsBackup,
  hasBackup,
  isMigrated,
  isStaged,
  needsRestoring,
  removeTraces,
  restoreOriginals,
} from './restore.js';
import { endTrial, isOriginal, readTrial, trialRecordIn } from './trial.js';

// Process ids are reused, so a record this old is abandoned whatever runs under its id.
const ABANDONED_AFTER_MS = 10 * 60_000;

/** Settles the migrations that were killed in or above these folders, and says what it did. */
export function recoverInterrupted(folders: readonly string[], root: string, mayWrite: boolean): string[] {
  return [...new Set(folders.flatMap(ancestors))].flatMap((folder) => [
    // A trial writes through the journal, so the journal is settled first.
    ...(fs.existsSync(journalIn(folder)) ? [recoverWrite(folder, root, mayWrite)] : []),
    ...(fs.existsSync(trialRecordIn(folder)) ? [recoverTrial(folder, root, mayWrite)] : []),
  ]);
}

function recoverWrite(folder: string, root: string, mayWrite: boolean): string {
  const { pid, entries = [] } = readJournal(folder) ?? {};
  refuseIfLive(journalIn(folder), pid);
  const stopped = 'An earlier migration was stopped while it wrote its files';
  if (!mayWrite) {
    const isAnyBack = entries.some((entry) => !isStaged(entry) && equalsBackup(entry));
    const isUndone = isAnyBack && !entries.some((entry) => needsRestoring(entry) || isMigrated(entry));
    return noteOrRefusal(isUndone, stopped, relativePath(root, journalIn(folder)));
  }
  const restored = hadFinished(entries) ? undefined : restoreOriginals(entries, root);
  removeTraces(folder, entries);
  return restored === undefined
    ? 'An earlier migration was stopped after it had written all its files. Its backups were removed.'
    : `${stopped}. ${restored} of ${entries.length} had changed and were put back.`;
}

function hadFinished(entries: readonly JournalEntry[]): boolean {
  const migrated = entries.filter(isMigrated);
  // If the user has put some files back, the rest follow, as long as their originals are still there.
  const isHalfUndone = entries.some(equalsBackup) && migrated.every(hasBackup);
  return migrated.length > 0 && !entries.some(isStaged) && !isHalfUndone;
}

function recoverTrial(folder: string, root: string, mayWrite: boolean): string {
  const { pid, changes = [] } = readTrial(folder) ?? {};
  refuseIfLive(trialRecordIn(folder), pid);
  const stopped = 'An earlier migration was stopped while its --verify command ran';
  if (!mayWrite)
    return noteOrRefusal(changes.every(isOriginal), stopped, relativePath(root, trialRecordIn(folder)));
  return `${stopped}. ${endTrial(changes, folder, root)} of ${changes.length} files had changed and were put back.`;
}

function refuseIfLive(record: string, pid: number | undefined): void {
  const isRecent = Date.now() - fs.statSync(record).mtimeMs < ABANDONED_AFTER_MS;
  if (pid === undefined || pid === process.pid || !isRecent || !isRunning(pid)) return;
  throw new MigrationError(
    `Another migration (process ${pid}) is writing these files.`,
    'Wait for it to end.',
  );
}

/** A run that may not write can only go on if the user has put everything back. */
function noteOrRefusal(isUndone: boolean, stopped: string, shownRecord: string): string {
  if (isUndone) return `${stopped}. They are as they were; the next migrate removes ${shownRecord}.`;
  throw new MigrationError(
    `${stopped} (see ${shownRecord}).`,
    'Run migrate without --dry-run or --check; it first puts those files back.',
  );
}
