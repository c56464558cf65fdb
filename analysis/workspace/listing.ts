import fs from 'node:fs';
import ignore, { type Ignore } from 'ignore';
import { isGitRoot, listWithGit } from './git.js';
import { absolutePath, isDependency, relativePath } from './paths.js';

// Where git cannot be asked, these are known to hold what tools made.
const TOOL_FOLDER =
  /^(node_modules|\.(git|hg|svn|cache|next|nuxt|output|svelte-kit|astro|angular|nx|turbo|yarn|vercel|docusaurus))$/;

interface IgnoreFile {
  readonly folder: string;
  readonly rules: Ignore;
}

/** The files below some folders. Git says which there are; outside a repository, the .gitignore files do. */
export class Listing {
  /** All that is neither ignored nor a dependency. */
  readonly files = new Set<string>();
  readonly tracked = new Set<string>();
  /** Files, and folders that are ignored whole. */
  readonly ignored = new Set<string>();
  /** Marked as generated in a .gitattributes file. */
  readonly generated = new Set<string>();

  constructor(tops: readonly string[]) {
    for (const top of tops) this.#addFolder(top, []);
  }

  #addFolder(folder: string, outer: readonly IgnoreFile[]): void {
    if (isGitRoot(folder) && this.#addRepository(folder)) return;
    const entries = entriesOf(folder);
    const ignoreFiles = [...outer];
    if (entries.some((entry) => entry.name === '.gitignore' && entry.isFile())) {
      const rules = ignore({ allowRelativePaths: true }).add(fs.readFileSync(`${folder}/.gitignore`, 'utf8'));
      ignoreFiles.push({ folder, rules });
    }
    for (const entry of entries.filter(({ name }) => !TOOL_FOLDER.test(name))) {
      const fileName = absolutePath(folder, entry.name);
      if (isIgnoredBy(ignoreFiles, fileName, entry.isDirectory())) this.ignored.add(fileName);
      else if (entry.isDirectory()) this.#addFolder(fileName, ignoreFiles);
      else if (entry.isFile()) this.files.add(fileName);
    }
  }

  #addRepository(root: string): boolean {
    const listed = listWithGit(root);
    if (!listed) return false;
    for (const fileName of listed.tracked) this.tracked.add(fileName);
    for (const fileName of listed.ignored) this.ignored.add(fileName);
    for (const fileName of listed.generated) this.generated.add(fileName);
    for (const fileName of [...listed.tracked, ...listed.untracked].sort()) {
      if (isDependency(fileName) || fileName.includes('/.yarn/')) continue;
      // Git also lists deleted files, symbolic links, and submodules as one entry each.
      const stats = fs.existsSync(fileName) ? fs.lstatSync(fileName) : undefined;
      if (stats?.isFile()) this.files.add(fileName);
      else if (stats?.isDirectory()) this.#addFolder(fileName, []);
    }
    return true;
  }
}

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return []; // What this user cannot list, their build cannot use either.
  }
}

/** The innermost file that has a rule for the name decides. */
function isIgnoredBy(ignoreFiles: readonly IgnoreFile[], fileName: string, isFolder: boolean): boolean {
  const answers = ignoreFiles.map(({ folder, rules }) =>
    rules.test(relativePath(folder, fileName) + (isFolder ? '/' : '')),
  );
  return answers.findLast(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
}
