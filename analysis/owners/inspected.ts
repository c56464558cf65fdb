import type ts from 'typescript';
import type { Hazard } from '../fields/hazard.js';
import type { Mode } from '../flow/fit.js';
import { cached, memoise } from '../memo.js';
import type { Inspector } from './inspectors.js';
import type { OwnerRoutes } from './owner-routes.js';
import type { Value } from './value-graph.js';

/** What the inspectors that look for the same thing have been through. */
class Search {
  readonly values = new Set<Value>();
  private readonly types: SeenTypes[] = [];

  constructor(
    /** The inspectors also get everything that the object leads to. */
    readonly isDeep: boolean,
    /** The search for the same inspectors that does. */
    readonly deeper: Search = this,
  ) {}

  typesSeen(mode: Mode, isThis: boolean): SeenTypes {
    const index = Number(isThis) * 2 + Number(mode === 'inside');
    return (this.types[index] ??= { starts: new Set(), opened: new Set(), objects: new Set() });
  }
}

type SeenTypes = Record<'starts' | 'opened' | 'objects', Set<ts.Type>>;

interface Lead {
  readonly value: Value;
  readonly search: Search;
  readonly inspector: Inspector;
}

/**
 * The members whose owners reach an inspector. Inspectors are few and typed values are many, so the search runs
 * backwards from each inspector until it meets a type that says what the object is.
 */
export class InspectedOwners {
  readonly hazards = new Map<ts.Node, Hazard>();
  /** Properties that are read, untyped, in a function whose callers cannot be traced. Any owner may arrive there. */
  readonly hazardsByName = new Map<string, Hazard>();
  private readonly leads: Lead[] = [];
  private readonly searches = new Map<string, Search>();

  constructor(
    private readonly routes: OwnerRoutes,
    private readonly names: ReadonlySet<string>,
    inspectors: readonly Inspector[],
  ) {
    for (const inspector of inspectors) {
      const value = routes.graph.at(inspector.subject, 'self');
      const search = this.searchFor(inspector);
      if (inspector.takenAs) this.markType({ value, search, inspector }, inspector.takenAs, false);
      else this.add(value, search, inspector);
    }
    for (const lead of this.leads) this.follow(lead);
  }

  private searchFor({ reach, reason, plainOnly }: Inspector): Search {
    const sought = `${!!plainOnly} ${typeof reach === 'string' ? '' : `${reason} ${reach.name}`}`;
    const shallow = cached(this.searches, sought, () => new Search(false, new Search(true)));
    return reach === 'deep' ? shallow.deeper : shallow;
  }

  private add(value: Value, search: Search, inspector: Inspector): void {
    const { values } = search;
    if (values.size < values.add(value).size) this.leads.push({ value, search, inspector });
  }

  private follow(lead: Lead): void {
    const { value, search, inspector } = lead;
    const { type, isThis, sources, owners, isUntraced } = this.routes.stopAt(value);
    if (!type) return;
    this.markType(lead, type, isThis);
    if (search.isDeep && value.mode === 'self')
      this.add(this.routes.graph.at(value.node, 'inside'), search, inspector);
    for (const source of sources) this.add(source, search, inspector);
    for (const owner of owners) this.add(owner, search.deeper, inspector);
    const { reach, reason, at } = inspector;
    if (isUntraced && typeof reach !== 'string')
      this.hazardsByName.set(reach.name, { reason: reason === 'mutated' ? 'owner-inspected' : reason, at });
  }

  private markType({ value: { mode }, search, inspector }: Lead, type: ts.Type, isThis: boolean): void {
    const { starts, opened, objects } = search.typesSeen(mode, isThis);
    // Many leads have one type, and taking a large union apart is dear.
    if (starts.size === starts.add(type).size) return;
    const { routes } = this;
    const { contents } = routes;
    const visit = (object: ts.Type): readonly ts.Type[] => {
      const { isDependencyObject, untyped, subtypes } = routes.factsOf(object);
      if (isDependencyObject || (inspector.plainOnly && !routes.mayBePlain(object))) return [];
      this.markMembers(object, inspector);
      if (search.isDeep) for (const member of untyped) this.add(member, search, inspector);
      const within = search.isDeep
        ? contents.childrenOf(object)
        : mode === 'inside'
          ? contents.elementsOf(object)
          : [];
      // A literal's `this` is typed by the interface that it implements, but is none of that interface's other objects.
      const isOwnThis = isThis && !object.getSymbol()?.valueDeclaration;
      return isOwnThis || subtypes.length === 0 ? within : [...within, ...subtypes];
    };
    if (mode === 'self') return contents.descend(type, objects, visit);
    for (const container of contents.objectsOf(type)) {
      if (opened.size === opened.add(container).size) continue;
      for (const element of contents.elementsOf(container)) contents.descend(element, objects, visit);
    }
  }

  private readonly soughtIn = memoise((object: ts.Type): ts.Symbol[] =>
    this.routes.contents.propertiesOf(object).filter(({ name }) => this.names.has(name)),
  );

  private markMembers(object: ts.Type, { reach, reason, at }: Inspector): void {
    for (const { name, declarations = [] } of this.soughtIn(object)) {
      if (typeof reach === 'string' ? name.startsWith('#') : reach.name !== name) continue;
      for (const member of declarations)
        if (reason === 'mutated' || !this.hazards.has(member)) this.hazards.set(member, { reason, at });
    }
  }
}
