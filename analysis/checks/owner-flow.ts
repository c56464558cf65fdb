import ts from 'typescript';
import type { Value } from '../facts/facts.js';
import { genericPositionsOf, genericSignatureOf } from '../facts/generics.js';
import { INSIDE } from '../facts/keys.js';
import type { FlowGraph } from '../graph/flow-graph.js';
import { memoise } from '../memo.js';
import { containerLineageOf } from '../program/containers.js';
import type { Contents } from '../program/contents.js';
import {
  callSignaturesOf,
  declaredForm,
  isGeneric,
  isReference,
  presentParts,
} from '../program/type-parts.js';
import type { AccessPath, Direction } from '../solve/access-path.js';
import { Solver, type State } from '../solve/solver.js';
import { StaticTypes, type TypesAt } from '../solve/static-types.js';
import { hasModifier } from '../syntax/functions.js';

interface OwnerLimits {
  /** The most states for one search, and for all of them together. */
  readonly budget: number;
  readonly totalBudget: number;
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
      totalBudget: limits.totalBudget,
      pathsPerValue: 4,
      sharesPaths: true,
      trustsSignatures: true,
      mayBeFilled: ({ value, path }) => path.resumes === 'forward' || this.mayBeFilled(value),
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

  mayBeObject(value: Value, path: AccessPath): boolean {
    const found = this.lookUp(value, path);
    return !found || found.isOpen || found.isMissing || found.types.length > 0;
  }

  /** Asked of the values on the way to a container's origin. One name for it is as good as all of them. */
  private mayBeFilled(value: Value): boolean {
    const isHolder = value.kind === 'variable' || value.kind === 'member' || value.kind === 'target';
    if (!isHolder && value.incoming.some(({ kind }) => kind === 'assign')) return false;
    const type = this.graph.typeOf(value);
    return type ? this.isFillable(type) : value.kind !== 'temporary';
  }

  /** Code that has a bare `T`, or a container of `T`s with no way in, can put nothing there. */
  private readonly isFillable = memoise((type: ts.Type): boolean =>
    presentParts(type).some((part) => {
      const { code } = this.graph;
      if (isGeneric(part) || callSignaturesOf(part).length > 0) return false;
      if (!isReference(part) || containerLineageOf(code, part).length > 0) return true;
      return declaredForm(part)
        .getProperties()
        .some(({ valueDeclaration: member }) => {
          if (!member) return false;
          if (!ts.isFunctionLike(member))
            return (
              !hasModifier(member, ts.ModifierFlags.Readonly) && genericPositionsOf(code, member).length > 0
            );
          return genericSignatureOf(code, member, true).flows.some(({ outputs }) =>
            outputs.some(({ root }) => root === 'this'),
          );
        });
    }),
  );

  private isKnown(value: Value, path: AccessPath): boolean {
    const found = this.lookUp(value, path);
    if (!found || found.isOpen || (found.isMissing && !path.key.startsWith('*') && found.types.length === 0))
      return false;
    // The functions in an object are found by its members.
    const isObject =
      path.key === INSIDE &&
      !this.graph.code.checker.isArrayLikeType(this.graph.typeOf(value)!) &&
      !ts.isFunctionLike(value.at);
    return isObject ? !this.includesRecord(found) : !this.saysTooLittle(found);
  }

  private readonly includesRecord = memoise(({ types }: TypesAt): boolean =>
    types.some(this.contents.isOpen),
  );

  // A function type says nothing of which function it is, and a record nothing of which object.
  private readonly saysTooLittle = memoise(({ types }: TypesAt): boolean =>
    types.some(
      (type) =>
        this.contents.isOpen(type) ||
        callSignaturesOf(type).length > 0 ||
        type.getSymbol()?.name === 'Function',
    ),
  );
}
