import ts from 'typescript';
import type { Value } from '../facts/facts.js';
import { genericPositionsOf } from '../facts/generics.js';
import { isArgumentKey } from '../facts/keys.js';
import type { ProgramLinks } from '../graph/program-links.js';
import { cached } from '../memo.js';
import { isMember } from '../program/members.js';
import { callSignaturesOf, isLiteralType, presentParts } from '../program/type-parts.js';
import { search, type Visit } from '../solve/search.js';
import type { State } from '../solve/solver.js';
import { type FlowStep, stepsFrom, stepsThrough } from './hazard.js';
import type { Inspector } from './inspectors.js';
import type { OwnerFlow } from './owner-flow.js';

/** A member's owner reaches an inspector. */
export interface Inspection {
  readonly inspector: Inspector;
  readonly isGuess: boolean;
  /** There is no such inspector. One stands in for whatever lies beyond a limit. */
  readonly isLimit?: boolean;
  /** From where the owner last has its type, to the inspector. */
  readonly path: () => FlowStep[];
}

/** How an inspector's search came to one of its starts. */
type Lead = Inspection;

/**
 * The members whose owners reach any of a set of inspectors that look for the same thing. Inspectors are few and
 * typed values are many, so the search runs backwards from them until it meets a type that says what the object is.
 */
export class InspectedOwners {
  readonly members = new Map<ts.Node, Inspection>();
  /** The project's functions that the inspectors get hold of, and may call. */
  readonly functions = new Map<Value, Inspection>();
  /** The search reached a limit, so other owners may get there too. */
  isCutOff = false;
  /** It gave up on a value that is nested too deep, so owners that are nested as deep may get there. */
  isTooDeep = false;
  private readonly seenStates = new Set<State>();
  private readonly seenTypes = { certain: new Set<ts.Type>(), guessed: new Set<ts.Type>() };
  private leads = new Map<State, Lead>();

  constructor(
    readonly flow: OwnerFlow,
    private readonly links: ProgramLinks,
  ) {}

  add(inspector: Inspector): void {
    const lead: Lead = { inspector, isGuess: false, path: () => [] };
    this.follow(inspector.subject, lead);
    // `{ ...form, [key]: value }` has the type that is expected of it.
    const { at } = inspector.subject;
    const expected =
      ts.isObjectLiteralExpression(at) &&
      inspector.reach !== 'deep' &&
      this.flow.graph.code.checker.getContextualType(at);
    if (expected) this.markType(expected, lead, false);
  }

  private follow(value: Value, lead: Lead): void {
    for (const start of this.flow.startsAt(value, 'backward', lead.inspector.reach === 'deep'))
      if (!this.leads.has(start) && !this.seenStates.has(start)) this.leads.set(start, lead);
  }

  /** Returns whether there was anything new to search. */
  run(): boolean {
    const hadLeads = this.leads.size > 0;
    while (this.leads.size > 0) {
      const { leads, seenStates } = this;
      this.leads = new Map();
      const visits = search(this.flow.solver, [...leads.keys()], {
        admits: ({ state }) => !seenStates.has(state),
      });
      for (const { state } of visits) seenStates.add(state);
      for (const visit of visits) this.visit(visit, leads.get(visit.start)!);
    }
    return hadLeads;
  }

  private visit(visit: Visit, lead: Lead): void {
    const { state } = visit;
    const { value, path } = state;
    const types = this.flow.typesAt(state);
    const isFunction = value.kind === 'function' && !path.rest;
    this.isCutOff ||= state.cutOffBy === 'budget';
    this.isTooDeep ||= state.cutOffBy === 'path';
    if (types.length === 0 && !isFunction) return;
    const found: Inspection = {
      inspector: lead.inspector,
      isGuess: lead.isGuess || !visit.isCertain,
      path: () => [...stepsFrom(visit), ...lead.path()],
    };
    if (isFunction) cached(this.functions, value, () => found);
    for (const type of types)
      this.markType(type, found, value.at.kind === ts.SyntaxKind.ThisKeyword && !path.rest);
  }

