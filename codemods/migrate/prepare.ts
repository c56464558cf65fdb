import type { Migration } from '../engine/migration.js';
import type { FileChange } from '../files/write-all.js';
import type { LoadedProject } from '../project/load-project.js';
import { formatEdited } from './format.js';

/** A migration as it would be written. */
export interface Prepared {
  readonly migration: Migration;
  /** In the order of their names. */
  readonly changes: readonly FileChange[];
  readonly warnings: readonly string[];
}

export async function prepare(
  project: LoadedProject,
  migration: Migration,
  format: boolean,
): Promise<Prepared> {
  const { texts, warnings } = format
    ? await formatEdited(project, migration.texts)
    : { texts: migration.texts, warnings: [] };
  const changes = [...texts.keys()].sort().map((fileName) => ({
    fileName,
    before: project.bytesOf(fileName, project.program.getSourceFile(fileName)!.text),
    after: project.bytesOf(fileName, texts.get(fileName)!),
  }));
  return { migration: { ...migration, texts }, changes, warnings };
}
