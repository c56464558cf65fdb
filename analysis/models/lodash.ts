import { HARMLESS, type Library } from './model.js';

const named = (names: string): string => names.replaceAll(/\w+/g, 'LoDashStatic.$&');

export const LODASH: Library = {
  packages: ['lodash', 'lodash-es'],
  functions: {
    [named('pull pullAll pullAllBy pullAllWith')]: {
      writes: '0',
      compares: '0[] 1+ 1[]',
      flows: ['0 -> result'],
    },
    [named('pullAt remove reverse')]: { writes: '0', flows: ['0 -> result'] },
    [named('fill')]: { writes: '0', flows: ['0 -> result', '1 -> 0[]'] },
    // These call a method by its name, which may be `push`.
    [named('invoke invokeMap')]: { merges: '0', unknown: '1+', supplies: 'result' },
    // Any method may follow in a chain, and a customiser is given the lists of both sides.
    'LoDashStatic LoDashStatic.chain': { merges: '0', unknown: '0', supplies: 'result' },
    [named('mergeWith assignWith assignInWith extendWith')]: {
      merges: '0+',
      flows: ['0 -> result'],
      copies: ['1+ -> 0'],
      ignoresTypes: true,
    },
    [named('merge defaultsDeep')]: {
      merges: '0',
      inspects: '1+',
      flows: ['0 -> result'],
      copies: ['1+ -> 0'],
      ignoresTypes: true,
    },
    [named('set setWith update updateWith unset')]: {
      merges: '0',
      flows: ['0 -> result', '2 -> 0*', '2() -> 0*'],
      ignoresTypes: true,
    },
    [named('assign assignIn extend defaults')]: {
      writes: '0',
      opens: '0',
      flows: ['0 -> result'],
      copies: ['1+ -> 0'],
      ignoresTypes: true,
    },
    [named('cloneDeep')]: { clones: '0', copies: ['0 -> result'], ignoresTypes: true },
    [named('clone')]: { copies: ['0 -> result'], ignoresTypes: true },
    [named('isEqual isMatch')]: { inspects: '0 1' },
    [named('get')]: {
      inspects: '0',
      opens: '0',
      flows: ['0[?] -> result', '0* -> result', '2 -> result'],
      ignoresTypes: true,
    },
    [named('memoize')]: { compares: 'result(0)', keeps: 'result()' },
    // Unlike `once`, these are not the function itself, since they call it later.
    [named('debounce throttle')]: {
      flows: ['result(0+) -> 0(0+)', 'result(this) -> 0(this)', '0() -> result()'],
      keeps: 'result()',
      ignoresTypes: true,
    },
    [named('once')]: { flows: ['0 -> result'], keeps: 'result()', ignoresTypes: true },
    'DebouncedFunc DebouncedFuncLeading': HARMLESS,
    [named('uniq without difference intersection union xor includes indexOf')]: { compares: '0[] 1+ 1+[]' },
    [named('chunk compact drop dropRight first head last nth range sample shuffle sum max min mean take')]:
      HARMLESS,
    [named('takeRight zip isArray isEmpty isNil isNumber isString isFunction isObject isPlainObject size')]:
      HARMLESS,
  },
};
