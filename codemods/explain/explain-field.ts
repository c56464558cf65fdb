import fs from 'node:fs';
import { absolutePath } from '../../analysis/workspace/paths.js';
import { createEngine } from '../engine/index.js';
import type { FieldHazards, PathStep } from '../engine/migration.js';
import { MigrationError } from '../migration-error.js';
import { loadProject } from '../project/load-project.js';
import type { Project } from '../project/project.js';
import type { PlanOptions } from '../report.js';

/** What `explain --json` prints. */
export interface Explanation {
  readonly version: 1;
  /** Several declarations may have the one name. */
  readonly fields: readonly FieldHazards<PathStep & { readonly source: string }>[];
  readonly warnings: readonly string[];
}

export function explainField(name: string, { cwd = '.', projects, onProgress }: PlanOptions): Explanation {
  onProgress?.('Loading the project');
  const project = loadProject({ cwd, projects });
  onProgress?.('Following values');
  const engine = createEngine(project);
  const fields = engine.explain(name);
  if (fields.length === 0) {
    throw engine.migratedFields().some((field) => field.name === name)
      ? new MigrationError(`${name} is migrated already.`, 'Name a field that is still a plain array.')
      : new MigrationError(
          `No array field is named ${name}.`,
          'Give it as Type.field, as plan and migrate print it.',
        );
  }
  const withSource = (hazards: FieldHazards['asClass']) =>
    hazards.map((hazard) => ({
      ...hazard,
      path: hazard.path.map((step) => ({ ...step, source: sourceLineAt(project, step) })),
    }));
  return {
    version: 1,
    fields: fields.map((field) => ({
      ...field,
      asClass: withSource(field.asClass),
      asFrozen: withSource(field.asFrozen),
    })),
    warnings: project.warnings,
  };
}

function sourceLineAt({ program, root }: Project, { file, line }: PathStep): string {
  const fileName = absolutePath(root, file);
  const text = program.getSourceFile(fileName)?.text ?? fs.readFileSync(fileName, 'utf8');
  return text.split(/\r\n|[\n\r\u2028\u2029]/)[line - 1].trim();
}
