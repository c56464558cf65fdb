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
      ignoresTypes: true,
    },
    'load parse deserialize decode unpack': { parses: 'result', ignoresTypes: true },
  },
};

/** `res.json(body)` only calls `JSON.stringify`. */
export const EXPRESS: Library = {
  packages: ['express', 'express-serve-static-core'],
  functions: { 'Response.json Response.jsonp': HARMLESS },
};
