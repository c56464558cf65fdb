import type ts from 'typescript';
import { SKIP_REASONS, type SkipReason } from './skip-reasons.js';

export interface Hazard {
  readonly reason: SkipReason;
  /** A line stands in where the file is not part of the program. */
  readonly at: ts.Node | { readonly fileName: string; readonly line: number };
}

const RANKED = Object.keys(SKIP_REASONS);

/** The first hazard of each reason, gravest first. */
export function ranked(hazards: readonly Hazard[]): Hazard[] {
  return RANKED.flatMap((reason) => hazards.find((hazard) => hazard.reason === reason) ?? []);
}

/** A doubt is a danger that could not be ruled out. Best effort goes past doubts, and never past the others. */
export function isDoubt(hazard: Hazard): boolean {
  return SKIP_REASONS[hazard.reason].doubt;
}
