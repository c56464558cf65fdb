import type { Library } from './model.js';

/** A chain of cases carries the value that is matched, and the results so far. */
export const TS_PATTERN: Library = {
  packages: ['ts-pattern'],
  functions: {
    match: { inspects: '0', flows: ['0 -> result.input'], ignoresTypes: true },
    'with when': {
      inspects: '0',
      // A handler is given what the pattern selects, alone or in an object of names.
      flows: [
        'this -> result',
        'this.input -> 0+(0+)',
        'this.input* -> 1+(0)',
        'this.input* -> 1+(0)[?]',
        '1+() -> result.output',
      ],
      ignoresTypes: true,
    },
    'returnType narrow': { flows: ['this -> result'], ignoresTypes: true },
    'exhaustive Exhaustive run otherwise': {
      flows: ['this.output -> result', 'this.input -> 0(0)', '0() -> result'],
      ignoresTypes: true,
    },
  },
};
