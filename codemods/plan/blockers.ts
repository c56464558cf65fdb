import type { SkipReason } from '../../analysis/fields/skip-reasons.js';
import type { FieldOutcome } from '../engine/migration.js';
import { groupBy } from '../group-by.js';

/** The skipped fields under their reasons, the commonest first. */
export function groupSkips<Field extends FieldOutcome>(fields: readonly Field[]): [SkipReason, Field[]][] {
  const skipped = fields.filter(({ status }) => status === 'skipped');
  return [...groupBy(skipped, ({ reason }) => reason!)].sort(([, a], [, b]) => b.length - a.length);
}
