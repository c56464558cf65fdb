import { HARMLESS, type Library } from './model.js';

/** What browsers and Node have in common, and what only browsers have. */
export const DOM: Library = {
  packages: ['platform'],
  functions: {
    // Any other logger may redact, serialise or keep what it is given.
    'Console.*': HARMLESS,
    structuredClone: {
      clones: '0',
      seesHoles: '0',
      seesKeys: '0',
      copies: ['0 -> result'],
      ignoresTypes: true,
    },
    'postMessage IDBObjectStore.add IDBObjectStore.put History.pushState History.replaceState': {
      inspects: '0',
      seesHoles: '0',
      seesKeys: '0',
    },
    'Body.json BodyMixin.json': { parses: 'result' },
    'Response.json': HARMLESS,
    'setTimeout setInterval': { flows: ['2+ -> 0(0+)'], ignoresTypes: true },
    setImmediate: { flows: ['1+ -> 0(0+)'], ignoresTypes: true },
    // What a listener returns is dropped.
    addEventListener: { supplies: '1(0) 1.handleEvent(0)', ignoresTypes: true },
    removeEventListener: HARMLESS,
    'queueMicrotask requestAnimationFrame requestIdleCallback': HARMLESS,
    // WebGL takes lists of numbers as `Iterable<number>` or `number[]`, and copies them.
    'WebGLRenderingContextBase.* WebGLRenderingContextOverloads.* WebGL2RenderingContextBase.*': {
      supplies: 'result',
    },
    'WebGL2RenderingContextOverloads.* CanvasPathDrawingStyles.*': HARMLESS,
  },
};
