import ts from 'typescript';
import type { Code } from '../../analysis/index.js';
import { scopeOf } from '../../analysis/syntax/functions.js';
import { asMethodCall, contains, unwrap } from '../../analysis/syntax/nodes.js';
import { loopsAround } from '../../analysis/syntax/loops.js';
import { mayPrecede } from '../shared/last-store.js';
import { copiedSource } from '../shared/lists.js';

/** Whether a local variable is given the value only after a read of it that no loop comes back to. */
export function comesTooLate(holder: ts.Node, value: ts.Node, read: ts.Node): boolean {
  const isLocal = ts.isIdentifier(read) && [value, read].every((node) => scopeOf(node) === scopeOf(holder));
  return isLocal && (value.pos > read.pos || !mayPrecede(value, read)) && !sharesLoop(value, read);
}

export function sharesLoop(one: ts.Node, other: ts.Node): boolean {
  return loopsAround(one).some((loop) => contains(loop, other) && contains(scopeOf(one), loop));
}

/** Whether a variable or field is somewhere given a copy of itself, so that it cannot be said which a write meets. */
export function isCopiedOnWrite(code: Code, holder: ts.Node, values: readonly ts.Node[]): boolean {
  return values.some((value) => {
    const copy = ts.isExpression(value) ? unwrap(value) : value;
    const method = asMethodCall(copy);
    const source = method?.name === 'slice' ? method.receiver : copiedSource(code.checker, copy);
    return source !== undefined && code.declarationsOf(unwrap(source)).includes(holder as ts.Declaration);
  });
}
