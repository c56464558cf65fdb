// Reads the flow graph backwards. The solver would follow every flow that is possible, and share its answers between
// searches. A report needs one way that is sure, and what is sure depends on the write: see ruled-out.ts.
import ts from 'typescript';
import {
  ANY_PROPERTY,
  argumentKey,
  closure,
  type Edge,
  firstIndexIn,
  type FlowGraph,
  isArgumentKey,
  isCallKey,
  isHolder,
  isWildcard,
  type Key,
  matchKeys,
  nameInKey,
  RESULT,
  type Value,
} from '../../analysis/index.js';
import { isAccess, isConstVariable } from '../../analysis/syntax/nodes.js';
import { givenToFunction } from './callers.js';
import type { PassedValue } from './passed-values.js';
import { before, isNew, isTyped, type Place } from './place.js';
import { storesReaching } from './reaching-stores.js';
import { edgesTaken, mayBeSeen, placesTaken } from './ruled-out.js';

const MAX_KEYS = 6;

/** Where the value at a place came from. A parameter leads to its callers only while a call is `judged`. */
export function stepsBack(graph: FlowGraph, place: Place, judged: PassedValue | undefined): Place[] {
  const { node } = place;
  const isRead = ts.isIdentifier(node) || isAccess(node);
  const { values, isOpen } = isRead ? storesReaching(graph.code.checker, node) : { values: [], isOpen: true };
  const stored = values.map((value) => before(place, graph.valueOf(value)));
  if (!isOpen) return stored;

  const visited = new Set<string>();
  const places = [...sourcesOf(graph, place, judged), ...putIntoContainer(graph, place)];
  for (const each of places)
    if (!isTyped(each) && each.keys.length <= MAX_KEYS && isNew(visited, each))
      places.push(...sourcesOf(graph, each, judged));
  const sources = places.filter((each) => isTyped(each) && each.keys.length <= MAX_KEYS);
  return [...stored, ...placesTaken(graph.code, place, sources)];
}

function sourcesOf(graph: FlowGraph, place: Place, judged: PassedValue | undefined): Place[] {
  const { value, keys } = place;
  const edges = edgesTaken(graph.code, place, graph.complete(value).incoming.filter(isSure));
  return edges.flatMap((edge) => {
    const { kind, from, key } = edge;
    if (kind === 'assign') return before(place, from);
    if (kind === 'copy') return keys.length > 0 ? before(place, from) : [];
    if (kind === 'load') {
      if (isArgumentKey(key)) return givenToFunction(graph, place, edge, judged);
      return key === RESULT ? resultsOf(graph, place, from) : before(place, from, [key, ...keys]);
    }
    // `lists[1]`, where `lists` is a rest parameter, is one argument.
    const isRest = kind === 'init' && from.kind === 'temporary' && ts.isParameter(from.at);
    const position = isRest ? firstIndexIn(keys[0] ?? '') : NaN;
    if (position >= 0) {
      const [rest] = from.incoming;
      const argument = { ...rest, key: argumentKey(firstIndexIn(rest.key) + position) };
      return givenToFunction(graph, before(place, from, keys.slice(1)), argument, judged);
    }
    // A temporary is new, as the entry is that `map.set` makes.
    const fills = kind === 'init' || value.kind === 'temporary';
    return fills && leadsTo(key, keys) ? before(place, from, keys.slice(1)) : [];
  });
}

function isSure({ isGuess, key }: Edge): boolean {
  return !isGuess && !isWildcard(key);
}

/** Whether what is put under a key is found at the first of `keys`. A computed key is not taken for a given name. */
function leadsTo(key: Key, [first]: readonly Key[]): boolean {
  return !!first && !!matchKeys(key, first) && (key !== ANY_PROPERTY || nameInKey(first) === undefined);
}

/** Going straight to the functions saves lowering every other use of their names. */
function resultsOf({ facts, links }: FlowGraph, place: Place, name: Value): Place[] {
  const { value, keys, entries } = place;
  const bodies =
    value.kind === 'expression' && ts.isCallExpression(value.at) ? links.calleesOf(value.at) : [];
  return bodies.length === 0
    ? [before(place, name, [RESULT, ...keys])]
    : bodies.map((fn) => before(place, facts.of('result', fn), keys, [...entries, { fn, name }]));
}

/** What is put into the list, map, set or record that a variable or field holds, under the place's first key. */
function putIntoContainer(graph: FlowGraph, place: Place): Place[] {
  const { value, node, keys } = place;
  if (!isHolder(node) || keys.length === 0 || isCallKey(keys[0])) return [];
  // A list of lists may be taken as a list of readonly ones, and filled under that name.
  const names = closure([value], (each) =>
    graph.complete(each).outgoing.flatMap((edge) => (isSure(edge) && isRenaming(edge) ? edge.to : [])),
  );
  const stores = [...names].flatMap(({ incoming }) =>
    incoming.filter((edge) => edge.kind === 'store' && isSure(edge) && leadsTo(edge.key, keys)),
  );
  return stores
    .filter((store) => mayBeSeen(graph.code, place, store, stores))
    .map(({ from }) => before(place, from, keys.slice(1)));
}

function isRenaming({ kind, to }: Edge): boolean {
  return kind === 'assign' && (to.kind === 'expression' || isConstVariable(to.at));
}
