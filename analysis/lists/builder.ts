import ts from 'typescript';
import { elementTypeOf, immutableNameOf } from '../program/array-types.js';
import {
  accessOn,
  accessedName,
  asMethodCall,
  dottedName,
  methodCallOn,
  type MethodCall,
} from '../syntax/nodes.js';
import { isAssigned } from '../syntax/operators.js';
import { isAssignable } from '../program/assignable.js';
import { isAny } from '../program/type-parts.js';
import { isInTypeScript, replace, type TextEdit } from './edits.js';
import { isShared, referencesTo } from './references.js';
import { isResultUnused } from './results.js';

export interface BuilderRewrite {
  /** `ImmutableArray` or the variant, as the file spells it. */
  readonly factory: string;
  /** Undefined if the builder's declaration cannot be written. */
  readonly edits: readonly TextEdit[] | undefined;
  /** Whether the edits keep behaviour, types and comments. */
  readonly exact: boolean;
}

/** These take every value of their element type, so it cannot matter when a value is checked. */
const ACCEPTS_ALL = new Set(['ImmutableArray', 'ImmutableFloat64Array', 'ImmutableBooleanArray']);
const NEEDS_NO_IMPORT = /^(string|number|boolean|bigint|null|undefined| \| )+$/;

/** How to make a builder of a local list that is only pushed to, measured and converted. */
export function asBuilder(checker: ts.TypeChecker, list: ts.VariableDeclaration): BuilderRewrite | undefined {
  const { initializer } = list;
  if (!initializer || !isNewList(initializer) || isShared(list)) return undefined;
  const pushes: MethodCall[] = [];
  const conversions: MethodCall[] = [];
  for (const reference of referencesTo(checker, list)) {
    const method = methodCallOn(reference);
    const conversion = conversionOf(checker, reference);
    // `push` gives the new length, and `add` the builder.
    if (method?.name === 'push' && isResultUnused(method.call)) pushes.push(method);
    else if (conversion) conversions.push(conversion);
    else if (!isLengthRead(reference)) return undefined;
  }
  const factories = new Set(conversions.map(({ receiver }) => receiver.getText()));
  if (pushes.length === 0 || factories.size !== 1) return undefined;

  const [factory] = factories;
  const { call, receiver } = conversions[0];
  const typeName = immutableNameOf(checker, checker.getTypeAtLocation(call)) ?? '';
  const typeArgument = typeName === 'ImmutableArray' ? typeArgumentFor(checker, list, call) : '';
  // A builder needs an element type, and for an untyped list that is the author's to choose.
  if (typeArgument === undefined && holdsAny(checker, call.arguments[0])) return undefined;
  const canDeclare =
    isInTypeScript(list) && typeArgument !== undefined && isUsableAt(checker, receiver, list);
  if (!canDeclare || !hasOneElementType(checker, list, pushes, conversions)) {
    return { factory, edits: undefined, exact: false };
  }
  const edits = [
    ...declarationEdits(list, initializer, `${factory}.builder${typeArgument}()`),
    ...pushes.flatMap(pushEdits),
    ...conversions.map((conversion) => replace(conversion.call, `${list.name.getText()}.build()`)),
  ];
  const { text } = list.getSourceFile();
  const dropsComment = edits.some(({ start, end }) => /\/[/*]/.test(text.slice(start, end)));
  const keepsTypes = conversions.every((conversion) => !conversion.call.typeArguments);
  return { factory, edits, exact: ACCEPTS_ALL.has(typeName) && keepsTypes && !dropsComment };
}

function holdsAny(checker: ts.TypeChecker, list: ts.Node): boolean {
  const element = elementTypeOf(checker, checker.getTypeAtLocation(list));
  return !!element && isAny(element);
}

/** A bare `[]` widens with each push, and an `any[]` takes anything; a builder keeps the type that it starts with. */
function hasOneElementType(
  checker: ts.TypeChecker,
  list: ts.VariableDeclaration,
  pushes: readonly MethodCall[],
  conversions: readonly MethodCall[],
): boolean {
  if (!holdsAny(checker, list.name)) return true;
  const [result, ...others] = new Set(conversions.map(({ call }) => checker.getTypeAtLocation(call)));
  const element = others.length === 0 ? elementTypeOf(checker, result) : undefined;
  const values = pushes.flatMap(({ call }) => call.arguments);
  return (
    !!element && values.every((value) => isAssignable(checker, checker.getTypeAtLocation(value), element))
  );
}

function isNewList(expression: ts.Expression): boolean {
  if (ts.isAsExpression(expression)) return isEmptyList(expression.expression);
  return ts.isArrayLiteralExpression(expression) || isEmptyList(expression);
}

function isEmptyList(expression: ts.Expression): boolean {
  if (ts.isArrayLiteralExpression(expression)) return expression.elements.length === 0;
  const isArray = ts.isNewExpression(expression) && dottedName(expression.expression) === 'Array';
  return isArray && !expression.arguments?.length;
}

/** `ImmutableX.from(list)` or `ImmutableX.of(...list)`, given the list. */
function conversionOf(checker: ts.TypeChecker, list: ts.Identifier): MethodCall | undefined {
  const argument = ts.isSpreadElement(list.parent) ? list.parent : list;
  const method = asMethodCall(argument.parent);
  if (method?.name !== (argument === list ? 'from' : 'of') || method.call.arguments.length !== 1) return;
  const isOurs = immutableNameOf(checker, checker.getTypeAtLocation(method.call));
  return isOurs && checker.getTypeAtLocation(method.receiver).getProperty('builder') ? method : undefined;
}

function isLengthRead(list: ts.Identifier): boolean {
  const access = accessOn(list);
  return access !== undefined && accessedName(access) === 'length' && !isAssigned(access);
}

function typeArgumentFor(
  checker: ts.TypeChecker,
  list: ts.VariableDeclaration,
  conversion: ts.CallExpression,
): string | undefined {
  const written = writtenElementType(list);
  if (written) return `<${written.getText()}>`;
  const element = elementTypeOf(checker, checker.getTypeAtLocation(conversion.arguments[0]));
  const inferred = element ? checker.typeToString(element) : '';
  if (NEEDS_NO_IMPORT.test(inferred)) return `<${inferred}>`;
  const alias = list.type && ts.isTypeReferenceNode(list.type) ? list.type : undefined;
  return alias && checker.getTypeFromTypeNode(alias).getNumberIndexType()
    ? `<${alias.getText()}[number]>`
    : undefined;
}

function writtenElementType({ type, initializer }: ts.VariableDeclaration): ts.TypeNode | undefined {
  if (!type && initializer && ts.isNewExpression(initializer)) return initializer.typeArguments?.[0];
  const list = type ?? (initializer && ts.isAsExpression(initializer) ? initializer.type : undefined);
  if (list && ts.isArrayTypeNode(list)) {
    return ts.isParenthesizedTypeNode(list.elementType) ? list.elementType.type : list.elementType;
  }
  const isArray = list && ts.isTypeReferenceNode(list) && list.typeName.getText() === 'Array';
  return isArray ? list.typeArguments?.[0] : undefined;
}

/** The factory moves up to the list's declaration, where only an import or a top-level name is sure to exist. */
function isUsableAt(checker: ts.TypeChecker, factory: ts.Expression, list: ts.Node): boolean {
  while (ts.isPropertyAccessExpression(factory)) factory = factory.expression;
  if (!ts.isIdentifier(factory)) return false;
  const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Alias;
  const symbol = checker.getSymbolAtLocation(factory);
  const there = checker.resolveName(factory.text, list, meaning, false);
  return there === symbol && (symbol?.declarations?.[0].end ?? Infinity) <= list.pos;
}

function declarationEdits(
  list: ts.VariableDeclaration,
  initializer: ts.Expression,
  builder: string,
): TextEdit[] {
  const start = list.name.end;
  if (!ts.isArrayLiteralExpression(initializer) || initializer.elements.length === 0) {
    return [{ start, end: initializer.end, text: ` = ${builder}` }];
  }
  return [
    { start, end: initializer.getStart(), text: ` = ${builder}.addAll(` },
    { start: initializer.end, end: initializer.end, text: ')' },
  ];
}

function pushEdits({ call, access }: MethodCall): TextEdit[] {
  const rename = (name: string): TextEdit =>
    ts.isPropertyAccessExpression(access)
      ? replace(access.name, name)
      : replace(access.argumentExpression, `'${name}'`);
  const [first] = call.arguments;
  if (call.arguments.length !== 1) {
    // One call, not a chain of adds: every argument is evaluated before the list grows.
    const { pos } = call.arguments;
    return [
      rename('addAll'),
      { start: pos, end: pos, text: '[' },
      { start: call.end - 1, end: call.end - 1, text: ']' },
    ];
  }
  if (!ts.isSpreadElement(first)) return [rename('add')];
  return [rename('addAll'), { start: first.getStart(), end: first.expression.getStart(), text: '' }];
}
