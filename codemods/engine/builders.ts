import ts from 'typescript';
import { asBuilder, PACKAGE_NAME, qualifiedName, type TextEdit } from '../../analysis/index.js';
import { walk } from '../../analysis/syntax/nodes.js';
import type { Project } from '../project/project.js';
import { placeOf } from './hazard-paths.js';
import type { Migration, MigrationRequest, Rewrite } from './migration.js';

interface FileBuilders {
  readonly text: string;
  readonly rewrites: Rewrite[];
  readonly edits: number;
}

/** Adds the builders step to a migration. It works on the other steps' result, whose conversions it replaces. */
export function withBuilders(project: Project, request: MigrationRequest, migration: Migration): Migration {
  const program = migration.texts.size > 0 ? project.programWith(migration.texts) : project.program;
  const changes = new Map<string, FileBuilders>();
  for (const file of program.getSourceFiles()) {
    if (!project.isEditable(file.fileName) || !file.text.includes(PACKAGE_NAME)) continue;
    const change = buildersIn(project, request, program.getTypeChecker(), file);
    if (change.rewrites.length > 0) changes.set(file.fileName, change);
  }
  const texts = (): Map<string, string> =>
    new Map([...migration.texts, ...[...changes].map(([name, { text }]) => [name, text] as const)]);
  // A builder is local, so an error can only be in its own file.
  const errors = changes.size > 0 ? project.findNewErrors(texts(), new Set(changes.keys())) : [];
  for (const { fileName } of errors) changes.delete(fileName);
  const rewrites = [...changes.values()].flatMap((change) => change.rewrites);
  const { added, removed } = migration.conversions;
  return {
    ...migration,
    rewrites: [...migration.rewrites, ...rewrites],
    conversions: { added, removed: removed + rewrites.length },
    edits: {
      ...migration.edits,
      all: migration.edits.all + [...changes.values()].reduce((sum, { edits }) => sum + edits, 0),
    },
    texts: texts(),
  };
}

function buildersIn(
  project: Project,
  request: MigrationRequest,
  checker: ts.TypeChecker,
  file: ts.SourceFile,
): FileBuilders {
  const edits: TextEdit[] = [];
  const rewrites: Rewrite[] = [];
  walk(file, (node) => {
    if (!ts.isVariableDeclaration(node)) return;
    const builder = asBuilder(checker, node);
    if (!builder?.edits || !builder.exact || !request.inChunk(file.fileName, qualifiedName(node))) return;
    edits.push(...builder.edits);
    rewrites.push({ step: 'builders', name: qualifiedName(node), ...placeOf(project, node) });
  });
  const backwards = edits.toSorted((a, b) => b.start - a.start || b.end - a.end);
  const text = backwards.reduce(
    (rest, edit) => rest.slice(0, edit.start) + edit.text + rest.slice(edit.end),
    file.text,
  );
  return { text, rewrites, edits: edits.length };
}
