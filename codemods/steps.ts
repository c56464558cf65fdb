import type { Step } from './engine/migration.js';
import { MigrationError } from './migration-error.js';

export const STEPS: readonly Step[] = ['fields', 'signatures', 'builders'];

/** The named steps, in the order in which they run. */
export function toSteps(names: readonly string[]): Step[] {
  const unknown = names.length === 0 ? '' : names.find((name) => !STEPS.includes(name as Step));
  if (unknown === undefined) return STEPS.filter((step) => names.includes(step));
  throw new MigrationError(`There is no step '${unknown}'.`, `Choose from ${STEPS.join(', ')}.`);
}
