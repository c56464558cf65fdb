import { append, lazy } from '../memo.js';
import type { Solver, State } from './solver.js';

/** A state that a search came to, and the way that it took. */
export interface Visit {
  readonly state: State;
  readonly from: Visit | undefined;
  readonly start: State;
  /** The last step was a guess. */
  readonly isGuess: boolean;
  /** No step on the way was. */
  readonly isCertain: boolean;
}

export interface SearchOptions {
  /** Whether the search takes in this state at all. */
  readonly admits?: ((visit: Visit) => boolean) | undefined;
  /** The most states to visit. */
  readonly limit?: number;
}

/** The states that follow from the starts: those with a certain way first, and among them the nearest. */
export function search(solver: Solver, starts: readonly State[], options: SearchOptions = {}): Visit[] {
  solver.explore();
  const { admits, limit } = options;
  const seen = new Set<State>();
  const visits: Visit[] = [];
  const certain: Visit[] = starts.map((state) => ({
    state,
    from: undefined,
    start: state,
    isGuess: false,
    isCertain: true,
  }));
  const guessed: Visit[] = [];
  for (const queue of [certain, guessed]) {
    for (const visit of queue) {
      const { state, start } = visit;
      if (seen.has(state) || !(admits?.(visit) ?? true)) continue;
      seen.add(state);
      if (visits.push(visit) === limit) return visits;
      for (const { to, isGuess } of state.steps ?? []) {
        const isCertain = visit.isCertain && !isGuess;
        if (!seen.has(to))
          (isCertain ? certain : guessed).push({ state: to, from: visit, start, isGuess, isCertain });
      }
    }
  }
  return visits;
}

/** The visits from the start to this one. */
export function wayTo(visit: Visit): Visit[] {
  const way: Visit[] = [];
  for (let each: Visit | undefined = visit; each; each = each.from) way.push(each);
  return way.reverse();
}

/** Gives a function that finds, for each visited state that leads to a goal of some kind, the nearest such goal. */
export function goalFinder<Goal>(
  visits: readonly Visit[],
  goalsAt: (state: State) => readonly Goal[],
): (isWanted: (goal: Goal) => boolean) => Map<State, Goal> {
  const all = visits.flatMap(({ state }) => goalsAt(state).map((goal) => ({ state, goal })));
  const before = lazy(() => {
    const states = new Map<State, State[]>();
    for (const { state } of visits) for (const { to } of state.steps ?? []) append(states, to, state);
    return states;
  });
  return (isWanted) => {
    const goals = new Map<State, Goal>();
    for (const { state, goal } of all) if (isWanted(goal) && !goals.has(state)) goals.set(state, goal);
    for (const [state, goal] of goals)
      for (const earlier of before().get(state) ?? []) if (!goals.has(earlier)) goals.set(earlier, goal);
    return goals;
  };
}
