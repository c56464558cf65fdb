import { createMethods } from '../template/methods.js';
import type { ListType, Load } from './types.js';

/** Comparing a stored byte would branch on it to make the boolean. */
export const BOOLEANS = [false, true];

/**
 * One set of methods serves every automatic storage, so a call site keeps its one target whichever it meets.
 * V8 specialises each read for its own stores. They are spelt differently so that no minifier merges them.
 */
const load: Load = (store, start, index, lane) => {
  const position = (start + index) | 0;
  if (lane === 0) return store[position];
  if (lane === 1) return store[position | 0];
  if (lane === 2) return store[position ^ 0];
  return lane === 3 ? BOOLEANS[store[position] as number] : store[position];
};

/** The type `ImmutableArray` itself. */
export const automaticType: ListType = {
  kind: undefined,
  load,
  methods: createMethods(load),
  coerce: (list) => list,
  empty: undefined,
};
