import { costOf, geometricMean, type Row, type Run } from '../results.js';
import { countsInMean } from './figures.js';

const unique = <T>(values: T[]): T[] => [...new Set(values)];

/** One line for each operation and one column for each element: the cost, then plain arrays' cost over it. */
function printTable(run: Run, rows: Row[]): void {
  const [{ contender, size }] = rows;
  const elements = unique(rows.map(({ element }) => element));
  const gainOf = (row: Row): number => (costOf(run, 'plain', row.element, size, row.name) ?? NaN) / row.cost;
  const gainText = (gain: number): string =>
    contender === 'plain' || isNaN(gain) ? '' : `${gain.toFixed(2)}×`;
  const line = (label: string, cells: string[]): void =>
    console.log(label.padEnd(size === 'memory' ? 26 : 12) + cells.map((cell) => cell.padStart(16)).join(''));

  console.log(
    `\n${run.runtime}, ${contender}, ${size === 'memory' ? 'kB retained' : `size ${size}, ns per element`}`,
  );
  line('', elements);
  for (const name of unique(rows.map((row) => row.name))) {
    const cells = elements.map((element) => {
      const row = rows.find((candidate) => candidate.element === element && candidate.name === name);
      if (!row) return '';
      return (row.cost / (size === 'memory' ? 1e3 : 1)).toFixed(2) + gainText(gainOf(row)).padStart(8);
    });
    line(name, cells);
  }
  if (size === 'memory' || contender === 'plain') return;
  const meanOf = (element: string): number =>
    geometricMean(rows.filter((row) => row.element === element && countsInMean(row.name)).map(gainOf));
  line('mean', elements.map(meanOf).map(gainText));
}

export function printRun(run: Run): void {
  const keyOf = ({ size, contender }: Row): string => `${size} ${contender}`;
  for (const key of unique(run.rows.map(keyOf)))
    printTable(
      run,
      run.rows.filter((row) => keyOf(row) === key),
    );
}
