import type ts from 'typescript';
import type { Candidate } from '../fields/candidates.js';
import type { Group } from '../fields/groups.js';
import type { Hazard } from '../fields/hazard.js';
import type { ArrayFlow } from '../flow/array-flow.js';
import type { ProgramLinks } from '../graph/program-links.js';
import { Contents } from '../program/contents.js';
import { InspectedOwners } from './inspected.js';
import { findInspectors } from './inspectors.js';
import { reportObservedCopies } from './observers.js';
import { OwnerRoutes } from './owner-routes.js';
import { UntypedOwners } from './untyped-owners.js';
import { ValueGraph } from './value-graph.js';

/**
 * What happens to the objects that have these candidates. It links more types, so it comes before anything else
 * that follows the links with this flow. Only the findings are kept: the searches behind them take much memory.
 */
export class OwnerHazards {
  /** Members that a type promises and the object behind it may leave out. */
  readonly leftOut: ReadonlySet<ts.Node>;
  private readonly untyped: ReadonlyMap<ts.Node, Hazard>;
  private readonly inspected: ReadonlyMap<ts.Node, Hazard>;
  private readonly inspectedByName: ReadonlyMap<string, Hazard>;

  /** `isUntyped` also answers for the members that have one of the `otherNames`. */
  constructor(
    flow: ArrayFlow,
    links: ProgramLinks,
    candidates: readonly Candidate[],
    otherNames: Iterable<string> = [],
  ) {
    const names = new Set(candidates.map(({ property }) => property));
    const contents = new Contents(flow.code, new Set([...names, ...otherNames]));
    const graph = new ValueGraph(flow);
    ({ hazards: this.untyped, leftOut: this.leftOut } = new UntypedOwners(graph, links, contents));
    for (const { declaration } of candidates) flow.usesOfDeclaration(declaration);
    const reached = flow.membersReached();
    const inspectors = findInspectors(flow, links.sites, contents, names);
    const routes = new OwnerRoutes(graph, links, contents);
    reportObservedCopies(routes, reached, inspectors);
    const { hazards, hazardsByName } = new InspectedOwners(routes, names, inspectors);
    this.inspected = hazards;
    this.inspectedByName = hazardsByName;
  }

  /** Whether an object that has this member may not have been built by typed code. */
  isUntyped(member: ts.Node): boolean {
    return this.untyped.has(member);
  }

  of({ members, property }: Group): Hazard[] {
    return [
      ...[...members].flatMap((member) => this.untyped.get(member) ?? []),
      ...[...members].flatMap(
        (member) => this.inspected.get(member) ?? this.inspectedByName.get(property) ?? [],
      ),
    ];
  }
}
