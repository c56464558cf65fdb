import { isTypeScriptSource } from '../../analysis/index.js';
import { absolutePath, realPath, relativePath } from '../../analysis/workspace/paths.js';
import { createEngine } from '../engine/index.js';
import type { MigrationRequest } from '../engine/migration.js';
import { writeAll } from '../files/write-all.js';
import { MigrationError } from '../migration-error.js';
import { type LoadedProject, loadProject, recoverAround } from '../project/load-project.js';
import type { SavedFile } from '../project/saved-files.js';
import type { MigrateOptions, MigrationReport } from '../report.js';
import { toSteps } from '../steps.js';
import { Verifier } from '../verify/verifier.js';
import { withdrawFailing } from '../verify/withdraw.js';
import { checkPathsExist, checkSelectorsMatch, filesOfChunk, selects } from './chunk.js';
import { reportOn } from './migration-report.js';
import { prepare } from './prepare.js';

/** What only the command passes. */
export interface CommandHooks {
  readonly beforeWriting?: () => void;
  /** Files that must not be edited, besides those that git ignores. */
  readonly isIgnored?: (fileName: string) => boolean;
}

export async function runMigration(
  options: MigrateOptions,
  hooks: CommandHooks = {},
): Promise<MigrationReport> {
  const { cwd = '.', paths = [], projects, only = [], dryRun = false, format = true, onProgress } = options;
  const steps = toSteps(options.steps ?? ['fields']);
  checkPathsExist(cwd, paths);
  const loadOptions = { cwd, paths, projects, recover: !dryRun, isIgnored: hooks.isIgnored };

  // The command may build or generate sources, so its first run comes before they are read.
  const verifier = verifierFor(options);
  const recovered = verifier ? recoverAround(loadOptions) : [];
  await verifier?.checkOriginal();

  onProgress?.('Loading the project');
  const project = loadProject(loadOptions);
  const files = filesOfChunk(project, paths);
  const engine = createEngine(project);
  const names = new Set<string>();
  const request: MigrationRequest = {
    inChunk(fileName, name) {
      if (!files.has(fileName)) return false;
      names.add(name);
      return only.length === 0 || only.some((selector) => selects(selector, name));
    },
    steps,
    includeWritable: options.includeWritable,
    includeFrozen: only.length > 0,
    includePublic: options.includePublic ?? false,
    bestEffort: options.bestEffort ?? false,
  };
  let prepared = await prepare(project, engine.migrate({ ...request, onProgress }), format);
  if (only.length > 0) {
    const done = engine.migratedFields().filter(({ file }) => files.has(absolutePath(project.root, file)));
    checkSelectorsMatch(only, [...names, ...done.map(({ name }) => name)]);
  }

  if (verifier && prepared.changes.length > 0) {
    refuseIfSaved(project);
    prepared = await withdrawFailing(prepared, project, verifier, (isLeftOut) => {
      onProgress?.('Looking for the change that fails');
      const inChunk: typeof isLeftOut = (...place) => request.inChunk(...place) && !isLeftOut(...place);
      return prepare(project, engine.migrate({ ...request, inChunk }), format);
    });
  }

  const report = reportOn(prepared, project, options);
  const leftovers: string[] = [];
  if (!dryRun && prepared.changes.length > 0) {
    onProgress?.('Writing');
    // The user's command may build or generate files, so after it only the hand-written TypeScript counts.
    const isSource = ({ fileName, isNew }: SavedFile): boolean =>
      isNew ? isTypeScriptSource(fileName) : project.isEditable(fileName);
    refuseIfSaved(project, verifier && isSource);
    hooks.beforeWriting?.();
    leftovers.push(...writeAll(prepared.changes, project.top, project.root));
  }
  return {
    ...report,
    ...(verifier && { verifyRuns: verifier.runs }),
    warnings: [...recovered, ...report.warnings, ...leftovers],
  };
}

function verifierFor({ verify, dryRun, cwd = '.', onProgress }: MigrateOptions): Verifier | undefined {
  if (verify === undefined) return undefined;
  if (typeof verify !== 'string' || verify.trim() === '') {
    throw new MigrationError('--verify needs a command.', `Give one in quotes, as in --verify "npm test".`);
  }
  if (dryRun) {
    throw new MigrationError(
      '--verify has to write the files that it tries, so it cannot go with --dry-run or --check.',
      'Leave one of them out.',
    );
  }
  return new Verifier(verify, realPath(absolutePath(cwd)), onProgress);
}

/** A file that was saved after it was read may hold a use of a field that the migration has not seen. */
function refuseIfSaved(project: LoadedProject, counts: (saved: SavedFile) => boolean = () => true): void {
  const saved = project.findSavedFiles().find(counts);
  if (!saved) return;
  throw new MigrationError(
    `${relativePath(project.root, saved.fileName)} was edited while the migration ran.`,
    'No file was changed. Run the command again.',
  );
}
