import ts from 'typescript';
import type { Key, Value } from '../../analysis/index.js';

/** A function that the search is in, and the value that it was called by. */
export interface Entry {
  readonly fn: ts.Node;
  readonly name: Value;
}

/** A place that the written array passed: it is the value, or lies inside it at `keys`. */
export interface Place {
  readonly value: Value;
  /** The expression or declaration that has the value. */
  readonly node: ts.Node;
  readonly keys: readonly Key[];
  readonly entries: readonly Entry[];
  /** The next place on the way to the write that has a type of its own. */
  readonly towards?: Place | undefined;
}

export function startAt(value: Value): Place {
  return { value, node: value.at, keys: [], entries: [] };
}

export function wayFrom(place: Place): Place[] {
  const way: Place[] = [];
  for (let next: Place | undefined = place; next; next = next.towards) way.push(next);
  return way;
}

/** The place before this one. */
export function before(place: Place, value: Value, keys = place.keys, entries = place.entries): Place {
  const { at } = value;
  const node = ts.isObjectBindingPattern(at) || ts.isArrayBindingPattern(at) ? at.parent : at;
  return { value, node, keys, entries, towards: isTyped(place) ? place : place.towards };
}

/** The other values of the graph are steps with no syntax of their own. */
export function isTyped({ value: { kind } }: Place): boolean {
  return kind === 'expression' || kind === 'variable' || kind === 'member';
}

/** Adds a place to those that a search has been to. Returns whether it is new. */
export function isNew(visited: Set<string>, { value, keys }: Place): boolean {
  return visited.size < visited.add(`${value.id} ${keys.join('')}`).size;
}

/** Whether the declaration is a parameter of a function that the search came into by a call. */
export function isEnteredParameter({ entries }: Place, declaration: ts.Node): boolean {
  return ts.isParameter(declaration) && entries.some(({ fn }) => fn === declaration.parent);
}
