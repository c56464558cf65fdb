import { isBranded } from '../storage/instance.js';

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);
const identities = new WeakMap<object, number>();
// Not a `let`, because the build makes every initialised top-level variable a constant.
const counter = { identity: 0 };

export function mix(bits: number): number {
  return Math.imul(bits ^ (bits >>> 15), 0x9e3779b1);
}

/** Well mixed in its high bits. The same for 0 and -0, and for every NaN. */
export function hashNumber(value: number): number {
  double[0] = value + 0;
  if (value !== value) return 1;
  return mix(Math.imul(halves[0], 0x85ebca6b) ^ halves[1]);
}

export function hashValue(value: unknown): number {
  if (typeof value === 'number') return hashNumber(value);
  if (isBranded(value)) return value.hashCode();
  if (Object(value) === value) {
    if (!identities.has(value as object)) identities.set(value as object, ++counter.identity);
    return hashNumber(identities.get(value as object)!);
  }
  const text = String(value);
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return hash;
}
