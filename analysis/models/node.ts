import { HARMLESS, type Library } from './model.js';

export const NODE: Library = {
  packages: ['platform'],
  functions: {
    'assert assert.ok assert.ifError assert.fail assert.match': HARMLESS,
    'assert.throws assert.rejects': { inspects: '1', matchesThrown: 1 },
    'assert.equal assert.notEqual assert.strictEqual assert.notStrictEqual': { compares: '0 1' },
    'assert.deepEqual assert.notDeepEqual assert.deepStrictEqual assert.notDeepStrictEqual isDeepStrictEqual':
      {
        inspects: '0 1',
        seesHoles: '0 1',
        seesKeys: '0 1',
      },
    'inspect format serialize': { inspects: '0+', seesHoles: '0+', seesKeys: '0+' },
    deserialize: { parses: 'result' },
    // It takes `{ type: 'Buffer', data }` too, if `data` is a native array.
    'Buffer.from': { inspects: '0' },
    'Buffer.concat': HARMLESS,
    // Unlike the global timers, these resolve to the value that they are given.
    'timers/promises.setTimeout timers/promises.setImmediate timers/promises.setInterval': HARMLESS,
    'Process.nextTick': { flows: ['1+ -> 0(0+)'] },
  },
};
