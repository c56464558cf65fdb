import { createRequire } from 'node:module';
import path from 'node:path';
import type ts from 'typescript';

export type Compiler = typeof ts;

const OLDEST = { major: 5, minor: 4 };
const FIRST_WITHOUT_CLASSIC_API = 7;

/** Resolves each package from the one before it, starting in `folder`, or else beside this library. */
export function resolveThrough(folder: string, chain: readonly string[]): string | undefined {
  for (const origin of [path.join(folder, 'index.js'), import.meta.url]) {
    try {
      return chain.reduce((from, name) => createRequire(from).resolve(name), origin);
    } catch {
      // Not installed there.
    }
  }
  return undefined;
}

/** The compiler of that package, unless it lacks the API that the tools are written against. */
export function loadCompiler(manifestFile: string | undefined): Compiler | undefined {
  if (manifestFile === undefined) return undefined;
  const load = createRequire(manifestFile);
  const [major, minor] = (load(manifestFile) as { version: string }).version.split('.').map(Number);
  const isTooOld = major < OLDEST.major || (major === OLDEST.major && minor < OLDEST.minor);
  if (isTooOld || major >= FIRST_WITHOUT_CLASSIC_API) return undefined;
  // Each export is a getter, and a walk over a program reads them millions of times.
  return { ...(load(path.dirname(manifestFile)) as Compiler) };
}