  private markType(type: ts.Type, found: Inspection, isThis: boolean): void {
    const { contents, graph } = this.flow;
    const { reach, isPlainOnly } = found.inspector;
    const seen = this.seenTypes[found.isGuess ? 'guessed' : 'certain'];
    const subtypes: (readonly [ts.Type, Inspection])[] = [];
    contents.descend(type, seen, (object, holders) => {
      if (contents.isDependencyObject(object) || (isPlainOnly && !this.mayBePlain(object))) return [];
      const inside: Inspection = { ...found, path: () => [...stepsThrough(holders()), ...found.path()] };
      for (const { declarations = [], name } of contents.propertiesOf(object)) {
        const isReached = typeof reach === 'string' ? !name.startsWith('#') : reach.includes(name);
        for (const member of isReached ? declarations : []) this.markMember(member, inside, isThis);
      }
      if (reach === 'deep' && isLiteralType(object)) this.followMethodsOf(object, inside);
      // A literal's `this` is typed by the interface that it implements, but is none of that interface's other objects.
      if (!isThis || object.getSymbol()?.valueDeclaration)
        for (const subtype of this.links.subtypesOf(object)) subtypes.push([subtype, inside]);
      return reach === 'deep' ? contents.childrenOf(object) : [];
    });
    for (const [subtype, inside] of subtypes)
      if (!graph.code.checker.isArrayType(subtype))
        this.markType(subtype, { ...inside, isGuess: true }, false);
  }

  private mayBePlain(object: ts.Type): boolean {
    return isLiteralType(object) || this.links.isMadeByLiteral(object);
  }

  private markMember(member: ts.Node, found: Inspection, isThis: boolean): void {
    const known = this.members.get(member);
    if (!known || (known.isGuess && !found.isGuess)) this.members.set(member, found);
    const { graph, contents } = this.flow;
    if (known || found.inspector.reach !== 'deep' || !isMember(member) || !graph.code.isOwn(member)) return;
    // The member's type does not say what it holds, so the search goes on from what is stored in it.
    const type = graph.code.declaredTypeOf(member);
    const isGeneric = genericPositionsOf(graph.code, member).length > 0;
    const isFunction = presentParts(type).some((part) => callSignaturesOf(part).length > 0);
    const isCallable = isFunction && !ts.isClassElement(member);
    if (isGeneric ? isThis : isCallable || contents.holdsUntyped(type))
      this.follow(graph.valueOf(member), found);
  }

  private followMethodsOf(literal: ts.Type, found: Inspection): void {
    for (const { valueDeclaration } of literal.getProperties())
      if (valueDeclaration && ts.isMethodDeclaration(valueDeclaration))
        this.follow(this.flow.graph.valueOf(valueDeclaration), found);
  }
}

/**
 * Whether the search for where an object comes from ends at a parameter or a `this`, and finds no object that has
 * the property. Then the function is called in a way that the graph does not show, as `[Symbol.hasInstance]` is.
 */
export function isUntraced(flow: OwnerFlow, subject: Value, name: string): boolean {
  const states = search(flow.solver, flow.startsAt(subject, 'backward', false)).map(({ state }) => state);
  if (states.some(({ cutOffBy }) => cutOffBy === 'path')) return true;
  const isOrigin = (state: State): boolean =>
    !!state.cutOffBy ||
    !!state.value.source ||
    !!state.value.effects?.some(({ kind }) => kind === 'unknown') ||
    flow.typesAt(state).some((type) => type.getProperty(name));
  const isGivenByCaller = ({ value, path }: State): boolean =>
    value.at.kind === ts.SyntaxKind.ThisKeyword || (value.kind === 'function' && isArgumentKey(path.key));
  return states.some(isGivenByCaller) && !states.some(isOrigin);
}
