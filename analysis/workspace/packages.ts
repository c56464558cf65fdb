import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { absolutePath, ancestors, isWithin, realPath } from './paths.js';

export interface Package {
  readonly folder: string;
  readonly name: string | undefined;
  readonly manifest: Readonly<Record<string, unknown>>;
}

const DEPENDENCY_KEYS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];

function readPackage(folder: string): Package | undefined {
  const text = ts.sys.readFile(`${folder}/package.json`);
  if (text === undefined) return undefined;
  let manifest: Record<string, unknown> = {};
  try {
    manifest = { ...(JSON.parse(text) as object) };
  } catch {
    // An unreadable manifest does not say "private", so its package is treated with the most care.
  }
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

export function listsDependency({ manifest }: Package, name: string, keys = DEPENDENCY_KEYS): boolean {
  return keys.some((key) => Object.hasOwn(Object(manifest[key]) as object, name));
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

export interface Workspace {
  readonly folder: string;
  readonly members: readonly Package[];
}

/** The npm, Yarn or pnpm workspace that `folder` is the root of, or lies in a member of. */
export function findWorkspace(folder: string): Workspace | undefined {
  const ownPackage = createPackageFinder()(folder)?.folder;
  for (const root of ancestors(folder)) {
    const members = workspaceMembers(root);
    if (members.length === 0) continue;
    const isRoot = root === folder || root === ownPackage;
    if (isRoot || members.some((member) => isWithin(member.folder, folder))) return { folder: root, members };
  }
  return undefined;
}

function workspaceMembers(root: string): Package[] {
  const patterns = workspacePatterns(root);
  const included = patterns.filter((glob) => !glob.startsWith('!')).map((glob) => `${glob}/package.json`);
  const excluded = patterns.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1));
  if (included.length === 0) return [];
  return ts.sys
    .readDirectory(root, ['.json'], excluded, included)
    .flatMap((manifest) => readPackage(realPath(absolutePath(manifest, '..'))) ?? []);
}

function workspacePatterns(root: string): string[] {
  const pnpmFile = `${root}/pnpm-workspace.yaml`;
  if (fs.existsSync(pnpmFile)) {
    const yaml = fs.readFileSync(pnpmFile, 'utf8').replace(/(^|\s)#.*/g, '');
    const list = /^packages:(.*(?:\r?\n(?:[ \t-].*)?)*)/m.exec(yaml)?.[1] ?? '';
    return list.split(/[\s,[\]'"]+/).filter((word) => word !== '' && word !== '-');
  }
  const workspaces = readPackage(root)?.manifest.workspaces as { packages?: unknown } | undefined;
  return stringsIn(workspaces?.packages ?? workspaces);
}
