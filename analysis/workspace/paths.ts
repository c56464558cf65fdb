import fs from 'node:fs';
import path from 'node:path';

/** An absolute path with forward slashes, as the compiler spells file names. */
export function absolutePath(...segments: string[]): string {
  return withForwardSlashes(path.resolve(...segments));
}

export function relativePath(from: string, to: string): string {
  return withForwardSlashes(path.relative(from, to)) || '.';
}

function withForwardSlashes(fileName: string): string {
  return fileName.replaceAll(path.sep, '/');
}

/** Follows symbolic links as far as the path exists. */
export function realPath(fileName: string): string {
  if (fs.existsSync(fileName)) return withForwardSlashes(fs.realpathSync.native(fileName));
  const parent = path.dirname(fileName);
  return parent === fileName ? fileName : absolutePath(realPath(parent), path.basename(fileName));
}

/** Compares whole segments, so `src/geometry` is not within `src/geo`. */
export function isWithin(folder: string, fileName: string): boolean {
  return fileName === folder || fileName.startsWith(folder.endsWith('/') ? folder : `${folder}/`);
}

export function isDependency(fileName: string): boolean {
  return fileName.includes('/node_modules/');
}

/** The folder itself, then each one above it. */
export function ancestors(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestors(parent)];
}

export function commonFolder(folders: readonly string[]): string {
  const candidates = ancestors(folders[0]);
  return candidates.find((above) => folders.every((folder) => isWithin(above, folder))) ?? folders[0];
}

/** Those of the folders that do not lie within another. */
export function outermost(folders: readonly string[]): string[] {
  const all = [...new Set(folders)];
  return all.filter((folder) => !all.some((other) => other !== folder && isWithin(other, folder)));
}
