import path from 'node:path';
import ts from 'typescript';
import { cached } from '../memo.js';
import { type Mentions, mentionsInScript, mentionsInTemplate, wordsIn } from './mentions.js';
import { isProjectFile } from './published-modules.js';
import { SCRIPT, unanalysedUsers } from './unanalysed-files.js';

export interface UnanalysedUse {
  readonly fileName: string;
  readonly line: number;
}

type Places = Map<string, UnanalysedUse>;

interface Index {
  readonly properties: Places;
  readonly words: Places;
  /** By the name of the imported module. */
  readonly defaultImports: Places;
}

// These languages have no marks around their code.
const UNMARKED_TEMPLATE = /\.(pug|jade)$/;
const INLINE_TEMPLATE = /\btemplate:\s*(`[^`]*`|'[^'\n]*'|"[^"\n]*")/g;
const DEFAULT_IMPORT = /\bimport\s+[\w$]+\s*(?:,[^'"]*)?\bfrom\s*['"]([^'"]+)['"]/g;

const indexes = new WeakMap<ts.Program, Index>();

/** A place that the compiler does not check, and that may well use this property or call this function. */
export function findUnanalysedUse(
  program: ts.Program,
  declaration: ts.Declaration,
  name: string,
): UnanalysedUse | undefined {
  const written = ts.getNameOfDeclaration(declaration);
  if (written && ts.isPrivateIdentifier(written)) return undefined;
  const index = cached(indexes, program, indexMentions);
  const callee = calleeOf(declaration);
  if (!callee) return index.properties.get(name);

  const isDefault = (ts.getCombinedModifierFlags(callee) & ts.ModifierFlags.Default) !== 0;
  return (
    index.properties.get(name) ??
    (callee.name && index.words.get(callee.name.getText())) ??
    (isDefault ? index.defaultImports.get(moduleName(callee.getSourceFile().fileName)) : undefined)
  );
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

function indexMentions(program: ts.Program): Index {
  const index: Index = { properties: new Map(), words: new Map(), defaultImports: new Map() };
  const own = program.getSourceFiles().filter((file) => isProjectFile(program, file));
  for (const file of own.filter(({ text }) => text.includes('@Component'))) {
    for (const inline of file.text.matchAll(INLINE_TEMPLATE)) {
      record(index.properties, file, mentionsInTemplate(inline[0], inline.index));
    }
  }
  for (const [fileName, text] of unanalysedUsers(program, own)) {
    const file = { fileName, text } as ts.SourceFile;
    const isScript = SCRIPT.test(fileName);
    const words = isScript || UNMARKED_TEMPLATE.test(fileName) ? wordsIn(text) : mentionsInTemplate(text);
    const imports = [...text.matchAll(DEFAULT_IMPORT)];
    record(index.words, file, words);
    record(index.properties, file, isScript ? mentionsInScript(fileName, text) : words);
    record(index.defaultImports, file, new Map(imports.map((found) => [moduleName(found[1]), found.index])));
  }
  return index;
}

function record(places: Places, file: ts.SourceFile, mentions: Mentions): void {
  for (const [name, offset] of mentions) {
    if (places.has(name)) continue;
    places.set(name, {
      fileName: file.fileName,
      line: ts.getLineAndCharacterOfPosition(file, offset).line + 1,
    });
  }
}
