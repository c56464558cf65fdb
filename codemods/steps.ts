import type { Step } from './engine/migration.js';
import { MigrationError } from './migration-error.js';

export const STEPS: readonly Step[] = ['fields', 'signatures', 'builders', 'freeze'];

/** The named steps, each once and in the usual order. `all` names every step. */
export function toSteps(names: readonly string[]): Step[] {
  const isKnown = (name: string): boolean => name === 'all' || STEPS.includes(name as Step);
  const unknown = names.length === 0 ? '' : names.find((name) => !isKnown(name));
  if (unknown === undefined) return STEPS.filter((step) => names.includes(step) || names.includes('all'));
  throw new MigrationError(`There is no step '${unknown}'.`, `Choose from ${STEPS.join(', ')}, or all.`);
}
