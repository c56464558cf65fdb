import path from 'node:path';
import type ts from 'typescript';
import { append } from '../memo.js';
import { entryPoints, likelySources } from './entry-points.js';
import { createPackageFinder, type Package } from './packages.js';
import { absolutePath, isDependency } from './paths.js';

export function isProjectFile(program: ts.Program, file: ts.SourceFile): boolean {
  return !isDependency(file.fileName) && !program.isSourceFileDefaultLibrary(file);
}

/** The modules that users of the program's published packages can import. */
export function publishedModules(program: ts.Program): ts.SourceFile[] {
  const findPackage = createPackageFinder();
  const filesByPackage = new Map<Package, ts.SourceFile[]>();
  for (const file of program.getSourceFiles()) {
    const owner = isProjectFile(program, file) && findPackage(path.dirname(absolutePath(file.fileName)));
    if (!owner || owner.manifest.private === true) continue;
    append(filesByPackage, owner, file);
  }
  return [...filesByPackage].flatMap(([owner, files]) => entrySources(owner, files) ?? files);
}

/** Undefined unless every entry point can be traced to sources of its own. */
function entrySources(owner: Package, files: readonly ts.SourceFile[]): ts.SourceFile[] | undefined {
  const byName = new Map(files.map((file) => [absolutePath(file.fileName), file]));
  const matching = (pattern: string): ts.SourceFile[] => {
    const star = pattern.indexOf('*');
    if (star < 0) return byName.has(pattern) ? [byName.get(pattern)!] : [];
    const [start, end] = [pattern.slice(0, star), pattern.slice(star + 1)];
    return [...byName]
      .filter(([name]) => name.startsWith(start) && name.endsWith(end))
      .map(([, file]) => file);
  };
  const sourcesOf = (target: string): ts.SourceFile[] => {
    const source = likelySources(owner.folder, target).find((pattern) => matching(pattern).length > 0);
    return [...matching(target), ...(source === undefined ? [] : matching(source))];
  };

  const entries = entryPoints(owner).map((targets) => ({
    targets,
    sources: new Set(targets.flatMap(sourcesOf)),
  }));
  if (entries.length === 0 || entries.some(({ sources }) => sources.size === 0)) return undefined;
  // Different builds that seem to come from one source show that the convention does not hold here.
  const single = entries.filter(({ targets }) => !targets[0].includes('*'));
  const builds = new Set(single.map(({ targets }) => targets[0]));
  if (new Set(single.flatMap(({ sources }) => [...sources])).size < builds.size) return undefined;
  return entries.flatMap(({ sources }) => [...sources]);
}
