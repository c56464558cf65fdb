import ts from 'typescript';
import { isShared, type Value } from '../facts/facts.js';
import { isArgumentKey, type Key, RESULT } from '../facts/keys.js';
import { append, cached } from '../memo.js';
import { goalFinder, search, type Visit } from '../solve/search.js';
import type { State, Step } from '../solve/solver.js';
import { scopeOf } from '../syntax/functions.js';
import { contains, isCall } from '../syntax/nodes.js';
import type { ArrayFlow, Use } from './array-flow.js';
import { runsDuring } from './callback-timing.js';
import { isConstructorFill } from './constructor-fills.js';
import { precedes } from './order.js';
import { replacesMethod } from './origins.js';

/** Something that happens to an array through one of the places that it came from. */
export interface SourceUse extends Use {
  /** The way back from the field to that place, and the way on from there. */
  readonly origin: Visit;
  readonly visit: Visit;
}

/** A place on the array's way to the field, from which it may also go elsewhere. */
interface Fork {
  readonly origin: Visit;
  readonly start: State;
}

/** How the code at a state relates in time to the store. */
interface Timing {
  /** The called function that the search is in, whose call is over before the store. Undefined at the fork's own level. */
  readonly callee: ts.Node | undefined;
  /** The array has been passed to a call whose function is still to be found. */
  readonly isPassed: boolean;
  /** The longest-lived variable that has held the array. */
  readonly holder: ts.Node;
}

const LATE = 'late';

/**
 * What happens to the arrays that a field is given, through their other names. A write is harmless if it is done
 * before the array is stored:
 *
 *   xs.push(1);
 *   order.items = xs;
 */
export class SourceUses {
  readonly uses: SourceUse[] = [];
  /** The other members that hold one of the arrays. */
  readonly holders: Pick<SourceUse, 'origin' | 'visit'>[] = [];
  /** Whether any of the arrays is ever written to, early or late. */
  isEverWritten = false;
  /** For each state of the backward search, those that are one step nearer to the field. */
  private readonly onwards = new Map<State, State[]>();
  private readonly visits: ReadonlyMap<State, Visit>;

  constructor(
    private readonly flow: ArrayFlow,
    origins: readonly Visit[],
    private readonly isField: (value: Value) => boolean,
    admits: (visit: Visit) => boolean,
  ) {
    this.visits = new Map(origins.map((visit) => [visit.state, visit]));
    for (const { state } of origins) for (const { to } of state.steps ?? []) append(this.onwards, to, state);
    const forks = this.forksAmong(origins);
    const forkAt = new Map(forks.map((fork) => [fork.start, fork]));
    const visits = search(flow.solver, [...forkAt.keys()], { admits });
    for (const visit of visits) {
      const { origin } = forkAt.get(visit.start)!;
      if (visit.state.value.kind === 'member') this.holders.push({ origin, visit });
      for (const use of flow.usesAt(visit.state)) {
        if (use.kind === 'writes') this.isEverWritten = true;
        // An early write only fills the array, unless it replaces a method.
        if (use.kind !== 'writes' || replacesMethod(flow, use.at)) this.uses.push({ ...use, origin, visit });
      }
    }
    if (!this.isEverWritten) return;
    const towardsWrites = goalFinder(visits, (state) => flow.usesAt(state))(({ kind }) => kind === 'writes');
    // Once a write is suspected, only a sure one adds anything.
    let isSuspected = false;
    for (const fork of forks) {
      if (!towardsWrites.has(fork.start) || (isSuspected && !fork.origin.isCertain)) continue;
      const write = this.lateWriteFrom(fork, towardsWrites, !isSuspected);
      if (write) this.uses.push(write);
      if (write?.origin.isCertain && write.visit.isCertain) return;
      isSuspected ||= !!write;
    }
  }

  private forksAmong(origins: readonly Visit[]): Fork[] {
    const forks = new Map<State, Fork[]>();
    const all: Fork[] = [];
    const add = (origin: Visit, keys: readonly Key[]): void => {
      const { value, summary } = origin.state;
      // What a function returns goes only to the calls that the array was fetched by.
      const isInside = !isShared(value) || (summary.fn?.kind === 'variable' && value !== summary.fn);
      const within = summary.entry === RESULT && isInside ? summary.fn : undefined;
      const start = this.flow.solver.start(value, 'forward', keys, within);
      if (forks.get(start)?.some((known) => known.origin === origin)) return;
      append(forks, start, { origin, start });
      all.push({ origin, start });
    };
    for (const origin of origins) {
      const { value, path, direction, steps, isOpaque } = origin.state;
      const keys = path.keysFor('backward');
      const isHolder =
        value.kind === 'variable' ||
        value.kind === 'member' ||
        value.kind === 'kept' ||
        (value.kind === 'target' && ts.isIdentifier(value.at));
      const isFirst = !path.rest && !steps?.length && value.kind !== 'stored';
      // Generic code that only hands a `T` on has said in its signature where that goes.
      const isHandedOn = isOpaque && !isShared(value) && (!isFirst || value.incoming.length > 0);
      // Another call of a function gives another array, unless it keeps one. Then that place is a fork of its own.
      const isFork = (isHolder || isFirst) && !isHandedOn && !this.isField(value) && !keys?.includes(RESULT);
      if (direction === 'backward' && keys && isFork) add(origin, keys);
    }
    for (const { origin, start } of all) {
      const { fn } = start.summary;
      if (!fn) continue;
      const inside = search(this.flow.solver, [start], {
        admits: ({ state }) => state.summary === start.summary,
      });
      for (const { state } of inside) {
        const keys = state.value === fn && state.path.keysFor('forward');
        const callers = keys
          ? origin.state.summary.callers.flatMap((caller) => this.visits.get(caller) ?? [])
          : [];
        for (const caller of callers) add(caller, keys as Key[]);
      }
    }
    return all;
  }

