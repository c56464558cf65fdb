import path from 'node:path';
import ts from 'typescript';
import { findWorkspace, ImportGraph, isTypeScriptSource, memoise, Repository } from '../../analysis/index.js';
import { absolutePath, ancestors, isWithin, relativePath } from '../../analysis/workspace/paths.js';
import { MigrationError } from '../migration-error.js';
import { type SavedFile, watchForSaves } from './saved-files.js';
import { createTsconfigReader, type Tsconfig, type TsconfigReader, withReferences } from './tsconfigs.js';

export interface TsconfigSearch {
  readonly root: string;
  /** Explicit tsconfigs, or their folders. They replace the search. */
  readonly projects: readonly string[];
  /** Absolute paths that the tsconfigs should cover. */
  readonly paths: readonly string[];
}

export interface FoundTsconfigs {
  readonly all: readonly Tsconfig[];
  /** The command stops if one of these cannot be loaded. Any other is set aside. */
  readonly required: ReadonlySet<Tsconfig>;
  /** The given or the nearest tsconfigs, with their references. */
  readonly nearest: ReadonlySet<Tsconfig>;
  /** Loaded only because they import the others. */
  readonly users: ReadonlySet<Tsconfig>;
  /** Other builds of the same folders, such as `tsconfig.web.json`. They are not loaded. */
  readonly variants: readonly Tsconfig[];
  readonly graph: ImportGraph;
  /** Compares with the time before any code was read. */
  readonly findSaved: () => SavedFile[];
}

// Projects in such folders are data for tests or copies of other people's code, unless a workspace lists them.
const SIDE_FOLDER = /(^|\/)(_*fixtures?_*|_*tests?_*|templates?|examples?|samples?|vendor|third.party)\//;

/** The folders from which the search starts. */
export function startingFolders({ root, projects, paths }: TsconfigSearch): string[] {
  const named = [...projects.map((name) => absolutePath(root, name)), ...paths];
  return [...new Set([...(projects.length > 0 ? [] : [root]), ...named.map(folderOf)])];
}

export function findTsconfigs(search: TsconfigSearch): FoundTsconfigs {
  const { root, projects, paths } = search;
  const read = createTsconfigReader(root);
  const folders = startingFolders(search);
  const nearestTo = (folder: string): Tsconfig[] => tsconfigsAbove(folder).slice(0, 1).map(read);
  const starts =
    projects.length > 0 ? projects.map((name) => read(absolutePath(root, name))) : folders.flatMap(nearestTo);
  const nearest = new Set(withReferences(starts));
  const repository = new Repository([...folders, ...[...nearest].map(({ folder }) => folder)]);
  const findSaved = watchForSaves(repository);
  const graph = new ImportGraph(repository);
  const finder = new Finder(graph, read);
  if (projects.length > 0) {
    const all = [...nearest];
    return {
      all,
      required: nearest,
      nearest,
      users: new Set(),
      variants: finder.variantsOf(all),
      graph,
      findSaved,
    };
  }

  const targets = paths.length > 0 ? paths : [root];
  const members = folders.flatMap((folder) => findWorkspace(folder)?.members ?? []);
  const found = withReferences([
    ...starts,
    ...starts.flatMap((config) => finder.solutionsAbove(config)),
    ...members.flatMap(({ folder }) => tsconfigIn(folder)).map(read),
    ...targets.flatMap((target) => finder.projectsBelow(target, [...nearest], members.length > 0)),
  ]);
  if (found.length === 0) throw noTsconfig(root, repository);

  const isWanted = (fileName: string): boolean =>
    targets.some((target) => isWithin(target, fileName)) ||
    [...nearest].some(({ files }) => files.has(fileName));
  const importing = finder.importersOf(found, isWanted);
  const all = [...found, ...importing];
  // A solution file only lists projects, and none of them needs the others.
  const ownProjects = targets.map(folderOf).flatMap(nearestTo);
  const required = withReferences(ownProjects.filter(({ files, fault }) => files.size > 0 || fault));
  // `tsconfig.spec.json` is as much a part of its folder's project as `tsconfig.json` is.
  const users = importing.filter((config) => !found.some(({ folder }) => folder === config.folder));
  return {
    all,
    required: new Set(required),
    nearest,
    users: new Set(users),
    variants: finder.variantsOf(all),
    graph,
    findSaved,
  };
}

class Finder {
  constructor(
    private readonly graph: ImportGraph,
    private readonly read: TsconfigReader,
  ) {}

  /** The tsconfigs further up that refer to this one; their other projects may use its fields. */
  solutionsAbove(config: Tsconfig): Tsconfig[] {
    const above = tsconfigsAbove(config.folder).filter((name) =>
      ts.sys.readFile(name)?.includes('references'),
    );
    return above.map(this.read).filter((solution) => withReferences([solution]).includes(config));
  }

