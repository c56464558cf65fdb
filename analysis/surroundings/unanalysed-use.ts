import ts from 'typescript';
import { cached } from '../memo.js';
import { type Mentions, mentionsInScript, mentionsInTemplate, wordsIn } from './mentions.js';
import { isProjectFile } from './published-modules.js';
import { SCRIPT, unanalysedUsers } from './unanalysed-files.js';

export interface UnanalysedUse {
  readonly fileName: string;
  readonly line: number;
}

// These languages have no marks around their code.
const UNMARKED_TEMPLATE = /\.(pug|jade)$/;
const INLINE_TEMPLATE = /\btemplate:\s*(`[^`]*`|'[^'\n]*'|"[^"\n]*")/g;

const indexes = new WeakMap<ts.Program, ReadonlyMap<string, UnanalysedUse>>();

/** A place that the compiler does not check, and that may well use this property. */
export function findUnanalysedUse(
  program: ts.Program,
  declaration: ts.Declaration,
  propertyName: string,
): UnanalysedUse | undefined {
  const name = ts.getNameOfDeclaration(declaration);
  if (name && ts.isPrivateIdentifier(name)) return undefined;
  return cached(indexes, program, indexMentions).get(propertyName);
}

function indexMentions(program: ts.Program): Map<string, UnanalysedUse> {
  const index = new Map<string, UnanalysedUse>();
  const add = (fileName: string, text: string, mentions: Mentions): void => {
    const lines = { text } as ts.SourceFileLike;
    for (const [name, offset] of mentions) {
      if (!index.has(name))
        index.set(name, { fileName, line: ts.getLineAndCharacterOfPosition(lines, offset).line + 1 });
    }
  };
  const own = program.getSourceFiles().filter((file) => isProjectFile(program, file));
  for (const { fileName, text } of own.filter((file) => file.text.includes('@Component'))) {
    for (const inline of text.matchAll(INLINE_TEMPLATE))
      add(fileName, text, mentionsInTemplate(inline[0], inline.index));
  }
  for (const [fileName, text] of unanalysedUsers(program, own)) {
    if (SCRIPT.test(fileName)) add(fileName, text, mentionsInScript(fileName, text));
    else add(fileName, text, UNMARKED_TEMPLATE.test(fileName) ? wordsIn(text) : mentionsInTemplate(text));
  }
  return index;
}
