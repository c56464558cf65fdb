// While the user's command runs, the files on disk hold changes that may yet be withdrawn. The originals are kept in
// one record, and not beside the sources, where the command might take them for files of the project.
import fs from 'node:fs';
import { applyPatch, structuredPatch } from 'diff';
import { absolutePath, relativePath } from '../../analysis/workspace/paths.js';
import { MigrationError } from '../migration-error.js';
import { backupOf, readRecord } from './journal.js';
import { create, type FileChange, writeAll } from './write-all.js';

const VERSION = 1;
const HEARTBEAT_MS = 30_000;

/** The format is described in docs/cli.md. */
interface StoredTrial {
  readonly version: number;
  readonly pid: number;
  readonly files: readonly { readonly file: string; readonly before: string; readonly after: string }[];
}

export interface Trial {
  readonly pid: number;
  readonly changes: readonly FileChange[];
}

// It has no extension, so that a formatter or linter that the command runs passes over it.
export const trialRecordIn = (folder: string): string => absolutePath(folder, '.immutable-array-kit-trial');

/** Writes the changes, awaits `action`, and takes them back. */
export async function duringTrial<T>(
  changes: readonly FileChange[],
  folder: string,
  root: string,
  action: () => Promise<T>,
): Promise<T> {
  if (changes.length === 0) return action();
  const record = trialRecordIn(folder);
  createRecord(changes, folder, root);
  try {
    writeAll(changes, folder, root);
  } catch (error) {
    if (!changes.some(isOnTrial)) fs.rmSync(record);
    throw error;
  }
  // Another run takes a record that has not been touched for long to be abandoned.
  const heartbeat = setInterval(
    () => fs.utimes(record, new Date(), new Date(), () => undefined),
    HEARTBEAT_MS,
  );
  const edited: FileChange[] = [];
  let result: T;
  try {
    result = await action();
  } finally {
    clearInterval(heartbeat);
    edited.push(...changes.filter((change) => !isOnTrial(change)));
    endTrial(changes, folder, root);
  }
  if (edited.length === 0) return result;
  throw new MigrationError(
    `${relativePath(root, edited[0].fileName)} was edited while the --verify command ran.`,
    'That edit was kept, and the migration was taken back. Run it again, with a command that writes no sources.',
  );
}

function createRecord(changes: readonly FileChange[], folder: string, root: string): void {
  const files = changes.map(({ fileName, before, after }) => ({
    file: relativePath(folder, fileName),
    before: before.toString('base64'),
    after: after.toString('base64'),
  }));
  const stored: StoredTrial = { version: VERSION, pid: process.pid, files };
  try {
    create(trialRecordIn(folder), Buffer.from(JSON.stringify(stored)));
  } catch (error) {
    throw new MigrationError(
      `${relativePath(root, trialRecordIn(folder))} cannot be written: ${(error as Error).message}`,
      'No file was changed. Check the permissions and the free space, and run the command again.',
    );
  }
}

export function readTrial(folder: string): Trial | undefined {
  const stored = readRecord<StoredTrial>(trialRecordIn(folder), VERSION);
  if (!stored) return undefined;
  const changes = stored.files.map(({ file, before, after }) => ({
    fileName: absolutePath(folder, file),
    before: Buffer.from(before, 'base64'),
    after: Buffer.from(after, 'base64'),
  }));
  return { pid: stored.pid, changes };
}

const contentOf = (fileName: string): Buffer | undefined =>
  fs.existsSync(fileName) ? fs.readFileSync(fileName) : undefined;

const isOnTrial = ({ fileName, after }: FileChange): boolean => contentOf(fileName)?.equals(after) ?? false;

export const isOriginal = ({ fileName, before }: FileChange): boolean =>
  contentOf(fileName)?.equals(before) ?? false;

/** Takes the changes back and removes the record. An edit made meanwhile is kept. Returns how many files it wrote. */
export function endTrial(changes: readonly FileChange[], folder: string, root: string): number {
  const reversals: FileChange[] = [];
  const conflicts: FileChange[] = [];
  for (const change of changes.filter((each) => !isOriginal(each))) {
    const current = contentOf(change.fileName);
    const restored = current && (isOnTrial(change) ? change.before : withoutChange(current, change));
    if (!restored) conflicts.push(change);
    else if (!restored.equals(current))
      reversals.push({ fileName: change.fileName, before: current, after: restored });
  }
  try {
    writeAll(reversals, folder, root);
    for (const { fileName, before } of conflicts) fs.writeFileSync(backupOf(fileName), before);
  } catch (error) {
    throw new MigrationError(
      `The files that were changed for the --verify command cannot be put back: ${(error as Error).message}`,
      'Remove the cause and run migrate again; it restores them first.',
    );
  }
  fs.rmSync(trialRecordIn(folder), { force: true });
  if (conflicts.length === 0) return reversals.length;
  const shown = conflicts.map(({ fileName }) => relativePath(root, fileName));
  throw new MigrationError(
    `The migration cannot be taken back in ${shown.join(', ')}, where lines that it changed for the --verify command have been edited.`,
    `Every other file is as it was. Each original lies beside its file, as ${backupOf(shown[0])}: carry your edits over, and move it back.`,
  );
}

/** The user's edit without our change, if the two touch different lines or the user has removed ours already. */
function withoutChange(current: Buffer, { before, after }: FileChange): Buffer | undefined {
  // A character for each byte carries any encoding through.
  const [now, original, changed] = [current, before, after].map((bytes) => bytes.toString('latin1'));
  const applied = (from: string, to: string): string | false =>
    applyPatch(now, structuredPatch('', '', from, to, '', '', { context: 1 }), {
      autoConvertLineEndings: false,
    });
  const reversed = applied(changed, original);
  if (reversed !== false) return Buffer.from(reversed, 'latin1');
  return applied(original, changed) === false ? undefined : current;
}
