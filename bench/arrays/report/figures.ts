// Ratios within one run. Above 1 is a gain.
import { costOf, geometricMean, type Run } from '../results.js';
import type { ElementName } from '../suite/elements.js';
import { elements, lengthsOf, operations, type ContenderName } from '../suite/index.js';

export const elementNames = Object.keys(elements) as ElementName[];

/** Copying a plain array in and appending are shown by themselves, and are no part of a mean. */
export const countsInMean = (operation: string): boolean => operation !== 'from' && operation !== 'append';

export const labels: Record<ContenderName, string> = {
  plain: 'plain arrays',
  kit: 'ImmutableArray or a variant',
  automatic: 'automatic storage',
  frozen: 'FrozenArray',
  immutableJs: 'Immutable.js',
  typed: 'typed arrays',
};

export interface Match {
  readonly contender?: ContenderName;
  readonly size?: string;
}

export function gain(run: Run, element: ElementName, name: string, match: Match = {}): number | undefined {
  const { contender = 'kit', size = 'mix' } = match;
  const [ours, theirs] = [contender, 'plain' as const].map((side) => costOf(run, side, element, size, name));
  return ours === undefined || theirs === undefined ? undefined : theirs / ours;
}

export function gains(run: Run, element: ElementName, match?: Match): number[] {
  return Object.keys(operations)
    .filter(countsInMean)
    .flatMap((name) => gain(run, element, name, match) ?? []);
}

export function meanGain(run: Run, element: ElementName, match?: Match): number | undefined {
  const all = gains(run, element, match);
  return all.length > 0 ? geometricMean(all) : undefined;
}

export function bytesPerElement(
  run: Run,
  contender: ContenderName,
  element: ElementName,
): number | undefined {
  const bytes = costOf(run, contender, element, 'memory', 'the mix');
  return bytes && bytes / lengthsOf('mix').reduce((sum, length) => sum + length);
}

export function extraBytesPerList(run: Run, contender: ContenderName, element: ElementName): number {
  const [ours, plain] = [contender, 'plain' as const].map((side) =>
    costOf(run, side, element, 'memory', 'short lists')!,
  );
  return Math.max(ours - plain, 0) / lengthsOf('short').length;
}

function digits(value: number): string {
  return value.toFixed(value >= 10 ? 0 : value >= 2 ? 1 : 2);
}

export function times(ratio: number | undefined): string {
  return ratio === undefined ? '' : `${digits(ratio)}×`;
}
