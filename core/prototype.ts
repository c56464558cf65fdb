import { automatic } from './automatic/constructor.js';
import { setAutomaticMethods } from './automatic/methods.js';
import { specialised } from './dispatch.js';
import { brackets } from './interop/brackets.js';
import { hooks } from './interop/hooks.js';
import { aggregating } from './operations/aggregating.js';
import { combining } from './operations/combining.js';
import { converting } from './operations/converting.js';
import { equality } from './operations/equality.js';
import { extremes } from './operations/extremes.js';
import { finding } from './operations/finding.js';
import { ordering } from './operations/ordering.js';
import { slicing } from './operations/slicing.js';
import { text } from './operations/text.js';
import { transforming } from './operations/transforming.js';
import { layoutOf, lengthOf, prototype } from './storage/instance.js';
import type { List, Methods } from './storage/types.js';

const properties = {
  get length(): number {
    return lengthOf(this);
  },
  get lastIndex(): number {
    return this.length - 1;
  },
  get variant(): string | undefined {
    return layoutOf(this).type.variant;
  },
} as ThisType<List>;

/** The type makes the compiler name any method of core/api that nothing implements. */
const sharedMethods: Omit<Methods, keyof typeof specialised> = {
  ...aggregating,
  ...combining,
  ...converting,
  ...equality,
  ...extremes,
  ...finding,
  ...ordering,
  ...slicing,
  ...text,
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
  setAutomaticMethods();
  [properties, sharedMethods, specialised, hooks, { constructor: automatic }].forEach(define);
  Object.freeze(Object.setPrototypeOf(prototype, brackets));
}
