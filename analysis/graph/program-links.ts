import ts from 'typescript';
import type { CallLike, Code } from '../program/code.js';
import { methodNamedAt } from '../program/named-methods.js';
import { exportsBehind } from '../program/modules.js';
import type { References } from '../program/references.js';
import { append, cached, closure, connect, lazy, memoise } from '../memo.js';
import { publishedDeclarations } from '../workspace/index.js';
import { type Body, parametersOf } from '../syntax/functions.js';
import { isCall, unwrap } from '../syntax/nodes.js';
import {
  declaredForm,
  intersectionParts,
  isAny,
  isLiteralType,
  presentParts,
} from '../program/type-parts.js';
import { type CallFacts, CallGraph } from './call-graph.js';
import { type KeyedUse, membersKeyedAt } from './keyed-uses.js';
import type { Links } from './links.js';
import { type TypeFlow, findTypeFlows } from './type-flows.js';
import { PropertyAliases } from './property-aliases.js';
import { type Sites, sitesIn } from './sites.js';
import { TypePairs } from './type-pairs.js';
import { unpairedArgumentFlows } from './unpaired-arguments.js';
import { guessCallees, methodNameOf, parametersLostAt, untypedFlows } from './untyped-calls.js';

/** A value that is given a type on trust. */
export interface Assumption {
  readonly type: ts.Type;
  readonly at: ts.Node;
  /** The type is that of something inside the value. */
  readonly nested: boolean;
  /** The value is a container of that type, and is taken as one that can be given other objects too. */
  readonly isWidened?: boolean;
  /** `at` is a member of an envelope, and this says whether the envelope surely gets to where it is given a type. */
  readonly envelope?: 'certain' | 'guessed';
}

const NO_TYPES: ReadonlySet<ts.Type> = new Set();

/** Links from one pass over every place in the program where two types meet. */
export class ProgramLinks implements Links {
  readonly isComplete = true;
  readonly assumptions: Assumption[] = [];
  readonly sites: Sites;
  /** The calls of each of the project's signatures. */
  readonly ownCalls = new Map<ts.SignatureDeclaration, CallLike[]>();
  /** The calls of other people's code, and those without a signature. */
  readonly foreignCalls: CallLike[] = [];
  readonly aliases: PropertyAliases;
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
  private readonly moduleUses = new Map<ts.Node, ts.Node[]>();
  private readonly usedExports = new Map<string, ts.Node[]>();
  private readonly pairs: TypePairs;

  constructor(
    private readonly code: Code,
    private readonly references: References,
    candidates: readonly { readonly property: string }[],
  ) {
    const names = new Set(candidates.map(({ property }) => property));
    this.aliases = new PropertyAliases(code.checker, names);
    this.pairs = new TypePairs(code, {
      members: (source, target, at) => this.aliases.add({ source, target, at }),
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
      widened: (type, at) => this.assumptions.push({ type, at, nested: true, isWidened: true }),
      assumed: (type, at, nested) => this.assumptions.push({ type, at, nested }),
    });
    const add = (flow: TypeFlow): void => this.add(flow);
    this.sites = sitesIn(code.files(), names);
    const { calls, functions, attributes, keyed, handedOn } = this.sites;
    for (const call of calls) this.addCall(call);
    for (const attribute of attributes) this.addAttribute(attribute);
    for (const node of [...keyed, ...this.foreignCalls]) this.addKeyedUse(node);
    for (const value of [...handedOn, ...keyed.map(({ expression }) => expression), ...calls.filter(isCall)])
      this.addModuleUse(value);
    findTypeFlows(code, this.sites, add);
    for (const call of calls) unpairedArgumentFlows(code, call).forEach(add);
    const methods = new Map<string, Body[]>();
    for (const fn of functions) {
      const name = methodNameOf(fn);
      if (name) append(methods, name, fn);
    }
    for (const call of this.foreignCalls) {
      if (!ts.isCallExpression(call) || code.signatureOf(call)) continue;
      for (const callee of guessCallees(code, call, methods)) {
        append(this.callFacts.guessedCalls, callee, call);
        untypedFlows(code, call, callee).forEach(add);
      }
    }
  }

  /** Also takes in what only a search of the flow graph could find. */
  add(flow: TypeFlow): void {
    this.pairs.add(flow);
    for (const lost of parametersLostAt(this.code, flow)) this.assumptions.push({ ...lost, nested: true });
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

  callersOf(fn: ts.SignatureDeclaration): readonly CallLike[] {
    return this.calls.callersOf(fn);
  }

  calleesOf(call: CallLike): readonly Body[] {
    return this.calls.calleesOf(call);
  }

  aliasTargetsOf(member: ts.Node): readonly ts.Node[] {
    return this.aliases.targetsOf(member);
  }

  aliasSourcesOf(member: ts.Node): readonly ts.Node[] {
    return this.aliases.sourcesOf(member);
  }

  keyedUsesOf(member: ts.Node): readonly KeyedUse[] {
    return this.keyedUses.get(member) ?? [];
  }

  membersKeyedBy(use: ts.Node): readonly ts.Node[] {
    return this.keyedMembers.get(use) ?? [];
  }

  moduleUsesOf(declaration: ts.Node): readonly ts.Node[] {
    return this.moduleUses.get(declaration) ?? [];
  }

  exportsNamed(name: string): readonly ts.Node[] {
    return this.usedExports.get(name) ?? [];
  }

  private readonly published = lazy((): ReadonlySet<ts.Node> => publishedDeclarations(this.code.program));

  isPublished(declaration: ts.Node): boolean {
    return this.published().has(declaration);
  }

  /** The functions that other people's code is told the name of, as in `spyOn(shop, 'send')`. */
  readonly namedToOthers = lazy(
    (): ReadonlySet<ts.Node> => new Set(this.foreignCalls.flatMap((call) => methodNamedAt(this.code, call))),
  );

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
      // Nothing checks what a method is given when it is called by a key.
      const isUnchecked = ts.isMethodDeclaration(member) && isAny(code.typeOf(node));
      for (const at of isUnchecked ? parametersOf(member) : [])
        this.assumptions.push({ type: code.declaredTypeOf(at), at, nested: true });
    }
  }

  private addModuleUse(value: ts.Expression): void {
    const use = unwrap(value);
    for (const { name, declaration } of exportsBehind(this.code, use)) {
      append(this.moduleUses, declaration, use);
      if (!this.exportsNamed(name).includes(declaration)) append(this.usedExports, name, declaration);
    }
  }

  /** The checker works this out anew each time that it is asked. */
  private readonly propsOf = memoise((attributes: ts.JsxAttributes) =>
    this.code.checker.getContextualType(attributes),
  );

  /** A tag's attributes have no type of their own to compare, so each is linked to its prop by name. */
  private addAttribute(attribute: ts.JsxAttribute): void {
    const { checker } = this.code;
    const source = (attribute as ts.Node & { symbol?: ts.Symbol }).symbol;
    const props = this.propsOf(attribute.parent);
    for (const part of props && source ? presentParts(props) : []) {
      const target = checker.getApparentType(part).getProperty(source!.name);
      if (target) this.aliases.add({ source: source!, target, at: attribute });
    }
  }
}
