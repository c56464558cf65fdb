import ts from 'typescript';
import { type Edge, type FlowGraph, isArgumentKey, matchKeys, type Value } from '../../analysis/index.js';
import { isInlineFunction } from '../../analysis/syntax/functions.js';
import { isCall, outermost } from '../../analysis/syntax/nodes.js';
import type { PassedValue } from './passed-values.js';
import { before, type Entry, type Place } from './place.js';

/** A callback is followed into the function that it is handed to, and no further. */
const MAX_HOSTS = 1;

/** What a function is called with, given the edge by which one of its parameters is loaded from it. */
export function givenToFunction(
  graph: FlowGraph,
  place: Place,
  { from: fn, key }: Edge,
  judged: PassedValue | undefined,
): Place[] {
  const entry = [...(judged ? entriesOf(graph, judged) : []), ...place.entries].findLast(
    (each) => each.fn === fn.at,
  );
  const isCallback = isInlineFunction(fn.at) && isCall(outermost(fn.at).parent);
  if (!entry && !judged && !isCallback && fn.kind === 'function') return [];
  const entries = place.entries.filter((each) => each !== entry);
  return namesOf(graph, entry?.name ?? fn, []).flatMap(({ name, hosts }) =>
    name.incoming
      .filter((edge) => edge.kind === 'store' && matchKeys(edge.key, key))
      .map(({ from }) => before(place, from, place.keys, [...entries, ...hosts])),
  );
}

function entriesOf({ facts, links }: FlowGraph, { call, entry }: PassedValue): Entry[] {
  const name = facts.expression(call.expression);
  return entry ? [entry] : links.calleesOf(call).map((fn) => ({ fn, name }));
}

interface Name {
  readonly name: Value;
  /** The functions that it was handed to on the way. */
  readonly hosts: readonly Entry[];
}

/** The values by which a function may be called. */
function namesOf(graph: FlowGraph, fn: Value, hosts: readonly Entry[]): Name[] {
  const names = new Set([fn]);
  const inHosts: Name[] = [];
  for (const name of names) {
    for (const edge of graph.complete(name).outgoing) {
      if (edge.kind === 'assign' && !edge.isGuess) names.add(edge.to);
      else if (edge.kind === 'store' && isArgumentKey(edge.key) && hosts.length < MAX_HOSTS)
        inHosts.push(...namesInHosts(graph, edge, hosts));
    }
  }
  return [...[...names].map((name) => ({ name, hosts })), ...inHosts];
}

/** `to` in `lend(list, to)`, given the edge that passes a function for it. */
function namesInHosts(graph: FlowGraph, { call, to, key }: Edge, hosts: readonly Entry[]): Name[] {
  const bodies = call && isCall(call) ? graph.links.calleesOf(call) : [];
  return bodies.flatMap((fn) =>
    graph
      .complete(graph.facts.of('function', fn))
      .outgoing.filter((edge) => edge.kind === 'load' && edge.key === key && ts.isParameter(edge.to.at))
      .flatMap((parameter) => namesOf(graph, parameter.to, [...hosts, { fn, name: to }])),
  );
}
