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
  const shown = fields.slice(0, limit);
  const rows = shown.map((field) => [
    printable(field.name),
    showPlace(field),
    field.at ? `see ${showPlace(field.at)}` : '',
  ]);
  return [
    `${colors.yellow(reason)} (${counted(fields.length, 'field')}): ${summary}`,
    ...table(rows).flatMap((row, index) => [row, ...showMessage(reason, shown[index].message, colors)]),
    ...(fields.length > limit ? [`  and ${fields.length - limit} more; --json lists them all`] : []),
    `  ${colors.dim(remedy)}`,
  ];
}

/** Of a compiler's message the first and the last line, which say what failed and why. A command's output is whole. */
function showMessage(reason: SkipReason, message: string | undefined, colors: Colors): string[] {
  const lines = message?.split('\n') ?? [];
  const ends = lines.length > 2 && reason !== 'verify-failed' ? [lines[0], lines.at(-1)!] : lines;
  return ends.map((line) => `    ${colors.dim(printable(line.trim()))}`);
}

export function showWarnings(warnings: readonly string[], colors: Colors): string[] {
  return warnings.map((warning) => `${colors.yellow('Note:')} ${printable(warning)}`);
}
