// The tables of docs/benchmarks.md. A cell has one figure for each runtime.
import { costOf, median, type Run } from '../results.js';
import type { ElementName } from '../suite/elements.js';
import { lengthsOf } from '../suite/index.js';
import {
  elementNames,
  extraBytesPerList,
  gain,
  gains,
  labels,
  meanGain,
  times,
  type Match,
} from './figures.js';

type Cell<Column> = (run: Run, column: Column) => string;
type Line<Column> = [label: string, cell: Cell<Column>];

function table<Column>(runs: Run[], columns: [string, Column][], lines: Line<Column>[]): string {
  const cellsOf = (cell: Cell<Column>): string[] =>
    columns.map(([, column]) =>
      runs
        .map((run) => cell(run, column))
        .filter(Boolean)
        .join(' / '),
    );
  const rows = [
    [runs.map(({ runtime }) => runtime.split('.')[0]).join(' / '), ...columns.map(([heading]) => heading)],
    ['---', ...columns.map(() => '--:')],
    ...lines.map(([label, cell]) => [label, ...cellsOf(cell)]),
  ];
  return rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

const byElement = elementNames.map((name): [string, ElementName] => [name, name]);

function shortLists(runs: Run[]): string {
  const rivals = (['kit', 'frozen', 'immutableJs'] as const).map((contender): [string, typeof contender] => [
    contender === 'kit' ? 'ImmutableArray' : labels[contender],
    contender,
  ]);
  const lengths = lengthsOf('short');
  const meanLength = lengths.reduce((sum, length) => sum + length) / lengths.length;
  type Column = 'plain' | (typeof rivals)[number][1];
  const operation = (name: string): Line<Column> => [
    name,
    (run, contender) =>
      contender === 'plain'
        ? `${(costOf(run, 'plain', 'objects', 'short', name)! * meanLength).toFixed(0)} ns`
        : times(gain(run, 'objects', name, { contender, size: 'short' })),
  ];
  const unlessPlain =
    (cell: Cell<Column>): Cell<Column> =>
    (run, column) =>
      column === 'plain' ? '' : cell(run, column);
  return table<Column>(
    runs,
    [...rivals, ['A plain array takes', 'plain']],
    [
      ...['from', 'map', 'filter', 'append', 'some', 'for…of', 'index loop'].map(operation),
      [
        'mean speed',
        unlessPlain((run, contender) => times(meanGain(run, 'objects', { contender, size: 'short' }))),
      ],
      [
        'extra bytes a list',
        unlessPlain((run, contender) => extraBytesPerList(run, contender, 'objects').toFixed(0)),
      ],
    ],
  );
}

const mean = (label: string, match: Match): Line<ElementName> => [
  label,
  (run, element) => times(meanGain(run, element, match)),
];

function mix(runs: Run[]): string {
  const hasVariant = (run: Run, element: ElementName): boolean =>
    gains(run, element, { contender: 'automatic' }).length > 0;
  const automatic = (run: Run, element: ElementName): Match => ({
    contender: hasVariant(run, element) ? 'automatic' : 'kit',
  });
  const variant =
    (figure: (run: Run, element: ElementName) => number | undefined): Cell<ElementName> =>
    (run, element) =>
      hasVariant(run, element) ? times(figure(run, element)) : '';
  return table(runs, byElement, [
    ['ImmutableArray, mean', (run, element) => times(meanGain(run, element, automatic(run, element)))],
    ['ImmutableArray, median', (run, element) => times(median(gains(run, element, automatic(run, element))))],
    ['variant, mean', variant(meanGain)],
    ['variant, median', variant((run, element) => median(gains(run, element)))],
    mean('FrozenArray, mean', { contender: 'frozen' }),
    mean('Immutable.js, mean', { contender: 'immutableJs' }),
    mean('typed array, mean', { contender: 'typed' }),
  ]);
}

function lengths(runs: Run[]): string {
  const sizes = [...new Set(runs[0].rows.map(({ size }) => size))].filter((size) => +size > 0);
  return table(
    runs,
    byElement,
    sizes.map((size) => mean(`${(+size).toLocaleString('en')} elements`, { size })),
  );
}

/** It hardly differs between runtimes, so the table shows the first. */
function memory([first]: Run[]): string {
  const names = new Set(first.rows.filter(({ size }) => size === 'memory').map(({ name }) => name));
  // Retaining nothing can measure as a few bytes below zero.
  const share = (name: string): Line<ElementName> => [
    name,
    (run, element) => times(Math.max(1 / gain(run, element, name, { size: 'memory' })!, 0)),
  ];
  return table([first], byElement, [
    ...[...names].map(share),
    ['extra bytes for a short list', (run, element) => extraBytesPerList(run, 'kit', element).toFixed(0)],
  ]);
}

/** The generated parts of the page, by the name in their marker. */
export const sections: Record<string, (runs: Run[]) => string> = {
  short: shortLists,
  mix,
  lengths,
  memory,
  machine: (runs) => `${runs.map(({ runtime }) => runtime).join(' and ')} on ${runs[0].hardware}.`,
};
