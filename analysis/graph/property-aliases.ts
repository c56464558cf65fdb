import ts from 'typescript';
import { isNativeArray } from '../program/array-types.js';
import { append, connect, type Edges } from '../memo.js';
import { isPrimitive, presentParts } from '../program/type-parts.js';

/** `A.items` and `B.items` are aliases once an `A` is assigned to a `B`. */
export interface PropertyAlias {
  readonly source: ts.Symbol;
  readonly target: ts.Symbol;
  readonly at: ts.Node;
}

/** The aliases among a program's members. Those that hold primitives are left out. */
export class PropertyAliases {
  private readonly aliasesByName = new Map<string, PropertyAlias[]>();
  private readonly targets: Edges<ts.Node> = new Map();
  private readonly sources: Edges<ts.Node> = new Map();

  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly candidateNames: ReadonlySet<string>,
  ) {}

  /** They are kept only for the names of candidates. */
  named(name: string): readonly PropertyAlias[] {
    return this.aliasesByName.get(name) ?? [];
  }

  members(): Set<ts.Node> {
    return new Set([...this.targets.keys(), ...this.sources.keys()]);
  }

  targetsOf(member: ts.Node): ts.Node[] {
    return [...(this.targets.get(member) ?? [])];
  }

  sourcesOf(member: ts.Node): ts.Node[] {
    return [...(this.sources.get(member) ?? [])];
  }

  /** The instances of generic types show the same declarations again and again. */
  private areLinked({ source, target }: PropertyAlias): boolean {
    if (source.declarations?.length !== 1 || target.declarations?.length !== 1) return false;
    const from = source.declarations[0];
    return from === target.declarations[0] || !!this.targets.get(from)?.has(target.declarations[0]);
  }

  add(alias: PropertyAlias): void {
    const { checker } = this;
    const isCandidate = this.candidateNames.has(alias.target.name);
    if (!isCandidate && this.areLinked(alias)) return;
    // A method is no primitive, and its type is dear to instantiate.
    if (!(alias.source.flags & ts.SymbolFlags.Method)) {
      const given = checker.getTypeOfSymbol(alias.source);
      const isMistyped = (): boolean =>
        presentParts(given).length > 0 && isNativeArray(checker, checker.getTypeOfSymbol(alias.target));
      if (isPrimitive(given) && !isMistyped()) return;
    }
    if (isCandidate) append(this.aliasesByName, alias.target.name, alias);
    for (const source of alias.source.declarations ?? []) {
      for (const target of alias.target.declarations ?? []) {
        if (source === target || !connect(this.targets, source, target)) continue;
        connect(this.sources, target, source);
      }
    }
  }
}
