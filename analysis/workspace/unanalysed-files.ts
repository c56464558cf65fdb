import { isBuiltin } from 'node:module';
import path from 'node:path';
import ts from 'typescript';
import { append, closure } from '../memo.js';
import { createPackageFinder, findWorkspace, isInstalled, packageNameOf } from './packages.js';
import { absolutePath, isWithin, realPath } from './paths.js';
import { writtenFiles } from './written-files.js';

export const SCRIPT = /(?<!\.d|\.min)\.[cm]?[jt]sx?$/;
// Templates are handed their data, so they need no import to use it.
const TEMPLATE = /\.(vue|svelte|astro|html?|hbs|handlebars|mustache|ejs|njk|liquid|marko|gts|gjs|pug|jade)$/;
const IMPORT = /\b(?:from|import|require)\s*\(?\s*['"`]([^'"`\n]+)['"`]/g;

/** The texts of the unchecked files that can get hold of the objects of a program's own files. */
export function unanalysedUsers(program: ts.Program, own: readonly ts.SourceFile[]): Map<string, string> {
  const nameOf = (file: ts.SourceFile): string => realPath(absolutePath(file.fileName));
  const checked = new Set(own.filter((file) => isChecked(file, program)).map(nameOf));
  const { tops, packageNames } = findHomes(program, checked);
  const written = tops.flatMap(writtenFiles);
  const checkedStems = new Set([...checked].map(stemOf));
  const isCompiledInPlace = (name: string): boolean =>
    /\.[cm]?jsx?$/.test(name) && checkedStems.has(stemOf(name));
  const isUnchecked = (name: string): boolean =>
    SCRIPT.test(name)
      ? !checked.has(name) && !isCompiledInPlace(name)
      : TEMPLATE.test(name) || name.endsWith('.mdx');
  const texts = new Map(written.filter(isUnchecked).map((name) => [name, ts.sys.readFile(name) ?? '']));

  const byStem = new Map([...texts.keys()].map((fileName) => [stemOf(fileName), fileName]));
  const writtenStems = new Set(written.map(stemOf));
  // JavaScript that the program imports, itself or through a declaration file beside it.
  const programStems = new Set(own.map(nameOf).map(stemOf));
  const users = [...texts.keys()].filter((name) => TEMPLATE.test(name) || programStems.has(stemOf(name)));
  // Objects travel both ways along an import: as results and as arguments.
  const neighbours = new Map<string, string[]>();

  for (const [fileName, text] of texts) {
    for (const [, specifier] of text.matchAll(IMPORT)) {
      if (!specifier.startsWith('.')) {
        if (mayNameOwnCode(specifier, fileName, packageNames)) users.push(fileName);
        continue;
      }
      const stem = stemOf(absolutePath(fileName, '..', specifier));
      const target = byStem.get(stem) ?? byStem.get(`${stem}/index`);
      if (target) {
        append(neighbours, target, fileName);
        append(neighbours, fileName, target);
      }
      const mayBeBuildOutput = !target && !writtenStems.has(stem);
      if (checkedStems.has(stem) || mayBeBuildOutput) users.push(fileName);
    }
  }
  const reached = closure(users, (user) => neighbours.get(user));
  return new Map([...texts].filter(([fileName]) => reached.has(fileName)));
}

/** What is neither built in nor installed is taken for an alias of the project's own code. */
function mayNameOwnCode(specifier: string, importer: string, packageNames: ReadonlySet<unknown>): boolean {
  const name = packageNameOf(specifier);
  return packageNames.has(name) || !(isBuiltin(specifier) || isInstalled(name, path.dirname(importer)));
}

/** The outermost workspaces and packages that hold the sources. */
function findHomes(
  program: ts.Program,
  sources: Iterable<string>,
): { tops: string[]; packageNames: Set<unknown> } {
  const findPackage = createPackageFinder();
  const { configFilePath } = program.getCompilerOptions();
  const configFolder =
    typeof configFilePath === 'string' ? realPath(path.dirname(configFilePath)) : undefined;
  const packageNames = new Set<unknown>();
  const homes = new Set<string>();
  for (const source of sources) {
    const folder = path.dirname(source);
    const owner = findPackage(folder);
    packageNames.add(owner?.name);
    homes.add(owner?.folder ?? (configFolder && isWithin(configFolder, folder) ? configFolder : folder));
  }
  const all = [...new Set([...homes].map((home) => findWorkspace(home)?.folder ?? home))];
  return {
    tops: all.filter((top) => !all.some((other) => other !== top && isWithin(other, top))),
    packageNames,
  };
}

function isChecked(file: ts.SourceFile, program: ts.Program): boolean {
  if (file.isDeclarationFile || file.fileName.endsWith('.json')) return false;
  if (/\.[cm]?tsx?$/.test(file.fileName)) return true;
  const directive = /^\s*\/\/\s*@ts-(no)?check\b/m.exec(file.text);
  return directive ? directive[1] === undefined : program.getCompilerOptions().checkJs === true;
}

function stemOf(fileName: string): string {
  return fileName.replace(/(\.d)?\.[cm]?[jt]sx?$/, '');
}
