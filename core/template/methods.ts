// V8 specialises a function for the values it has seen, and one loop shared by all kinds of store runs many
// times slower. So the build copies this folder once for each row of storage/elements.ts. Automatic storage uses
// the originals.
import type { Reader, SpecialisedMethods } from '../storage/types.js';
import { createFolding } from './folding.js';
import { createReading } from './reading.js';
import { createSearching } from './searching.js';
import { createSelecting } from './selecting.js';

/** All but `get`, which automatic storage has one of for each sort of store. */
export function createMethods(reader: Reader): Omit<SpecialisedMethods, 'get'> {
  return {
    // Every type has every key, so that V8 sees one shape.
    toTypedArray: undefined,
    ...createReading(reader),
    ...createSearching(reader),
    ...createSelecting(reader),
    ...createFolding(reader),
  };
}
