// Objects that are put together from others, as options are from their defaults. The lists in them are shared.
import ts from 'typescript';
import { type Code, initialValueOf, modelOf, presentParts } from '../../analysis/index.js';
import { declaredName } from '../../analysis/syntax/nodes.js';
import { before, type Place, within } from './place.js';

/** `Object.assign`, or a function of a library that does the same. A deep merge copies the lists. */
export function isShallowMerge(code: Code, call: ts.CallExpression): boolean {
  const signature = code.signatureOf(call);
  const model = signature && !code.isOwn(signature) ? modelOf(code, signature, call.expression) : undefined;
  return !!model && !model.merges && !!model.copies?.includes('1+ -> 0');
}

/** Where the property at the place's first key comes from, given the parts in the order in which they are copied. */
export function mergedFrom(code: Code, parts: readonly ts.Node[], place: Place): Place[] {
  const [key] = place.keys;
  const sources: Place[] = [];
  for (const part of parts.toReversed()) {
    const object = ts.isSpreadAssignment(part) ? part.expression : part;
    if (!ts.isExpression(object)) {
      if (declaredName(part) !== key) continue;
      const value = initialValueOf(part);
      return value ? [...sources, within(place, value)] : sources;
    }
    sources.push(before(place, object));
    if (alwaysHas(code, object, key)) break;
  }
  return sources;
}

function alwaysHas(code: Code, object: ts.Expression, key: string): boolean {
  const type = code.typeOf(object);
  const property = presentParts(type).includes(type) ? type.getProperty(key) : undefined;
  return !!property && !(property.flags & ts.SymbolFlags.Optional);
}
