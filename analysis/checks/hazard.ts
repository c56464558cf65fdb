import type ts from 'typescript';
import { SKIP_REASONS, type SkipReason } from '../fields/skip-reasons.js';
import { type Visit, wayTo } from '../solve/search.js';

/** One place on the way from a field to a hazard. */
export interface FlowStep {
  readonly at: ts.Node;
  /** The value may get here, and nothing shows that it does. */
  readonly isGuess: boolean;
}

export interface Hazard {
  readonly reason: SkipReason;
  /** A line stands in where the file is not part of the program. */
  readonly at: ts.Node | { readonly fileName: string; readonly line: number };
  /** A step on the path was a guess. */
  readonly isGuess?: boolean;
  /** Nothing was seen to happen here. A search went no further. */
  readonly isLimit?: boolean | undefined;
  /** The steps from the field to `at`. Few are ever shown, so they are listed on demand. */
  readonly path?: () => readonly FlowStep[];
}

/** A doubt is a danger that could not be ruled out. Best effort goes past doubts, and never past the others. */
export function isDoubt({ reason, isGuess }: Hazard): boolean {
  return SKIP_REASONS[reason].doubt || !!isGuess;
}

const RANKS = Object.keys(SKIP_REASONS);

/** Gravest first, and each place once for each reason. */
export function ranked(hazards: readonly Hazard[]): Hazard[] {
  return RANKS.flatMap((reason) => {
    const places = new Set<Hazard['at']>();
    return hazards
      .filter((hazard) => hazard.reason === reason)
      .sort((a, b) => Number(!!a.isLimit) - Number(!!b.isLimit) || Number(!!a.isGuess) - Number(!!b.isGuess))
      .filter(({ at }) => places.size < places.add(at).size);
  });
}

/** The places that a search passed, from its start on. */
export function stepsTo(visit: Visit): FlowStep[] {
  return wayTo(visit).map(({ state, isGuess }) => ({ at: state.value.at, isGuess }));
}

/** The same way in the other direction, for a search that ended at the field. */
export function stepsFrom(visit: Visit): FlowStep[] {
  const steps = stepsTo(visit);
  return steps.map(({ at }, index) => ({ at, isGuess: steps[index + 1]?.isGuess ?? false })).reverse();
}

/** The members that an object lies in, which no search has to pass. */
export function stepsThrough(holders: readonly ts.Node[]): FlowStep[] {
  return holders.map((at) => ({ at, isGuess: false }));
}

export function hazardAt(reason: SkipReason, at: ts.Node, visit: Visit): Hazard {
  return { reason, at, isGuess: !visit.isCertain, path: () => stepsTo(visit) };
}
