import { groupBy } from '../../../codemods/group-by.js';
import type { Row, Run } from '../results.js';

/** One line for each process that ran, and one column for each thing that it measured. */
function csvOf(runs: Run[], isIncluded: (row: Row) => boolean, format: (cost: number) => string): string {
  const names = [...new Set(runs.flatMap(({ rows }) => rows.filter(isIncluded).map(({ name }) => name)))];
  const lines = runs.flatMap(({ runtime, rows }) => {
    const processes = groupBy(rows.filter(isIncluded), ({ size, element, contender }) =>
      [runtime, size, element, contender].join(),
    );
    return [...processes].map(([subject, measured]) => {
      const costs = names.map((name) => measured.find((row) => row.name === name)?.cost);
      return [subject, ...costs.map((cost) => (cost === undefined ? '' : format(cost)))].join();
    });
  });
  return [['runtime,size,element,contender', ...names].join(), ...lines, ''].join('\n');
}

/** Every figure of the runs, as CSV text by file name. */
export function dataFilesOf(runs: Run[]): Record<string, string> {
  return {
    'nanoseconds-per-element.csv': csvOf(
      runs,
      ({ size }) => size !== 'memory',
      (cost) => `${+cost.toPrecision(3)}`,
    ),
    'retained-bytes.csv': csvOf(
      runs,
      ({ size }) => size === 'memory',
      (cost) => cost.toFixed(0),
    ),
  };
}
