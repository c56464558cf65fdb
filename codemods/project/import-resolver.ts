import path from 'node:path';
import ts from 'typescript';
import { cached, closure, isDeclaration } from '../../analysis/index.js';
import { isDependency, isWithin } from '../../analysis/workspace/paths.js';
import type { BuildOutputs } from './build-outputs.js';
import type { Layout } from './layout.js';
import type { ResolutionHost } from './resolution-host.js';
import type { Tsconfig } from './tsconfigs.js';
import type { Import } from './unresolved-imports.js';

type Resolution = ts.ResolvedModuleWithFailedLookupLocations;

interface ResolvedImport extends Import {
  readonly resolvedUnder: Tsconfig;
  readonly target: string | undefined;
}

/** Resolves each import under the tsconfig of its file, to real paths and to sources instead of builds. */
export class ImportResolver {
  /** For each file, the files that import it. */
  readonly importers = new Map<string, Set<string>>();
  /** The tsconfigs whose files others import through their build output. */
  readonly importedAsBuilt = new Set<Tsconfig>();
  /** The imports of the project's own files, as the first program resolved them. */
  readonly #imports = new Map<string, Map<ts.Node, ResolvedImport>>();
  readonly #caches = new Map<Tsconfig, ts.ModuleResolutionCache>();
  /** A dependency has no tsconfig, so it takes that of its first importer. */
  readonly #inherited = new Map<string, Tsconfig>();

  constructor(
    private readonly layout: Layout,
    private readonly outputs: BuildOutputs,
    private readonly host: ResolutionHost,
  ) {}

  /** `compiling` is the tsconfig that the program stands for, unless it stands for several. */
  resolve(literal: ts.StringLiteralLike, file: ts.SourceFile, compiling?: Tsconfig): Resolution {
    const config = this.#configFor(file.fileName, compiling);
    const resolution = this.#resolveUnder(config, { file, literal }, config === compiling);
    const found = resolution.resolvedModule;
    const resolvedModule = found && this.#redirect(found);
    const target = resolvedModule?.resolvedFileName;
    this.#record({ file, literal, resolvedUnder: config, target });
    if (target === undefined) return resolution;
    if (!isDependency(target) && this.outputs.sourceOf(this.host.realpath(found!.resolvedFileName))) {
      for (const owner of this.layout.configsOf(target)) this.importedAsBuilt.add(owner);
    }
    if (!this.#inherited.has(target)) this.#inherited.set(target, config);
    this.importers.set(target, (this.importers.get(target) ?? new Set<string>()).add(file.fileName));
    return { resolvedModule };
  }

  importsIn(fileName: string): Iterable<ResolvedImport> {
    return this.#imports.get(fileName)?.values() ?? [];
  }

  unresolvedIn(fileName: string): Import[] {
    return [...this.importsIn(fileName)].filter(({ target }) => target === undefined);
  }

  /** The declaration files through which one package imports another, as when a bundler has rolled them up. */
  untracedBuilds(): string[] {
    const isOwnDeclaration = (name?: string): name is string =>
      !!name && isDeclaration(name) && !isDependency(name);
    const crossings = [...this.importers].filter(
      ([target, importers]) =>
        isOwnDeclaration(target) &&
        [...importers].some((importer) => this.layout.packageOf(importer) !== this.layout.packageOf(target)),
    );
    const importedBy = (name: string): string[] =>
      [...this.importsIn(name)].map(({ target }) => target).filter(isOwnDeclaration);
    return [
      ...closure(
        crossings.map(([target]) => target),
        importedBy,
      ),
    ];
  }

  /** Later programs bring edited versions of a file, and remembering those would keep every one alive. */
  #record(found: ResolvedImport): void {
    const { file, literal } = found;
    if (isDependency(file.fileName)) return;
    const imports = cached(this.#imports, file.fileName, () => new Map<ts.Node, ResolvedImport>());
    const [first = found] = imports.values();
    if (first.file === file && !imports.has(literal)) imports.set(literal, found);
  }

  /** Where another tsconfig would send an import. */
  targetUnder(config: Tsconfig, written: Import): string | undefined {
    const found = this.#resolveUnder(config, written, false).resolvedModule;
    return found && this.#redirect(found).resolvedFileName;
  }

  #resolveUnder(config: Tsconfig, { file, literal }: Import, isParsedUnderIt: boolean): Resolution {
    const { options } = config.parsed;
    const cache = this.cacheFor(config);
    const mode = ts.getModeForUsageLocation(
      isParsedUnderIt ? file : this.#seenBy(config, file),
      literal,
      options,
    );
    const from = (fileName: string): Resolution =>
      ts.resolveModuleName(literal.text, fileName, options, this.host, cache, undefined, mode);

    // The compiler resolves a linked file's imports from where the link is.
    const listed = config.files.get(file.fileName) ?? file.fileName;
    const resolution = from(listed);
    return resolution.resolvedModule ? resolution : from(file.fileName);
  }

  cacheFor(config: Tsconfig): ts.ModuleResolutionCache {
    let cache = this.#caches.get(config);
    if (!cache) {
      const [first] = this.#caches.values();
      const manifests = (first as ts.ModuleResolutionCache | undefined)?.getPackageJsonInfoCache();
      cache = ts.createModuleResolutionCache(
        this.layout.top,
        (name) => name,
        config.parsed.options,
        manifests,
      );
      this.#caches.set(config, cache);
    }
    return cache;
  }

  #configFor(fileName: string, compiling: Tsconfig | undefined): Tsconfig {
    const own = this.layout.configsOf(fileName);
    if (compiling && (own.length === 0 || own.includes(compiling))) return compiling;
    return own[0] ?? this.#inherited.get(fileName) ?? this.layout.configs[0];
  }

  /** Whether a file is ESM or CommonJS depends on the options that it is compiled with. */
  #seenBy(config: Tsconfig, file: ts.SourceFile): ts.SourceFile {
    const manifests = this.cacheFor(config).getPackageJsonInfoCache();
    const value = ts.getImpliedNodeFormatForFile(file.fileName, manifests, this.host, config.parsed.options);
    return Object.create(file, { impliedNodeFormat: { value } }) as ts.SourceFile;
  }

  #redirect(found: ts.ResolvedModuleFull): ts.ResolvedModuleFull {
    if (isDependency(found.resolvedFileName) && isDependency(this.host.realpath(found.resolvedFileName)))
      return found;
    const real = this.host.realpath(found.resolvedFileName);
    const source = this.outputs.sourceOf(real);
    if (source !== undefined) {
      return { resolvedFileName: source, extension: path.extname(source), isExternalLibraryImport: false };
    }
    if (found.isExternalLibraryImport && !isWithin(this.layout.top, real)) return found;
    const isExternalLibraryImport = found.isExternalLibraryImport && !/\.[cm]?tsx?$/.test(real);
    return { ...found, resolvedFileName: real, isExternalLibraryImport, packageId: undefined };
  }
}
