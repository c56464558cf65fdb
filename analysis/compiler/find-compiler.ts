import { createRequire } from 'node:module';
import path from 'node:path';
import type ts from 'typescript';
import { FIRST_WITH_NEW_API, isOlder, OLDEST_FOR_TOOLS, versionOf } from './versions.js';

export type Compiler = typeof ts;

const EXPORTS_PER_PROTOTYPE = 800;

/** Resolves each package from the one before it, starting in `folder`, or else beside this library. */
export function resolveThrough(folder: string, chain: readonly string[]): string | undefined {
  return resolveInFolder(folder, chain) ?? resolveBesideLibrary(chain);
}

export function resolveInFolder(folder: string, chain: readonly string[]): string | undefined {
  return resolveFrom(path.join(folder, 'index.js'), chain);
}

export function resolveBesideLibrary(chain: readonly string[]): string | undefined {
  return resolveFrom(import.meta.url, chain);
}

function resolveFrom(origin: string, chain: readonly string[]): string | undefined {
  try {
    return chain.reduce((from, name) => createRequire(from).resolve(name), origin);
  } catch {
    // Not installed there.
    return undefined;
  }
}

/** The compiler of that package, unless it lacks the API that the tools are written against. */
export function loadCompiler(manifestFile: string | undefined): Compiler | undefined {
  if (manifestFile === undefined) return undefined;
  const version = versionOf(manifestFile);
  if (isOlder(version, OLDEST_FOR_TOOLS) || !isOlder(version, FIRST_WITH_NEW_API)) return undefined;
  return quickToRead(createRequire(manifestFile)(path.dirname(manifestFile)) as Compiler);
}

/**
 * A walk over a program reads the compiler's exports millions of times. Each is a getter, and there are more of them
 * than V8 keeps in a fast object, so their values are spread over a chain of prototypes.
 */
function quickToRead(compiler: Compiler): Compiler {
  const exported = Object.entries(compiler);
  let chain = {};
  for (let start = 0; start < exported.length; start += EXPORTS_PER_PROTOTYPE) {
    const part = exported.slice(start, start + EXPORTS_PER_PROTOTYPE);
    chain = Object.assign(Object.create(chain) as object, Object.fromEntries(part));
  }
  return Object.create(chain) as Compiler;
}
