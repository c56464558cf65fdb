import { createMethods } from '../template/methods.js';
import { boolean } from './elements.js';
import type { ListType, Load } from './types.js';

/**
 * One set of methods serves every automatic storage, so a call site keeps its one target whichever it meets.
 * The reads look alike, but V8 specialises each for its own stores.
 */
const load: Load = (store, position, lane) => {
  if (lane === 0) return store[position];
  if (lane === 1) return store[position];
  if (lane === 2) return store[position];
  return lane === 3 ? boolean.readBoxed!(store[position]) : store[position];
};

/** The type `ImmutableArray` itself. */
export const automaticType: ListType = {
  kind: undefined,
  load,
  methods: createMethods(load),
  coerce: (list) => list,
  empty: undefined,
};
