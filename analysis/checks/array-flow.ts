import ts from 'typescript';
import type { Effect, Value } from '../facts/facts.js';
import { isCallKey, nameInKey, RESULT } from '../facts/keys.js';
import { FlowGraph } from '../graph/flow-graph.js';
import type { LinkedCode, Links } from '../graph/links.js';
import { memoise } from '../memo.js';
import { isNativeArray, nativeArrayKind } from '../program/array-types.js';
import { isHostObject } from '../program/built-ins.js';
import type { Code } from '../program/code.js';
import { mayBeArray } from '../program/may-be-array.js';
import type { References } from '../program/references.js';
import { presentParts } from '../program/type-parts.js';
import type { AccessPath } from '../solve/access-path.js';
import { search, type SearchOptions, type Visit } from '../solve/search.js';
import { Solver, type State } from '../solve/solver.js';
import { StaticTypes, type TypesAt } from '../solve/static-types.js';
import { holderOf, isInlineFunction } from '../syntax/functions.js';
import { unwrap } from '../syntax/nodes.js';

/** Far above what ordinary code needs. An array that is still on its way by then has escaped. */
export const MAX_ARRAY_STATES = 100_000;
/** Beyond a guess, or in generic code, flows run together. Whatever lies further than this counts as unknown code. */
export const MAX_REMOTE_STATES = 2_000;

/**
 * - `escapes`: it reaches code that declares it writable, or the search reached a limit
 * - `untyped`: it reaches code that declares nothing about it, or goes where no type leads
 * - `published`: it is handed, as a writable array, to the users of the package
 *
 * The others are the effects of the same names.
 */
export type UseKind =
  | Extract<Effect['kind'], 'writes' | 'compares' | 'reads' | `sees${string}` | 'merges' | 'watches'>
  | 'escapes'
  | 'untyped'
  | 'published';

export interface Use {
  readonly kind: UseKind;
  readonly at: ts.Node;
  /** Nothing was seen to happen here. The search went no further. */
  readonly isLimit?: boolean | undefined;
  /** Unknown code is handed the array, and may hand it on to a listener or a `catch`. */
  readonly mayComeBack?: boolean;
}

/** The first place at which each thing happens to an array. */
export interface ArrayUses {
  readonly write: ts.Node | undefined;
  readonly identity: ts.Node | undefined;
  /** It reaches code that cannot be seen, and whose types do not promise to leave it alone. */
  readonly escape: ts.Node | undefined;
  /** Something reads all of it, so a copy does not change the order of the cost. */
  readonly readWhole: ts.Node | undefined;
}

const NO_USES: readonly Use[] = [];

/** Where arrays go and where they come from. */
export class ArrayFlow implements LinkedCode {
  readonly code: Code;
  readonly references: References;
  readonly links: Links;
  readonly types: StaticTypes;
  readonly solver: Solver;

  constructor(
    linked: LinkedCode,
    readonly graph = new FlowGraph(linked),
    keepsTo: (value: Value, path: AccessPath) => boolean = () => true,
  ) {
    [this.code, this.references, this.links] = [linked.code, linked.references, linked.links];
    this.types = new StaticTypes(this.code);
    this.solver = new Solver(graph, {
      budget: MAX_ARRAY_STATES,
      remoteBudget: MAX_REMOTE_STATES,
      pathsPerValue: 8,
      admits: (value, path) => keepsTo(value, path) && this.admits(value, path),
    });
  }

  private admits(value: Value, path: AccessPath): boolean {
    // Asking for the type of a literal checks it again.
    const isFree = !!path.rest && (ts.isObjectLiteralExpression(value.at) || isInlineFunction(value.at));
    const type = isFree ? undefined : this.graph.typeOf(value);
    if (!type) return true;
    if (isCallKey(path.key)) return this.mayBeCalled(type);
    const found = this.types.at(type, path);
    return this.includesArray(found) || (found.isMissing && nameInKey(path.key) !== undefined);
  }

  /** Where a parameter takes a list or a function that gives one, a search for the function leaves the lists alone. */
  private readonly mayBeCalled = memoise((type: ts.Type): boolean => {
    const { types, isOpen } = this.types.at(type, this.solver.emptyPath);
    const isData = (each: ts.Type): boolean =>
      !!nativeArrayKind(this.code.checker, each) || isHostObject(this.code, each);
    return isOpen || types.length === 0 || !types.every(isData);
  });

  private readonly includesArray = memoise(
    ({ types, isOpen }: TypesAt): boolean => isOpen || types.some((each) => mayBeArray(this.code, each)),
  );

