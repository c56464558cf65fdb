import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { absolutePath, ancestors } from './paths.js';

export interface Package {
  readonly folder: string;
  readonly name: string | undefined;
  readonly manifest: Readonly<Record<string, unknown>>;
  /** Why its package.json could not be read. The manifest is then empty. */
  readonly fault?: string;
}

const DEPENDENCY_KEYS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];

export function readPackage(folder: string): Package | undefined {
  const text = ts.sys.readFile(`${folder}/package.json`);
  if (text === undefined) return undefined;
  // An empty manifest does not say "private", so a broken package is treated with the most care.
  const broken = (fault: string): Package => ({ folder, manifest: {}, name: undefined, fault });
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    return broken((error as Error).message);
  }
  if (typeof json !== 'object' || json === null || Array.isArray(json)) return broken('It is not an object');
  const manifest = json as Record<string, unknown>;
  return { folder, manifest, name: typeof manifest.name === 'string' ? manifest.name : undefined };
}

/** Returns a cached lookup of the package that a folder belongs to. */
export function createPackageFinder(): (folder: string) => Package | undefined {
  const found = new Map<string, Package | undefined>();
  return function find(folder) {
    if (!found.has(folder)) {
      const own = readPackage(folder);
      const parent = path.dirname(folder);
      // A manifest that holds only "type" sets the module format of a folder within a package.
      const isMarker = own !== undefined && Object.keys(own.manifest).join() === 'type';
      const outer = (!own || isMarker) && parent !== folder ? find(parent) : undefined;
      found.set(folder, outer ?? own);
    }
    return found.get(folder);
  };
}

/** The range, tag or path under which a package depends on another. */
export function dependencySpec(
  { manifest }: Package,
  name: string,
  keys = DEPENDENCY_KEYS,
): string | undefined {
  const lists = keys.map((key) => Object(manifest[key]) as Record<string, unknown>);
  const list = lists.find((each) => Object.hasOwn(each, name));
  return list && String(list[name]);
}

export function listsDependency(owner: Package, name: string, keys = DEPENDENCY_KEYS): boolean {
  return dependencySpec(owner, name, keys) !== undefined;
}

/** The packages whose folder is this one or lies above it, nearest first. */
export function packagesAround(folder: string): Package[] {
  return ancestors(folder).flatMap((above) => readPackage(above) ?? []);
}

export function isInstalled(name: string, folder: string): boolean {
  return ancestors(folder).some((above) => fs.existsSync(absolutePath(above, 'node_modules', name)));
}

/** `@scope/name` of `@scope/name/deep`. */
export function packageNameOf(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}

/** Every string in a manifest value, however deeply its conditions nest. */
export function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(stringsIn) : [];
}
