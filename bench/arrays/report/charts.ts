import type { Run } from '../results.js';
import { drawBarChart } from './bar-chart.js';
import { bytesPerElement, elementNames, gain, labels, meanGain, operationNames, times } from './figures.js';

/** SVG text by file name. */
export function chartsOf(run: Run): Record<string, string> {
  const shown = ['doubles', 'int32', 'booleans', 'objects'] as const;
  const rivals = ['kit', 'frozen', 'immutableJs', 'typed'] as const;
  const holders = ['kit', 'frozen', 'immutableJs', 'plain'] as const;
  return {
    'speed.svg': drawBarChart({
      title: `Speed relative to plain arrays: geometric mean of ${operationNames.length} operations (${run.runtime})`,
      series: rivals.map((contender) => labels[contender]),
      groups: elementNames.map((label) => ({
        label,
        values: rivals.map((contender) => meanGain(run, label, { contender })),
      })),
      scale: 'ratio',
      format: times,
    }),
    'operations.svg': drawBarChart({
      title: `Speed of each operation relative to plain arrays (${run.runtime})`,
      series: shown,
      groups: operationNames.map((label) => ({
        label,
        values: shown.map((element) => gain(run, element, label)),
      })),
      scale: 'ratio',
      format: times,
    }),
    'memory.svg': drawBarChart({
      title: `Bytes retained for each element; less is better (${run.runtime})`,
      series: holders.map((contender) => labels[contender]),
      groups: elementNames.map((label) => ({
        label,
        values: holders.map((contender) => bytesPerElement(run, contender, label)),
      })),
      scale: 'linear',
      format: (bytes) => bytes.toFixed(1),
    }),
  };
}