  /** Where the array in an expression, a variable or a member goes. */
  forwardFrom(nodes: readonly ts.Node[], options?: SearchOptions): Visit[] {
    const starts = nodes.map((node) => this.solver.start(this.graph.valueOf(node), 'forward'));
    return search(this.solver, starts, options);
  }

  /** Where it comes from. */
  backwardFrom(nodes: readonly ts.Node[], options?: SearchOptions): Visit[] {
    const starts = nodes.map((node) => this.solver.start(this.graph.valueOf(node), 'backward'));
    return search(this.solver, starts, options);
  }

  readonly usesOf = memoise((array: ts.Node): ArrayUses => {
    const first = new Map<UseKind, ts.Node>();
    for (const { state } of this.forwardFrom([array]))
      for (const { kind, at } of this.usesAt(state)) if (!first.has(kind)) first.set(kind, at);
    return {
      write: first.get('writes') ?? first.get('merges'),
      identity: first.get('compares'),
      escape: first.get('escapes') ?? first.get('untyped'),
      readWhole: first.get('reads'),
    };
  });

  /** What happens to the array at one state of a forward search. */
  usesAt(state: State): readonly Use[] {
    const { value, cutOffBy } = state;
    // The array may be on a sure way to a write.
    if (cutOffBy === 'budget') return [{ kind: 'escapes', at: value.at, isLimit: true }];
    const uses = this.effectsAt(state);
    return cutOffBy ? [...uses, { kind: 'untyped', at: value.at, isLimit: true }] : uses;
  }

  private effectsAt({ value, path, direction, summary, isOpaque, isRemote }: State): readonly Use[] {
    // Going backwards, the search is after a container that the array was put into, or a function that it was passed to.
    if (direction === 'backward')
      return value.source === 'foreign'
        ? this.handedOut(value.at, this.graph.typeOf(value), path, path.hasArgument)
        : NO_USES;
    if (value.kind === 'function')
      return !summary.fn && this.isPublishedResult(value, path)
        ? [{ kind: 'published', at: value.at }]
        : NO_USES;
    if (!value.effects) return NO_USES;
    return value.effects.flatMap(({ kind, at, declared, isOccasional }): readonly Use[] => {
      // In `pipe(xs, sort)`, the signature has said which function gets this array, whatever other calls pass.
      if (isOccasional && isOpaque) return NO_USES;
      if (kind === 'unknown') return this.handedOut(at, declared, path, true);
      if (kind === 'loses') return [{ kind: 'untyped', at, mayComeBack: true }];
      // Where only a guess leads, `error.info.hash = …` shows that this is some other object.
      const isOtherObject = kind === 'writes' && isRemote && !isOpaque && this.namesPropertyOfObject(at);
      if (kind === 'disguises' || isOtherObject) return path.rest ? NO_USES : [{ kind: 'untyped', at }];
      if (kind === 'merges' || kind === 'watches') return [{ kind, at }];
      if (kind === 'inspects' || kind === 'clones' || kind === 'visits') return [{ kind: 'reads', at }];
      return kind === 'opens' || kind === 'fills' || path.rest ? NO_USES : [{ kind, at }];
    });
  }

  namesPropertyOfObject(write: ts.Node): boolean {
    const isNamed = ts.isPropertyAccessExpression(write) && write.name.text !== 'length';
    return isNamed && !isNativeArray(this.code.checker, this.code.typeOf(unwrap(write.expression)));
  }

  /** With no body to read, the type that the other side declares is the promise. */
  private handedOut(
    at: ts.Node,
    declared: ts.Type | undefined,
    path: AccessPath,
    mayComeBack: boolean,
  ): readonly Use[] {
    if (!declared) return [{ kind: 'untyped', at, mayComeBack }];
    const { types, isOpen, isMissing } = this.types.at(declared, path);
    if (types.some((type) => this.isWritable(type))) return [{ kind: 'escapes', at }];
    return [{ kind: isOpen || (isMissing && types.length === 0) ? 'untyped' : 'reads', at, mayComeBack }];
  }

  isWritable(type: ts.Type): boolean {
    return presentParts(type).some((part) => nativeArrayKind(this.code.checker, part) === 'mutable');
  }

  private isPublishedResult(fn: Value, path: AccessPath): boolean {
    const signature = fn.at as ts.SignatureDeclaration;
    if (path.key !== RESULT || path.length > 1 || !this.links.isPublished(holderOf(signature))) return false;
    const result = this.code.checker.getSignatureFromDeclaration(signature)?.getReturnType();
    return !!result && this.types.at(result, path.rest!).types.some((type) => this.isWritable(type));
  }
}
