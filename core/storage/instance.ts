import { RangeView } from '../interop/view.js';
import type { Contents, Layout, List, ListType, Store } from './types.js';

/** Lets a subclass put its private fields on an object that exists already, which deep clones need. */
class ExistingOrNew {
  constructor(existing: object | undefined) {
    return existing as ExistingOrNew;
  }
}

/**
 * All twelve types are this one class, so that libraries which compare prototypes see equal arrays as equal.
 * Each field adds eight bytes to every array.
 */
class Instance extends ExistingOrNew {
  readonly #layout: Layout;
  readonly #store: Store;
  // Starting as numbers tells V8 that these two are always small integers.
  readonly #start: number = 0;
  readonly #length: number = 0;
  /** Shows the contents to deep-equality functions, and makes `structuredClone` throw instead of losing them. */
  readonly elements: unknown;

  constructor(layout: Layout, store: Store, start: number, length: number, view: unknown, existing?: object) {
    super(existing);
    this.#layout = layout;
    this.#store = store;
    this.#start = start;
    this.#length = length;
    this.elements = view;
  }

  static layoutOf(this: void, list: List): Layout {
    return (list as unknown as Instance).#layout;
  }

  static storeOf(this: void, list: List): Store {
    return (list as unknown as Instance).#store;
  }

  static startOf(this: void, list: List): number {
    return (list as unknown as Instance).#start;
  }

  static lengthOf(this: void, list: List): number {
    return (list as unknown as Instance).#length;
  }

  /** Whether this copy of the package made the value. */
  static isOwn(this: void, value: unknown): value is List {
    return typeof value === 'object' && value !== null && #layout in value;
  }
}

// The class itself stays out of reach, since its prototype's `constructor` is replaced.
export const { layoutOf, storeOf, startOf, lengthOf, isOwn } = Instance;
export const prototype: object = Instance.prototype;

/** Marks the arrays of every copy of this package. */
export const brand = Symbol.for('immutable-array-kit');

export function isBranded(value: unknown): value is List {
  return typeof value === 'object' && value !== null && (value as { [brand]?: unknown })[brand] === true;
}

/** An array of a range of a store. Unless it is given a view, it makes one that suits any range. */
export function instantiate(
  layout: Layout,
  store: Store,
  start: number,
  length: number,
  view: unknown = new Proxy([], new RangeView(layout, store, start, length)),
  existing?: object,
): List {
  return Object.freeze(new Instance(layout, store, start, length, view, existing)) as unknown as List;
}

/** All the fields at once. V8 makes no object for them where it inlines this call. */
export function contentsOf(list: List): Contents {
  const layout = layoutOf(list);
  return { layout, kind: layout.kind, store: storeOf(list), start: startOf(list), length: lengthOf(list) };
}

// Apart from its caller, whose size counts against inlining.
function refuseOtherType(): never {
  throw new TypeError('Call a method on the array it was read from');
}

/** The layout, for a method that is specialised for `type` and would misread the store of another. */
export function checkedLayout(list: List, type: ListType): Layout {
  const layout = layoutOf(list);
  if (layout.type !== type) refuseOtherType();
  return layout;
}
