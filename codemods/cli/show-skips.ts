import { SKIP_REASONS, type SkipReason } from '../../analysis/fields/skip-reasons.js';
import type { Blocker } from '../report.js';
import { type Colors, counted, printable, showPlace, table } from './terminal.js';

/** A reason, its first `limit` fields with their places, and the remedy. */
export function showSkips(
  reason: SkipReason,
  fields: Blocker['fields'],
  colors: Colors,
  limit = Infinity,
): string[] {
  const { summary, remedy } = SKIP_REASONS[reason];
  const rows = fields
    .slice(0, limit)
    .map((field) => [printable(field.name), showPlace(field), field.at ? `see ${showPlace(field.at)}` : '']);
  return [
    `${colors.yellow(reason)} (${counted(fields.length, 'field')}): ${summary}`,
    ...table(rows),
    ...(fields.length > limit ? [`  and ${fields.length - limit} more; --json lists them all`] : []),
    `  ${colors.dim(remedy)}`,
  ];
}

export function showWarnings(warnings: readonly string[], colors: Colors): string[] {
  return warnings.map((warning) => `${colors.yellow('Note:')} ${printable(warning)}`);
}
