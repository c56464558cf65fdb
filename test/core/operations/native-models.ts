import { list } from '../support/properties.js';
import {
  element,
  elements,
  nestedTransform,
  oneOf,
  position,
  predicate,
  thisArg,
  transform,
  type Argument,
} from './arguments.js';
import type { Model } from './model.js';

function native(
  name: string,
  args: Argument[],
  wrap: (result: any) => unknown = (result) => result,
): [string, Model] {
  return [
    name,
    { args, required: 0, sameCalls: true, expected: (values, ...rest) => wrap(values[name](...rest)) },
  ];
}

function selecting(name: string, args: Argument[]): [string, Model] {
  return [name, { ...native(name, args, list)[1], keepsVariant: true }];
}

const byTextLength = (a: unknown, b: unknown) => String(a).length - String(b).length;
const byTextLengthInFractions = (a: unknown, b: unknown) => byTextLength(b, a) / 100;

/** For the methods that JavaScript has too, the native array is the model. */
export const NATIVE_MODELS = Object.fromEntries([
  native('at', [position]),
  native('includes', [element, position]),
  native('indexOf', [element, position]),
  native('lastIndexOf', [element, position]),
  native('find', [predicate, thisArg]),
  native('findIndex', [predicate, thisArg]),
  native('findLast', [predicate, thisArg]),
  native('findLastIndex', [predicate, thisArg]),
  native('some', [predicate, thisArg]),
  native('every', [predicate, thisArg]),
  native('forEach', [transform, thisArg]),
  native('reduce', [transform, element]),
  native('reduceRight', [transform, element]),
  native('join', [oneOf('', ' - ', undefined, null, 1)]),
  native('toLocaleString', [oneOf('de-DE', undefined)]),
  native('keys', [], (iterator) => [...iterator]),
  native('values', [], (iterator) => [...iterator]),
  native('entries', [], (iterator) => [...iterator]),
  native('map', [transform, thisArg], list),
  native('flatMap', [nestedTransform, thisArg], list),
  native('flat', [position], list),
  native('concat', [elements, element, elements], list),
  native('with', [position, element], list),
  native('toSpliced', [position, position, element, element], list),
  selecting('filter', [predicate, thisArg]),
  selecting('slice', [position, position]),
  selecting('toReversed', []),
  selecting('toSorted', [oneOf(undefined, byTextLength, byTextLengthInFractions, () => NaN, null)]),
]);
