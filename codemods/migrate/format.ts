import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type * as prettier from 'prettier';
import { resolveInFolder } from '../../analysis/compiler/find-compiler.js';
import { listsDependency, packagesAround } from '../../analysis/index.js';
import { ancestors, relativePath } from '../../analysis/workspace/paths.js';
import { groupBy } from '../group-by.js';
import type { LoadedProject } from '../project/load-project.js';

// These functions are alike in Prettier 2 and 3, once their results are awaited.
type Prettier = Pick<typeof prettier, 'format' | 'getFileInfo' | 'resolveConfig' | 'resolveConfigFile'>;
type Format = (text: string) => Promise<string>;
type Texts = ReadonlyMap<string, string>;

// Prettier sometimes changes its own output, as with a chain of calls that has just been broken over lines.
const MOST_PASSES = 3;

/** Formats the edited files that the project's own Prettier accepted before. In any other it would add noise. */
export async function formatEdited(
  project: LoadedProject,
  edited: Texts,
): Promise<{ texts: Texts; warnings: string[] }> {
  const texts = new Map(edited);
  const problems = new Map<string, string>();
  for (const [fileName, text] of edited) {
    try {
      const format = await formatterFor(fileName);
      const original = project.program.getSourceFile(fileName)!.text;
      if (format && (await format(original)) === original) texts.set(fileName, await settled(format, text));
    } catch (error) {
      problems.set(fileName, `Prettier failed: ${(error as Error).message.split('\n')[0]}`);
    }
  }

  // A wrapped line can move an error away from the `@ts-expect-error` above it.
  const hasDirective = (fileName: string): boolean =>
    texts.get(fileName) !== edited.get(fileName) && /@ts-(ignore|expect-error)/.test(texts.get(fileName)!);
  const fragile = new Set([...texts.keys()].filter(hasDirective));
  for (const { fileName } of fragile.size > 0 ? project.findNewErrors(texts, fragile) : []) {
    texts.set(fileName, edited.get(fileName)!);
    problems.set(fileName, 'Formatting would part a @ts-ignore or @ts-expect-error comment from its line.');
  }

  const warnings = [...groupBy(problems.keys(), (fileName) => problems.get(fileName))].map(
    ([problem, fileNames]) =>
      `Not formatted: ${fileNames.map((fileName) => relativePath(project.root, fileName)).join(', ')}. ${problem}`,
  );
  return { texts, warnings };
}

async function formatterFor(fileName: string): Promise<Format | undefined> {
  const folder = path.dirname(fileName);
  const entry = resolveInFolder(folder, ['prettier']);
  if (entry === undefined) return undefined;
  const found = createRequire(entry)(entry) as Prettier;
  // A Prettier that only some dependency brought in is not the project's.
  const isListed = packagesAround(folder).some((owner) => listsDependency(owner, 'prettier'));
  if (!isListed && !(await found.resolveConfigFile(fileName))) return undefined;

  // Which ignore file counts depends on where the project runs Prettier, so any of them does.
  const ignoreFiles = ancestors(folder).map((above) => `${above}/.prettierignore`);
  for (const ignorePath of ignoreFiles.filter((name) => fs.existsSync(name))) {
    if ((await found.getFileInfo(fileName, { ignorePath })).ignored) return undefined;
  }
  const config = await found.resolveConfig(fileName, { editorconfig: true });
  // Prettier looks for a named plugin from the current folder, which need not be the project's.
  const plugins = config?.plugins?.map((plugin) =>
    typeof plugin === 'string' ? (resolveInFolder(folder, [plugin]) ?? plugin) : plugin,
  );
  return async (text) => found.format(text, { ...config, ...(plugins && { plugins }), filepath: fileName });
}

async function settled(format: Format, text: string, passes = MOST_PASSES): Promise<string> {
  const formatted = await format(text);
  return formatted === text || passes === 1 ? formatted : settled(format, formatted, passes - 1);
}
