import type ts from 'typescript';
import { memoise } from '../memo.js';
import type { EdgeOptions, Facts, Value } from './facts.js';
import { isArgumentKey, isCallKey, type Key } from './keys.js';

/** A place at a call: an argument, the receiver or the result, and the steps into it. */
export interface Place {
  readonly root: number | 'this' | 'result' | 'subject';
  /** The place is in that argument or in any later one. */
  readonly orLater?: boolean;
  readonly keys: readonly Key[];
}

export interface Argument {
  readonly value: Value;
  /** The values come from a spread, so they may be at this position or any later one. */
  readonly isSpread: boolean;
}

/** The values at one call. */
export interface Invocation {
  readonly at: ts.Node;
  readonly receiver?: Value | undefined;
  /** For a matcher, what was given to `expect`. */
  readonly subject?: Value;
  readonly given: readonly Argument[];
  readonly result: Value;
}

/** Reads the notation of the models, which analysis/models/model.ts describes. */
export const parsePlace = memoise((text: string): Place => {
  const [, root, orLater, steps] = /^(\d+|this|result|subject)(\+?)(.*)$/.exec(text) ?? [];
  const keys: Key[] = steps?.match(/\[[\d?]*\]|\((\d+\+?|this)?\)|\*|\.\w+/g) ?? [];
  if (keys.join('') !== steps) throw new Error(`"${text}" is no place in a call.`);
  return { root: /\d/.test(root) ? Number(root) : (root as Place['root']), orLater: !!orLater, keys };
});

/** Whether the called function is given what is at the place, rather than providing it. */
export function isInput({ root, keys }: Place): boolean {
  return (root !== 'result') === (keys.filter(isArgumentKey).length % 2 === 0);
}

export function rootsOf(call: Invocation, { root, orLater }: Place): Value[] {
  if (typeof root === 'string') {
    const value = root === 'this' ? call.receiver : call[root];
    return value ? [value] : [];
  }
  const firstSpread = call.given.findIndex(({ isSpread }) => isSpread);
  const mayBeAt = (index: number): boolean =>
    index === root ||
    (index > root && !!orLater) ||
    (firstSpread >= 0 && firstSpread <= Math.min(index, root));
  return call.given.filter((_, index) => mayBeAt(index)).map(({ value }) => value);
}

/** The values that the called function finds at a place. */
export function readPlace(facts: Facts, call: Invocation, place: Place, options?: EdgeOptions): Value[] {
  return rootsOf(call, place).map((root) => descend(facts, call, root, place, 'read', options));
}

/** The values to assign to, so that the called function puts something at a place. */
export function writePlace(facts: Facts, call: Invocation, place: Place, options?: EdgeOptions): Value[] {
  return rootsOf(call, place).map((root) => descend(facts, call, root, place, 'write', options));
}

/** The function loads from what it is given, and fills what it makes. An argument key turns one into the other. */
function descend(
  facts: Facts,
  { at }: Invocation,
  root: Value,
  { root: side, keys }: Place,
  purpose: 'read' | 'write',
  options: EdgeOptions | undefined,
): Value {
  let value = root;
  let isMade = side === 'result';
  for (const [index, key] of keys.entries()) {
    const isLast = index === keys.length - 1;
    // `map.set(key, value)` stores a new entry, and does not write into one that is there.
    const isPut = purpose === 'write' && !keys.slice(index).some(isCallKey);
    const loads = isLast ? purpose === 'read' : !isPut && isMade === isArgumentKey(key);
    const next = facts.temporary(at);
    if (loads) facts.add('load', value, next, key, options);
    else facts.add(isMade && !isArgumentKey(key) ? 'init' : 'store', next, value, key, options);
    [value, isMade] = [next, !loads];
  }
  return value;
}
