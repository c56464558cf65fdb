import ts from 'typescript';
import type { Value } from '../facts/facts.js';
import { isArgumentKey, RESULT } from '../facts/keys.js';
import { resultsOf } from '../syntax/functions.js';
import { isCall } from '../syntax/nodes.js';
import { argumentsGivenTo } from './arguments.js';
import type { FlowGraph } from './flow-graph.js';

export interface GivenValues {
  /** Expressions, and declarations that hold values. */
  readonly nodes: readonly ts.Node[];
  /** Others come out of a container. */
  readonly isPartial: boolean;
}

/** One step back from an expression or a declaration. */
export function valuesGivenTo(graph: FlowGraph, node: ts.Node): GivenValues {
  const nodes = new Set<ts.Node>();
  let isPartial = false;
  const passed = new Set<Value>([graph.valueOf(node)]);
  for (const value of passed) {
    for (const { kind, from, key } of graph.complete(value).incoming) {
      const isNamed = from.kind === 'expression' || from.kind === 'member' || from.kind === 'variable';
      if (kind === 'assign' && isNamed && from.at !== node) nodes.add(from.at);
      else if (kind === 'assign') passed.add(from);
      else if (kind !== 'load') continue;
      else if (key === RESULT && isCall(value.at))
        graph.links
          .calleesOf(value.at)
          .flatMap(resultsOf)
          .forEach((each) => nodes.add(each));
      else if (isArgumentKey(key) && ts.isParameter(value.at))
        argumentsGivenTo(graph.links, value.at).forEach((each) => nodes.add(each));
      else isPartial = true;
    }
  }
  return { nodes: [...nodes], isPartial };
}
