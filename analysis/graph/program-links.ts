import ts from 'typescript';
import type { CallLike, Code } from '../program/code.js';
import type { References } from '../program/references.js';
import { append, cached, closure, connect, lazy, memoise } from '../memo.js';
import { publishedDeclarations } from '../workspace/index.js';
import type { Body } from '../syntax/functions.js';
import { declaredForm, intersectionParts, isLiteralType, presentParts } from '../program/type-parts.js';
import { type CallFacts, CallGraph } from './call-graph.js';
import { type KeyedUse, membersKeyedAt } from './keyed-uses.js';
import type { Links } from './links.js';
import { type Meeting, meetingsAt } from './meetings.js';
import { MemberLinks } from './member-links.js';
import { type Sites, sitesIn } from './sites.js';
import { TypePairs } from './type-pairs.js';
import {
  guessCallees,
  methodNameOf,
  parametersLostAt,
  type UncheckedParameter,
  untypedMeetings,
} from './untyped-calls.js';

/** A value that is given a type on trust. */
export interface Assumption {
  readonly type: ts.Type;
  readonly at: ts.Node;
  /** The type is that of something inside the value. */
  readonly nested: boolean;
}

const NO_TYPES: ReadonlySet<ts.Type> = new Set();

/** Links from one pass over every place in the program where two types meet. */
export class ProgramLinks implements Links {
  readonly assumptions: Assumption[] = [];
  readonly sites: Sites;
  /** The calls of each of the project's signatures. */
  readonly ownCalls = new Map<ts.SignatureDeclaration, CallLike[]>();
  /** The calls of other people's code, and those without a signature. */
  readonly foreignCalls: CallLike[] = [];
  /** The parameters of functions that are kept where anything may be passed to them. */
  readonly uncheckedParameters: UncheckedParameter[] = [];
  readonly members: MemberLinks;
  private readonly subtypes = new Map<ts.Symbol, Set<ts.Type>>();
  private readonly madeByLiterals = new Set<ts.Symbol | undefined>();
  private readonly callFacts: CallFacts = {
    implementers: new Map(),
    implemented: new Map(),
    ownCalls: this.ownCalls,
    guessedCalls: new Map(),
  };
  private callGraph: CallGraph | undefined;
  private readonly keyedUses = new Map<ts.Node, KeyedUse[]>();
  private readonly keyedMembers = new Map<ts.Node, ts.Node[]>();
  private readonly pairs: TypePairs;

  constructor(
    private readonly code: Code,
    private readonly references: References,
    candidates: readonly { readonly property: string }[],
  ) {
    const names = new Set(candidates.map(({ property }) => property));
    this.members = new MemberLinks(code.checker, names);
    this.pairs = new TypePairs(code, {
      members: (source, target, at) => this.members.add({ source, target, at }),
      signatures: (source, target) => {
        // A constraint such as `F extends (...args: any[]) => any` would link every function to every other.
        if ([source, target].some(({ parent }) => ts.isTypeParameterDeclaration(parent))) return;
        if (!connect(this.callFacts.implemented, source, target)) return;
        connect(this.callFacts.implementers, target, source);
        this.callGraph = undefined;
      },
      objects: (source, target) => {
        if (isLiteralType(source))
          for (const part of intersectionParts(target)) this.madeByLiterals.add(part.getSymbol());
      },
      narrowed: (source, target) => {
        const symbol = target.getSymbol();
        if (!symbol?.declarations?.some((declaration) => code.isOwn(declaration))) return;
        cached(this.subtypes, symbol, () => new Set<ts.Type>()).add(declaredForm(source));
      },
      assumed: (type, at, nested) => this.assumptions.push({ type, at, nested }),
    });
    const meet = (meeting: Meeting): void => this.meet(meeting);
    this.sites = sitesIn(code.files(), names);
    const { calls, functions, attributes, keyed } = this.sites;
    for (const call of calls) this.addCall(call);
    for (const attribute of attributes) this.addAttribute(attribute);
    for (const node of [...keyed, ...this.foreignCalls]) this.addKeyedUse(node);
    meetingsAt(code, this.sites, meet);
    const methods = new Map<string, Body[]>();
    for (const fn of functions) {
      const name = methodNameOf(fn);
      if (name) append(methods, name, fn);
    }
    for (const call of this.foreignCalls) {
      if (!ts.isCallExpression(call) || code.signatureOf(call)) continue;
      for (const callee of guessCallees(code, call, methods)) {
        append(this.callFacts.guessedCalls, callee, call);
        untypedMeetings(code, call, callee).forEach(meet);
      }
    }
  }

