import fs from 'node:fs';
import { globSync } from 'tinyglobby';
import ts from 'typescript';
import { parse as parseYaml } from 'yaml';
import { createPackageFinder, type Package, readPackage, stringsIn } from './packages.js';
import { absolutePath, ancestors, isWithin, realPath } from './paths.js';

export interface Workspace {
  readonly folder: string;
  readonly members: readonly Package[];
  /** Why its pnpm-workspace.yaml could not be read. */
  readonly fault?: string;
}

// These tools find their projects without a list in package.json, so everything below such a file belongs.
const ROOT_MARKERS = ['nx.json', 'angular.json', 'lerna.json', 'rush.json'];

/** The workspace that `folder` is the root of, or lies in a member of. */
export function findWorkspace(folder: string): Workspace | undefined {
  const ownPackage = createPackageFinder()(folder)?.folder;
  for (const root of ancestors(folder)) {
    const workspace = readWorkspace(root);
    if (workspace.fault !== undefined || hasRootMarker(root)) return workspace;
    const { members } = workspace;
    const isRoot = root === folder || root === ownPackage;
    if (members.some((member) => isRoot || isWithin(member.folder, folder))) return workspace;
  }
  return undefined;
}

function hasRootMarker(folder: string): boolean {
  return ROOT_MARKERS.some((name) => fs.existsSync(`${folder}/${name}`));
}

function readWorkspace(folder: string): Workspace {
  let pnpmSettings: { packages?: unknown } | null;
  try {
    const text = ts.sys.readFile(`${folder}/pnpm-workspace.yaml`) ?? '';
    pnpmSettings = parseYaml(text, { logLevel: 'error', merge: true }) as typeof pnpmSettings;
  } catch (error) {
    return { folder, members: [], fault: (error as Error).message.split('\n')[0].replace(/:$/, '') };
  }
  const listed = readPackage(folder)?.manifest.workspaces as { packages?: unknown } | undefined;
  const patterns = stringsIn(pnpmSettings?.packages ?? listed?.packages ?? listed);
  return { folder, members: membersMatching(patterns, folder) };
}

/** As in npm, the patterns apply in order: a later one can bring back what `!` took out. */
function membersMatching(patterns: readonly string[], root: string): Package[] {
  const folders = new Set<string>();
  for (const pattern of patterns) {
    const marks = /^!*/.exec(pattern)![0].length;
    const glob = `./${pattern.slice(marks).replaceAll('\\', '/')}/package.json`.replace(/\/+/g, '/');
    const options = { cwd: root, ignore: ['**/node_modules/**'], expandDirectories: false };
    for (const manifest of globSync(glob, options).sort()) {
      const folder = realPath(absolutePath(root, manifest, '..'));
      if (marks % 2 === 1) folders.delete(folder);
      else folders.add(folder);
    }
  }
  return [...folders].flatMap((folder) => readPackage(folder) ?? []);
}
