import { elements, type ElementName } from './elements.js';
import { immutableJs } from './immutable-js.js';
import type { Contender } from './jobs.js';
import { automatic, kit } from './kit.js';
import { frozen, plain, typed } from './native.js';

export { elements } from './elements.js';
export { operations } from './jobs.js';
export { cutsOf, lengthsOf, mixedLengths, seededRandom, shapes } from './workloads.js';

export const contenders = { plain, kit, automatic, frozen, immutableJs, typed };
export type ContenderName = keyof typeof contenders;

/** Undefined where the contender cannot hold the element. */
export function enter(contender: ContenderName, element: ElementName): Contender<unknown> | undefined {
  return contenders[contender](elements[element], element) as Contender<unknown> | undefined;
}
