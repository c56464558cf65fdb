import * as elements from '../../../core/storage/elements.js';
import { BULK_COPY_LENGTH, FEW_LENGTH, TINY_LENGTH } from '../../../core/storage/limits.js';

const INSERTION_SORT_LIMIT = 16;
const FIRST_CAPACITY = 32;
/** Long enough that builders and the blank stores have doubled several times. */
const SEVERAL_DOUBLINGS = 512;

/** Too long to try with every subject; long-doubles.test.ts has both sides of it. */
export const PLAIN_DOUBLES_LIMIT = elements.float64.plainLimit;

const PLAIN_STORE_LIMITS = Object.values(elements)
  .map(({ plainLimit }) => plainLimit)
  .filter((limit) => limit < PLAIN_DOUBLES_LIMIT);

/** The greatest lengths at which the implementation uses one storage or algorithm rather than the next. */
const LIMITS = [
  ...new Set([
    INSERTION_SORT_LIMIT,
    FIRST_CAPACITY,
    FEW_LENGTH,
    TINY_LENGTH,
    BULK_COPY_LENGTH,
    ...PLAIN_STORE_LIMITS,
    SEVERAL_DOUBLINGS,
  ]),
];

export const SHORT = 5;
export const LONG = 2 * Math.max(...LIMITS) + 3;

/** The shortest lengths, both sides of every limit, and one that is above them all even when halved. */
export const SIZES = [0, 1, 2, SHORT, ...LIMITS.flatMap((limit) => [limit, limit + 1]), LONG];
