import type ts from 'typescript';
import { memoise } from '../memo.js';
import { elementTypeOf } from '../program/array-types.js';
import { mayBeAssignable } from '../program/assignable.js';
import { mayBeArray } from '../program/may-be-array.js';
import { constrained, isGeneric, isLoose, presentParts } from '../program/type-parts.js';
import type { Visit } from '../solve/search.js';
import type { TypesAt } from '../solve/static-types.js';
import type { ArrayFlow } from './array-flow.js';

export type ElementFilter = (visit: Visit) => boolean;

/**
 * Code such as `target[key] = source[key]` lets every list of an object flow into every other. This tells the places
 * where a list of one type cannot really be, because their elements are something else.
 */
export function elementFilterFor(flow: ArrayFlow, lists: readonly ts.Type[]): ElementFilter {
  const { checker } = flow.code;
  const elementsOf = (list: ts.Type): readonly ts.Type[] => {
    const element = elementTypeOf(checker, list) ?? list.getNumberIndexType() ?? list.getStringIndexType();
    return element ? presentParts(checker.getBaseTypeOfLiteralType(constrained(checker, element))) : [];
  };
  const isOpen = (element: ts.Type): boolean => isLoose(element) || isGeneric(element);
  const own = lists.flatMap(presentParts).flatMap(elementsOf);
  if (own.length === 0 || own.some(isOpen)) return () => true;
  const mayBeOwn = memoise(
    (element: ts.Type): boolean =>
      isOpen(element) ||
      own.some((each) => mayBeAssignable(checker, each, element) || mayBeAssignable(checker, element, each)),
  );
  const fits = memoise(({ types, isOpen }: TypesAt): boolean => {
    // An array can pass for a record too, whose values are then its elements.
    const arrays = types.filter((type) => mayBeArray(flow.code, type));
    const mayFit = (array: ts.Type): boolean =>
      elementsOf(array).length === 0 || elementsOf(array).some(mayBeOwn);
    return isOpen || arrays.length === 0 || arrays.some(mayFit);
  });
  return ({ state: { value, path }, isCertain }) => {
    // On a sure way, a cast may really have changed the type.
    if ((isCertain && value.kind !== 'member' && value.kind !== 'stored') || path.hasArgument) return true;
    const type = flow.graph.typeOf(value);
    return !type || fits(flow.types.at(type, path));
  };
}
