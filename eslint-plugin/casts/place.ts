import ts from 'typescript';
import type { ArrayFlow } from '../../analysis/index.js';
import type { Call } from '../../analysis/syntax/nodes.js';
import type { Key } from './readonly-types.js';

/** A place that the written array passed: it is the value of `node`, or lies inside it at `keys`. */
export interface Place {
  readonly node: ts.Node;
  readonly keys: readonly Key[];
  /** The calls whose results the search has gone into. */
  readonly calls: readonly Call[];
  /** The next place on the way to the write. */
  readonly towards?: Place | undefined;
}

export function wayFrom(place: Place): Place[] {
  const way: Place[] = [];
  for (let next: Place | undefined = place; next; next = next.towards) way.push(next);
  return way;
}

/** The place before this one, with `outer` keys leading from the source to the value that this one is about. */
export function before(place: Place, source: ts.Node, ...outer: Key[]): Place {
  return { node: source, keys: [...outer, ...place.keys], calls: place.calls, towards: place };
}

/** The place before this one, where the first key has been looked up in a literal or an argument list. */
export function within(place: Place, source: ts.Node, ...instead: Key[]): Place {
  return { ...before(place, source), keys: [...instead, ...place.keys.slice(1)] };
}

/** Whether the declaration is a parameter of the function that the call runs. */
export function isParameterOf(
  { code, links }: ArrayFlow,
  declaration: ts.Node,
  call: Call | undefined,
): boolean {
  const signature = call && ts.isParameter(declaration) && code.signatureOf(call);
  return !!signature && links.bodiesOf(signature).some((body) => body === declaration.parent);
}
