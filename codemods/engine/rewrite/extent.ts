import type { FieldSites } from '../../../analysis/index.js';
import type { Borrowing } from './borrowed-types.js';
import type { SignatureUnit } from './units.js';

/** All that changes with a group of fields. */
export interface Extent extends FieldSites {
  readonly borrowings: readonly Borrowing[];
  /** The declarations among the borrowers that could go on having the fields' type. */
  readonly followers: readonly SignatureUnit[];
}
