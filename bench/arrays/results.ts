import type { ElementName } from './suite/elements.js';
import type { ContenderName } from './suite/index.js';
import type { Operation } from './suite/jobs.js';

/** What one process measures. */
export interface Task {
  readonly contender: ContenderName;
  readonly element: ElementName;
  /** "short", "mix", a length, or "memory". */
  readonly size: string;
  readonly operations: Operation[];
  readonly milliseconds: number;
  readonly cpuTime: boolean;
}

/** Nanoseconds per input element for an operation, or retained bytes for a memory case. */
export interface Measurement {
  readonly name: string;
  readonly cost: number;
  /** Of the results; it must be the same for every contender. */
  readonly digest?: number;
}

export type Row = Measurement & Pick<Task, 'contender' | 'element' | 'size'>;

export interface Run {
  readonly runtime: string;
  readonly hardware: string;
  readonly rows: Row[];
}

export function costOf(
  run: Run,
  contender: ContenderName,
  element: string,
  size: string,
  name: string,
): number | undefined {
  return run.rows.find(
    (row) => row.contender === contender && row.element === element && row.size === size && row.name === name,
  )?.cost;
}

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
