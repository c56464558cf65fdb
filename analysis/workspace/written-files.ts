import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import ts from 'typescript';
import { absolutePath } from './paths.js';

const OUTPUT_FOLDERS = ['dist', 'build', 'out', 'coverage', 'storybook-static'];
const HIDDEN_SOURCE_FOLDERS = new Set(['.storybook', '.vitepress', '.vuepress']);

/** The files under a folder that people wrote: no dependencies, build output or files that git ignores. */
export function writtenFiles(top: string): string[] {
  const excluded = new Set(ignoredByGit(top));
  const files: string[] = [];
  const folders = [top];
  for (const folder of folders) {
    const entries = entriesOf(folder);
    for (const output of outputFolders(folder, entries)) excluded.add(absolutePath(folder, output));
    for (const entry of entries) {
      const fileName = absolutePath(folder, entry.name);
      const isHidden = entry.name.startsWith('.') && !HIDDEN_SOURCE_FOLDERS.has(entry.name);
      if (isHidden || entry.name === 'node_modules' || excluded.has(fileName)) continue;
      if (entry.isDirectory()) folders.push(fileName);
      else if (entry.isFile()) files.push(fileName);
    }
  }
  return files;
}

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return []; // What this user cannot list, their build cannot use either.
  }
}

function outputFolders(folder: string, entries: readonly fs.Dirent[]): string[] {
  return entries.flatMap(({ name }) => {
    if (name === 'package.json') return OUTPUT_FOLDERS;
    if (!/^tsconfig.*\.json$/.test(name)) return [];
    const json: unknown = ts.readConfigFile(`${folder}/${name}`, (file) => ts.sys.readFile(file)).config;
    const outDir = (json as { compilerOptions?: { outDir?: unknown } } | undefined)?.compilerOptions?.outDir;
    return typeof outDir === 'string' ? [outDir] : [];
  });
}

function ignoredByGit(top: string): string[] {
  const command = ['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory'];
  const { status, stdout } = spawnSync('git', command, { cwd: top, encoding: 'utf8', maxBuffer: 2 ** 28 });
  return status === 0 ? stdout.split('\0').map((name) => absolutePath(top, name)) : [];
}
