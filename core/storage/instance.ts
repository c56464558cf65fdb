import type { Contents } from './contents.js';
import type { List, Load } from './types.js';

/** Lets a subclass put its private field on an object that exists already. */
class Host {
  constructor(existing: object | undefined) {
    return existing as Host;
  }
}

/** The contents of the instance under construction, since a field's initialiser cannot take an argument. */
let pending: Contents | undefined;

/** All twelve types are this one class, so that libraries which compare prototypes see equal arrays as equal. */
class Instance extends Host {
  // V8 reads a field once for a whole loop only if nothing but its initialiser has written it.
  readonly #contents = pending!;
  /** Shows the contents to deep-equality functions, and makes `structuredClone` throw instead of losing them. */
  readonly elements = new Proxy([], this.#contents);

  static contentsOf(this: void, list: List): Contents {
    return (list as unknown as Instance).#contents;
  }

  /** Whether this copy of the package made the value. */
  static isOwn(this: void, value: unknown): value is List {
    return typeof value === 'object' && value !== null && #contents in value;
  }
}

// The class itself stays out of reach, since its prototype's `constructor` is replaced.
export const { contentsOf, isOwn } = Instance;
export const prototype: object = Instance.prototype;

/** Marks the arrays of every copy of this package. */
export const brand = Symbol.for('immutable-array-kit');

export function instantiate(contents: Contents, existing?: object): List {
  pending = contents;
  const instance = new Instance(existing);
  pending = undefined;
  return Object.freeze(instance) as unknown as List;
}

// Apart from its caller, whose size counts against inlining.
function refuseStranger(): never {
  throw new TypeError('Call a method on the array it was read from');
}

/** For stamped methods, which would misread the store of another type. */
export function contentsFor(list: List, load: Load): Contents {
  const contents = contentsOf(list);
  if (contents.type.load !== load) refuseStranger();
  return contents;
}

export function isBranded(value: unknown): value is List {
  return typeof value === 'object' && value !== null && (value as { [brand]?: unknown })[brand] === true;
}