  /** Takes in meetings that only a search could find, and gives the members that they link anew. */
  addMeetings(meetings: readonly Meeting[]): Set<ts.Node> {
    return this.members.linkedBy(() => meetings.forEach((meeting) => this.meet(meeting)));
  }

  private meet(meeting: Meeting): void {
    this.pairs.meet(meeting);
    for (const lost of parametersLostAt(this.code, meeting)) this.uncheckedParameters.push(lost);
  }

  /** The types with more members that are taken as this one somewhere. */
  subtypesOf(type: ts.Type): ReadonlySet<ts.Type> {
    const symbol = type.getSymbol();
    return (symbol && this.subtypes.get(symbol)) ?? NO_TYPES;
  }

  /** Whether an object literal is taken as this type somewhere, directly or as one of its subtypes. */
  readonly isMadeByLiteral = memoise((type: ts.Type): boolean =>
    [...closure([type], (each) => this.subtypesOf(each))].some(
      (each) => isLiteralType(each) || this.madeByLiterals.has(each.getSymbol()),
    ),
  );

  get calls(): CallGraph {
    return (this.callGraph ??= new CallGraph(this.code, this.references, this.callFacts));
  }

  bodiesOf(signature: ts.SignatureDeclaration): readonly Body[] {
    return this.calls.bodiesOf(signature);
  }

  builtInsOf(signature: ts.SignatureDeclaration): readonly string[] {
    return this.calls.builtInsOf(signature);
  }

  callersOf(fn: ts.SignatureDeclaration): readonly CallLike[] {
    return this.calls.callersOf(fn);
  }

  calleesOf(call: CallLike): readonly Body[] {
    return this.calls.calleesOf(call);
  }

  seenAs(member: ts.Node): readonly ts.Node[] {
    return this.members.seenAs(member);
  }

  standsFor(member: ts.Node): readonly ts.Node[] {
    return this.members.standsFor(member);
  }

  keyedUsesOf(member: ts.Node): readonly KeyedUse[] {
    return this.keyedUses.get(member) ?? [];
  }

  membersKeyedBy(use: ts.Node): readonly ts.Node[] {
    return this.keyedMembers.get(use) ?? [];
  }

  private readonly published = lazy((): ReadonlySet<ts.Node> => publishedDeclarations(this.code.program));

  isPublished(declaration: ts.Node): boolean {
    return this.published().has(declaration);
  }

  private addCall(call: CallLike): void {
    const signature = this.code.signatureOf(call);
    if (signature && this.code.isOwn(signature)) append(this.ownCalls, signature, call);
    else this.foreignCalls.push(call);
  }

  private addKeyedUse(node: ts.Node): void {
    const { code, references } = this;
    for (const member of membersKeyedAt({ code, references, links: this }, node)) {
      append(this.keyedUses, member, node as KeyedUse);
      append(this.keyedMembers, node, member);
    }
  }

  /** A tag's attributes have no type of their own to compare, so each is linked to its prop by name. */
  private addAttribute(attribute: ts.JsxAttribute): void {
    const { checker } = this.code;
    const source = (attribute as ts.Node & { symbol?: ts.Symbol }).symbol;
    const props = checker.getContextualType(attribute.parent);
    for (const part of props && source ? presentParts(props) : []) {
      const target = checker.getApparentType(part).getProperty(source!.name);
      if (target) this.members.add({ source: source!, target, at: attribute });
    }
  }
}
