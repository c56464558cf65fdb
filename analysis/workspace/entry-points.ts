import { type Package, stringsIn } from './packages.js';
import { absolutePath, relativePath } from './paths.js';

const CODE_EXTENSION = /(\.d)?\.[cm]?[jt]sx?$/;
const SOURCE_FOLDERS = ['src', 'source', 'lib', '.'];
const SOURCE_ENDINGS = ['.ts', '.tsx', '.mts', '.cts', '/index.ts', '/index.tsx'];

/**
 * The files that a manifest offers to importers, which may contain `*`.
 * Each inner list holds the builds of one entry: its ESM, its CommonJS, its declarations.
 */
export function entryPoints({ folder, manifest }: Package): string[][] {
  const { exports, main, module, types, typings } = manifest;
  const hasSubpaths = Object.keys(Object(exports) as object).some((key) => key.startsWith('.'));
  const { '.': root, ...subpaths } = hasSubpaths ? (exports as Record<string, unknown>) : { '.': exports };
  return [[root, types, typings, module, main], ...Object.values(subpaths)]
    .map((entry) => stringsIn(entry).filter(mayBeCode))
    .filter((targets) => targets.length > 0)
    .map((targets) => targets.map((target) => absolutePath(folder, target)));
}

function mayBeCode(target: string): boolean {
  return CODE_EXTENSION.test(target) || !/\.(json|s?css|less|md|html|svg|png|wasm|node)$/.test(target);
}

/** Where by convention the source of a built file lies, likeliest first: `dist/esm/a.js` from `src/a.ts`. */
export function likelySources(packageFolder: string, builtFile: string): string[] {
  const segments = relativePath(packageFolder, builtFile).replace(CODE_EXTENSION, '').split('/');
  return segments.flatMap((_, dropped) => {
    const stem = segments.slice(dropped).join('/');
    const folders = dropped === 0 ? ['.', ...SOURCE_FOLDERS] : SOURCE_FOLDERS;
    return folders.flatMap((folder) =>
      SOURCE_ENDINGS.map((ending) => absolutePath(packageFolder, folder, stem + ending)),
    );
  });
}
