import type ts from 'typescript';
import { type Edge, isShared, type Value } from '../facts/facts.js';
import {
  ANY_PROPERTY,
  areOtherTypeArguments,
  INSIDE,
  isArgumentKey,
  isCallKey,
  isWildcard,
  type Key,
  matchKeys,
  RESULT,
} from '../facts/keys.js';
import type { FlowGraph } from '../graph/flow-graph.js';
import { cached, closure, withItem } from '../memo.js';
import { contains } from '../syntax/nodes.js';
import { AccessPath, type Direction, reversed } from './access-path.js';

/** A longer path is shortened with a wildcard. */
export const MAX_EXACT_PATH = 3;
/** One that cannot be shortened to this length ends the search, with a doubt. */
export const MAX_PATH = 5;
/** A path that cannot be merged with others would end the search too, so a value takes this many times more of those. */
const UNMERGEABLE_FACTOR = 3;

/** A point in a search: the followed value is at `path` in `value`. */
export interface State {
  readonly value: Value;
  readonly path: AccessPath;
  readonly direction: Direction;
  /** It went into generic code as a `T`. The signature has said where it comes out as one. */
  readonly isOpaque: boolean;
  readonly summary: Summary;
  /** The first way to it within its summary took a guess. */
  readonly isGuessed: boolean;
  /** Every way to it so far, from any start, took a guess or went into generic code. */
  isRemote: boolean;
  /** Undefined until the state is explored. */
  steps: Step[] | undefined;
  /** A limit was reached here, so more may follow than `steps` shows. */
  cutOffBy: 'path' | 'remoteness' | 'budget' | undefined;
}

export interface Step {
  readonly to: State;
  readonly isGuess: boolean;
  /** `enter` goes into a function. `return` goes from the same state to what that function hands back. */
  readonly kind: 'edge' | 'enter' | 'return';
  /** The call that the step passes an argument to. */
  readonly call: ts.Node | undefined;
}

type Position = Pick<State, 'value' | 'path' | 'direction' | 'isOpaque'>;

type Exit = Position & { readonly isGuess: boolean };

/**
 * What a function does with a value that comes in by one route. It is worked out once, and each caller goes on from
 * the exits in its own place, so a result returns to the call that it came from. The outermost has no function.
 */
export class Summary {
  readonly states = new Map<number, State>();
  readonly exits = new Map<number, Exit>();
  readonly callers: State[] = [];
  readonly pathsAt = new Map<Value, AccessPath[]>();

  constructor(
    readonly fn: Value | undefined,
    /** The key by which the value comes in: that of an argument, or of the result. */
    readonly entry?: Key,
  ) {}
}

/** What a solver follows. */
export interface Policy {
  /** Whether the followed value can be at this place at all. */
  readonly admits?: (value: Value, path: AccessPath) => boolean;
  /** Whether there is more to learn beyond this state. */
  readonly continues?: (state: State) => boolean;
  /** Whether it is worth looking for the other names of the container at this state. */
  readonly mayBeFilled?: (state: State) => boolean;
  /** `{ ...owner }` has the owner's members, though it is another object. */
  readonly followsCopies?: boolean;
  /** What generic code does with a `T` is of no interest, since its signature says where that comes out. */
  readonly trustsSignatures?: boolean;
  /** A longer path is shortened with a wildcard. The default is `MAX_EXACT_PATH`. */
  readonly exactPath?: number;
  /** Further paths to one value lose their keys. */
  readonly pathsPerValue: number;
  /** That limit holds for all the summaries of a function together, and not for each. */
  readonly sharesPaths?: boolean;
  /** The most states that one call of `explore` adds. */
  readonly budget: number;
  /** The most remote ones among them. */
  readonly remoteBudget?: number;
  /** The most that all calls add together. */
  readonly totalBudget?: number;
}

/**
 * Follows values through the flow graph, forwards and backwards, from one worklist. What it has explored stays, so
 * later searches only add to it.
 *
 * A search changes direction where it meets the heap. Going forwards through `box.value = xs`, it goes backwards from
 * `box` to find the other names of that object, and forwards from those to each `.value` that is read. A call is the
 * same: backwards from the callee to the function, and forwards from its parameter.
 */
export class Solver {
  readonly emptyPath = AccessPath.empty();
  private readonly outermost = new Summary(undefined);
  private readonly summaries = new Map<number, Summary>();
  private readonly withoutResult = new Map<Value, Summary>();
  private explored = 0;
  private readonly pending: State[] = [];

