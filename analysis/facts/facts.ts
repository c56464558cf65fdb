import ts from 'typescript';
import { cached, withItem } from '../memo.js';
import { scopeOf } from '../syntax/functions.js';
import type { Key } from './keys.js';

/**
 * - `expression`: what an expression evaluates to, or what a pattern takes apart
 * - `target`: what is assigned to an expression
 * - `variable`: what a variable or parameter holds
 * - `stored`, `member`: what is written through a member's declaration, and what can be read through it
 * - `function`, `result`: a function, and what it returns
 * - `kept`: what outlives a call outside the project: a global, or a result that a library remembers
 * - `temporary`: a step that has no syntax of its own
 */
export type ValueKind =
  'expression' | 'target' | 'variable' | 'stored' | 'member' | 'function' | 'result' | 'kept' | 'temporary';

/** A node of the flow graph. */
export interface Value {
  readonly id: number;
  readonly kind: ValueKind;
  readonly at: ts.Node;
  /** The function or file in whose run it lives. A member has none. */
  readonly scope: ts.Node | undefined;
  incoming: Edge[];
  outgoing: Edge[];
  effects: Effect[] | undefined;
  source: Source | undefined;
}

/**
 * - `assign`: `to = from`
 * - `copy`: `to = { ...from }`
 * - `init`: `to = { key: from }`, where `to` is new
 * - `store`: `to.key = from`
 * - `load`: `to = from.key`
 */
export type EdgeKind = 'assign' | 'copy' | 'init' | 'store' | 'load';

export interface EdgeOptions {
  /** The flow is possible, and nothing shows that it happens. */
  readonly isGuess?: boolean;
  /** The call in the source that this edge passes an argument to. */
  readonly call?: ts.Node;
  /** The places in the value that the code at one end knows only by a type parameter. */
  readonly generic?: { readonly end: 'from' | 'to'; readonly positions: Positions } | undefined;
  /** The edge carries only what lies at these places in the value. */
  readonly only?: Positions | undefined;
}

export type Positions = readonly (readonly Key[])[];

export interface Edge extends EdgeOptions {
  readonly kind: EdgeKind;
  readonly from: Value;
  readonly to: Value;
  readonly key: Key;
}

/**
 * What code does to a value, other than hand it on.
 * - `writes`, `compares`, `reads` (all of it): to the value itself
 * - `seesHoles`, `seesKeys`, `seesFreezing`: tells a hole from `undefined`, lists properties, or asks `isFrozen`
 * - `loses`: takes it where no type leads, as `throw` does
 * - `disguises`: uses it in a way that an array of any type would not be
 * - `opens`: reaches one of its properties without that property's declaration
 * - `fills`: gives it the properties of an object that may have any
 * - `inspects`, `clones`, `merges`, `watches`: looks into, copies, writes into, or makes reactive, everything in it
 * - `visits`: passes everything in it to a callback
 * - `unknown`: hands it to code that has neither a body nor a model
 */
export type EffectKind =
  | 'writes'
  | 'compares'
  | 'reads'
  | 'seesHoles'
  | 'seesKeys'
  | 'seesFreezing'
  | 'loses'
  | 'disguises'
  | 'opens'
  | 'fills'
  | 'inspects'
  | 'clones'
  | 'merges'
  | 'watches'
  | 'visits'
  | 'unknown';

export interface Effect {
  readonly kind: EffectKind;
  readonly at: ts.Node;
  /** For `unknown`: the type that the other side declares, which is all that it promises. */
  readonly declared?: ts.Type | undefined;
  /** For `visits`: the callback's argument. */
  readonly visitor?: Value | undefined;
  /** For `unknown`: the callee is a function from outside in some runs of this code, and not in all. */
  readonly isOccasional?: boolean;
}

/** A value that the project did not make. A `parsed` one is new; others may still hold a `foreign` one. */
export type Source = 'parsed' | 'foreign';

export const GLOBAL_OBJECT = /^(globalThis|window|self|global)$/;

