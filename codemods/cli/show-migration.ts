import { SKIP_REASONS } from '../../analysis/fields/skip-reasons.js';
import { groupSkips } from '../plan/blockers.js';
import type { MigrateOptions, MigrationReport } from '../report.js';
import { migrateArguments, shellCommand } from '../shell-command.js';
import { showSkips, showWarnings } from './show-skips.js';
import { type Colors, counted, paragraphs, printable, printableLines, showPlace, table } from './terminal.js';

export function showDiff({ files }: MigrationReport, colors: Colors): string {
  const byMarker: Record<string, Colors['red'] | undefined> = {
    '+': colors.green,
    '-': colors.red,
    '@': colors.cyan,
  };
  const paint = (line: string, index: number): string =>
    (index < 2 ? colors.bold : (byMarker[line[0]] ?? String))(line);
  return files.map(({ diff }) => printableLines(diff).split('\n').map(paint).join('\n')).join('');
}

export function showMigration(report: MigrationReport, options: MigrateOptions, colors: Colors): string {
  const skips = groupSkips(report.fields).map(([reason, fields]) => [
    ...showSkips(reason, fields, colors),
    ...new Set(fields.flatMap(({ command }) => (command ? [`  ${command}`] : []))),
  ]);
  return paragraphs([
    ...showChanges(report, report.dryRun ? 'Would' : 'Done', colors),
    showUnguarded(report, colors),
    showDoubts(report, colors),
    ...skips,
    showWarnings(report.warnings, colors),
    [
      colors.bold(showTotals(report)),
      ...showEdits(report),
      ...showFurtherReach(report, options),
      ...showNext(report, options),
    ],
  ]);
}

export function showCheck(report: MigrationReport, options: MigrateOptions, colors: Colors): string {
  const skipped = report.fields.filter(({ status }) => status === 'skipped').length;
  const blocked = skipped > 0 ? ` ${counted(skipped, 'field')} cannot be migrated; --dry-run says why.` : '';
  if (report.files.length === 0) {
    return paragraphs([showWarnings(report.warnings, colors), [`Nothing is left to migrate.${blocked}`]]);
  }
  return paragraphs([
    ...showChanges(report, 'Left', colors),
    [
      `${counted(report.files.length, 'file')} would change:`,
      ...table(report.files.map(({ file }) => [printable(file)])),
    ],
    showWarnings(report.warnings, colors),
    showNext(report, options),
  ]);
}

const HEADINGS = {
  Done: {
    fields: 'Migrated',
    signatures: 'Lifted',
    builders: 'Turned into builders',
    freeze: 'Made readonly',
  },
  Would: {
    fields: 'Would migrate',
    signatures: 'Would lift',
    builders: 'Would turn into builders',
    freeze: 'Would make readonly',
  },
  Left: {
    fields: 'Left to migrate',
    signatures: 'Left to lift',
    builders: 'Left to turn into builders',
    freeze: 'Left to make readonly',
  },
};

function showChanges(
  { fields, rewrites }: MigrationReport,
  tense: keyof typeof HEADINGS,
  colors: Colors,
): string[][] {
  const section = (heading: string, rows: string[][]): string[] =>
    rows.length > 0 ? [colors.green(`${heading}:`), ...table(rows)] : [];
  const migrated = fields.filter(({ status }) => status === 'migrated');
  return [
    section(
      HEADINGS[tense].fields,
      migrated.map((field) => [printable(field.name), showPlace(field), printable(field.type ?? '')]),
    ),
    ...(['signatures', 'freeze', 'builders'] as const).map((step) =>
      section(
        HEADINGS[tense][step],
        rewrites
          .filter((rewrite) => rewrite.step === step)
          .map((rewrite) => [printable(rewrite.name), showPlace(rewrite)]),
      ),
    ),
  ];
}

function showUnguarded({ fields }: MigrationReport, colors: Colors): string[] {
  const rows = fields.flatMap(({ name, unguardedAt }) =>
    unguardedAt ? [[printable(name), showPlace(unguardedAt)]] : [],
  );
  return rows.length > 0
    ? [
        colors.yellow('Guarded only in part; the arrays that come in at these places stay unfrozen:'),
        ...table(rows),
      ]
    : [];
}

function showDoubts({ fields }: MigrationReport, colors: Colors): string[] {
  const rows = fields.flatMap(({ name, doubts = [] }) =>
    doubts.map(({ reason, at }) => [
      printable(name),
      showPlace(at),
      `${reason}: ${SKIP_REASONS[reason].summary}`,
    ]),
  );
  return rows.length > 0
    ? [colors.yellow('Doubts that --best-effort went past; check each place:'), ...table(rows)]
    : [];
}

function showTotals({ fields, files, conversions, dryRun }: MigrationReport): string {
  if (fields.length === 0 && files.length === 0) return 'Nothing to migrate.';
  const migrated = fields.filter(({ status }) => status === 'migrated').length;
  const parts = [
    ...(fields.length > 0 ? [`${migrated} of ${counted(fields.length, 'field')} migrated`] : []),
    `${counted(files.length, 'file')} changed`,
    `${counted(conversions.added, 'conversion')} added, ${conversions.removed} removed`,
  ];
  return `${dryRun ? 'Dry run, nothing written: ' : ''}${parts.join(', ')}.`;
}

function showEdits({ edits: { all, literals } }: MigrationReport): string[] {
  const among = literals > 0 ? `, ${counted(literals, 'rewritten literal')} among them` : '';
  return all > 0 ? [`${counted(all, 'edit')} in all${among}.`] : [];
}

function showFurtherReach({ moreWithAllSteps }: MigrationReport, options: MigrateOptions): string[] {
  if (!moreWithAllSteps) return [];
  const command = shellCommand(migrateArguments({ ...options, steps: ['all'] }));
  return [`All steps would take up to ${counted(moreWithAllSteps, 'more field')}: ${command}`];
}

function showNext({ files, dryRun, verifyRuns }: MigrationReport, options: MigrateOptions): string[] {
  if (files.length === 0) return [];
  if (dryRun) return [`To apply it: ${shellCommand(migrateArguments({ ...options, dryRun: false }))}`];
  const projects = (options.projects ?? []).flatMap((project) => ['--project', project]);
  const plan = shellCommand(['plan', ...projects]);
  if (verifyRuns === undefined) return [`Next: run your linter and your tests, commit, then ${plan}`];
  return [
    `The --verify command passes on the result, after ${counted(verifyRuns, 'run')}.`,
    `Next: commit, then ${plan}`,
  ];
}
