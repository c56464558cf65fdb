import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { append, lazy, memoise } from '../memo.js';
import { entryPoints, likelySources } from './entry-points.js';
import {
  isDeclaration,
  isJavaScript,
  isScript,
  isTemplate,
  isTsconfig,
  isTypeScriptSource,
  stemOf,
} from './file-kinds.js';
import { gitRootOf, isIgnoredFolder } from './git.js';
import { Listing } from './listing.js';
import { createPackageFinder, type Package } from './packages.js';
import { absolutePath, ancestors, isWithin, outermost } from './paths.js';
import { findWorkspace } from './workspaces.js';

// Beside a package.json, what these folders hold is taken for output unless git tracks it.
const USUAL_OUTPUT_FOLDERS = ['dist', 'out', 'coverage', 'storybook-static'];

/** The repository, workspace or package around some folders, and the files that people wrote in it. */
export class Repository {
  readonly tops: readonly string[];
  readonly #listing: Listing;
  readonly #findPackage = createPackageFinder();

  constructor(folders: readonly string[]) {
    this.tops = outermost(outermost(folders).flatMap((folder) => this.#topsAround(folder)));
    this.#listing = new Listing(this.tops);
  }

  /** Every file that is neither ignored nor a dependency. */
  get files(): ReadonlySet<string> {
    return this.#listing.files;
  }

  /** The scripts, declaration files and templates, without what a build made from them. */
  readonly code = lazy(() => [...this.files].filter((name) => holdsCode(name) && !this.#isBuilt(name)));

  readonly tsconfigs = lazy(() => [...this.files].filter(isTsconfig));

  readonly packages = lazy(() => {
    const manifests = [...this.files].filter((name) => name.endsWith('/package.json'));
    return [...new Set(manifests.flatMap((name) => this.packageOf(name) ?? []))];
  });

  tsconfigsIn(folder: string): readonly string[] {
    return this.#tsconfigsByFolder().get(folder) ?? [];
  }

  readonly #tsconfigsByFolder = lazy(() => {
    const byFolder = new Map<string, string[]>();
    for (const fileName of this.tsconfigs()) append(byFolder, path.dirname(fileName), fileName);
    return byFolder;
  });

  packageOf(fileName: string): Package | undefined {
    return this.#findPackage(path.dirname(fileName));
  }

  isIgnored(fileName: string): boolean {
    return !this.files.has(fileName) && ancestors(fileName).some((name) => this.#listing.ignored.has(name));
  }

  isMarkedGenerated(fileName: string): boolean {
    return this.#listing.generated.has(fileName);
  }

  /** The code that an import of this path may mean, whichever extension it was written with. */
  modulesAt(target: string): readonly string[] {
    const byStem = this.#codeByStem();
    return byStem.get(stemOf(target)) ?? byStem.get(`${target}/index`) ?? [];
  }

  /** The code behind a path in a package's manifest, which usually names a built file. */
  sourcesOfEntry(owner: Package, target: string): readonly string[] {
    const source = likelySources(owner.folder, target).find((name) => this.files.has(name));
    const itself = this.modulesAt(target);
    return itself.length > 0 || source === undefined ? itself : [source];
  }

  readonly #codeByStem = lazy(() => {
    const byStem = new Map<string, string[]>();
    for (const fileName of this.code()) {
      append(byStem, stemOf(fileName), fileName);
      // Bundlers let `./List` mean `./List.vue`.
      if (isTemplate(fileName)) append(byStem, fileName.replace(/\.\w+$/, ''), fileName);
    }
    return byStem;
  });

  #topsAround(folder: string): string[] {
    const gitRoot = gitRootOf(folder);
    const isInGit = gitRoot !== undefined && !isIgnoredFolder(gitRoot, folder);
    const workspace = findWorkspace(folder);
    const homes = [workspace, ...(workspace?.members ?? []), this.#findPackage(folder)];
    const around = [folder, ...homes.flatMap((home) => home?.folder ?? [])];
    if (isInGit) {
      // A package.json above a repository is somebody else's, unless it lists the repository as a member.
      return workspace?.members.length ? [gitRoot, ...around] : [gitRoot];
    }
    return around.filter((top) => gitRoot === undefined || isIgnoredFolder(gitRoot, top) || top === folder);
  }

  #isBuilt(fileName: string): boolean {
    if (isTypeScriptSource(fileName)) return false;
    const isCompiled = isJavaScript(fileName) || isDeclaration(fileName);
    const hasSource = (stem: string): boolean =>
      ['.ts', '.tsx', '.mts', '.cts'].some((extension) => this.files.has(stem + extension));
    if (isCompiled && hasSource(stemOf(fileName))) return true;

    const owner = this.packageOf(fileName);
    const isInside = (folder: string): boolean => isWithin(folder, fileName);
    const usual = USUAL_OUTPUT_FOLDERS.map((name) => `${owner?.folder}/${name}`);
    const isInUsualFolder = owner !== undefined && usual.some(isInside);
    if (isInUsualFolder && !this.#listing.tracked.has(fileName)) return true;

    // A hand-written script may lie in an output folder, so a file counts only if its source can be named.
    const outDir = this.#outDirs().find(({ folder }) => isInside(folder));
    const isInOutput = isInUsualFolder || outDir || (owner && this.#entryFolders(owner).some(isInside));
    if (!isCompiled || !isInOutput) return false;
    const homes = [outDir?.home, owner?.folder].filter((home) => home !== undefined);
    return homes.some((home) => likelySources(home, fileName).some((source) => this.files.has(source)));
  }

  readonly #outDirs = lazy(() =>
    this.tsconfigs().flatMap((fileName) => {
      const json: unknown = ts.readConfigFile(fileName, (name) => ts.sys.readFile(name)).config;
      const outDir = (json as { compilerOptions?: { outDir?: unknown } } | undefined)?.compilerOptions
        ?.outDir;
      const home = path.dirname(fileName);
      return typeof outDir === 'string' ? { home, folder: absolutePath(home, outDir) } : [];
    }),
  );

  readonly #entryFolders = memoise((owner: Package) => {
    const folders = entryPoints(owner).flatMap((targets) => targets.map((target) => path.dirname(target)));
    return [...new Set(folders)].filter((folder) => folder !== owner.folder);
  });
}

function holdsCode(fileName: string): boolean {
  if (isScript(fileName)) return !/\.min\.\w+$/.test(fileName);
  if (path.extname(fileName) === '') return /^#!.*\b(node|tsx|ts-node|bun|deno|zx)\b/.test(startOf(fileName));
  return isDeclaration(fileName) || isTemplate(fileName) || fileName.endsWith('.mdx');
}

function startOf(fileName: string): string {
  const bytes = Buffer.alloc(100);
  try {
    const descriptor = fs.openSync(fileName, 'r');
    fs.readSync(descriptor, bytes);
    fs.closeSync(descriptor);
  } catch {
    // A file that cannot be read cannot be run.
  }
  return bytes.toString();
}
