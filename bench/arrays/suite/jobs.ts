import type { shapes } from './workloads.js';

/** Each operation, and the data that it runs on. */
export const operations = {
  take: 'random',
  takeLast: 'random',
  takeWhile: 'lowUntilCut',
  filter: 'random',
  partition: 'random',
  map: 'random',
  flatMap: 'random',
  concat: 'random',
  some: 'lowUntilCut',
  sorted: 'random',
  distinct: 'repeating',
  'for…of': 'random',
  'index loop': 'random',
  build: 'random',
  from: 'random',
  append: 'random',
} satisfies Record<string, keyof typeof shapes>;

export type Operation = keyof typeof operations;

/** `other` is a second array of the workload, and `values` the plain contents of the first. */
export type Job<List> = (list: List, cut: number, other: List, values: unknown[]) => unknown;

export interface Contender<List = never> {
  readonly from: (values: unknown[]) => List;
  readonly jobs: Partial<Record<Operation, Job<List>>>;
}
