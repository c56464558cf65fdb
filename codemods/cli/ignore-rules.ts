import ignore from 'ignore';
import { realPath, relativePath } from '../../analysis/workspace/paths.js';

/** Tells whether patterns in the format of .gitignore, read from the current folder, exclude a file. */
export function matcherOf(patterns: readonly string[]): (fileName: string) => boolean {
  const rules = ignore({ allowRelativePaths: true }).add(patterns);
  const folder = realPath(process.cwd());
  return (fileName) => rules.ignores(relativePath(folder, fileName));
}
