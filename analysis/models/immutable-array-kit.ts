import { HARMLESS, type Library } from './model.js';

export const OWN_LIBRARY: Library = {
  packages: ['immutable-array-kit'],
  functions: {
    'freezeArray freezeCopy': { flows: ['0 -> result'], ignoresTypes: true },
    'includes indexOf lastIndexOf': { compares: '0 this[]' },
    // Everything else copies, and hands elements on as its types say.
    '*': HARMLESS,
  },
};