  constructor(
    readonly graph: FlowGraph,
    private readonly policy: Policy,
  ) {}

  /** A state to search from. With `within`, what that function returns is left to the caller of this method. */
  start(value: Value, direction: Direction, keys: readonly Key[] = [], within?: Value): State {
    const path = this.pathOf(keys, direction);
    const summary = within ? cached(this.withoutResult, within, () => new Summary(within)) : this.outermost;
    return this.stateAt(summary, { value, path, direction, isOpaque: false }, false, false);
  }

  /** Goes on forwards from `keys` in a value, where a search of another solver got to with this path. */
  takeOver(value: Value, keys: readonly Key[], path: AccessPath | undefined): State {
    const copyOf = ({ key, resumes, rest }: AccessPath): AccessPath =>
      rest ? copyOf(rest).under(key, resumes) : this.emptyPath;
    const whole = keys.reduceRight((rest, key) => rest.under(key, 'forward'), copyOf(path ?? this.emptyPath));
    return this.stateAt(
      this.outermost,
      { value, path: whole, direction: 'forward', isOpaque: false },
      false,
      false,
    );
  }

  /** The states after a start, even one at which the policy would stop. `seeks` is the direction from the value at `keys`. */
  stepsFrom(value: Value, direction: Direction, keys: readonly Key[], seeks = direction): State[] {
    const position = {
      value: this.graph.complete(value),
      path: this.pathOf(keys, seeks),
      direction,
      isOpaque: false,
    };
    const state: State = {
      ...position,
      summary: this.outermost,
      isGuessed: false,
      isRemote: false,
      steps: [],
      cutOffBy: undefined,
    };
    this.takeSteps(state);
    return state.steps!.map(({ to }) => to);
  }

  private pathOf(keys: readonly Key[], direction: Direction): AccessPath {
    let resumes = direction;
    const directions = keys.map((key) => (resumes = isArgumentKey(key) ? reversed(resumes) : resumes));
    return keys.reduceRight((rest, key, index) => rest.under(key, directions[index]), this.emptyPath);
  }

  /** Explores all that follows from the states that were started. */
  explore(): void {
    const { budget, remoteBudget = budget, totalBudget = Infinity } = this.policy;
    const left = { all: Math.min(budget, totalBudget - this.explored), remote: remoteBudget };
    for (const state of this.pending) {
      state.steps ??= [];
      if (left.all <= 0) state.cutOffBy = 'budget';
      else if (state.isRemote && left.remote-- <= 0) state.cutOffBy = 'remoteness';
      else {
        left.all--;
        this.explored++;
        this.expand(state);
      }
    }
    this.pending.length = 0;
  }

  private stateAt(summary: Summary, position: Position, isGuessed: boolean, isRemote: boolean): State {
    const key = keyOf(position);
    let state = summary.states.get(key);
    if (!state) {
      const { value, path, direction, isOpaque } = position;
      state = {
        value,
        path,
        direction,
        isOpaque,
        summary,
        isGuessed,
        isRemote,
        steps: undefined,
        cutOffBy: undefined,
      };
      summary.states.set(key, state);
      this.pending.push(state);
    } else if (state.isRemote && !isRemote) this.bringNear(state);
    return state;
  }

  /** A sure way has been found to a remote state, so what was given up beyond it is taken up again. */
  private bringNear(start: State): void {
    const isNext = ({ to, isGuess }: Step): boolean => to.isRemote && !isGuess && !to.isOpaque;
    for (const state of closure([start], ({ steps }) => steps?.filter(isNext).map(({ to }) => to))) {
      state.isRemote = false;
      if (state.cutOffBy !== 'remoteness') continue;
      state.cutOffBy = undefined;
      this.pending.push(state);
    }
  }

  private expand(state: State): void {
    this.graph.complete(state.value);
    const isReturned = state.value === state.summary.fn && state.direction === 'forward';
    if (isReturned || !(this.policy.continues?.(state) ?? true)) return;
    this.takeSteps(state);
  }

  private takeSteps(state: State): void {
    // From here on the declarations say it all, so the owner need not be followed.
    if (this.graph.membersAt(state.value, state.path.key).isAll) this.goToMembers(state);
    else if (state.direction === 'forward') this.goForward(state);
    else this.goBackward(state);
  }

