import ts from 'typescript';
import { append } from '../memo.js';
import { ARRAY_METHODS } from '../syntax/array-methods.js';

/** Names that may be those of properties, each with the offsets of its mentions. */
export type Mentions = Map<string, number[]>;

const BINDINGS = [
  /<script\b[^]*?<\/script>/g,
  /^---[^]*?\n---/g,
  /<%[^]*?%>/g,
  // Braces nested up to three deep: interpolations, Svelte's blocks, JSX.
  /\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}/g,
  // The directives and bound attributes of Vue, Angular, Alpine and Aurelia.
  /\s(?:(?:[:@#*[(]|v-|x-|ng-)[^\s=]*|[\w-]+\.\w+)=(?:"[^"]*"|'[^']*')/g,
  /@(?:if|else if|for|switch|case|let)\b.*/g,
];

/** In a template a bare name can be a property, so every word in a binding counts. Styles and comments do not. */
export function mentionsInTemplate(text: string, offset = 0): Mentions {
  const code = blankOut(text, /<style\b[^]*?<\/style>|<!--[^]*?-->|^[ \t]*\/\/[^{}%\n]*$/gm);
  const bindings = BINDINGS.flatMap((pattern) => [...code.matchAll(pattern)]);
  const mentions: Mentions = new Map();
  for (const binding of bindings) wordsIn(binding[0], offset + binding.index, mentions);
  return mentions;
}

/** Puts spaces in the place of each match, so that offsets and line numbers stay as they were. */
export function blankOut(text: string, pattern: RegExp, isBlanked = (match: string) => match !== ''): string {
  return text.replace(pattern, (match) => (isBlanked(match) ? match.replace(/[^\n]/g, ' ') : match));
}

export function wordsIn(text: string, offset = 0, mentions: Mentions = new Map()): Mentions {
  for (const word of text.matchAll(/[\p{ID_Start}$_][\p{ID_Continue}$]*/gu))
    append(mentions, word[0], offset + word.index);
  return mentions;
}

/** The text on either side of a mention that is enough to judge it. */
const NEARBY = 120;
const LOOP_HEAD =
  /(?:\bv-for=["'][^"']*\s(?:in|of)|\blet\s+\w+\s+of|\bfor\s*\([^;]*\sof|\{#each)\s+[\w$.?!]*$/;

/** Whether a mention shows the list to be read and no more: `list.length > 0`, `list.map(…)`, `item in list`. */
export function isMereRead(text: string, offset: number, name: string): boolean {
  const after = text.slice(offset + name.length, offset + name.length + NEARBY);
  const before = text.slice(Math.max(0, offset - NEARBY), offset);
  const [, member, rest] = /^[?!]?\.(\w+)\s*([^]*)/.exec(after) ?? [];
  if (member === 'length')
    return !/^(=[^=]|[-+*/%]=|\+\+|--)/.test(rest) && !/(\+\+|--|v-model\S*)[\w$.?!]*$/.test(before);
  if (member) return rest.startsWith('(') && ARRAY_METHODS.has(member) && !ARRAY_METHODS.get(member)!.mutates;
  return /^\s*(["');]|as\s+[\w{[][^}]*\})/.test(after) && LOOP_HEAD.test(before);
}

export function mentionsInScript(fileName: string, text: string): Mentions {
  const mentions: Mentions = new Map();
  try {
    const file = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest);
    const visit = (node: ts.Node): void => {
      const name = propertyNameIn(node);
      const isWritten = name && (ts.isIdentifier(name) || ts.isStringLiteralLike(name));
      if (isWritten) append(mentions, name.text, name.getStart(file));
      ts.forEachChild(node, visit);
    };
    visit(file);
    return mentions;
  } catch (error) {
    if (error instanceof RangeError) return wordsIn(text);
    throw error;
  }
}

function propertyNameIn(node: ts.Node): ts.Node | undefined {
  // In `marks[end]`, `end` is a variable.
  if (ts.isElementAccessExpression(node)) return [node.argumentExpression].find(ts.isStringLiteralLike);
  // `{ target: 'es2020' }` is some other object.
  if (ts.isPropertyAssignment(node) && ts.isLiteralExpression(node.initializer)) return undefined;
  if (ts.isBindingElement(node)) return node.propertyName ?? node.name;
  const isMember =
    ts.isPropertyAccessExpression(node) ||
    ts.isPropertyAssignment(node) ||
    ts.isShorthandPropertyAssignment(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isGetAccessor(node) ||
    ts.isJsxAttribute(node);
  return isMember ? node.name : undefined;
}
