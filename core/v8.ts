/**
 * Keeps V8 from inlining a function into its callers. A method that has swallowed its helpers is too large
 * to be inlined in turn, and only when it is inlined is its callback too, which is worth up to ten times.
 */
export function outOfLine<F extends (...args: never[]) => unknown>(fn: F): F {
  return new Proxy(fn, Object.create(null) as object);
}

const anchors: object[] = [];

/** When the last instance of a class dies, V8 forgets its shape and throws away all code tuned for it. */
export function keepShape(instance: object): void {
  anchors.push(instance);
}