const LEAVES_TYPED_CODE = new Set<EffectKind>([
  'opens',
  'fills',
  'inspects',
  'clones',
  'merges',
  'watches',
  'visits',
  'unknown',
]);

export function leavesTypedCode({ kind }: Effect): boolean {
  return LEAVES_TYPED_CODE.has(kind);
}

/** The values and edges that have been lowered so far. */
export class Facts {
  /** The effects by which an object leaves typed code, in the order in which they were lowered. */
  readonly boundaries: (readonly [Value, Effect])[] = [];
  /** And the values that come from outside it. */
  readonly sources: Value[] = [];
  private count = 0;
  private readonly named = new Map<ValueKind, Map<ts.Node, Value>>();
  private readonly globals = new Map<string, Value>();

  of(kind: Exclude<ValueKind, 'temporary'>, at: ts.Node): Value {
    const values = cached(this.named, kind, () => new Map<ts.Node, Value>());
    return cached(values, at, () => this.create(kind, at));
  }

  expression(at: ts.Node): Value {
    return this.of('expression', at);
  }

  temporary(at: ts.Node): Value {
    return this.create('temporary', at);
  }

  /** One value for all the places that name the same global. */
  global(name: ts.Identifier): Value {
    const key = GLOBAL_OBJECT.test(name.text) ? 'globalThis' : name.text;
    return cached(this.globals, key, () => this.create('kept', name));
  }

  private create(kind: ValueKind, at: ts.Node): Value {
    const scope = scopeFor(kind, at);
    return {
      id: this.count++,
      kind,
      at,
      scope,
      incoming: [],
      outgoing: [],
      effects: undefined,
      source: undefined,
    };
  }

  add(kind: EdgeKind, from: Value, to: Value, key: Key = '', options: EdgeOptions = {}): void {
    const { isGuess, call, generic, only } = options;
    const edge: Edge = { kind, from, to, key, isGuess, call, generic, only };
    from.outgoing = withItem(from.outgoing, edge);
    to.incoming = withItem(to.incoming, edge);
  }

  assign(from: Value, to: Value, options?: EdgeOptions): void {
    this.add('assign', from, to, '', options);
  }

  /** An edge that only a search for origins follows, because the other direction is covered by an effect. */
  assignBackwards(from: Value, to: Value): void {
    to.incoming.push({ kind: 'assign', from, to, key: '', isGuess: true });
  }

  /** A guess that only a search for uses follows. */
  assignForwards(from: Value, to: Value): void {
    from.outgoing.push({ kind: 'assign', from, to, key: '', isGuess: true });
  }

  /** A load that only a search for uses follows, because a search for origins has a cheaper way. */
  loadForwards(from: Value, to: Value, key: Key): void {
    from.outgoing.push({ kind: 'load', from, to, key });
  }

  /** And one that only a search for origins follows. */
  loadBackwards(from: Value, to: Value, key: Key): void {
    to.incoming.push({ kind: 'load', from, to, key });
  }

  /** Gives what is loaded. */
  load(from: Value, key: Key, at: ts.Node, options?: EdgeOptions): Value {
    const loaded = this.temporary(at);
    this.add('load', from, loaded, key, options);
    return loaded;
  }

  affect(value: Value, kind: EffectKind, at: ts.Node, details?: Omit<Effect, 'kind' | 'at'>): void {
    const effect = { kind, at, ...details };
    value.effects = withItem(value.effects, effect);
    if (leavesTypedCode(effect)) this.boundaries.push([value, effect]);
  }

  comesFrom(value: Value, source: Source): void {
    value.source = source;
    this.sources.push(value);
  }
}

function scopeFor(kind: ValueKind, at: ts.Node): ts.Node | undefined {
  if (kind === 'member' || kind === 'stored' || kind === 'kept') return undefined;
  return kind === 'function' || kind === 'result' || ts.isSourceFile(at) ? at : scopeOf(at);
}

/** A member or a variable of a module: one place for the whole run, whichever call uses it. */
export function isShared({ scope }: Value): boolean {
  return !scope || scope.kind === ts.SyntaxKind.SourceFile;
}
