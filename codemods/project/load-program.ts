import type ts from 'typescript';
import { closure, isTypeScriptSource } from '../../analysis/index.js';
import { isDependency, relativePath } from '../../analysis/workspace/paths.js';
import { MigrationError } from '../migration-error.js';
import {
  brokenManifestAround,
  brokenWorkspaceList,
  faultOfConfig,
  FileFault,
  syntaxFaultOf,
} from './faults.js';
import type { FoundTsconfigs } from './find-tsconfigs.js';
import { describeLayout, type Layout } from './layout.js';
import { Programs } from './programs.js';
import type { SourceCache } from './sources.js';
import type { Tsconfig } from './tsconfigs.js';
import { checkUnresolvedImports } from './unresolved-imports.js';

export interface LoadedProgram {
  readonly layout: Layout;
  readonly programs: Programs;
  readonly program: ts.Program;
  /** The project's own TypeScript sources. */
  readonly ownFiles: readonly ts.SourceFile[];
  readonly warnings: readonly string[];
  /** The tsconfigs that could not be loaded. Their files count as files that cannot be analysed. */
  readonly setAside: ReadonlyMap<Tsconfig, MigrationError>;
}

/** One program over the tsconfigs. Those with a fault are set aside, unless the user asked for them. */
export function loadProgram(found: FoundTsconfigs, root: string): LoadedProgram {
  const { tops } = found.graph.repository;
  const manifestFault = brokenManifestAround(root, root, tops) ?? brokenWorkspaceList(root);
  if (manifestFault) throw manifestFault;

  const setAside = new Map<Tsconfig, MigrationError>();
  const blame = (suspects: readonly Tsconfig[], fault: MigrationError): void => {
    const optional = suspects.filter((config) => !found.required.has(config));
    if (optional.length === 0) throw withWayPast(fault);
    for (const config of optional) if (!setAside.has(config)) setAside.set(config, fault);
  };
  for (const config of found.all) {
    const fault = faultOfConfig(config, root, tops);
    if (fault) blame([config], fault);
  }

  const cache: SourceCache = new Map();
  for (;;) {
    const kept = found.all.filter((config) => !setAside.has(config));
    if (kept.every(({ files }) => files.size === 0)) throw nothingToLoad(found, setAside, root);
    const layout = describeLayout(kept, found.all);
    const programs = new Programs(root, layout, cache);
    const { faults, loaded } = attempt(programs, layout, root);
    if (loaded && faults.length === 0) return { ...loaded, layout, programs, setAside };
    for (const fault of faults) blame(configsBringingIn(fault.fileName, layout, programs), fault);
  }
}

/** An error should say how to go on without the part that is at fault. */
export function withWayPast({ message, remedy }: MigrationError): MigrationError {
  const wayPast = 'To go on without it, name the tsconfigs to load with --project.';
  return new MigrationError(message, remedy.includes('--project') ? remedy : `${remedy} ${wayPast}`);
}

interface Attempt {
  readonly faults: readonly FileFault[];
  readonly loaded?: Pick<LoadedProgram, 'program' | 'ownFiles' | 'warnings'>;
}

function attempt(programs: Programs, layout: Layout, root: string): Attempt {
  let program: ts.Program;
  try {
    program = programs.merged();
  } catch (error) {
    if (error instanceof FileFault) return { faults: [error] };
    throw error;
  }
  const ownFiles = program.getSourceFiles().filter((file) => isOwnSource(file, program));
  const syntaxFaults = ownFiles.flatMap((file) => syntaxFaultOf(file, program, root) ?? []);
  if (syntaxFaults.length > 0) return { faults: syntaxFaults };
  const unresolved = ownFiles.flatMap(({ fileName }) => programs.resolver.unresolvedIn(fileName));
  const { faults, warnings } = checkUnresolvedImports(unresolved, ownFiles, { program, layout, root });
  return { faults, loaded: { program, ownFiles, warnings } };
}

function isOwnSource(file: ts.SourceFile, program: ts.Program): boolean {
  const { fileName } = file;
  return (
    isTypeScriptSource(fileName) && !isDependency(fileName) && !program.isSourceFileFromExternalLibrary(file)
  );
}

/** The tsconfigs that list a file, or else those that list a file which imports it. */
function configsBringingIn(fileName: string, layout: Layout, { resolver }: Programs): Tsconfig[] {
  const listing = (name: string): Tsconfig[] => layout.configs.filter(({ files }) => files.has(name));
  const importers = closure([fileName], (name) =>
    listing(name).length > 0 ? [] : resolver.importers.get(name),
  );
  return [...importers].flatMap(listing);
}

function nothingToLoad(
  found: FoundTsconfigs,
  setAside: LoadedProgram['setAside'],
  root: string,
): MigrationError {
  const fault = [...setAside.values()].at(0);
  if (fault) return fault;
  return new MigrationError(
    `${relativePath(root, found.all[0].fileName)} includes no files.`,
    'Correct its "include" or "files", or name another tsconfig with --project.',
  );
}
