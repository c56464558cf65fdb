import ts from 'typescript';
import type { CallLike, Code } from '../code/code.js';
import { isLiteralMember } from '../code/members.js';
import { append, cached, closure, lazy, memoise } from '../memo.js';
import { publishedDeclarations } from '../surroundings/published-declarations.js';
import { type Body, hasBody } from '../syntax/functions.js';
import { isCall, walk } from '../syntax/nodes.js';
import { isPrimitive } from '../types/parts.js';
import { type Links, overloadsOf } from './links.js';
import { type Meeting, meetingsAt } from './meetings.js';
import { TypePairs } from './type-pairs.js';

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

/** Links from one pass over every place in the program where two types meet. */
export class ProgramLinks implements Links {
  readonly assumptions: Assumption[] = [];
  readonly calls: CallLike[] = [];
  private readonly twinsByName = new Map<string, Twins[]>();
  private readonly subtypes = new Map<ts.Symbol, Set<ts.Type>>();
  private readonly callsBySignature = new Map<ts.Node, CallLike[]>();
  private readonly implementers: Edges<ts.SignatureDeclaration> = new Map();
  private readonly implemented: Edges<ts.SignatureDeclaration> = new Map();
  private readonly targets: Edges<ts.Node> = new Map();
  private readonly sources: Edges<ts.Node> = new Map();
  private readonly pairs: TypePairs;

  constructor(private readonly code: Code) {
    this.pairs = new TypePairs(code, {
      members: (source, target, at) => this.addTwins({ source, target, at }),
      signatures: (source, target) => {
        connect(this.implemented, source, target);
        connect(this.implementers, target, source);
      },
      narrowed: (source, target) => {
        const symbol = target.getSymbol();
        if (symbol) cached(this.subtypes, symbol, () => new Set<ts.Type>()).add(source);
      },
      assumed: (type, at, nested) => this.assumptions.push({ type, at, nested }),
    });
    const meet = (meeting: Meeting): void => this.meet(meeting);
    for (const file of code.files()) {
      walk(file, (node) => {
        if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return false;
        if (isCall(node) || ts.isTaggedTemplateExpression(node) || ts.isJsxOpeningLikeElement(node))
          this.addCall(node);
        meetingsAt(code, node, meet);
        return true;
      });
    }
  }

  meet(meeting: Meeting): void {
    this.pairs.meet(meeting);
  }

  twinsNamed(name: string): readonly Twins[] {
    return this.twinsByName.get(name) ?? [];
  }

  /** The types with more members that are taken as this one somewhere. */
  subtypesOf(type: ts.Type): Iterable<ts.Type> {
    const symbol = type.getSymbol();
    return (symbol && this.subtypes.get(symbol)) ?? [];
  }

  readonly bodiesOf = memoise((signature: ts.SignatureDeclaration): Body[] => {
    const next = (each: ts.SignatureDeclaration): ts.SignatureDeclaration[] =>
      this.code.isOwn(each)
        ? [...overloadsOf(this.code, each).filter(hasBody), ...(this.implementers.get(each) ?? [])]
        : [];
    return [...closure([signature], next)].filter(hasBody);
  });

  readonly callersOf = memoise((fn: ts.SignatureDeclaration): CallLike[] =>
    this.signaturesOf(fn)
      .filter((signature) => this.code.isOwn(signature))
      .flatMap((signature) => this.callsBySignature.get(signature) ?? []),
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

  private readonly published = lazy((): ReadonlySet<ts.Node> => publishedDeclarations(this.code.program));

  isPublished(declaration: ts.Node): boolean {
    return this.published().has(declaration);
  }

  private addCall(call: CallLike): void {
    this.calls.push(call);
    const signature = this.code.signatureOf(call);
    if (signature) append(this.callsBySignature, signature, call);
  }

  private addTwins(twins: Twins): void {
    if (isPrimitive(this.code.checker.getTypeOfSymbol(twins.source))) return;
    append(this.twinsByName, twins.target.name, twins);
    for (const source of twins.source.declarations ?? []) {
      for (const target of twins.target.declarations ?? []) {
        if (source === target) continue;
        connect(this.targets, source, target);
        connect(this.sources, target, source);
      }
    }
  }
}

function connect<T>(edges: Edges<T>, from: T, to: T): void {
  cached(edges, from, () => new Set<T>()).add(to);
}
