import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import { absolutePath, ancestors } from './paths.js';

export function isGitRoot(folder: string): boolean {
  return fs.existsSync(`${folder}/.git`);
}

/** A repository in the home folder keeps its owner's settings, and says nothing of the projects below it. */
export function gitRootOf(folder: string): string | undefined {
  const root = ancestors(folder).find(isGitRoot);
  return root === absolutePath(os.homedir()) && root !== folder ? undefined : root;
}

export function isIgnoredFolder(root: string, folder: string): boolean {
  return folder !== root && git(root, ['check-ignore', '--quiet', folder]) !== undefined;
}

export interface GitListing {
  readonly tracked: readonly string[];
  readonly untracked: readonly string[];
  /** Files, and folders that are ignored whole. */
  readonly ignored: readonly string[];
  /** Marked `linguist-generated` in a .gitattributes file. */
  readonly generated: readonly string[];
}

/** Undefined if git is not installed, or does not accept the repository. A nested repository is one entry. */
export function listWithGit(root: string): GitListing | undefined {
  const list = (...options: string[]): string[] | undefined =>
    git(root, ['ls-files', '-z', ...options])
      ?.split('\0')
      .filter((name) => name !== '')
      .map((name) => absolutePath(root, name));
  const others = ['--others', '--exclude-standard', '--exclude=node_modules'];
  const tracked = list('--cached');
  if (!tracked) return undefined;
  const untracked = list(...others) ?? [];
  const ignored = list(...others, '--ignored', '--directory') ?? [];
  return { tracked, untracked, ignored, generated: markedGenerated(root, [...tracked, ...untracked]) };
}

function markedGenerated(root: string, files: readonly string[]): string[] {
  if (!files.some((name) => name.endsWith('/.gitattributes'))) return [];
  const answers = git(root, ['check-attr', '--stdin', '-z', 'linguist-generated'], files.join('\0')) ?? '';
  return [...answers.matchAll(/([^\0]+)\0linguist-generated\0(?:set|true)\0/g)].map(([, name]) => name);
}

function git(cwd: string, args: readonly string[], input?: string): string | undefined {
  // Inside a git hook these variables are set, and would point git at the repository that runs the hook.
  const env = { ...process.env, GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };
  const { status, stdout } = spawnSync('git', args, {
    cwd,
    env,
    input,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return status === 0 ? stdout : undefined;
}