  private goForward(state: State): void {
    const { value, path } = state;
    for (const edge of value.outgoing) {
      const { kind, to, key } = edge;
      if (kind === 'assign' || (kind === 'copy' && this.isCopied(path, 'forward')))
        this.cross(state, edge, to, 'forward', path);
      else if (kind === 'init') this.cross(state, edge, to, 'forward', path.under(key, 'forward'));
      else if (kind === 'store') this.cross(state, edge, to, 'backward', path.under(key, 'forward'));
      else if (kind === 'load' && path.resumes === 'forward') this.takeOut(state, edge, to);
    }
    if (path.resumes === 'backward') this.takeOutAll(state, value.incoming, 'store');
  }

  private goBackward(state: State): void {
    const { value, path } = state;
    const isCall = isCallKey(path.key);
    const entersFunctions = isCall || (isWildcard(path.key) && path.resumes === 'backward');
    const functions =
      entersFunctions && value.kind === 'expression' ? this.graph.functionsBehind(value) : undefined;
    for (const fn of functions ?? []) this.enter(state, fn);
    for (const edge of functions ? [] : value.incoming) {
      const { kind, from, key } = edge;
      if (kind === 'assign' && from.kind === 'function' && entersFunctions) this.enter(state, from);
      else if (kind === 'assign' || (kind === 'copy' && this.isCopied(path, 'backward')))
        this.cross(state, edge, from, 'backward', path);
      // The values of a parameter are with those who call its function.
      else if (kind === 'load')
        this.cross(
          state,
          edge,
          from,
          isArgumentKey(key) ? 'forward' : 'backward',
          path.under(key, 'backward'),
        );
    }
    if (!path.rest) return;
    if (path.resumes === 'backward') this.takeOutAll(state, value.incoming, 'init');
    else if (isCall) this.takeOutAll(state, value.outgoing, 'load');
    if (isCall || functions || value.kind === 'function') return;
    // Every use of this value is another name for the container.
    if (this.policy.mayBeFilled?.(state) ?? true)
      this.move(state, { ...positionOf(state), direction: 'forward' });
    this.goToMembers(state);
  }

  /** A key that names members of the value's type leads to their declarations. */
  private goToMembers(state: State): void {
    const { key, resumes, rest } = state.path;
    for (const member of this.graph.membersAt(state.value, key).members) {
      const value = this.graph.facts.of(resumes === 'forward' ? 'stored' : 'member', member);
      this.move(
        state,
        { value, path: rest!, direction: resumes, isOpaque: state.isOpaque },
        key === ANY_PROPERTY,
      );
    }
  }

  /** A copy has what was in the original. What is put into either afterwards is not in the other. */
  private isCopied(path: AccessPath, direction: Direction): boolean {
    return path.rest ? path.resumes === direction && !isCallKey(path.key) : !!this.policy.followsCopies;
  }

  private takeOutAll(state: State, edges: readonly Edge[], kind: Edge['kind']): void {
    for (const edge of edges)
      if (edge.kind === kind) this.takeOut(state, edge, kind === 'load' ? edge.to : edge.from);
  }

  /** Takes the outermost step of the path, if the edge has its key. */
  private takeOut(state: State, edge: Edge, next: Value): void {
    const { path } = state;
    const { key, resumes, rest } = path;
    if (!rest) return;
    if (!isWildcard(key) && !isWildcard(edge.key)) {
      const match = matchKeys(key, edge.key);
      if (match) this.cross(state, edge, next, resumes, rest, match === 'guess');
    } else if (key === edge.key && key[0] === '<') {
      this.cross(state, edge, next, resumes, rest);
    } else if (!isArgumentKey(key) && !isArgumentKey(edge.key) && !areOtherTypeArguments(key, edge.key)) {
      const tails = isWildcard(edge.key) ? path.tailsAfterWildcard() : [rest];
      if (isWildcard(key)) tails.push(rest.under(INSIDE, resumes));
      for (const tail of tails) this.cross(state, edge, next, resumes, tail, true);
    }
  }

  private cross(
    state: State,
    edge: Edge,
    value: Value,
    direction: Direction,
    path: AccessPath,
    isGuess = false,
  ): void {
    let { isOpaque } = state;
    if (edge.only || edge.generic) {
      // The positions are in the value that is loaded or stored, which is the end with the shorter path.
      const inner = path.length < state.path.length ? path : state.path;
      const flow = value === edge.to ? 'forward' : 'backward';
      if (edge.only && !inner.passes(edge.only, flow)) return;
      if (edge.generic && inner.passes(edge.generic.positions, flow)) {
        if (value === edge[edge.generic.end]) isOpaque = true;
        else if (isOpaque) return;
      }
    }
    const call = value === edge.to ? edge.call : undefined;
    this.move(state, { value, path, direction, isOpaque }, isGuess || edge.isGuess, 'edge', call);
  }

