import ts from 'typescript';
import { isMember } from '../program/members.js';
import type { ArrayFlow } from '../flow/array-flow.js';
import type { Mode } from '../flow/fit.js';
import { cached } from '../memo.js';
import { isPrimitiveLiteral } from '../syntax/constants.js';

/** One step back. */
export interface Edge {
  readonly from: Value;
  /** It goes from a parameter out to a caller. */
  readonly leaves: boolean;
}

/** The value of a node, or what is inside that value. */
export class Value {
  readonly isMember: boolean;
  private knownType: ts.Type | undefined = undefined;
  private edges: readonly Edge[] | undefined = undefined;

  constructor(
    private readonly graph: ValueGraph,
    readonly node: ts.Node,
    readonly mode: Mode,
  ) {
    this.isMember = isMember(node);
  }

  get type(): ts.Type {
    return (this.knownType ??= this.graph.flow.sources.typeOf(this.node));
  }

  get sources(): readonly Edge[] {
    return (this.edges ??= this.graph.edgesInto(this));
  }

  forgetSources(): void {
    this.edges = undefined;
  }
}

/** Where objects come from. The searches for owners go over much the same ground, so each step is worked out once. */
export class ValueGraph {
  private readonly byNode = { self: new Map<ts.Node, Value>(), inside: new Map<ts.Node, Value>() };

  constructor(readonly flow: ArrayFlow) {}

  at(node: ts.Node, mode: Mode): Value {
    return cached(this.byNode[mode], node, () => new Value(this, node, mode));
  }

  edgesInto({ node, mode }: Value): Edge[] {
    const edges: Edge[] = [];
    for (const source of this.flow.sources.of(node, mode)) {
      if (!isPrimitiveLiteral(source.node))
        edges.push({ from: this.at(source.node, source.mode), leaves: !!source.leaves });
    }
    return edges;
  }

  /** To be called when these members have been linked to more others. */
  relink(members: Iterable<ts.Node>): void {
    for (const member of members)
      for (const byNode of Object.values(this.byNode)) byNode.get(member)?.forgetSources();
  }
}
