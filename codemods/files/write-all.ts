import fs from 'node:fs';
import { relativePath } from '../../analysis/workspace/paths.js';
import { MigrationError } from '../migration-error.js';
import { backupOf, journalIn, serializeJournal, sha256Of, stagedCopyOf } from './journal.js';
import { removeTraces, restoreOriginals } from './restore.js';

export interface FileChange {
  readonly fileName: string;
  readonly before: Buffer;
  readonly after: Buffer;
}

/**
 * Writes every file or none. Each is staged beside its original and then renamed over it, so none is
 * ever half-written; a journal in `folder` lets the next run undo a write that was killed. Returns warnings.
 */
export function writeAll(changes: readonly FileChange[], folder: string, root: string): string[] {
  if (changes.length === 0) return [];
  const attempt = (fileName: string, action: () => void): void => {
    try {
      action();
    } catch (error) {
      if (error instanceof MigrationError) throw error;
      throw new MigrationError(
        `${relativePath(root, fileName)} cannot be written: ${(error as Error).message}`,
        'No file was changed. Check the permissions and the free space, and run the command again.',
      );
    }
  };
  const forEach = (action: (change: FileChange) => void): void => {
    for (const change of changes) attempt(change.fileName, () => action(change));
  };
  const entries = changes.map(({ fileName, after }) => ({ fileName, sha256: sha256Of(after) }));

  forEach((change) => checkReplaceable(change, root));
  attempt(journalIn(folder), () =>
    create(journalIn(folder), serializeJournal(folder, { pid: process.pid, entries })),
  );
  try {
    forEach(stage);
    forEach((change) => {
      checkUnedited(change, root);
      fs.renameSync(stagedCopyOf(change.fileName), change.fileName);
    });
  } catch (error) {
    putBack(() => restoreOriginals(entries, root));
    removeTraces(folder, entries);
    throw error;
  }
  try {
    removeTraces(folder, entries);
    return [];
  } catch (error) {
    // The files are written, and an error would say that they are not.
    return [`The backups could not be removed; the next migrate tries again. ${(error as Error).message}`];
  }
}

function putBack(restore: () => void): void {
  try {
    restore();
  } catch (error) {
    if (error instanceof MigrationError) throw error;
    throw new MigrationError(
      `A write failed, and the files already written cannot be put back: ${(error as Error).message}`,
      'Their originals lie beside them. Remove the cause and run migrate again; it restores them first.',
    );
  }
}

function checkReplaceable(change: FileChange, root: string): void {
  checkUnedited(change, root);
  const shown = relativePath(root, change.fileName);
  // A rename would get past the file's own permissions, and so would the superuser.
  if ((fs.statSync(change.fileName).mode & 0o222) === 0) {
    throw new MigrationError(
      `${shown} is read-only.`,
      'No file was changed. Make it writable and run the command again.',
    );
  }
  fs.accessSync(change.fileName, fs.constants.W_OK);
  const leftover = [backupOf, stagedCopyOf].find((beside) => fs.existsSync(beside(change.fileName)));
  if (leftover) {
    throw new MigrationError(
      `${leftover(shown)} is in the way.`,
      'No file was changed. Move or delete it, and run the command again.',
    );
  }
}

function checkUnedited({ fileName, before }: FileChange, root: string): void {
  if (fs.existsSync(fileName) && fs.readFileSync(fileName).equals(before)) return;
  throw new MigrationError(
    `${relativePath(root, fileName)} was edited while the migration ran.`,
    'No file was changed. Run the command again.',
  );
}

function stage({ fileName, before, after }: FileChange): void {
  const original = fs.statSync(fileName);
  create(stagedCopyOf(fileName), after, original);
  try {
    fs.linkSync(fileName, backupOf(fileName));
  } catch {
    create(backupOf(fileName), before, original); // Not every file system has hard links.
  }
}

/** Fails if the file exists, and leaves no part of one behind. */
export function create(fileName: string, bytes: Buffer, like?: fs.Stats): void {
  const descriptor = fs.openSync(fileName, 'wx', like?.mode);
  try {
    fs.writeFileSync(descriptor, bytes);
    if (like) copyOwnerAndMode(descriptor, like);
    fs.fsyncSync(descriptor);
  } catch (error) {
    fs.rmSync(fileName, { force: true });
    throw error;
  } finally {
    fs.closeSync(descriptor);
  }
}

function copyOwnerAndMode(descriptor: number, { uid, gid, mode }: fs.Stats): void {
  try {
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only the superuser may give a file away.
  }
  fs.fchmodSync(descriptor, mode);
}
