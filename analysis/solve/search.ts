import { append } from '../memo.js';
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

/** For each visited state that leads to a goal, the nearest one. */
export function nearestGoals<Goal>(
  visits: readonly Visit[],
  goalAt: (state: State) => Goal | undefined,
): Map<State, Goal> {
  const before = new Map<State, State[]>();
  const goals = new Map<State, Goal>();
  for (const { state } of visits) {
    const goal = goalAt(state);
    if (goal) goals.set(state, goal);
  }
  if (goals.size > 0)
    for (const { state } of visits) for (const { to } of state.steps ?? []) append(before, to, state);
  for (const [state, goal] of goals)
    for (const earlier of before.get(state) ?? []) if (!goals.has(earlier)) goals.set(earlier, goal);
  return goals;
}