  private move(
    from: State,
    to: Position,
    isGuess = false,
    kind: Step['kind'] = 'edge',
    call?: ts.Node,
  ): void {
    const { value, direction, isOpaque } = to;
    if (isOpaque && this.policy.trustsSignatures) return;
    const path = this.widen(from.summary, to);
    if (!(this.policy.admits?.(value, path ?? to.path) ?? true)) return;
    if (!path) return void (from.cutOffBy = 'path');
    const position = { value, path, direction, isOpaque };
    const isGuessed = from.isGuessed || isGuess;
    let { summary } = from;
    if (summary.fn && leaves(summary.fn, position)) {
      const isDetached = this.withoutResult.get(summary.fn) === summary;
      if (!isDetached && (value === summary.fn || !isShared(value)))
        return this.exit(summary, position, isGuessed);
      if (value !== summary.fn || path.key !== RESULT) summary = this.outermost;
    }
    const state = this.stateAt(
      summary,
      position,
      isGuessed && summary === from.summary,
      from.isRemote || isGuess || isOpaque,
    );
    from.steps = withItem(from.steps, { to: state, isGuess, kind, call });
  }

  /** Untyped code brings any number of paths to one value. They are merged, which loses precision and no flow. */
  private widen(summary: Summary, { value, path: exact, isOpaque }: Position): AccessPath | undefined {
    let path: AccessPath | undefined = exact;
    while (path.length > (this.policy.exactPath ?? MAX_EXACT_PATH)) {
      const shorter: AccessPath | undefined = path.shortened();
      if (!shorter) break;
      path = shorter;
    }
    if (!path.rest) return path;
    const known = cached(this.policy.sharesPaths ? this.outermost.pathsAt : summary.pathsAt, value, () => []);
    if (known.includes(path)) return path;
    const blurred = path.blurred();
    const merged = blurred && blurred.length < MAX_PATH ? blurred : undefined;
    // Generic code has many more paths, and gets fewer.
    const allowed = this.policy.pathsPerValue * (isOpaque ? 0.5 : 1) * (merged ? 1 : UNMERGEABLE_FACTOR);
    if (known.length >= allowed || path.length > MAX_PATH) return merged;
    known.push(path);
    return path;
  }

  private enter(caller: State, fn: Value): void {
    const position: Position = {
      value: fn,
      path: caller.path,
      direction: 'backward',
      isOpaque: caller.isOpaque,
    };
    const summary = cached(this.summaries, keyOf(position), () => new Summary(fn, caller.path.key));
    caller.steps!.push({
      to: this.stateAt(summary, position, false, caller.isRemote),
      isGuess: false,
      kind: 'enter',
      call: undefined,
    });
    summary.callers.push(caller);
    for (const exit of [...summary.exits.values()]) this.resume(caller, summary, exit);
  }

  private exit(summary: Summary, position: Position, isGuess: boolean): void {
    const key = keyOf(position);
    const known = summary.exits.get(key);
    if (known && (isGuess || !known.isGuess)) return;
    const exit = { ...position, isGuess };
    summary.exits.set(key, exit);
    for (const caller of summary.callers) this.resume(caller, summary, exit);
  }

  /** What leaves through the function itself leaves through the name that the caller knows it by. */
  private resume(caller: State, { fn }: Summary, exit: Exit): void {
    this.move(caller, exit.value === fn ? { ...exit, value: caller.value } : exit, exit.isGuess, 'return');
  }
}

/** Whether a search is on its way out of a function: by its result, a parameter, or a variable that it shares. */
function leaves(fn: Value, { value, direction }: Position): boolean {
  if (value === fn) return direction === 'forward';
  if (value.scope === fn.at) return false;
  if (fn.kind === 'variable') return !value.scope || !contains(fn.at, value.at);
  return isShared(value) || !contains(fn.at, value.scope!);
}

function positionOf({ value, path, direction, isOpaque }: State): Position {
  return { value, path, direction, isOpaque };
}

function keyOf({ value, path, direction, isOpaque }: Position): number {
  return path.id * 2 ** 28 + value.id * 4 + (direction === 'forward' ? 2 : 0) + (isOpaque ? 1 : 0);
}
