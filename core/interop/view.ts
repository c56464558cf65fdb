// Proxy handlers that make the contents of an immutable array read as a native array, and refuse every write.
import { refuseWrite } from '../errors.js';
import { toIndex } from '../positions.js';
import type { Layout, ListType, Store } from '../storage/types.js';

type Key = string | symbol;

export const inspect = Symbol.for('nodejs.util.inspect.custom');

/** The type of the array whose view was last asked for its length, which is how a deep clone of it begins. */
export const lastMeasured: { type?: ListType } = {};

class ReadonlyView implements ProxyHandler<object> {
  preventExtensions(target: object): boolean {
    Object.freeze(target);
    return true;
  }

  /** `Object.freeze` redefines each property, which changes nothing once the target is frozen. */
  defineProperty(target: object, key: Key, descriptor: PropertyDescriptor): boolean {
    return !Object.isExtensible(target) && Reflect.defineProperty(target, key, descriptor);
  }

  set(_target: object, key: Key): never {
    refuseWrite(key);
  }

  deleteProperty(_target: object, key: Key): never {
    refuseWrite(key);
  }

  setPrototypeOf(): boolean {
    return false;
  }
}

/** For a Proxy whose target is the store itself. One handler serves all the arrays of a layout. */
export class StoreView extends ReadonlyView {
  readonly #type: ListType;

  constructor(type: ListType) {
    super();
    this.#type = type;
  }

  get(store: object, key: Key, view: unknown): unknown {
    if (key === 'length') lastMeasured.type = this.#type;
    return Reflect.get(store, key, view);
  }
}

/** For a Proxy whose target is an empty array, where the store is typed, encoded, long or shared with a slice. */
export class RangeView extends ReadonlyView {
  readonly #layout: Layout;
  readonly #store: Store;
  readonly #start: number;
  readonly #length: number;

  constructor(layout: Layout, store: Store, start: number, length: number) {
    super();
    this.#layout = layout;
    this.#store = store;
    this.#start = start;
    this.#length = length;
  }

  private load(index: number): unknown {
    return this.#layout.kind.load(this.#store, this.#start + index);
  }

  get(target: unknown[], key: Key, view: unknown): unknown {
    if (key === 'length') {
      lastMeasured.type = this.#layout.type;
      return this.#length;
    }
    const index = toIndex(key);
    if (index < 0) return Reflect.get(target, key, view);
    return index < this.#length ? this.load(index) : undefined;
  }

  has(target: unknown[], key: Key): boolean {
    const index = toIndex(key);
    return index < 0 ? key in target : index < this.#length;
  }

  ownKeys(): string[] {
    return [...Array.from({ length: this.#length }, (_, index) => `${index}`), 'length'];
  }

  getOwnPropertyDescriptor(target: unknown[], key: Key): PropertyDescriptor | undefined {
    if (!Object.isExtensible(target)) return Reflect.getOwnPropertyDescriptor(target, key);
    // A Proxy must report `length` as writable while its target's is.
    if (key === 'length') return { value: this.#length, writable: true };
    const index = toIndex(key);
    if (index < 0 || index >= this.#length) return undefined;
    return { value: this.load(index), enumerable: true, configurable: true };
  }

  /** A frozen Proxy must agree with its target, so freezing a view is what makes it copy the elements. */
  override preventExtensions(target: unknown[]): boolean {
    Reflect.deleteProperty(target, inspect);
    while (target.length < this.#length) target.push(this.load(target.length));
    return super.preventExtensions(target);
  }
}

function copyOfView(this: unknown[]): unknown[] {
  return [...this];
}

/** A view for users to hold. Node's console looks past the traps at the target, so that says how to print it. */
export function printableView(handler: RangeView): readonly unknown[] {
  return new Proxy<unknown[]>(Object.assign([], { [inspect]: copyOfView }), handler);
}
