import ts from 'typescript';
import { isNativeArray } from '../arrays/array-types.js';
import { nameOfBuiltIn } from '../code/built-ins.js';
import type { CallLike, Code } from '../code/code.js';
import { isLiteralMember } from '../code/members.js';
import { isExpressionReference, type References } from '../code/references.js';
import { append, cached, closure, lazy, memoise } from '../memo.js';
import { publishedDeclarations } from '../surroundings/published-declarations.js';
import { type Body, hasBody, parametersOf } from '../syntax/functions.js';
import { declaredName, isCall } from '../syntax/nodes.js';
import { isAssigned } from '../syntax/operators.js';
import { intersectionParts, isLiteralType, isPrimitive, isReference, presentParts } from '../types/parts.js';
import { functionsOf } from './callees.js';
import { type KeyedUse, membersKeyedAt } from './keyed-uses.js';
import { type Links, overloadsOf } from './links.js';
import { type Meeting, meetingsAt } from './meetings.js';
import { type Sites, sitesIn } from './sites.js';
import { TypePairs } from './type-pairs.js';
import {
  guessCallees,
  methodNameOf,
  parametersLostAt,
  type UncheckedParameter,
  untypedMeetings,
} from './untyped-calls.js';

/** Two members that name the same property of one object. */
export interface Twins {
  readonly source: ts.Symbol;
  readonly target: ts.Symbol;
  readonly at: ts.Node;
}

/** A value that is given a type on trust. */
export interface Assumption {
  readonly type: ts.Type;
  readonly at: ts.Node;
  /** The type is that of something inside the value. */
  readonly nested: boolean;
}

