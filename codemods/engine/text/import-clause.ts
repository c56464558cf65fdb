import ts from 'typescript';
import type { Editor } from './editor.js';
import { specifiersOf } from './names.js';

/** A name in the braces of an import. */
export interface Entry {
  readonly exported: string;
  readonly local: string;
  readonly isType: boolean;
}

const comesFirst = (a: string, b: string): number => a.localeCompare(b, 'en');

function textOfEntry({ exported, local, isType }: Entry, isClauseType: boolean): string {
  return (isType && !isClauseType ? 'type ' : '') + (exported === local ? local : `${exported} as ${local}`);
}

export function textOfClause(entries: readonly Entry[], padding: string): string {
  const allTypes = entries.every(({ isType }) => isType);
  const list = entries
    .toSorted((a, b) => comesFirst(a.exported, b.exported))
    .map((each) => textOfEntry(each, allTypes));
  return `${allTypes ? 'type ' : ''}{${padding}${list.join(', ')}${padding}}`;
}

/** Adds names among those that an import keeps, and moves its `type` marks, leaving its layout and comments. */
export function extendClause(
  editor: Editor,
  kept: readonly ts.ImportSpecifier[],
  added: readonly Entry[],
  isType: (specifier: ts.ImportSpecifier) => boolean,
): void {
  const braces = kept[0].parent;
  const clause = braces.parent;
  const allTypes = !clause.name && kept.every(isType) && added.every((each) => each.isType);
  if (!clause.name) editor.replace(clause, clause.getStart(), braces.getStart(), allTypes ? 'type ' : '', []);
  const indent = /\r?\n[ \t]*$/.exec(clause.getSourceFile().text.slice(kept[0].pos, kept[0].getStart()));
  const separator = `,${indent?.[0] ?? ' '}`;
  const waiting = added.toSorted((a, b) => comesFirst(a.exported, b.exported));
  for (const specifier of kept) {
    const name = specifier.propertyName ?? specifier.name;
    const ahead = waiting.filter(({ exported }) => comesFirst(exported, name.text) < 0);
    waiting.splice(0, ahead.length);
    const mark = isType(specifier) && !allTypes ? 'type ' : '';
    const text = ahead.map((each) => textOfEntry(each, allTypes) + separator).join('') + mark;
    editor.replace(specifier, specifier.getStart(), name.getStart(), text, []);
  }
  const rest = waiting.map((each) => separator + textOfEntry(each, allTypes));
  editor.wrap(kept.at(-1)!, '', rest, []);
}

export function dropSpecifiers(
  editor: Editor,
  declaration: ts.ImportDeclaration,
  dropped: readonly ts.ImportSpecifier[],
): void {
  if (dropped.length === 0) return;
  const all = specifiersOf(declaration);
  const clause = declaration.importClause!;
  if (dropped.length === all.length) {
    if (clause.name) editor.replace(clause, clause.name.end, clause.end, '', []);
    else editor.removeLine(declaration, []);
    return;
  }
  const lastKept = all.findLastIndex((each) => !dropped.includes(each));
  all.forEach((each, index) => {
    if (!dropped.includes(each)) return;
    if (index < lastKept) editor.replace(each, each.getStart(), all[index + 1].getStart(), '', []);
    else editor.replace(each, all[index - 1].end, each.end, '', []);
  });
}
