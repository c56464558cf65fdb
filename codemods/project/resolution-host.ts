import { createRequire } from 'node:module';
import path from 'node:path';
import ts from 'typescript';
import { isInstalled, memoise, type Package } from '../../analysis/index.js';
import { absolutePath, isWithin, realPath } from '../../analysis/workspace/paths.js';
import type { BuildOutputs } from './build-outputs.js';

export const LIBRARY = 'immutable-array-kit';

export type ResolutionHost = Required<
  Pick<
    ts.ModuleResolutionHost,
    'fileExists' | 'readFile' | 'directoryExists' | 'realpath' | 'getCurrentDirectory' | 'getDirectories'
  >
> & {
  /** Where the bytes of a file are, which differs from its name for packages that are not installed. */
  readonly onDisk: (fileName: string) => string;
};

/** The disk as it would be with this library installed, and the project's packages linked and built. */
export function createResolutionHost(
  top: string,
  packages: readonly Package[],
  outputs: BuildOutputs,
): ResolutionHost {
  const modules = absolutePath(top, 'node_modules');
  const libraryFolder = path.dirname(createRequire(import.meta.url).resolve(`${LIBRARY}/package.json`));
  const links = [...packages, { name: LIBRARY, folder: absolutePath(libraryFolder) }]
    .filter(({ name }) => name !== undefined && !isInstalled(name, top))
    .map(({ name, folder }) => ({ link: `${modules}/${name}`, folder }));
  const libraryLink = links.find(({ link }) => link === `${modules}/${LIBRARY}`)?.link;

  const onDisk = (fileName: string): string => {
    const found = links.find(({ link }) => isWithin(link, fileName));
    return found ? found.folder + fileName.slice(found.link.length) : fileName;
  };
  // The library keeps its path under node_modules, which is what marks it as a dependency.
  const realpath = memoise((fileName: string) =>
    libraryLink && isWithin(libraryLink, fileName) ? fileName : realPath(onDisk(fileName)),
  );
  const isUnbuiltOutput = (fileName: string): boolean =>
    outputs.sourceOf(`${realpath(path.dirname(fileName))}/${path.basename(fileName)}`) !== undefined;

  return {
    onDisk,
    realpath,
    getCurrentDirectory: () => top,
    getDirectories: (folder) => ts.sys.getDirectories(folder),
    readFile: (fileName) => ts.sys.readFile(onDisk(fileName)),
    fileExists: memoise(
      (fileName: string) => ts.sys.fileExists(onDisk(fileName)) || isUnbuiltOutput(fileName),
    ),
    directoryExists: memoise(
      (folder: string) =>
        ts.sys.directoryExists(onDisk(folder)) ||
        links.some(({ link }) => isWithin(folder, link)) ||
        outputs.mayHoldOutput(realpath(folder)),
    ),
  };
}
