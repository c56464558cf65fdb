import type { Plan, Progress } from '../report.js';
import { showSkips, showWarnings } from './show-skips.js';
import { type Colors, counted, paragraphs, printable, table } from './terminal.js';

const BAR_WIDTH = 20;
const SHOWN = { blockers: 5, placesPerBlocker: 3, chunks: 10 };

export function showPlan(plan: Plan, colors: Colors): string {
  const { arrayFields, packages, blockers, order, warnings } = plan;
  if (arrayFields.all === 0) {
    return paragraphs([showWarnings(warnings, colors), ['There are no array fields to migrate.']]);
  }
  const rows = packages.flatMap((owner) => [
    progressRow(owner.name ?? owner.path, owner),
    ...owner.folders.map((folder) => progressRow(`  ${folder.path}`, folder)),
  ]);
  const [header, ...lines] = table(
    [['', '', '█ migrated', '▒ ready', '· blocked', 'conversions'], ...rows],
    '',
  );
  const chunks = order
    .slice(0, SHOWN.chunks)
    .map(({ paths, fields }, index) => [
      `${index + 1}.`,
      counted(fields, 'field'),
      printable(paths.join(' ')),
    ]);
  const more = (total: number, shown: number, noun: string): string[] =>
    total > shown ? [`${counted(total - shown, `more ${noun}`)}; --json lists them all.`] : [];

  return paragraphs([
    rows.length > 0
      ? [
          colors.bold(header),
          ...lines.map((line) => line.replace(/█+/, colors.green).replace(/▒+/, colors.cyan)),
        ]
      : [],
    ...blockers
      .slice(0, SHOWN.blockers)
      .map(({ reason, fields }) => showSkips(reason, fields, colors, SHOWN.placesPerBlocker)),
    more(blockers.length, SHOWN.blockers, 'reason'),
    order.length > 0
      ? [
          'An order that keeps the boundary small:',
          ...table(chunks),
          ...more(order.length, SHOWN.chunks, 'chunk'),
        ]
      : [],
    showReach(plan, colors),
    showWarnings(warnings, colors),
    showNext(plan, colors),
  ]);
}

function showReach({ arrayFields, reach }: Plan, colors: Colors): string[] {
  const { all, migrated, writable } = arrayFields;
  const need = writable > 0 ? `, ${writable} declared T[] and so left to --include-writable` : '';
  const count = `${counted(all, 'array field')}: ${migrated} migrated${need}.`;
  if (reach.every(({ fields }) => fields === 0)) return [count];
  const [header, ...lines] = table([
    ['', 'fields', 'to a class', 'frozen', ''],
    ...reach.map(({ flags, fields, classes, frozen, guardedInPart }) => [
      `migrate ${flags}`,
      ...[fields, classes, frozen].map(String),
      guardedInPart > 0 ? `${guardedInPart} guarded only in part` : '',
    ]),
  ]);
  return [count, colors.bold(header), ...lines];
}

function showNext({ arrayFields, next, furthest, reach }: Plan, colors: Colors): string[] {
  if (!next) {
    const isDone = arrayFields.migrated === arrayFields.all;
    return [
      isDone
        ? 'Everything that can be migrated has been.'
        : 'Nothing more can be migrated as the code stands.',
    ];
  }
  const reachesMore = furthest && furthest !== next && furthest !== reach[0].command;
  return [
    `${colors.bold('Next:')} ${next}`,
    ...(reachesMore ? [`${colors.bold('Reaches most:')} ${furthest}`] : []),
  ];
}

function progressRow(label: string, progress: Progress): string[] {
  const { migrated, ready, blocked, conversions } = progress;
  const change = ready > 0 ? `+${conversions.added} -${conversions.removed}` : '';
  return [printable(label), bar(progress), String(migrated), String(ready), String(blocked), change];
}

function bar({ migrated, ready, blocked }: Progress): string {
  const cells = (count: number): number => Math.floor((BAR_WIDTH * count) / (migrated + ready + blocked));
  return '█'
    .repeat(cells(migrated))
    .padEnd(cells(migrated + ready), '▒')
    .padEnd(BAR_WIDTH, '·');
}
