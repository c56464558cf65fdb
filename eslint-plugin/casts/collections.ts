import ts from 'typescript';
import { type Code, presentParts } from '../../analysis/index.js';
import { type Place, within } from './place.js';
import { ELEMENT } from './readonly-types.js';

/** `Map` or `Set`, if the value is sure to be one. */
export function collectionKind(code: Code, value: ts.Node): string | undefined {
  const [type, ...others] = presentParts(code.typeOf(value));
  return others.length > 0 ? undefined : /^(?:Readonly)?(Map|Set)$/.exec(type?.getSymbol()?.name ?? '')?.[1];
}

/** Where the place is about a list of `[key, value]` pairs: the same values in the collection that they are from. */
export function valuesOfEntries(place: Place, collection: ts.Node): Place[] {
  const [, position, ...rest] = place.keys;
  return position === '1' ? [{ ...within(place, collection), keys: [ELEMENT, ...rest] }] : [];
}
