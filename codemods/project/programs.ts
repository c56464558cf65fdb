import ts from 'typescript';
import { absolutePath } from '../../analysis/workspace/paths.js';
import { findBuildOutputs } from './build-outputs.js';
import { checkingOptions, mergedOptions } from './compiler-options.js';
import { ImportResolver } from './import-resolver.js';
import type { Layout } from './layout.js';
import { createResolutionHost, type ResolutionHost } from './resolution-host.js';
import { type SourceCache, Sources } from './sources.js';
import type { Tsconfig } from './tsconfigs.js';

type Texts = ReadonlyMap<string, string>;

/** Makes programs that share their syntax trees and their module resolutions. */
export class Programs {
  readonly sources: Sources;
  readonly resolver: ImportResolver;
  readonly #host: ResolutionHost;

  constructor(
    root: string,
    private readonly layout: Layout,
    cache: SourceCache,
  ) {
    const outputs = findBuildOutputs(layout.configs, layout.packages);
    this.#host = createResolutionHost(layout.top, layout.packages, outputs);
    this.sources = new Sources(root, this.#host, cache);
    this.resolver = new ImportResolver(layout, outputs, this.#host);
  }

  merged(texts?: Texts): ts.Program {
    const { configs } = this.layout;
    if (configs.length === 1)
      return this.#create([...configs[0].files.keys()], configs[0].parsed.options, configs[0], texts);
    const rootNames = configs.flatMap((config) => [...config.files.keys(), ...this.#globalTypes(config)]);
    return this.#create([...new Set(rootNames)], mergedOptions(configs), undefined, texts);
  }

  /** The program of one tsconfig, with `texts` in place of what is on disk. */
  forChecking(config: Tsconfig, texts: Texts): ts.Program {
    return this.#create([...config.files.keys()], checkingOptions(config), config, texts);
  }

  #create(rootNames: string[], options: ts.CompilerOptions, config?: Tsconfig, texts?: Texts): ts.Program {
    const cache = this.resolver.cacheFor(config ?? this.layout.configs[0]);
    const host: ts.CompilerHost = {
      ...ts.createCompilerHost(options),
      ...this.#host,
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
      getModuleResolutionCache: () => cache,
      resolveModuleNameLiterals: (literals, _name, _reference, _options, file) =>
        literals.map((literal) => this.resolver.resolve(literal, file, config)),
      getSourceFile: (fileName, version) => {
        const how = typeof version === 'object' ? version : { languageVersion: version };
        const text = texts?.get(fileName);
        return text === undefined
          ? this.sources.parse(fileName, how, options)
          : ts.createSourceFile(fileName, text, how);
      },
    };
    return ts.createProgram({ rootNames, options, host });
  }

  /** The files behind a tsconfig's `types`, which only resolve from its own folder. */
  #globalTypes({ folder, parsed: { options } }: Tsconfig): string[] {
    const importer = absolutePath(folder, '__inferred type names__.ts');
    return ts.getAutomaticTypeDirectiveNames(options, this.#host).flatMap((name) => {
      const { resolvedTypeReferenceDirective } = ts.resolveTypeReferenceDirective(
        name,
        importer,
        options,
        this.#host,
      );
      return resolvedTypeReferenceDirective?.resolvedFileName ?? [];
    });
  }
}
