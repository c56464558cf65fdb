import ts from 'typescript';
import {
  admitsNull,
  admitsUndefined,
  elementTypeOf,
  immutableNameOf,
  isAssignable,
  replace,
  type TextEdit,
} from '../../analysis/index.js';
import { dottedName, unwrap } from '../../analysis/syntax/nodes.js';
import type { Change } from '../shared/define-rule.js';
import { reduceTo } from '../shared/text.js';
import { pathToImmutable } from './holding.js';

/** The suggestion that puts native arrays in the place of the immutable ones that a value is or has as properties. */
export function toPlain(program: ts.Program, value: ts.Expression): Change<'convert'> | undefined {
  if (ts.isSpreadElement(value)) return undefined;
  const checker = program.getTypeChecker();
  const type = checker.getTypeAtLocation(unwrap(value));
  const call = conversionFor(checker, type);
  const edits = call ? convertArray(checker, value, call) : convertProperties(program, value, type);
  if (!edits) return undefined;
  if (ts.isShorthandPropertyAssignment(value.parent))
    edits[0] = { ...edits[0], text: `${value.getText()}: ${edits[0].text}` };
  return { messageId: 'convert', edits };
}

/** None where the value may be null, which `?.` would turn into undefined. */
function conversionFor(checker: ts.TypeChecker, type: ts.Type): string | undefined {
  if (!immutableNameOf(checker, type) || admitsNull(type)) return undefined;
  return admitsUndefined(type) ? '?.toArray()' : '.toArray()';
}

/** A cast goes too, if all it did was to pass the array off as a native one. */
function convertArray(checker: ts.TypeChecker, value: ts.Expression, call: string): TextEdit[] {
  const array = unwrap(value);
  const [claimed, actual] = [value, array].map((node) => checker.getTypeAtLocation(node));
  const [to, from] = [claimed, actual].map((type) => elementTypeOf(checker, type));
  const fits = checker.isArrayType(claimed) && to && from && isAssignable(checker, from, to);
  return reduceTo(fits && call === '.toArray()' ? value : array, array, call);
}

/** `{ ...post, tags: post.tags.toArray() }`, for a plain object that has none deeper down. */
function convertProperties(program: ts.Program, value: ts.Expression, type: ts.Type): TextEdit[] | undefined {
  const checker = program.getTypeChecker();
  const name = dottedName(value) && unwrap(value).getText();
  const isPlainObject =
    type.flags & ts.TypeFlags.Object &&
    !((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class) &&
    checker.getIndexInfosOfType(type).length === 0;
  if (!name || !isPlainObject) return undefined;
  const converted: string[] = [];
  for (const property of type.getProperties()) {
    const held = checker.getTypeOfSymbol(property);
    if (pathToImmutable(program, held, 'allowed') === undefined) continue;
    const call = conversionFor(checker, held);
    if (!call || !/^[a-z_$][\w$]*$/i.test(property.name)) return undefined;
    converted.push(`${property.name}: ${name}.${property.name}${call}`);
  }
  return converted.length > 0
    ? [replace(unwrap(value), `{ ...${name}, ${converted.join(', ')} }`)]
    : undefined;
}
