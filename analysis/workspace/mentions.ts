import ts from 'typescript';

/** Names that may be those of properties, each with the offset of one mention. */
export type Mentions = Map<string, number>;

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
  return new Map(bindings.flatMap((binding) => [...wordsIn(binding[0], offset + binding.index)]).reverse());
}

/** Puts spaces in the place of each match, so that offsets and line numbers stay as they were. */
export function blankOut(text: string, pattern: RegExp, isBlanked = (match: string) => match !== ''): string {
  return text.replace(pattern, (match) => (isBlanked(match) ? match.replace(/[^\n]/g, ' ') : match));
}

export function wordsIn(text: string, offset = 0): Mentions {
  const words = [...text.matchAll(/[\p{ID_Start}$_][\p{ID_Continue}$]*/gu)];
  return new Map(words.reverse().map((word) => [word[0], offset + word.index]));
}

export function mentionsInScript(fileName: string, text: string): Mentions {
  const mentions: Mentions = new Map();
  try {
    const file = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest);
    const visit = (node: ts.Node): void => {
      const name = propertyNameIn(node);
      const isWritten = name && (ts.isIdentifier(name) || ts.isStringLiteralLike(name));
      if (isWritten && !mentions.has(name.text)) mentions.set(name.text, name.getStart(file));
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
  if (ts.isElementAccessExpression(node)) return node.argumentExpression;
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
