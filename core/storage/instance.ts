import type { Contents } from './contents.js';
import type { List, Load } from './types.js';

/** Lets a subclass put its private field on an object that exists already. */
class Host {
  constructor(existing: object | undefined) {
    return existing as Host;
  }
}

let readContents: (list: List) => Contents;
let hasContents: (value: object) => boolean;

/** All twelve types are this one class, so that libraries which compare prototypes see equal arrays as equal. */
class Instance extends Host {
  readonly #contents: Contents;
  /** Shows the contents to deep-equality functions, and makes `structuredClone` throw instead of losing them. */
  readonly elements: unknown[];

  constructor(contents: Contents, existing: object | undefined) {
    super(existing);
    this.#contents = contents;
    this.elements = new Proxy([], contents);
    Object.freeze(this);
  }

  static {
    readContents = (list) => (list as unknown as Instance).#contents;
    hasContents = (value) => #contents in value;
  }
}

export const prototype: object = Instance.prototype;

/** Marks the arrays of every copy of this package. */
export const brand = Symbol.for('immutable-array-kit');

export function instantiate(contents: Contents, existing?: object): List {
  return new Instance(contents, existing) as unknown as List;
}

export function contentsOf(list: List): Contents {
  return readContents(list);
}

/** For stamped methods, which would misread the store of another type. */
export function contentsFor(list: List, load: Load): Contents {
  const contents = readContents(list);
  if (contents.type.load !== load) throw new TypeError('Call a method on the array it was read from');
  return contents;
}

/** Whether this copy of the package made the value. */
export function isOwn(value: unknown): value is List {
  return typeof value === 'object' && value !== null && hasContents(value);
}

export function isBranded(value: unknown): value is List {
  return typeof value === 'object' && value !== null && (value as { [brand]?: unknown })[brand] === true;
}
