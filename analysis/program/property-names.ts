import ts from 'typescript';
import type { Code } from './code.js';
import { constrained, unionParts } from './type-parts.js';

/** The names that a key's type allows; undefined if it allows any. */
export function namesOfKey(code: Code, key: ts.Expression): string[] | undefined {
  const parts = unionParts(constrained(code.checker, code.typeOf(key)));
  // `never` is not among these, since it is the type of `key as keyof object`.
  const isNoName = ts.TypeFlags.NumberLike | ts.TypeFlags.ESSymbolLike | ts.TypeFlags.Undefined;
  const named = parts.filter((part) => !(part.flags & isNoName));
  return named.every((part) => part.isStringLiteral()) ? named.map((part) => part.value) : undefined;
}

export function mayBeIndex(code: Code, key: ts.Expression): boolean {
  const parts = unionParts(constrained(code.checker, code.typeOf(key)));
  return parts.some(({ flags }) => flags & ts.TypeFlags.NumberLike);
}