  private lateWriteFrom(
    { origin, start }: Fork,
    towardsWrites: ReadonlyMap<State, unknown>,
    takesGuesses: boolean,
  ): SourceUse | undefined {
    const { flow } = this;
    const { scope } = start.value;
    const deadlines = scope ? this.deadlinesOf(origin.state, scope) : [];
    const isEarly = (node: ts.Node, { callee, holder }: Timing): boolean =>
      callee
        ? runsDuring(flow, node, callee)
        : deadlines.length > 0 && deadlines.every((deadline) => precedes(flow, node, deadline, holder));
    const after = (
      timing: Timing | typeof LATE,
      from: State,
      { to, kind, call }: Step,
    ): Timing | typeof LATE => {
      if (timing === LATE) return LATE;
      if (call) return isEarly(from.value.at, timing) ? { ...timing, isPassed: true } : LATE;
      if (kind === 'enter')
        return timing.isPassed ? { ...timing, callee: to.value.at, isPassed: false } : timing;
      // The signature of `curry(fill)` says that `fill` gets the array, and not when.
      const isSummarised = to.value.kind === 'temporary' && isCall(to.value.at) && !to.path.hasArgument;
      if (timing.isPassed && isSummarised && kind !== 'return') return LATE;
      const isKept = !timing.isPassed || kind === 'return';
      if (!isKept) return timing;
      const next = { ...timing, isPassed: false };
      const variable = variableOf(flow, to.value);
      if (!variable) return to.value.scope ? next : LATE;
      if (timing.callee) return isShared(to.value) ? LATE : next;
      if (!contains(scope!, variable)) return LATE;
      return variable.pos < timing.holder.pos && scopeOf(variable) === scope
        ? { ...next, holder: variable }
        : next;
    };

    const holder = variableOf(flow, start.value) ?? start.value.at;
    const first: Visit = { state: start, from: undefined, start, isGuess: false, isCertain: true };
    const pending: [Visit, Timing | typeof LATE][] = [
      [first, scope ? { callee: undefined, isPassed: false, holder } : LATE],
    ];
    const seen = new Map<State, (Timing | typeof LATE)[]>();
    let guess: SourceUse | undefined;
    for (const [visit, timing] of pending) {
      const { state } = visit;
      const write = flow.usesAt(state).find(({ kind }) => kind === 'writes');
      const isLate =
        write && (timing === LATE || isBound(state.value, timing) || !isEarly(state.value.at, timing));
      if (isLate && !isConstructorFill(flow, state.value.at)) {
        if (visit.isCertain) return { ...write, origin, visit };
        guess ??= { ...write, origin, visit };
      }
      for (const step of state.steps ?? []) {
        const { to, isGuess } = step;
        if (!towardsWrites.has(to) || (isGuess && !takesGuesses)) continue;
        const next = after(timing, state, step);
        const known = cached(seen, to, () => []);
        if (known.some((each) => covers(each, next))) continue;
        known.push(next);
        pending.push([
          { state: to, from: visit, start, isGuess, isCertain: visit.isCertain && !isGuess },
          next,
        ]);
      }
    }
    return guess;
  }

  /** The last expressions of a function that the array passes on its way to the field. It is stored no sooner. */
  private deadlinesOf(fork: State, scope: ts.Node): ts.Node[] {
    const deadlines = new Set<ts.Node | undefined>();
    const seen = new Map<State, Set<ts.Node | undefined>>();
    const pending: [State, ts.Node | undefined][] = [
      [fork, fork.value.kind === 'expression' ? fork.value.at : undefined],
    ];
    for (const [state, last] of pending) {
      const onwards = this.onwards.get(state) ?? [];
      if (onwards.length === 0) deadlines.add(last);
      for (const next of onwards) {
        const { value } = next;
        const isInside = !!value.scope && contains(scope, value.at) && value.kind !== 'function';
        if (!isInside) deadlines.add(last);
        // On the way through a call, the search passes the callee, which is evaluated before the arguments.
        const latest =
          value.kind === 'expression' &&
          next.path.keysFor('backward')?.[0] !== RESULT &&
          !isArgumentKey(next.path.key)
            ? value.at
            : last;
        const known = cached(seen, next, () => new Set<ts.Node | undefined>());
        if (isInside && known.size < known.add(latest).size) pending.push([next, latest]);
      }
    }
    return deadlines.has(undefined) ? [] : ([...deadlines] as ts.Node[]);
  }
}

function variableOf({ code }: ArrayFlow, { kind, at }: Value): ts.Node | undefined {
  if (kind === 'target' && ts.isIdentifier(at)) return code.declarationsOf(at)[0];
  return kind === 'variable' ? at : undefined;
}

/** In `xs.push.bind(xs)`, the write comes whenever the result is called. */
function isBound({ kind, at }: Value, { isPassed }: Timing): boolean {
  return kind === 'temporary' && !isCall(at) && !isPassed;
}

function covers(known: Timing | typeof LATE, next: Timing | typeof LATE): boolean {
  if (known === LATE || next === LATE) return known === LATE;
  return known.callee === next.callee && known.isPassed === next.isPassed && known.holder === next.holder;
}
