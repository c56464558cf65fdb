import { HARMLESS, type Library } from './model.js';

/** These turn a value into text or bytes, and back. They never write to it or keep it. */
export const SERIALISERS: Library = {
  packages: [
    'js-yaml',
    'yaml',
    'qs',
    'superjson',
    'devalue',
    'json5',
    'bson',
    '@msgpack/msgpack',
    'msgpackr',
    'papaparse',
    'fast-deep-equal',
  ],
  functions: {
    'dump stringify serialize encode pack unparse uneval equal': {
      inspects: '0 1',
      seesHoles: '0',
      visits: '0 -> 1(1)',
      ignoresTypes: true,
    },
    // The data also goes to a reviver, or to a callback among the options.
    'load parse deserialize decode unpack': {
      parses: 'result 1(0+) 1[?](0+)',
      flows: ['1() -> result*'],
      ignoresTypes: true,
    },
  },
};

/** `res.json(body)` only calls `JSON.stringify`. */
export const EXPRESS: Library = {
  packages: ['express', 'express-serve-static-core'],
  functions: { 'Response.json Response.jsonp': HARMLESS },
};
