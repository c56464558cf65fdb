import { refuseWrite } from '../errors.js';
import { toIndex } from '../positions.js';
import { isOwn } from '../storage/instance.js';

/** The end of the prototype chain. It serves `xs[i]`, and costs methods nothing since they are found first. */
export const brackets: object = new Proxy(Object.freeze({}), {
  get(target, key, receiver): unknown {
    const index = toIndex(key);
    return index >= 0 && isOwn(receiver)
      ? receiver.getOrUndefined(index)
      : Reflect.get(target, key, receiver);
  },
  // The trap is not told which array is asked. Borrowed array methods ask only below `length`, and need a yes.
  has: (target, key) => toIndex(key) >= 0 || key in target,
  set: (_target, key) => refuseWrite(key),
});
