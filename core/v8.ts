/**
 * Keeps V8 from inlining a function into its callers. A method that has swallowed its helpers is too large
 * to be inlined in turn, and only when it is inlined is its callback too, which is worth up to ten times.
 */
export function outOfLine<F extends (a: never, b: never, c: never) => unknown>(fn: F): F {
  // V8 cannot know what an array holds, and this one call site sees too many targets to guess.
  const box = [fn];
  return ((a, b, c) => box[0](a, b, c)) as F;
}

const keptInstances: object[] = [];

/** When the last instance of a class dies, V8 forgets its shape and throws away all code tuned for it. */
export function keepShape(instance: object): void {
  keptInstances.push(instance);
}

/** Turns a stored 0 or 1 into a boolean without a branch, which `=== 1` needs wherever the result is boxed. */
export const BOOLEANS = [false, true];