type Edges<T> = Map<T, Set<T>>;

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
  private readonly names: ReadonlySet<string>;
  private readonly twinsByName = new Map<string, Twins[]>();
  private readonly subtypes = new Map<ts.Symbol, Set<ts.Type>>();
  private readonly madeByLiterals = new Set<ts.Symbol | undefined>();
  private readonly guessedCalls = new Map<ts.Node, CallLike[]>();
  private readonly implementers: Edges<ts.SignatureDeclaration> = new Map();
  private readonly implemented: Edges<ts.SignatureDeclaration> = new Map();
  private readonly targets: Edges<ts.Node> = new Map();
  private readonly sources: Edges<ts.Node> = new Map();
  private readonly keyedUses = new Map<ts.Node, KeyedUse[]>();
  private readonly keyedMembers = new Map<ts.Node, ts.Node[]>();
  private readonly linkedAnew = new Set<ts.Node>();
  private readonly pairs: TypePairs;

  constructor(
    private readonly code: Code,
    private readonly references: References,
    candidates: readonly { readonly property: string }[],
  ) {
    this.names = new Set(candidates.map(({ property }) => property));
    this.pairs = new TypePairs(code, {
      members: (source, target, at) => this.addTwins({ source, target, at }),
      signatures: (source, target) => {
        // A constraint such as `F extends (...args: any[]) => any` would link every function to every other.
        if ([source, target].some(({ parent }) => ts.isTypeParameterDeclaration(parent))) return;
        connect(this.implemented, source, target);
        connect(this.implementers, target, source);
      },
      objects: (source, target) => {
        if (isLiteralType(source))
          for (const part of intersectionParts(target)) this.madeByLiterals.add(part.getSymbol());
      },
      narrowed: (source, target) => {
        const symbol = target.getSymbol();
        if (!symbol?.declarations?.some((declaration) => code.isOwn(declaration))) return;
        const declared = isReference(source) ? source.target : source;
        cached(this.subtypes, symbol, () => new Set<ts.Type>()).add(declared);
      },
      assumed: (type, at, nested) => this.assumptions.push({ type, at, nested }),
    });
    const meet = (meeting: Meeting): void => this.meet(meeting);
    this.sites = sitesIn(code.files(), this.names);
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
        append(this.guessedCalls, callee, call);
        untypedMeetings(code, call, callee).forEach(meet);
      }
    }
  }

  /** Takes in meetings that only a search could find, and gives the members that they link anew. */
  addMeetings(meetings: readonly Meeting[]): Set<ts.Node> {
    this.linkedAnew.clear();
    for (const meeting of meetings) this.meet(meeting);
    return this.linkedAnew;
  }

  private meet(meeting: Meeting): void {
    this.pairs.meet(meeting);
    for (const lost of parametersLostAt(this.code, meeting)) this.uncheckedParameters.push(lost);
  }

  /** They are kept only for the names of candidates. */
  twinsNamed(name: string): readonly Twins[] {
    return this.twinsByName.get(name) ?? [];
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

  private implementationsOf(signature: ts.SignatureDeclaration): ts.SignatureDeclaration[] {
    const next = (each: ts.SignatureDeclaration): ts.SignatureDeclaration[] =>
      this.code.isOwn(each)
        ? [...overloadsOf(this.code, each).filter(hasBody), ...(this.implementers.get(each) ?? [])]
        : [];
    return [...closure([signature], next)];
  }

  readonly bodiesOf = memoise((signature: ts.SignatureDeclaration): Body[] =>
    this.implementationsOf(signature).filter(hasBody),
  );

  readonly builtInsOf = memoise((signature: ts.SignatureDeclaration): string[] =>
    this.implementationsOf(signature).flatMap((each) => nameOfBuiltIn(this.code, each) ?? []),
  );

  readonly callersOf = memoise((fn: ts.SignatureDeclaration): CallLike[] =>
    this.signaturesOf(fn)
      .filter((signature) => this.code.isOwn(signature))
      .flatMap((signature) => this.callsOf(signature))
      .filter((call) => this.knownCallees(call)?.some((callee) => callee === fn) ?? true),
  );

  calleesOf(call: CallLike): readonly Body[] {
    const signature = this.code.signatureOf(call);
    return this.knownCallees(call) ?? (signature ? this.bodiesOf(signature) : []);
  }

  private readonly valuesOf = memoise((parameter: ts.ParameterDeclaration): ts.Expression[] | undefined => {
    const fn = parameter.parent;
    const index = parametersOf(fn).indexOf(parameter);
    const signatures = this.signaturesOf(fn);
    const isReassigned = this.references.to(parameter).filter(isExpressionReference).some(isAssigned);
    if (
      !hasBody(fn) ||
      parameter.dotDotDotToken ||
      isReassigned ||
      !signatures.every((each) => this.code.isOwn(each))
    )
      return undefined;
    const values = parameter.initializer ? [parameter.initializer] : [];
    for (const signature of signatures) {
      // Overloads may put their parameters in other places, so a name that they share counts first.
      const named = parametersOf(signature).findIndex(
        (each) => declaredName(each) === declaredName(parameter),
      );
      for (const call of this.callsOf(signature)) {
        if (!isCall(call) || call.arguments?.some(ts.isSpreadElement)) return undefined;
        const value = call.arguments?.[named < 0 ? index : named];
        if (value) values.push(value);
      }
    }
    return values;
  });

  private readonly knownCallees = memoise((call: CallLike): Body[] | undefined =>
    ts.isCallExpression(call) ? functionsOf(this.code, call.expression, this.valuesOf) : undefined,
  );

  /** The signatures under which a function is called, its own included. */
  signaturesOf(fn: ts.SignatureDeclaration): ts.SignatureDeclaration[] {
    const next = (each: ts.SignatureDeclaration): Iterable<ts.SignatureDeclaration> | undefined =>
      this.code.isOwn(each) ? this.implemented.get(each) : undefined;
    return [...closure(overloadsOf(this.code, fn), next)];
  }

  seenAs(member: ts.Node): ts.Node[] {
    // What is stored through a supertype is read through the class; a literal's own type is rarely kept.
    const subtypes = [...(this.sources.get(member) ?? [])].filter((source) => !isLiteralMember(source));
    return [...(this.targets.get(member) ?? []), ...subtypes];
  }

  standsFor(member: ts.Node): ts.Node[] {
    const supertypes = isLiteralMember(member) ? [] : (this.targets.get(member) ?? []);
    return [...(this.sources.get(member) ?? []), ...supertypes];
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

  private callsOf(signature: ts.SignatureDeclaration): CallLike[] {
    return [...(this.ownCalls.get(signature) ?? []), ...(this.guessedCalls.get(signature) ?? [])];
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
      if (target) this.addTwins({ source: source!, target, at: attribute });
    }
  }

  /** The instances of generic types show the same declarations again and again. */
  private areLinked({ source, target }: Twins): boolean {
    if (source.declarations?.length !== 1 || target.declarations?.length !== 1) return false;
    const from = source.declarations[0];
    return from === target.declarations[0] || !!this.targets.get(from)?.has(target.declarations[0]);
  }

  private addTwins(twins: Twins): void {
    const { checker } = this.code;
    const isCandidate = this.names.has(twins.target.name);
    if (!isCandidate && this.areLinked(twins)) return;
    // A method is no primitive, and its type is dear to instantiate.
    if (!(twins.source.flags & ts.SymbolFlags.Method)) {
      const given = checker.getTypeOfSymbol(twins.source);
      const isMistyped = (): boolean =>
        presentParts(given).length > 0 && isNativeArray(checker, checker.getTypeOfSymbol(twins.target));
      if (isPrimitive(given) && !isMistyped()) return;
    }
    if (isCandidate) append(this.twinsByName, twins.target.name, twins);
    for (const source of twins.source.declarations ?? []) {
      for (const target of twins.target.declarations ?? []) {
        if (source === target || !connect(this.targets, source, target)) continue;
        connect(this.sources, target, source);
        this.linkedAnew.add(source).add(target);
      }
    }
  }
}

/** Returns whether the edge is new. */
function connect<T>(edges: Edges<T>, from: T, to: T): boolean {
  const ends = cached(edges, from, () => new Set<T>());
  return ends.size < ends.add(to).size;
}
