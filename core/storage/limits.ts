/** Larger scratch space is left to the garbage collector, so that one huge array does not cost memory for good. */
export const KEPT_SCRATCH_LENGTH = 1 << 16;
/** Below this length a loop beats the calls that set up a bulk copy. */
export const BULK_COPY_LENGTH = 64;
/** Up to this length a loop beats `slice` on a plain array. */
export const TINY_LENGTH = 16;
/** Up to this length, copying or comparing all the elements costs less than an extra object or a table would. */
export const FEW_LENGTH = 8;
