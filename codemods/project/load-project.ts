import { lazy, memoise, type Package, setSurroundings } from '../../analysis/index.js';
import { absolutePath, isWithin, realPath, relativePath } from '../../analysis/workspace/paths.js';
import { encode } from '../files/encoding.js';
import { recoverInterrupted } from '../files/recovery.js';
import type { MigrationError } from '../migration-error.js';
import { strictest } from './compiler-options.js';
import { isGlobalScript, signOfGeneration } from './editable.js';
import { findTsconfigs, startingFolders, type TsconfigSearch } from './find-tsconfigs.js';
import { type LoadedProgram, loadProgram, withWayPast } from './load-program.js';
import { createErrorFinder } from './new-errors.js';
import type { Project } from './project.js';
import { findDifferingResolutions } from './resolved-differently.js';
import type { SavedFile } from './saved-files.js';

export interface LoadOptions {
  /** Becomes the project's root. */
  readonly cwd: string;
  /** The tsconfigs to load. Without any, they are searched for. */
  readonly projects?: readonly string[];
  /** Files and folders whose nearest tsconfig is wanted. */
  readonly paths?: readonly string[];
  /** Whether to undo a migration that was killed while writing. Otherwise finding one is an error. */
  readonly recover?: boolean;
  /** More files that must not be edited. */
  readonly isIgnored?: (fileName: string) => boolean;
}

/** A project, with what the commands around the engine need to know. */
export interface LoadedProject extends Project {
  /** The folder that holds every tsconfig and package. */
  readonly top: string;
  readonly warnings: readonly string[];
  /** The project's own TypeScript sources. */
  readonly fileNames: readonly string[];
  /** False for a file that was only loaded because it may use the requested projects. */
  isRequested(fileName: string): boolean;
  packageOf(fileName: string): Package | undefined;
  /** Why one of `fileNames` is not editable, as a clause: "git ignores it". */
  whyNotEditable(fileName: string): string | undefined;
  /** Why a tsconfig that covers this file or folder was set aside. */
  faultAround(fileOrFolder: string): MigrationError | undefined;
  /** The sources and configuration files that were saved, added or removed since the project was loaded. */
  findSavedFiles(): SavedFile[];
  /** The bytes of an editable file that holds this text. */
  bytesOf(fileName: string, text: string): Buffer;
}

const MOST_NOTES = 5;

/** Settles what a killed migration left around the current folder and the paths, before anything is read. */
export function recoverAround(options: LoadOptions): string[] {
  const search = toSearch(options);
  return recoverInterrupted(startingFolders(search), search.root, options.recover ?? false);
}

export function loadProject(options: LoadOptions): LoadedProject {
  const search = toSearch(options);
  const { root, projects } = search;
  let found = findTsconfigs(search);
  const folders = [...startingFolders(search), ...found.all.map(({ folder }) => folder)];
  const recovered = recoverInterrupted(folders, root, options.recover ?? false);
  if (recovered.length > 0) found = findTsconfigs(search);
  const { graph, findSaved } = found;
  const { layout, programs, program, ownFiles, warnings, setAside } = loadProgram(found, root);
  const { sources } = programs;
  const resolvedDifferently = lazy(() => findDifferingResolutions(programs, layout, found.variants));
  // A declaration file that a tsconfig lists and that no build made, such as `global.d.ts`, is a source.
  const isSource = (name: string): boolean =>
    layout.configs.some(({ files }) => files.has(name)) && graph.repository.code().includes(name);
  const untracedBuilds = programs.resolver.untracedBuilds().filter((name) => !isSource(name));
  const surroundings = { graph, resolvedDifferently, untracedBuilds };
  setSurroundings(program, surroundings);

  const ownByName = new Map(ownFiles.map((file) => [file.fileName, file]));
  const whyNotEditable = memoise((fileName: string): string | undefined => {
    const file = ownByName.get(fileName);
    if (!file) return undefined;
    if (options.isIgnored?.(fileName)) return 'an ignore file lists it';
    if (sources.get(fileName)?.encoding === undefined) return 'its bytes are not valid in its encoding';
    const generated = signOfGeneration(file, graph.repository);
    if (generated !== undefined || !isGlobalScript(file, layout.configsOf(fileName))) return generated;
    return 'it is a global script, which an import would turn into a module';
  });

  return {
    top: layout.top,
    warnings: [...recovered, ...notesOn(setAside, root), ...warnings],
    root,
    program,
    programWith(texts) {
      const edited = programs.merged(texts);
      setSurroundings(edited, surroundings);
      return edited;
    },
    fileNames: [...ownByName.keys()],
    isRequested(fileName) {
      const configs = layout.configsOf(fileName);
      if (configs.some((config) => found.nearest.has(config))) return true;
      const isUser = configs.length > 0 && configs.every((config) => found.users.has(config));
      return projects.length === 0 && isWithin(root, fileName) && !isUser;
    },
    packageOf: (fileName) => layout.packageOf(fileName),
    optionsFor(fileName) {
      const all = layout.configsOf(fileName).map(({ parsed }) => parsed.options);
      return all.length > 0 ? strictest(all) : program.getCompilerOptions();
    },
    isEditable: (fileName) => ownByName.has(fileName) && whyNotEditable(fileName) === undefined,
    whyNotEditable,
    faultAround(name) {
      const around = [...setAside].find(([{ folder }]) => isWithin(folder, name) || isWithin(name, folder));
      return around && withWayPast(around[1]);
    },
    findSavedFiles: () => [
      ...findSaved().filter(({ fileName }) => !sources.isAsRead(fileName)),
      // Files that git ignores are loaded without being watched.
      ...[...ownByName.keys()]
        .filter((fileName) => !graph.repository.files.has(fileName) && !sources.isAsRead(fileName))
        .map((fileName) => ({ fileName, isNew: false })),
    ],
    bytesOf: (fileName, text) => encode(text, sources.get(fileName)!.encoding!),
    findNewErrors: createErrorFinder(layout, programs, program),
  };
}

function toSearch({ cwd, projects = [], paths = [] }: LoadOptions): TsconfigSearch {
  const root = realPath(absolutePath(cwd));
  return { root, projects, paths: paths.map((name) => realPath(absolutePath(root, name))) };
}

function notesOn(setAside: LoadedProgram['setAside'], root: string): string[] {
  const all = [...setAside].map(([{ fileName }, fault]) => ({ shown: relativePath(root, fileName), fault }));
  const notes = all
    .slice(0, MOST_NOTES)
    .map(
      ({ shown, fault }) =>
        `${shown} was set aside, and a field that its files may use is a doubt. ${fault.message}`,
    );
  const others = all.slice(MOST_NOTES).map(({ shown }) => shown);
  return others.length > 0 ? [...notes, `Also set aside: ${others.join(', ')}. --project shows why.`] : notes;
}
