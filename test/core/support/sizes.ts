import * as elements from '../../../core/storage/elements.js';

const INSERTION_SORT_LIMIT = 16;
const BULK_COPY_LIMIT = 64;
const PLAIN_STORE_LIMITS = Object.values(elements)
  .map(({ shortLimit }) => shortLimit)
  .filter(Number.isFinite);

/** The greatest lengths at which the implementation uses one storage or algorithm rather than the next. */
const LIMITS = [...new Set([INSERTION_SORT_LIMIT, BULK_COPY_LIMIT, ...PLAIN_STORE_LIMITS])];

export const SHORT = 5;
export const LONG = 2 * Math.max(...LIMITS) + 3;

/** The shortest lengths, both sides of every limit, and one that is above them all even when halved. */
export const SIZES = [0, 1, 2, SHORT, ...LIMITS.flatMap((limit) => [limit, limit + 1]), LONG];
