import { append, closure, lazy, memoise } from '../memo.js';
import { isScript, isTemplate, isTest } from './file-kinds.js';
import { ImportTargets, type Target } from './import-targets.js';
import { outlineOf, scannedImportsOf } from './module-text.js';
import type { Package } from './packages.js';
import { isWithin } from './paths.js';
import type { Repository } from './repository.js';

/** Stands for an import whose target cannot be told, and so may be any file. */
const ANYWHERE = Symbol('anywhere');

type GraphNode = Target | typeof ANYWHERE;

const isFile = (node: GraphNode): node is string => typeof node === 'string';

/** Which of a repository's files may import which. It errs towards more edges. */
export class ImportGraph {
  readonly #targets: ImportTargets;

  constructor(readonly repository: Repository) {
    this.#targets = new ImportTargets(repository);
  }

  readonly outlineOf = memoise(outlineOf);

  /** These files and all that import them, directly or not. */
  importersOf(files: Iterable<string>): string[] {
    return this.#upwards(files);
  }

  /** As `importersOf`, and also the files with an import that leads nobody knows where. */
  possibleImportersOf(files: Iterable<string>): string[] {
    return this.#upwards([...files, ANYWHERE]);
  }

  /** These files and all that they import, directly or not. */
  importedBy(files: Iterable<string>): Set<string> {
    // A page that loads a bundle is a built site, whose code has its own copy of every object.
    const isBuilt = (page: string, script: string): boolean =>
      /\.html?$/.test(page) && this.outlineOf(script).isBundle;
    return closure(files, (fileName) =>
      this.#importsOf(fileName)
        .filter(isFile)
        .filter((imported) => !isBuilt(fileName, imported)),
    );
  }

  isImported(fileName: string): boolean {
    const importers = this.#importers().get(fileName) ?? [];
    return importers.some((importer) => isFile(importer) && !isTest(importer));
  }

  #upwards(starts: Iterable<GraphNode>): string[] {
    return [...closure(starts, (node) => this.#importers().get(node))].filter(isFile);
  }

  readonly #importers = lazy(() => {
    const importers = new Map<GraphNode, GraphNode[]>();
    for (const fileName of this.repository.code()) {
      for (const target of this.#importsOf(fileName)) append(importers, target, fileName);
      // Whoever imports a package may get any part of it, but not its tests.
      const owner = this.repository.packageOf(fileName);
      if (owner && !isTest(fileName)) append(importers, fileName, owner);
    }
    return importers;
  });

  readonly #importsOf = memoise((fileName: string): GraphNode[] => {
    const { imports, hasComputedImport, isBundle } = this.outlineOf(fileName);
    const scanned = lazy(() => scannedImportsOf(fileName));
    const isReal = (specifier: string): boolean =>
      isScript(fileName) ? scanned().has(specifier) : !/\s/.test(specifier);
    const targets = imports.flatMap((specifier): readonly GraphNode[] => {
      const found = this.#targets.of(specifier, fileName);
      // A bundle's relative imports are its other chunks, and what it could not resolve is not our code.
      if (isBundle) return (found ?? []).filter((target) => isFile(target) || !specifier.startsWith('.'));
      return found ?? (isReal(specifier) ? [ANYWHERE] : []);
    });
    const usesSurroundings = isTemplate(fileName) || (hasComputedImport && !isBundle);
    return [...new Set([...targets, ...(usesSurroundings ? this.#packagesNear(fileName) : [])])];
  });

  /** Its own package and those below it. A package without scripts holds templates for others to fill. */
  #packagesNear(fileName: string): GraphNode[] {
    const owner = this.repository.packageOf(fileName);
    if (!owner || !this.#packagesWithScripts().has(owner)) return [ANYWHERE];
    return this.repository.packages().filter(({ folder }) => isWithin(owner.folder, folder));
  }

  readonly #packagesWithScripts = lazy((): Set<Package | undefined> => {
    const scripts = this.repository.code().filter(isScript);
    return new Set(scripts.map((fileName) => this.repository.packageOf(fileName)));
  });
}
