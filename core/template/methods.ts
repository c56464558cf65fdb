// V8 specialises a function for the values it has seen, and one loop shared by all kinds of store runs many
// times slower. So the build copies this folder once for each row of storage/elements.ts.
import type { List, Load } from '../storage/types.js';
import { createFolding } from './folding.js';
import { createReading } from './reading.js';
import { createScans, createSearching } from './searching.js';
import { createSelecting } from './selecting.js';

export type StampedMethods = ReturnType<typeof createReading> &
  ReturnType<typeof createSearching> &
  ReturnType<typeof createSelecting> &
  ReturnType<typeof createFolding> & {
    /** Only on variants of numbers and bigints. */
    toTypedArray?: (this: List) => unknown;
  };

export function createMethods(load: Load, loadBoxed = load, scans = createScans(load)): StampedMethods {
  return {
    // Every type has every key, so that V8 sees one shape.
    toTypedArray: undefined,
    ...createReading(load, loadBoxed),
    ...createSearching(load, scans),
    ...createSelecting(load),
    ...createFolding(load),
  };
}
