import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { format, resolveConfig } from 'prettier';
import { groupBy } from '../../codemods/group-by.js';
import { ROOT } from '../root.js';
import { MIGRATE_FLAGS, type Trial } from './trial.js';

const PAGE = path.join(ROOT, 'docs/migration-figures.md');
const SECTION = /^## Published packages\n[^]*?(?=^## )/m;
const MAX_TIME_RATIO = 1.1;

/** What the migration made worse. */
export function faultsOf({ subject, before, after, timeRatio = 1 }: Trial): string[] {
  const hasNoTests = subject.tests !== undefined && before.passingTests.length === 0;
  return [
    ...without(after.typeErrors, before.typeErrors).map((error) => `New type error: ${error}`),
    ...without(before.passingTests, after.passingTests).map((test) => `No longer passes: ${test}`),
    ...(hasNoTests ? ['None of its tests passed before the migration.'] : []),
    ...(timeRatio > MAX_TIME_RATIO ? [`Its job takes ${timeRatio.toFixed(2)}× as long.`] : []),
  ];
}

/** Names can repeat, so each of `others` cancels one item. */
function without(items: readonly string[], others: readonly string[]): string[] {
  const unmatched = groupBy(others, (item) => item);
  return items.filter((item) => unmatched.get(item)?.pop() === undefined);
}

export function tableOf(trials: readonly Trial[]): string {
  const heading = [
    'Package',
    'Lint findings',
    'Fields migrated',
    'Of those, frozen',
    'Conversions added',
    'New type errors',
    'Tests passing',
    'Time of a job',
  ];
  const rows = trials.map(({ subject, findings, report, before, after, timeRatio }) => {
    const migrated = report.fields.filter(({ status }) => status === 'migrated');
    const passed = before.passingTests.length;
    return [
      `${subject.name} ${subject.version}${subject.isTuned ? ' †' : ''}`,
      findings,
      `${migrated.length} of ${report.fields.length}`,
      migrated.filter(({ type }) => type === 'FrozenArray').length,
      report.conversions.added,
      without(after.typeErrors, before.typeErrors).length,
      subject.tests
        ? `${passed - without(before.passingTests, after.passingTests).length} of ${passed}`
        : 'not run',
      timeRatio === undefined ? 'not timed' : `${timeRatio.toFixed(2)}×`,
    ];
  });
  return markdownTable(heading, rows);
}

export async function writeFigures(trials: readonly Trial[]): Promise<void> {
  const untuned = trials.filter(({ subject }) => !subject.isTuned);
  const fields = untuned.flatMap(({ report }) => report.fields);
  const skipped = fields.filter(({ status }) => status === 'skipped');
  const reasons = [...groupBy(skipped, ({ reason }) => reason)].sort(([, a], [, b]) => b.length - a.length);
  const section = `## Published packages

\`npm run ecosystem\` writes this section. It sets up the sources that each package publishes on npm as a private project, lints them with the \`migrated\` preset, and runs \`migrate ${MIGRATE_FLAGS.join(' ')}\`. Tests are compared by name, among those that passed before. The time of a job is its processor time after the migration as a multiple of before, with Node ${process.versions.node} on ${os.cpus()[0].model}. The jobs are in \`scripts/ecosystem/packages.ts\`.

${tableOf(trials)}

The analysis was tuned on the packages marked †. In the other ${untuned.length}, it migrates ${fields.length - skipped.length} of ${fields.length} fields, counting those declared \`T[]\`, which may well be written to. The others were [skipped](skip-reasons.md) for these reasons:

${markdownTable(
  ['Reason', 'Fields'],
  reasons.map(([reason, { length }]) => [`\`${reason}\``, length]),
)}

`;
  const page = fs.readFileSync(PAGE, 'utf8');
  if (!SECTION.test(page))
    throw new Error(`${PAGE} has no section "Published packages" before another section.`);
  const options = { ...(await resolveConfig(PAGE)), filepath: PAGE };
  fs.writeFileSync(
    PAGE,
    await format(
      page.replace(SECTION, () => section),
      options,
    ),
  );
}

function markdownTable(heading: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  return [heading, heading.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
