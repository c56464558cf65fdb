import ts from 'typescript';
import { entryPoints, isTypeScriptSource, likelySources, type Package } from '../../analysis/index.js';
import { absolutePath, isWithin, relativePath } from '../../analysis/workspace/paths.js';
import type { Tsconfig } from './tsconfigs.js';

const DECLARATION = /\.d\.[cm]?ts$/;

/** What the project's builds write, whether or not they have run. */
export interface BuildOutputs {
  sourceOf(declarationFile: string): string | undefined;
  mayHoldOutput(folder: string): boolean;
}

export function findBuildOutputs(configs: readonly Tsconfig[], packages: readonly Package[]): BuildOutputs {
  const sources = new Set(configs.flatMap(({ files }) => [...files.keys()].filter(isTypeScriptSource)));
  const emitted = new Map(configs.flatMap(emittedDeclarations));
  const emitFolders = configs.flatMap(
    ({ parsed }) => parsed.options.declarationDir ?? parsed.options.outDir ?? [],
  );
  // A bundler's output appears in no tsconfig; only the manifest's entry points give it away.
  const bundleFolders = packages.flatMap((owner) =>
    entryFolders(owner)
      .filter((folder) => ![...sources].some((source) => isWithin(folder, source)))
      .map((folder) => ({ folder, owner })),
  );
  const folders = [...emitFolders, ...bundleFolders.map(({ folder }) => folder)];

  return {
    sourceOf(fileName) {
      if (!DECLARATION.test(fileName)) return undefined;
      const bundle = bundleFolders.find(({ folder }) => isWithin(folder, fileName));
      const likely = bundle ? likelySources(bundle.owner.folder, fileName) : [];
      const mirrored = configs.flatMap((config) => mirroredSources(config, fileName));
      return emitted.get(fileName) ?? [...mirrored, ...likely].find((source) => sources.has(source));
    },
    mayHoldOutput: (folder) => folders.some((output) => isWithin(output, folder) || isWithin(folder, output)),
  };
}

/** A build also emits the sources that it only imports, each at its place under `rootDir`. */
function mirroredSources({ parsed: { options } }: Tsconfig, declarationFile: string): string[] {
  const output = options.declarationDir ?? options.outDir;
  if (options.rootDir === undefined || output === undefined || !isWithin(output, declarationFile)) return [];
  const source = absolutePath(options.rootDir, relativePath(output, declarationFile)).replace(
    /\.d(?=\.\w+$)/,
    '',
  );
  return [source, `${source}x`];
}

function entryFolders(owner: Package): string[] {
  const targets = entryPoints(owner).flat();
  const names = targets.map((target) => relativePath(owner.folder, target).split('/')[0]);
  return [...new Set(names)].map((name) => absolutePath(owner.folder, name));
}

function emittedDeclarations({ parsed, files }: Tsconfig): [string, string][] {
  const { outDir, declarationDir, declaration, composite, outFile } = parsed.options;
  if (outFile || !(outDir || declarationDir || declaration || composite)) return [];
  const sources = [...files].filter(([real]) => isTypeScriptSource(real));
  if (sources.length === 0) return [];
  const outputOf = (commandLine: ts.ParsedCommandLine, listed: string): string =>
    ts.getOutputFileNames(commandLine, listed, false).find((output) => DECLARATION.test(output))!;

  // Without a rootDir the compiler derives one from all files on every call, so it is asked once.
  const options = { ...parsed.options, declaration: true, configFilePath: parsed.options.configFilePath };
  const [, sample] = sources[0];
  const depth = relativePath(declarationDir ?? outDir ?? sample, outputOf({ ...parsed, options }, sample));
  const rootDir = options.rootDir ?? absolutePath(sample, ...depth.split('/').map(() => '..'));
  return sources.map(([real, listed]) => [
    outputOf({ ...parsed, fileNames: [listed], options: { ...options, rootDir } }, listed),
    real,
  ]);
}
