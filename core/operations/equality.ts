import { hashValue, mix } from '../algorithms/hash.js';
import { isBranded } from '../storage/instance.js';
import type { Methods } from '../storage/types.js';

function isSame(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b) || (isBranded(a) && a.equals(b));
}

export const equality = {
  // Reads the other array only through its public members, since another copy of the package may have made it.
  equals(other): boolean {
    if (this === other) return true;
    if (!isBranded(other) || other.length !== this.length) return false;
    return this.every((value, index) => isSame(value, other.get(index)));
  },

  hashCode(): number {
    return this.reduce((hash: number, value) => mix(hash + hashValue(value)), 1);
  },
} satisfies Partial<Methods>;
