import type { Run } from '../results.js';
import { USUAL_ELEMENTS, type ElementName } from '../suite/elements.js';
import { operations, type ContenderName } from '../suite/index.js';
import { drawBarChart } from './bar-chart.js';
import { bytesPerElement, gain, labels, meanGain, times } from './figures.js';

/** SVG text by file name. */
export function chartsOf(run: Run): Record<string, string> {
  const speedScale = `${run.runtime}. Logarithmic scale: plain arrays are at 1×, and bars to the right are faster.`;
  // For objects there is no variant, and `kit` is ImmutableArray itself.
  const speedsOf = (element: ElementName, size: string): (number | undefined)[] => {
    const sides: (ContenderName | undefined)[] =
      element === 'objects' ? ['kit', undefined] : ['automatic', 'kit'];
    return [...sides, 'frozen' as const, 'immutableJs' as const].map(
      (contender) => contender && meanGain(run, element, { contender, size }),
    );
  };
  const holders = ['kit', 'plain', 'frozen', 'immutableJs'] as const;
  return {
    'speed.svg': drawBarChart({
      title: 'Mean speed, relative to plain arrays',
      subtitle: speedScale,
      series: ['ImmutableArray', 'a variant', labels.frozen, labels.immutableJs],
      groups: [
        { label: '1 to 6 objects', values: speedsOf('objects', 'short') },
        ...USUAL_ELEMENTS.map((element) => ({
          label: `${element}, mixed lengths`,
          values: speedsOf(element, 'mix'),
        })),
      ],
      scale: 'ratio',
      format: times,
    }),
    'operations.svg': drawBarChart({
      title: 'Speed of each operation on mixed lengths, relative to plain arrays',
      subtitle: speedScale,
      series: ['ImmutableArray of objects', 'ImmutableArray of doubles', 'ImmutableFloat64Array'],
      groups: Object.keys(operations).map((label) => ({
        label,
        values: [
          gain(run, 'objects', label),
          gain(run, 'doubles', label, { contender: 'automatic' }),
          gain(run, 'doubles', label),
        ],
      })),
      scale: 'ratio',
      format: times,
    }),
    'memory.svg': drawBarChart({
      title: 'Bytes retained for each element, on mixed lengths',
      subtitle: `${run.runtime}. Linear scale from 0: shorter is better.`,
      series: holders.map((contender) => labels[contender]),
      groups: USUAL_ELEMENTS.map((label) => ({
        label,
        values: holders.map((contender) => bytesPerElement(run, contender, label)),
      })),
      scale: 'linear',
      format: (bytes) => bytes.toFixed(1),
    }),
  };
}
