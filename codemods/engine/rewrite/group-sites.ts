import type { FieldSites } from '../../../analysis/index.js';
import type { TypeLookup } from './type-lookups.js';
import type { SignatureUnit } from './units.js';

/** All that changes with a group of fields. */
export interface GroupSites extends FieldSites {
  readonly lookups: readonly TypeLookup[];
  /** The declarations with such a type that could keep it, and so change along with the fields. */
  readonly followers: readonly SignatureUnit[];
}
