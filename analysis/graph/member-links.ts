import ts from 'typescript';
import { isNativeArray } from '../program/array-types.js';
import { isLiteralMember } from '../program/members.js';
import { append, connect, type Edges } from '../memo.js';
import { isPrimitive, presentParts } from '../program/type-parts.js';

/** Two members that name the same property of one object. */
export interface Twins {
  readonly source: ts.Symbol;
  readonly target: ts.Symbol;
  readonly at: ts.Node;
}

/** Which members stand for which. Those that hold primitives are left out. */
export class MemberLinks {
  private readonly twinsByName = new Map<string, Twins[]>();
  private readonly targets: Edges<ts.Node> = new Map();
  private readonly sources: Edges<ts.Node> = new Map();
  private linkedAnew: Set<ts.Node> | undefined;

  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly candidateNames: ReadonlySet<string>,
  ) {}

  /** They are kept only for the names of candidates. */
  twinsNamed(name: string): readonly Twins[] {
    return this.twinsByName.get(name) ?? [];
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

  /** Gives the members that get new links while the action runs. */
  linkedBy(action: () => void): Set<ts.Node> {
    this.linkedAnew = new Set();
    action();
    return this.linkedAnew;
  }

  /** The instances of generic types show the same declarations again and again. */
  private areLinked({ source, target }: Twins): boolean {
    if (source.declarations?.length !== 1 || target.declarations?.length !== 1) return false;
    const from = source.declarations[0];
    return from === target.declarations[0] || !!this.targets.get(from)?.has(target.declarations[0]);
  }

  add(twins: Twins): void {
    const { checker } = this;
    const isCandidate = this.candidateNames.has(twins.target.name);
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
        this.linkedAnew?.add(source).add(target);
      }
    }
  }
}
