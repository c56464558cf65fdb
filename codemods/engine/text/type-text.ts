import ts from 'typescript';
import {
  admitsNull,
  admitsUndefined,
  type Code,
  elementTypeOf,
  typeArgumentsOf,
} from '../../../analysis/index.js';
import type { Names } from './names.js';
import { styleOf } from './style.js';

const { TypeFlags: Flags } = ts;
const KEYWORDS =
  Flags.String | Flags.Number | Flags.Boolean | Flags.BigInt | Flags.Unknown | Flags.Null | Flags.Undefined;
const MAX_DEPTH = 3;
const MAX_ALTERNATIVES = 4;

/** A type as it can be written at a place, with names that are in scope there. */
function spell(
  checker: ts.TypeChecker,
  type: ts.Type,
  at: ts.Node,
  canImport: (symbol: ts.Symbol) => boolean,
  depth = 0,
): string | undefined {
  if (depth > MAX_DEPTH) return undefined;
  const all = (types: readonly ts.Type[], separator: string): string | undefined => {
    const texts = types.map((each) => spell(checker, each, at, canImport, depth + 1));
    return texts.includes(undefined) ? undefined : texts.join(separator);
  };
  if (type.flags & (KEYWORDS | Flags.BooleanLiteral)) return checker.typeToString(type);
  if (type.isStringLiteral() && !(type.flags & Flags.EnumLiteral)) {
    const { quote } = styleOf(at.getSourceFile());
    return /^[\w -]*$/.test(type.value) ? quote + type.value + quote : undefined;
  }
  if (checker.isArrayType(type) && !type.aliasSymbol) {
    const element = all(typeArgumentsOf(checker, type), '');
    return element && arrayOf(element, type.symbol.name === 'ReadonlyArray');
  }
  const symbol = type.aliasSymbol ?? type.getSymbol();
  if (!symbol || !(isInScope(checker, symbol, at) || canImport(symbol)))
    return type.isUnion() && type.types.length <= MAX_ALTERNATIVES ? all(type.types, ' | ') : undefined;
  const given = all(
    type.aliasSymbol ? (type.aliasTypeArguments ?? []) : typeArgumentsOf(checker, type),
    ', ',
  );
  // A class's symbol also stands for the type of its constructor.
  const text = given === undefined ? undefined : symbol.name + (given && `<${given}>`);
  return checker.typeToString(type).startsWith('typeof ') ? undefined : text;
}

function isInScope(checker: ts.TypeChecker, symbol: ts.Symbol, at: ts.Node): boolean {
  const found = checker.resolveName(symbol.name, at, ts.SymbolFlags.Type, false);
  const target = found && found.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found;
  return target?.declarations?.[0] !== undefined && target.declarations[0] === symbol.declarations?.[0];
}

export function arrayOf(element: string, isReadonly: boolean): string {
  return `${isReadonly ? 'readonly ' : ''}${/ \| |^readonly /.test(element) ? `(${element})` : element}[]`;
}

/** What it takes to write a type in a file. */
interface Writer {
  readonly fields: { readonly code: Code };
  namesIn(file: ts.SourceFile): Names;
}

/** A type as it can be written at a place. A name that the file lacks is imported, if one of its imports has it. */
export function typeTextOf(writer: Writer, type: ts.Type, at: ts.Node): string | undefined {
  const { checker } = writer.fields.code;
  const names = writer.namesIn(at.getSourceFile());
  return spell(checker, type, at, (symbol) => names.importType(checker, symbol));
}

/** The element type of an annotation that names an array; through the annotation, if it has no name here. */
export function elementTextOf(writer: Writer, annotation: ts.TypeNode): string {
  const { checker } = writer.fields.code;
  const type = checker.getTypeAtLocation(annotation);
  const element = elementTypeOf(checker, type);
  const list = absenceTextOf(type) ? `NonNullable<${annotation.getText()}>` : annotation.getText();
  const spelt = element && typeTextOf(writer, element, annotation);
  return spelt ?? (list.startsWith('typeof ') ? `(${list})[number]` : `${list}[number]`);
}

export function absenceTextOf(type: ts.Type): string {
  return (admitsNull(type) ? ' | null' : '') + (admitsUndefined(type) ? ' | undefined' : '');
}
