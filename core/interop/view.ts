import { refuseWrite } from '../errors.js';
import { toIndex } from '../positions.js';
import type { ListType } from '../storage/types.js';

type Key = string | symbol;

export const inspect = Symbol.for('nodejs.util.inspect.custom');

/** The type of the array whose view was last asked for its length, which is how a deep clone of it begins. */
export const lastMeasured: { type?: ListType } = {};

/**
 * Makes a Proxy around an empty array read as the contents. They are their own handler, which saves an
 * object for each array.
 */
export abstract class ViewTraps implements ProxyHandler<unknown[]> {
  abstract readonly length: number;
  abstract readonly type: ListType;
  abstract at(index: number): unknown;

  get(target: unknown[], key: Key): unknown {
    if (key === 'length') {
      lastMeasured.type = this.type;
      return this.length;
    }
    const index = toIndex(key);
    if (index < 0) return Reflect.get(target, key);
    return index < this.length ? this.at(index) : undefined;
  }

  has(target: unknown[], key: Key): boolean {
    const index = toIndex(key);
    return index < 0 ? key in target : index < this.length;
  }

  ownKeys(): string[] {
    return [...Array.from({ length: this.length }, (_, index) => `${index}`), 'length'];
  }

  getOwnPropertyDescriptor(target: unknown[], key: Key): PropertyDescriptor | undefined {
    if (!Object.isExtensible(target)) return Reflect.getOwnPropertyDescriptor(target, key);
    // A Proxy must report `length` as writable while its target's is.
    if (key === 'length') return { value: this.length, writable: true };
    const index = toIndex(key);
    if (index < 0 || index >= this.length) return undefined;
    return { value: this.at(index), enumerable: true, configurable: true };
  }

  /** A frozen Proxy must agree with its target, so freezing a view is what makes it copy the elements. */
  preventExtensions(target: unknown[]): boolean {
    Reflect.deleteProperty(target, inspect);
    while (target.length < this.length) target.push(this.at(target.length));
    Object.freeze(target);
    return true;
  }

  defineProperty(target: unknown[], key: Key, descriptor: PropertyDescriptor): boolean {
    return !Object.isExtensible(target) && Reflect.defineProperty(target, key, descriptor);
  }

  set(_target: unknown[], key: Key): never {
    refuseWrite(key);
  }

  deleteProperty(_target: unknown[], key: Key): never {
    refuseWrite(key);
  }

  setPrototypeOf(): boolean {
    return false;
  }
}

const views = new WeakMap<ViewTraps, readonly unknown[]>();

function copyOfView(this: unknown[]): unknown[] {
  return [...this];
}

export function viewOf(contents: ViewTraps): readonly unknown[] {
  let view = views.get(contents);
  // Node's console looks past the traps, straight at the target.
  if (!view) views.set(contents, (view = new Proxy(Object.assign([], { [inspect]: copyOfView }), contents)));
  return view;
}
