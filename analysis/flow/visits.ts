import type ts from 'typescript';
import { cached } from '../memo.js';

/** The nodes that a search has seen, and in which states. */
export class Visits {
  private readonly states = new Map<ts.Node, Set<string>>();

  /** True the first time that a node is seen in this state. */
  add(node: ts.Node, state: string): boolean {
    const states = cached(this.states, node, () => new Set<string>());
    return states.size < states.add(state).size;
  }
}
