import { isBuiltin } from 'node:module';
import path from 'node:path';
import ts from 'typescript';
import { createPackageFinder, findWorkspace, isInstalled, packageNameOf } from './packages.js';
import { absolutePath, commonFolder, isWithin, realPath } from './paths.js';
import { writtenFiles } from './written-files.js';

export const SCRIPT = /(?<!\.d|\.min)\.[cm]?[jt]sx?$/;
// Templates are handed their data, so they need no import to use it.
const TEMPLATE = /\.(vue|svelte|astro|html?|hbs|handlebars|mustache|ejs|njk|liquid|marko|gts|gjs)$/;
export const UNMARKED_TEMPLATE = /\.(pug|jade)$/;
const IMPORT = /\b(?:from|import|require)\s*\(?\s*['"`]([^'"`\n]+)['"`]/g;

/** The texts of the unchecked files that can get hold of the project's objects. */
export function unanalysedUsers(program: ts.Program, own: readonly ts.SourceFile[]): Map<string, string> {
  const findPackage = createPackageFinder();
  const sources = own.filter((file) => !file.isDeclarationFile && isChecked(file, program));
  const folders = [...new Set(sources.map(({ fileName }) => path.dirname(realPath(absolutePath(fileName)))))];
  const packages = new Set(folders.flatMap((folder) => findPackage(folder) ?? []));
  const tops = projectFolders(program, folders, findPackage);

  const checked = new Set(sources.map(({ fileName }) => stemOf(realPath(absolutePath(fileName)))));
  const inProgram = new Set(own.map(({ fileName }) => stemOf(absolutePath(fileName))));
  const isTemplate = (fileName: string): boolean =>
    TEMPLATE.test(fileName) || UNMARKED_TEMPLATE.test(fileName);
  const written = tops.flatMap(writtenFiles);
  // A script that shares its stem with a checked source is that source, or was compiled from it.
  const isUnchecked = (fileName: string): boolean => SCRIPT.test(fileName) && !checked.has(stemOf(fileName));
  const texts = new Map(
    written
      .filter((fileName) => isTemplate(fileName) || fileName.endsWith('.mdx') || isUnchecked(fileName))
      .map((fileName) => [fileName, ts.sys.readFile(fileName) ?? '']),
  );

  const byStem = new Map([...texts.keys()].map((fileName) => [stemOf(fileName), fileName]));
  const writtenStems = new Set(written.map(stemOf));
  const users = new Set([...texts.keys()].filter((name) => isTemplate(name) || inProgram.has(stemOf(name))));
  const importers = new Map<string, string[]>();
  const imported = new Map<string, string[]>();
  for (const [fileName, text] of texts) {
    for (const [, specifier] of text.matchAll(IMPORT)) {
      if (!specifier.startsWith('.')) {
        const name = packageNameOf(specifier);
        // What is neither built in nor installed is taken for an alias of the project's own code.
        const isForeign = isBuiltin(specifier) || isInstalled(name, path.dirname(fileName));
        if (!isForeign || [...packages].some((owner) => owner.name === name)) users.add(fileName);
        continue;
      }
      const stem = stemOf(absolutePath(fileName, '..', specifier));
      const target = byStem.get(stem) ?? byStem.get(`${stem}/index`);
      if (target) {
        importers.set(target, [...(importers.get(target) ?? []), fileName]);
        imported.set(fileName, [...(imported.get(fileName) ?? []), target]);
      } else if (checked.has(stem) || !writtenStems.has(stem)) users.add(fileName); // A source, or its build.
    }
  }
  // Objects travel both ways along an import: as results and as arguments.
  for (const user of users) {
    for (const neighbour of [...(importers.get(user) ?? []), ...(imported.get(user) ?? [])])
      users.add(neighbour);
  }
  return new Map([...texts].filter(([fileName]) => users.has(fileName)));
}

function projectFolders(
  program: ts.Program,
  sourceFolders: readonly string[],
  findPackage: ReturnType<typeof createPackageFinder>,
): string[] {
  const { configFilePath } = program.getCompilerOptions();
  const fallback = typeof configFilePath === 'string' ? [realPath(path.dirname(configFilePath))] : [];
  const homes = new Set(
    sourceFolders.map(
      (folder) =>
        findPackage(folder)?.folder ??
        commonFolder([folder, ...fallback.filter((home) => isWithin(home, folder))]),
    ),
  );
  const tops = [...new Set([...homes].map((home) => findWorkspace(home)?.folder ?? home))];
  return tops.filter((top) => !tops.some((other) => other !== top && isWithin(other, top)));
}

function isChecked(file: ts.SourceFile, program: ts.Program): boolean {
  if (/\.[cm]?tsx?$/.test(file.fileName)) return true;
  const directive = /^\s*\/\/\s*@ts-(no)?check\b/m.exec(file.text);
  return directive ? directive[1] === undefined : program.getCompilerOptions().checkJs === true;
}

function stemOf(fileName: string): string {
  return fileName.replace(/(\.d)?\.[cm]?[jt]sx?$/, '');
}
