import { bigInts, booleans, bytes, doubles, integers, references } from '../storage/automatic-layouts.js';
import type { Layout, Load } from '../storage/types.js';
import { createMethods } from '../template/methods.js';
import { createGet } from '../template/reading.js';
import {
  automaticReader,
  loadBigInt,
  loadBoolean,
  loadDouble,
  loadInteger,
  loadReference,
} from './reader.js';

/** The methods make arrays of these layouts in turn, so they are set here and not where the layouts are made. */
export function setAutomaticMethods(): void {
  const shared = createMethods(automaticReader);
  // Only `get` differs by store, which keeps a double unboxed. It is never called on the empty array, whose layout
  // would give the call site a second target.
  const setMethods = (load: Load, ...layouts: Layout[]): void => {
    const methods = { ...shared, get: createGet(load) };
    for (const layout of layouts) layout.methods = methods;
  };
  setMethods(loadReference, references);
  setMethods(loadInteger, bytes, integers);
  setMethods(loadDouble, doubles);
  setMethods(loadBoolean, booleans);
  setMethods(loadBigInt, bigInts);
}
