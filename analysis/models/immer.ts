import type { Library } from './model.js';

export const IMMER: Library = {
  packages: ['immer'],
  functions: {
    // A draft looks into its base. A write to the draft is taken as one to the base, which errs towards skipping.
    'produce produceWithPatches IProduce IProduceWithPatches': {
      inspects: '0 1()',
      flows: ['0 -> 1(0)', '0 -> result', '1() -> result'],
    },
    'createDraft finishDraft current original freeze castDraft castImmutable': {
      inspects: '0',
      flows: ['0 -> result'],
      ignoresTypes: true,
    },
  },
};
