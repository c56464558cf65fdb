// V8 specialises a function for the values it has seen, and one loop shared by all kinds of store runs many
// times slower. So the build copies this folder once for each row of storage/elements.ts.
import type { Element, Kind } from '../storage/types.js';
import { createFolding } from './folding.js';
import { createReading } from './reading.js';
import { createSearching } from './searching.js';
import { createSelecting } from './selecting.js';
import { createStores } from './stores.js';

export type StampedMethods = ReturnType<typeof createReading> &
  ReturnType<typeof createSearching> &
  ReturnType<typeof createSelecting> &
  ReturnType<typeof createFolding>;

export function createKind(element: Element): Kind {
  const methods = {
    ...createReading(element),
    ...createSearching(element),
    ...createSelecting(element),
    ...createFolding(element),
  };
  return { element, methods, stores: createStores(element), empty: undefined };
}
