import ts from 'typescript';
import { walk } from '../syntax/nodes.js';
import { isComponent } from './references.js';

export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export function replace(node: ts.Node, text: string): TextEdit {
  return { start: node.getStart(), end: node.end, text };
}

/** Rewrites what `outer` has before and after `inner`, whose own text is left open to other edits. */
export function rewrap(outer: ts.Node, inner: ts.Node, before = '', after = ''): TextEdit[] {
  return [
    { start: outer.getStart(), end: inner.getStart(), text: before },
    { start: inner.end, end: outer.end, text: after },
  ];
}

/** JavaScript files are linted too, and an edit there must not bring in type syntax. */
export function isInTypeScript(node: ts.Node): boolean {
  const file = node.getSourceFile();
  if (!isComponent(file)) return /\.[cm]?tsx?$/.test(file.fileName);
  // The compiler is not shown a component's `lang` attribute, but only TypeScript has annotations.
  let hasTypes = false;
  walk(file, (each) => !(hasTypes ||= (each as ts.HasType).type !== undefined));
  return hasTypes;
}
