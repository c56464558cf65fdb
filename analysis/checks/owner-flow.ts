import ts from 'typescript';
import type { Value } from '../facts/facts.js';
import { INSIDE } from '../facts/keys.js';
import type { FlowGraph } from '../graph/flow-graph.js';
import { memoise } from '../memo.js';
import type { Contents } from '../program/contents.js';
import { callSignaturesOf } from '../program/type-parts.js';
import type { AccessPath, Direction } from '../solve/access-path.js';
import { Solver, type State } from '../solve/solver.js';
import { StaticTypes, type TypesAt } from '../solve/static-types.js';

interface OwnerLimits {
  readonly budget: number;
  /** Whether the type of another name for a container or function says what is put into it. */
  readonly trustsAliases: boolean;
}

/**
 * Follows objects for as long as their types do not say what they are. Once a type does, the members are known by
 * their declarations, and there is no need to go on.
 */
export class OwnerFlow {
  readonly solver: Solver;
  private readonly types: StaticTypes;

  constructor(
    readonly graph: FlowGraph,
    readonly contents: Contents,
    readonly limits: OwnerLimits,
  ) {
    this.types = new StaticTypes(graph.code);
    this.solver = new Solver(graph, {
      budget: limits.budget,
      pathsPerValue: 4,
      followsCopies: true,
      admits: (value, path) => this.mayBeObject(value, path),
      continues: ({ value, path, direction }) =>
        (direction === 'forward' && !limits.trustsAliases) || !this.isKnown(value, path),
    });
  }

  /** The states for a value and, if `isDeep`, for all that it contains. */
  startsAt(value: Value, direction: Direction, isDeep: boolean): State[] {
    if (!this.mayBeObject(value, this.solver.emptyPath)) return [];
    return [[], ...(isDeep ? [[INSIDE]] : [])].map((keys) => this.solver.start(value, direction, keys));
  }

  /** What the followed object is, as far as the type at this state says. */
  typesAt({ value, path }: Pick<State, 'value' | 'path'>): readonly ts.Type[] {
    return this.lookUp(value, path)?.types ?? [];
  }

  private lookUp(value: Value, path: AccessPath): TypesAt | undefined {
    const type = this.graph.typeOf(value);
    return type && this.types.at(type, path);
  }

  private mayBeObject(value: Value, path: AccessPath): boolean {
    const found = this.lookUp(value, path);
    return !found || found.isOpen || found.isMissing || found.types.length > 0;
  }

  private isKnown(value: Value, path: AccessPath): boolean {
    const found = this.lookUp(value, path);
    if (!found || found.isOpen || (found.isMissing && !path.key.startsWith('*') && found.types.length === 0))
      return false;
    return !this.saysTooLittle(found);
  }

  // A function type says nothing of which function it is, and a record nothing of which object.
  private readonly saysTooLittle = memoise(({ types }: TypesAt): boolean =>
    types.some((type) => this.contents.isOpen(type) || callSignaturesOf(type).length > 0),
  );
}
