import { costOf, geometricMean, median, type Run } from '../results.js';
import type { ElementName } from '../suite/elements.js';
import type { ContenderName } from '../suite/index.js';
import {
  digits,
  elementNames,
  gain,
  gains,
  labels,
  meanGain,
  operationNames,
  times,
  type Match,
} from './figures.js';

type Line = [label: string, cell: (element: ElementName) => string];

function table(corner: string, lines: Line[], columns = elementNames): string {
  const rows = [
    [corner, ...columns],
    ['---', ...columns.map(() => '--:')],
    ...lines.map(([label, cell]) => [label, ...columns.map(cell)]),
  ];
  return rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function gainsTable(run: Run, match: Match): string {
  const columns = elementNames.filter((element) => gains(run, element, match).length > 0);
  if (columns.length === 0) return '';
  const lines: Line[] = [
    ...operationNames.map((name): Line => [name, (element) => times(gain(run, element, name, match))]),
    ['**geometric mean**', (element) => `**${times(meanGain(run, element, match))}**`],
    ['**median**', (element) => `**${times(median(gains(run, element, match)))}**`],
  ];
  return table(run.runtime, lines, columns);
}

function costsTable(run: Run): string {
  const cost = (element: ElementName, name: string): string =>
    digits(costOf(run, 'plain', element, 'mix', name)!);
  return table(
    run.runtime,
    operationNames.map((name) => [name, (element) => cost(element, name)]),
  );
}

function sizesTable(run: Run): string {
  const sizes = [...new Set(run.rows.map(({ size }) => size))].filter((size) => +size > 0);
  if (sizes.length === 0) return '';
  const line = (size: string): Line => [
    `${(+size).toLocaleString('en')} elements`,
    (element) =>
      `${times(meanGain(run, element, { size }))} (${times(median(gains(run, element, { size })))})`,
  ];
  return table(run.runtime, sizes.map(line));
}

function growthTable(run: Run): string {
  if (!run.rows.some(({ size }) => size === '1000000')) return '';
  const growth = (contender: ContenderName, element: ElementName): number[] =>
    operationNames.map(
      (name) =>
        costOf(run, contender, element, '1000000', name)! / costOf(run, contender, element, '100000', name)!,
    );
  const lines = (['kit', 'plain'] as const).flatMap((contender): Line[] => [
    [`${labels[contender]}, mean`, (element) => times(geometricMean(growth(contender, element)))],
    [`${labels[contender]}, worst`, (element) => times(Math.max(...growth(contender, element)))],
  ]);
  return table(run.runtime, lines);
}

function memoryTable(run: Run): string {
  const names = new Set(run.rows.filter(({ size }) => size === 'memory').map(({ name }) => name));
  // Retaining nothing can measure as a few bytes below zero.
  const share = (element: ElementName, name: string): string =>
    times(Math.max(1 / gain(run, element, name, { size: 'memory' })!, 0));
  return table(
    run.runtime,
    [...names].map((name) => [name, (element) => share(element, name)]),
  );
}

function meansTable(run: Run): string {
  const rivals = (['plain', 'frozen', 'immutableJs', 'typed'] as const).filter((over) =>
    meanGain(run, 'doubles', { over }),
  );
  return table(
    run.runtime,
    rivals.map((over) => [`over ${labels[over]}`, (element) => times(meanGain(run, element, { over }))]),
  );
}

/** The generated parts of the page, by the name in their marker. Each is written for every run that has its figures. */
export const sections: Record<string, (run: Run) => string> = {
  machine: ({ runtime, hardware }) => `- ${runtime} on ${hardware}`,
  means: meansTable,
  operations: (run) => gainsTable(run, {}),
  automatic: (run) => gainsTable(run, { contender: 'automatic' }),
  frozen: (run) => gainsTable(run, { over: 'frozen' }),
  'immutable-js': (run) => gainsTable(run, { over: 'immutableJs' }),
  typed: (run) => gainsTable(run, { over: 'typed' }),
  costs: costsTable,
  sizes: sizesTable,
  growth: growthTable,
  memory: memoryTable,
};
