import { closure } from '../../analysis/memo.js';
import { relativePath } from '../../analysis/workspace/paths.js';
import type { FieldOutcome, Rewrite } from '../engine/migration.js';
import type { Prepared } from '../migrate/prepare.js';
import type { LoadedProject } from '../project/load-project.js';
import { findCulprits } from './bisect.js';
import type { Verifier } from './verifier.js';

/** Declarations that are tried, and withdrawn, together: a group of joined fields, or one signature or builder. */
type Part = ReadonlySet<string>;

/** Prepares the migration again, without the declarations for which the predicate holds. */
export type PrepareWithout = (isLeftOut: (fileName: string, name: string) => boolean) => Promise<Prepared>;

const keyOf = ({ file, name }: { file: string; name: string }): string => `${file}\0${name}`;

/** The largest part of a migration that was found to pass the user's command. */
export async function withdrawFailing(
  whole: Prepared,
  project: LoadedProject,
  verifier: Verifier,
  prepareWithout: PrepareWithout,
): Promise<Prepared> {
  const { top, root } = project;
  if ((await verifier.failureWith(whole.changes, top, 'the migration')) === undefined) return whole;

  const { fields, rewrites } = whole.migration;
  const groups = groupsOf(fields);
  const fieldKeys = new Set(fields.map(keyOf));
  const rewriteKeys = new Set(rewrites.map(keyOf).filter((key) => !fieldKeys.has(key)));
  const others = [...rewriteKeys].map((key): Part => new Set([key]));
  let passing: Prepared = {
    migration: {
      fields: [],
      rewrites: [],
      conversions: { added: 0, removed: 0 },
      edits: { all: 0, literals: 0 },
      texts: new Map(),
    },
    changes: [],
    warnings: [],
  };
  // Signatures go first. Most change only along with a field, which is then tried with them as it would be written.
  const culprits = await findCulprits([others, groups], async (parts) => {
    const tried = new Set([...parts].flatMap((part) => [...part]));
    const trial = await prepareWithout((fileName, name) => {
      const key = keyOf({ file: relativePath(root, fileName), name });
      return (fieldKeys.has(key) || rewriteKeys.has(key)) && !tried.has(key);
    });
    const what = `${groups.filter((group) => parts.has(group)).length} of ${groups.length} groups`;
    const failure = await verifier.failureWith(trial.changes, top, what);
    if (failure === undefined) passing = trial;
    return failure;
  });
  await verifier.confirm(passing.changes, top);

  const outputs = new Map([...culprits].flatMap(([part, output]) => [...part].map((key) => [key, output])));
  const withdrawn = rewrites.filter((rewrite) => outputs.has(keyOf(rewrite)));
  return {
    ...passing,
    migration: { ...passing.migration, fields: fields.map((field) => finalOutcome(field, passing, outputs)) },
    warnings: [...passing.warnings, ...withdrawn.map((each) => noteOn(each, outputs.get(keyOf(each))!))],
  };
}

/** The engine selects by file and name, so two groups that share such a key can only be tried together. */
function groupsOf(fields: readonly FieldOutcome[]): Part[] {
  const migrated = fields.filter(({ status }) => status === 'migrated');
  const joinedTo = (key: string): string[] =>
    migrated.flatMap((field) => (keyOf(field) === key ? (field.joinedWith ?? []).map(keyOf) : []));
  const groups: Part[] = [];
  for (const key of migrated.map(keyOf)) {
    if (!groups.some((group) => group.has(key))) groups.push(closure([key], joinedTo));
  }
  return groups;
}

function finalOutcome(
  field: FieldOutcome,
  passing: Prepared,
  outputs: ReadonlyMap<string, string>,
): FieldOutcome {
  const { name, file, line, status, joinedWith } = field;
  const message = outputs.get(keyOf(field));
  if (status === 'migrated' && message !== undefined) {
    const at = { file, line };
    return {
      name,
      file,
      line,
      status: 'skipped',
      reason: 'verify-failed',
      at,
      message,
      ...(joinedWith && { joinedWith }),
    };
  }
  return passing.migration.fields.find((each) => keyOf(each) === keyOf(field) && each.line === line) ?? field;
}

function noteOn({ name, file, line }: Rewrite, output: string): string {
  const lastLine = output.slice(output.lastIndexOf('\n') + 1);
  return `${name} at ${file}:${line} was left as it is, because the --verify command failed with its change: ${lastLine}`;
}
