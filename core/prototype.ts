import { stamped } from './dispatch.js';
import { automatic } from './factories/automatic.js';
import { brackets } from './interop/brackets.js';
import { hooks } from './interop/hooks.js';
import { aggregating } from './operations/aggregating.js';
import { combining } from './operations/combining.js';
import { converting } from './operations/converting.js';
import { equality } from './operations/equality.js';
import { finding } from './operations/finding.js';
import { ordering } from './operations/ordering.js';
import { slicing } from './operations/slicing.js';
import { transforming } from './operations/transforming.js';
import { contentsOf, prototype } from './storage/instance.js';
import type { List, Methods } from './storage/types.js';

const properties = {
  get length(): number {
    return contentsOf(this).length;
  },
  get lastIndex(): number {
    return this.length - 1;
  },
  get variant(): string | undefined {
    return contentsOf(this).type.kind?.element.name;
  },
} as ThisType<List>;

/** The type makes the compiler name any method of core/api that nothing implements. */
const sharedMethods: Omit<Methods, keyof typeof stamped> = {
  ...aggregating,
  ...combining,
  ...converting,
  ...equality,
  ...finding,
  ...ordering,
  ...slicing,
  ...transforming,
};

function define(members: object): void {
  for (const key of Reflect.ownKeys(members)) {
    Object.defineProperty(prototype, key, {
      ...Object.getOwnPropertyDescriptor(members, key),
      enumerable: false,
    });
  }
}

export function completePrototype(): void {
  [properties, sharedMethods, stamped, hooks, { constructor: automatic }].forEach(define);
  Object.freeze(Object.setPrototypeOf(prototype, brackets));
}
