// Ratios within one run. Above 1 is a gain.
import { costOf, geometricMean, type Run } from '../results.js';
import type { ElementName } from '../suite/elements.js';
import { elements, lengthsOf, operations, type ContenderName } from '../suite/index.js';

export const elementNames = Object.keys(elements) as ElementName[];
export const operationNames = Object.keys(operations);

export const labels: Record<ContenderName, string> = {
  plain: 'plain arrays',
  kit: 'immutable-array-kit',
  automatic: 'automatic storage',
  frozen: 'frozen arrays',
  immutableJs: 'Immutable.js',
  typed: 'typed arrays',
};

export interface Match {
  readonly contender?: ContenderName;
  readonly over?: ContenderName;
  readonly size?: string;
}

export function gain(run: Run, element: ElementName, name: string, match: Match = {}): number | undefined {
  const { contender = 'kit', over = 'plain', size = 'mix' } = match;
  const [ours, theirs] = [contender, over].map((side) => costOf(run, side, element, size, name));
  return ours === undefined || theirs === undefined ? undefined : theirs / ours;
}

export function gains(run: Run, element: ElementName, match?: Match): number[] {
  return operationNames.flatMap((name) => gain(run, element, name, match) ?? []);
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

export function digits(value: number): string {
  return value.toFixed(value >= 10 ? 0 : value >= 2 ? 1 : 2);
}

export function times(ratio: number | undefined): string {
  return ratio === undefined ? '' : `${digits(ratio)}×`;
}