  /** The projects in a folder that no workspace list names: those of Nx, and packages joined by `paths` alone. */
  projectsBelow(folder: string, nearest: readonly Tsconfig[], hasWorkspaceList: boolean): Tsconfig[] {
    const { repository } = this.graph;
    const below = repository
      .tsconfigs()
      .filter((name) => name.endsWith('/tsconfig.json') && isWithin(folder, name))
      .filter((name) => !SIDE_FOLDER.test(relativePath(folder, name)));
    const isCovered = nearest.some(({ files }) => [...files.keys()].some((name) => isWithin(folder, name)));
    const hasBeside = (fileName: string, other: string): boolean =>
      repository.files.has(absolutePath(fileName, '..', other));
    const isProject = (name: string): boolean =>
      hasBeside(name, 'project.json') || (hasBeside(name, 'package.json') ? !hasWorkspaceList : !isCovered);
    const projects = below.filter(isProject);
    const isInMember = (findWorkspace(folder)?.members ?? []).some((member) =>
      isWithin(folder, member.folder),
    );
    return (projects.length > 0 || isCovered || isInMember ? projects : below).map(this.read);
  }

  /** More tsconfigs, for the files that import the wanted code and that none of `found` lists. */
  importersOf(found: readonly Tsconfig[], isWanted: (fileName: string) => boolean): Tsconfig[] {
    const all = new Set(found);
    const listed = new Set(found.flatMap(({ files }) => [...files.keys()]));
    const isUnlisted = (name: string): boolean => isTypeScriptSource(name) && !listed.has(name);
    if (!this.graph.repository.code().some(isUnlisted)) return [];

    const loaded = this.graph.importedBy(listed);
    for (const fileName of this.graph.importersOf([...loaded].filter(isWanted))) {
      const config = isUnlisted(fileName) && this.#listing(fileName);
      for (const added of config ? withReferences([config]) : []) {
        all.add(added);
        for (const name of added.files.keys()) listed.add(name);
      }
    }
    return [...all].slice(found.length);
  }

  variantsOf(configs: readonly Tsconfig[]): Tsconfig[] {
    const folders = new Set(configs.map(({ folder }) => folder));
    return [...folders].flatMap(this.#configsIn).filter((config) => !configs.includes(config));
  }

  /** The nearest tsconfig that lists a file, or a broken one that stands in the way. */
  #listing(fileName: string): Tsconfig | undefined {
    for (const folder of ancestors(path.dirname(fileName))) {
      const configs = withReferences(this.#configsIn(folder));
      const found =
        configs.find(({ files }) => files.has(fileName)) ?? this.#configsIn(folder).find(isBrokenMain);
      if (found) return found;
    }
    return undefined;
  }

  /** `tsconfig.json` first. A file that others extend, or that is only for the linter, builds nothing. */
  readonly #configsIn = memoise((folder: string): Tsconfig[] => {
    const others = this.graph.repository
      .tsconfigsIn(folder)
      .filter((name) => !/\/tsconfig(\.(base|(es)?lint))?\.json$/.test(name));
    const selectsFiles = ({ parsed }: Tsconfig): boolean => {
      const { include, files, extends: base } = (parsed.raw ?? {}) as Record<string, unknown>;
      return (include ?? files ?? base) !== undefined;
    };
    const main = [`${folder}/tsconfig.json`].filter((name) => this.graph.repository.files.has(name));
    return [...main.map(this.read), ...others.map(this.read).filter(selectsFiles)];
  });
}

function isBrokenMain({ fileName, fault }: Tsconfig): boolean {
  return fault !== undefined && fileName.endsWith('/tsconfig.json');
}

function noTsconfig(root: string, repository: Repository): MigrationError {
  const other = repository.tsconfigs().find((name) => isWithin(root, name));
  return new MigrationError(
    `There is no tsconfig.json in ${root} or above it.`,
    other === undefined
      ? 'Run the command inside a TypeScript project, or name its tsconfig with --project.'
      : `Name the tsconfig to load, as in --project ${relativePath(root, other)}.`,
  );
}

function folderOf(fileOrFolder: string): string {
  return ts.sys.directoryExists(fileOrFolder) ? fileOrFolder : path.dirname(fileOrFolder);
}

function tsconfigIn(folder: string): string[] {
  return [absolutePath(folder, 'tsconfig.json')].filter((fileName) => ts.sys.fileExists(fileName));
}

function tsconfigsAbove(start: string): string[] {
  return ancestors(start).flatMap(tsconfigIn);
}
