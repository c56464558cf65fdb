import ts from 'typescript';
import { knownName } from '../code/built-ins.js';
import { isConcreteMember } from '../code/members.js';
import type { Hazard } from '../fields/hazard.js';
import type { ArrayFlow } from '../flow/array-flow.js';
import { isHolder } from '../flow/source.js';
import type { Mode } from '../flow/fit.js';
import { Visits } from '../flow/visits.js';
import type { ProgramLinks } from '../links/program-links.js';
import { cached } from '../memo.js';
import { isInlineFunction } from '../syntax/functions.js';
import { declaredName, isAccess, isCall, isCast, isWrapper, outermost } from '../syntax/nodes.js';
import { isLoose, isPrimitive } from '../types/parts.js';
import type { Contents } from './contents.js';
import type { Inspector } from './inspectors.js';

const MAX_SUBTYPES = 20;

interface Lead {
  readonly node: ts.Node;
  readonly mode: Mode;
  /** The inspector also gets everything that the object leads to. */
  readonly deep: boolean;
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
  private readonly visits = new Visits();
  private readonly seenTypes = new Map<string, Set<ts.Type>>();

  constructor(
    private readonly flow: ArrayFlow,
    private readonly links: ProgramLinks,
    private readonly contents: Contents,
    inspectors: readonly Inspector[],
  ) {
    for (const inspector of inspectors) {
      const lead: Lead = {
        node: inspector.subject,
        mode: 'self',
        deep: inspector.reach === 'deep',
        inspector,
      };
      if (inspector.takenAs) this.markType(lead, inspector.takenAs);
      else this.add(lead);
    }
    for (const lead of this.leads) {
      this.markType(lead);
      this.goBack(lead);
    }
  }

  /** Where a guard narrows an untyped variable to a type that much else has too, its sources say more. */
  private typeOf(node: ts.Node): ts.Type {
    const { code, sources } = this.flow;
    const type = sources.typeOf(node);
    const [variable] =
      ts.isIdentifier(node) && !isPrimitive(type) ? code.declarationsOf(node).filter(isHolder) : [];
    const declared = variable && code.declaredTypeOf(variable);
    const hasSubtypes = (object: ts.Type): boolean =>
      [...this.links.subtypesOf(object)].length > MAX_SUBTYPES;
    return declared && isLoose(declared) && this.contents.objectsOf(type).some(hasSubtypes) ? declared : type;
  }

  private add(lead: Lead): void {
    if (this.visits.add(lead.node, stateOf(lead))) this.leads.push(lead);
  }

  private seenIn(state: string): Set<ts.Type> {
    return cached(this.seenTypes, state, () => new Set<ts.Type>());
  }

  private markType(lead: Lead, type = this.typeOf(lead.node)): void {
    const { contents, links } = this;
    const { node, mode, deep, inspector } = lead;
    const isThis = node.kind === ts.SyntaxKind.ThisKeyword;
    const state = `${isThis} ${stateOf(lead)}`;
    // Many leads have one type, and taking a large union apart is dear.
    const starts = this.seenIn(`start ${state}`);
    if (starts.has(type)) return;
    starts.add(type);
    const visit = (object: ts.Type): ts.Type[] => {
      if (contents.isDependencyObject(object) || (inspector.plainOnly && !this.mayBePlain(object))) return [];
      this.markMembers(object, inspector);
      if (deep) this.followUntypedMembers(object, inspector);
      const within = deep
        ? contents.childrenOf(object)
        : mode === 'inside'
          ? contents.elementsOf(object)
          : [];
      // A literal's `this` is typed by the interface that it implements, but is none of that interface's other objects.
      const isOwnThis = isThis && !object.getSymbol()?.valueDeclaration;
      return [...within, ...(isOwnThis ? [] : links.subtypesOf(object))];
    };
    const seen = this.seenIn(state);
    if (mode === 'self') return contents.descend(type, seen, visit);
    const opened = this.seenIn(`opened ${state}`);
    for (const container of contents.objectsOf(type)) {
      if (opened.has(container)) continue;
      opened.add(container);
      for (const element of contents.elementsOf(container)) contents.descend(element, seen, visit);
    }
  }

  /** False for a type with members that no object literal in the program supplies: its objects have a prototype of their own. */
  private mayBePlain(object: ts.Type): boolean {
    const { code } = this.flow;
    if (object.isIntersection()) return object.types.every((part) => this.mayBePlain(part));
    if (
      this.contents.isPlainData(object) ||
      !object.getSymbol()?.declarations?.some((each) => code.isOwn(each))
    )
      return true;
    return this.links.isMadeByLiteral(object);
  }

  private markMembers(object: ts.Type, { reach, reason, at }: Inspector): void {
    for (const member of this.contents.membersOf(object)) {
      const name = declaredName(member) ?? '';
      const isReached = typeof reach === 'string' ? !name.startsWith('#') : reach.name === name;
      if (isReached && (reason === 'mutated' || !this.hazards.has(member)))
        this.hazards.set(member, { reason, at });
    }
  }

  private followUntypedMembers(object: ts.Type, inspector: Inspector): void {
    const { code } = this.flow;
    for (const node of this.contents.propertiesOf(object).flatMap(({ declarations }) => declarations ?? [])) {
      if (!isConcreteMember(code, node) || !this.contents.holdsUntyped(code.declaredTypeOf(node))) continue;
      this.add({ node, mode: 'self', deep: true, inspector });
    }
  }

  private goBack(lead: Lead): void {
    const { node, mode, deep, inspector } = lead;
    const type = this.typeOf(node);
    if (deep && mode === 'self') this.add({ ...lead, mode: 'inside' });
    const saysTooLittle = mode === 'self' ? this.contents.isOpen(type) : this.contents.holdsOpen(type);
    if (!saysTooLittle && !isWrapper(node) && !ts.isSpreadElement(node)) return;
    const sources = this.flow.sources.of(node, mode);
    for (const source of sources) {
      const isAnyMember = source.mode === 'inside' && this.readsAnyMember(node, source.node);
      this.add(
        isAnyMember
          ? { node: source.node, mode: 'self', deep: true, inspector }
          : { ...lead, node: source.node, mode: source.mode },
      );
    }
    const { reach, reason, at } = inspector;
    if (sources.length === 0 && typeof reach !== 'string' && isUntracedInput(node)) {
      this.hazardsByName.set(reach.name, { reason: reason === 'mutated' ? 'owner-inspected' : reason, at });
    }
  }

  /** What is read from an untyped object may be any member of it; from a typed container, only an element. */
  private readsAnyMember(read: ts.Node, owner: ts.Node): boolean {
    if (isCall(read)) return /^(Object|Reflect)\./.test(knownName(this.flow.code, read));
    const isUndeclared =
      (isAccess(read) || ts.isBindingElement(read)) && this.flow.code.declarationsOf(read).length === 0;
    return isUndeclared && this.contents.isOpen(this.flow.sources.typeOf(owner));
  }
}

/** `arguments`, or a parameter of a function that was cast. */
function isUntracedInput(node: ts.Node): boolean {
  if (ts.isIdentifier(node)) return node.text === 'arguments';
  return ts.isParameter(node) && isInlineFunction(node.parent) && isCast(outermost(node.parent));
}

function stateOf({ mode, deep, inspector: { reach, reason, plainOnly } }: Lead): string {
  return `${mode} ${deep} ${!!plainOnly} ${typeof reach === 'string' ? reach : `${reason} ${reach.name}`}`;
}
