import path from 'node:path';
import ts from 'typescript';
import { cached, lazy, memoise } from '../memo.js';
import { isTemplate } from './file-kinds.js';
import { isMereRead, type Mentions, mentionsInScript, mentionsInTemplate, wordsIn } from './mentions.js';
import { readCode } from './module-text.js';
import type { Package } from './packages.js';
import { absolutePath, realPath } from './paths.js';
import { findSubstituted } from './substitutes.js';
import { ownFilesOf, surroundingsOf } from './surroundings.js';
import { createMakerFinder, createUserFinder, isAnalysed } from './unanalysed-files.js';

export interface UnanalysedUse {
  readonly fileName: string;
  readonly line: number;
}

/** What one file says that the compiler does not check. */
interface FileMentions {
  readonly file: Pick<ts.SourceFile, 'fileName' | 'text'>;
  readonly properties: Mentions;
  readonly words?: Mentions;
  /** By the name of the imported module. */
  readonly defaultImports?: ReadonlyMap<string, number>;
}

interface Index {
  readonly mentionsReaching: (file: ts.SourceFile, name: string) => readonly FileMentions[];
  readonly substituted: () => ReadonlyMap<ts.Node | string, string>;
}

// These languages have no marks around their code.
const UNMARKED_TEMPLATE = /\.(pug|jade)$/;
const INLINE_TEMPLATE = /\btemplate:\s*(`[^`]*`|'[^'\n]*'|"[^"\n]*")/g;
const EVALUATED = /\b(?:eval|Function)\((?:\s*(?:`[^`]*`|'[^'\n]*'|"[^"\n]*")\s*[,+]?)+/g;
const DEFAULT_IMPORT = /\bimport\s+[\w$]+\s*(?:,[^'"]*)?\bfrom\s*['"]([^'"]+)['"]/g;

const indexes = new WeakMap<ts.Program, Index>();

/**
 * A place that the compiler does not check, and that may well use this property or call this function. With
 * `allowsReads`, one that only reads a list does not count.
 */
export function findUnanalysedUse(
  program: ts.Program,
  declaration: ts.Declaration,
  name: string,
  allowsReads = false,
): UnanalysedUse | undefined {
  const written = ts.getNameOfDeclaration(declaration);
  if (written && ts.isPrivateIdentifier(written)) return undefined;
  const index = cached(indexes, program, createIndex);
  const callee = calleeOf(declaration);
  const isDefault = callee && (ts.getCombinedModifierFlags(callee) & ts.ModifierFlags.Default) !== 0;
  const source = declaration.getSourceFile();

  for (const { file, properties, words, defaultImports } of index.mentionsReaching(source, name)) {
    const offset =
      properties.get(name)?.find((each) => !allowsReads || !isMereRead(file.text, each, name)) ??
      (callee?.name && words?.get(callee.name.getText())?.[0]) ??
      (isDefault ? defaultImports?.get(moduleName(source.fileName)) : undefined);
    if (offset === undefined) continue;
    const { line } = ts.getLineAndCharacterOfPosition(file as ts.SourceFile, offset);
    return { fileName: file.fileName, line: line + 1 };
  }

  const signature = ts.isParameter(declaration) ? declaration.parent : undefined;
  const keys = [declaration, signature, callee, name].filter((key) => key !== undefined);
  const substitute = keys.map((key) => index.substituted().get(key)).find((found) => found !== undefined);
  return substitute === undefined ? undefined : { fileName: substitute, line: 1 };
}

/** What a caller names when it passes a value for this declaration: a parameter property is reached by `new`. */
function calleeOf(declaration: ts.Declaration): ts.NamedDeclaration | undefined {
  const owner = ts.isParameter(declaration) ? declaration.parent : declaration;
  if (ts.isConstructorDeclaration(owner)) return owner.parent;
  return ts.isFunctionDeclaration(owner) || ts.isVariableDeclaration(owner) ? owner : undefined;
}

function moduleName(specifier: string): string {
  return path.posix.basename(specifier.replace(/(\/index)?(\.[cm]?[jt]sx?)?$/, ''));
}

function createIndex(program: ts.Program): Index {
  const { graph, untracedBuilds } = surroundingsOf(program);
  const { repository } = graph;
  const usersOf = createUserFinder(program);
  const mentionsIn = memoise((fileName: string) =>
    isAnalysed(program, fileName)
      ? mentionsInStrings(ownFilesOf(program).get(fileName))
      : [mentionsInFile(fileName)],
  );
  const mentionsAround = memoise((owner: Package | undefined) => [
    ...[...usersOf(owner)].flatMap(mentionsIn),
    ...untracedBuilds.filter((name) => repository.packageOf(name) === owner).map(mentionsInBuild),
  ]);
  const makersOf = createMakerFinder(program);
  const ownerOf = memoise((fileName: string) => repository.packageOf(realPath(absolutePath(fileName))));
  const hasOnePackage =
    new Set([...ownFilesOf(program).keys()].map((name) => repository.packageOf(name))).size < 2;
  return {
    mentionsReaching(file, name) {
      const owner = ownerOf(file.fileName);
      const makers = hasOnePackage ? [] : makersOf(name).filter((maker) => usersOf(owner).has(maker));
      return [...new Set([owner, ...makers.map(ownerOf)])].flatMap(mentionsAround);
    },
    substituted: lazy(() => findSubstituted(program)),
  };
}

/** Code that is text to the compiler: the template of a component, or what is given to `eval`. */
function mentionsInStrings(file: ts.SourceFile | undefined): FileMentions[] {
  if (!file) return [];
  const templates = file.text.includes('@Component') ? [...file.text.matchAll(INLINE_TEMPLATE)] : [];
  return [
    ...templates.map((inline) => mentionsInTemplate(inline[0], inline.index)),
    ...[...file.text.matchAll(EVALUATED)].map((code) => wordsIn(code[0], code.index)),
  ].map((properties) => ({ file, properties }));
}

/** Its importers use the field through a copy of its declaration, so the analysis does not see them. */
function mentionsInBuild(fileName: string): FileMentions {
  const text = readCode(fileName);
  return { file: { fileName, text }, properties: wordsIn(text) };
}

function mentionsInFile(fileName: string): FileMentions {
  const text = readCode(fileName);
  const isMarkup = isTemplate(fileName) || fileName.endsWith('.mdx');
  const words = isMarkup && !UNMARKED_TEMPLATE.test(fileName) ? mentionsInTemplate(text) : wordsIn(text);
  const imports = [...text.matchAll(DEFAULT_IMPORT)];
  return {
    file: { fileName, text },
    words,
    properties: isMarkup ? words : mentionsInScript(fileName, text),
    defaultImports: new Map(imports.map((found) => [moduleName(found[1]), found.index])),
  };
}
