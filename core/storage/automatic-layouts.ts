// The kinds of store that `ImmutableArray` chooses from. Their methods are set in automatic/methods.ts.
import {
  bigInt64Kind,
  booleanKind,
  float64Kind,
  int32Kind,
  referenceKind,
  uint8Kind,
} from '../generated/kinds.js';
import { createLayout } from './layout.js';
import type { ListType } from './types.js';

/** The type `ImmutableArray` itself. */
export const automaticType: ListType = { variant: undefined, coerce: (list) => list, empty: undefined! };

export const references = createLayout(automaticType, referenceKind);
export const bytes = createLayout(automaticType, uint8Kind);
export const integers = createLayout(automaticType, int32Kind);
export const doubles = createLayout(automaticType, float64Kind);
export const booleans = createLayout(automaticType, booleanKind);
export const bigInts = createLayout(automaticType, bigInt64Kind);
