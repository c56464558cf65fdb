import { createRequire } from 'node:module';

/** The oldest TypeScript that compiles the package's declarations, and so code that uses the arrays. */
export const OLDEST_FOR_DECLARATIONS = '5.0';
/** The oldest TypeScript whose API the tools are written against. */
export const OLDEST_FOR_TOOLS = '5.4';
/** From this version on, TypeScript has another API. */
export const FIRST_WITH_NEW_API = '7.0';
export const OLDEST_ESLINT = '8.57';

export function versionOf(manifestFile: string): string {
  return (createRequire(manifestFile)(manifestFile) as { version: string }).version;
}

/** Compares the major and minor numbers alone, so a prerelease counts as its release. */
export function isOlder(version: string, than: string): boolean {
  const [[major, minor], [thanMajor, thanMinor]] = [version, than].map((text) => text.split('.').map(Number));
  return major === thanMajor ? minor < thanMinor : major < thanMajor;
}
