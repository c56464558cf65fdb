import ts from 'typescript';
import {
  type Code,
  elementTypeOf,
  isAssignable,
  isGeneric,
  isLoose,
  isNativeArray,
  isPrimitive,
  unionParts,
} from '../../../analysis/index.js';
import { isCast, isWrapper, outermost } from '../../../analysis/syntax/nodes.js';
import { writtenElementOf } from './annotations.js';
import { replaceCopy } from './copies.js';
import type { Draft } from './draft.js';
import { declaredElementOf, type ExpectedType, GENERAL_TYPE } from './units.js';

// A call can take only so many arguments.
const MAX_ARGUMENTS = 1_000;
const WIDE = ts.TypeFlags.String | ts.TypeFlags.Number | ts.TypeFlags.Boolean;

/** Writes an array literal as an immutable array. `elementType` is the type that a cast gave its elements. */
export function rewriteLiteral(
  draft: Draft,
  literal: ts.ArrayLiteralExpression,
  expected: ExpectedType,
  elementType?: string,
): void {
  const { editor } = draft;
  const { elements } = literal;
  const [first] = elements;
  draft.literals.add(literal);
  if (first) draft.allocations.push({ at: literal, units: expected.units });
  if (elements.length === 1 && ts.isSpreadElement(first))
    return replaceCopy(draft, literal, first.expression, expected);
  if (appendsToImmutable(draft, literal, expected)) return rewriteAsConcat(draft, literal, expected);
  const factory = draft.nameOf(expected.typeName, literal);
  const given = elementType && expected.typeName === GENERAL_TYPE ? `<${elementType}>` : '';
  const staysConstant =
    elements.length > 0 && isInConstant(literal) && needsExactTypes(draft.fields.code, literal, expected);
  const fitsCall =
    elements.length <= MAX_ARGUMENTS &&
    !elements.some((each) => ts.isSpreadElement(each) || ts.isOmittedExpression(each));
  if (staysConstant || !fitsCall) {
    draft.conversions.added++;
    return editor.wrap(
      literal,
      `${factory}.from${given}(`,
      staysConstant ? ' as const)' : ')',
      expected.units,
    );
  }
  const start = literal.getStart();
  editor.replace(literal, start, start + 1, `${factory}.${first ? 'of' : 'empty'}${given}(`, expected.units);
  editor.replace(literal, literal.end - 1, literal.end, ')', expected.units);
}

/** Rewrites `[…] as T[]` and the like without the assertion, if that only gave the literal its type. */
export function rewriteAssertedLiteral(draft: Draft, value: ts.Expression, expected: ExpectedType): boolean {
  const { code } = draft.fields;
  if (!isCast(value) && !ts.isSatisfiesExpression(value)) return false;
  const literal = value.expression;
  if (!ts.isArrayLiteralExpression(literal)) return false;
  const element = elementTypeOf(code.checker, code.typeOf(value));
  const isRedundant =
    ts.isConstTypeReference(value.type) ||
    (element && literal.elements.every((each) => isAssignable(code.checker, code.typeOf(each), element)));
  const isInferred = !hasExpectedType(code, value) && !ts.isConstTypeReference(value.type);
  const written = isInferred ? writtenElementOf(code, value.type)?.getText() : undefined;
  if (!isRedundant || (isInferred && !written)) return false;
  draft.unwrap(value, literal, expected.units);
  rewriteLiteral(draft, literal, expected, written);
  return true;
}

/** Whether the place that the value goes to gives the elements their type. Inside `{ … } as const` it does not. */
function hasExpectedType({ checker }: Code, value: ts.Expression): boolean {
  const declaration = checker.getContextualType(outermost(value)) && outermost(value).parent;
  return !!declaration && !isInConstant(outermost(value));
}

function isInConstant({ parent }: ts.Node): boolean {
  if (isCast(parent)) return ts.isConstTypeReference(parent.type);
  const isPart =
    ts.isPropertyAssignment(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isParenthesizedExpression(parent);
  return isPart && isInConstant(parent);
}

/** Whether the elements would no longer fit if `of` widened their types. */
function needsExactTypes(code: Code, literal: ts.Expression, expected: ExpectedType): boolean {
  const wanted = declaredElementOf(code, expected.units);
  return !(wanted && wanted.flags & WIDE) && !(isWrapper(literal.parent) && hasExpectedType(code, literal));
}

/** Whether `[...xs, a, ...ys]` is `xs.concat(a, ys)`. */
export function appendsToImmutable(
  draft: Draft,
  literal: ts.ArrayLiteralExpression,
  expected: ExpectedType,
): boolean {
  const { checker, typeOf } = draft.fields.code;
  const { newTypes } = draft.typing;
  const [first, ...others] = literal.elements;
  if (!first || !ts.isSpreadElement(first) || !ts.isLeftHandSideExpression(first.expression)) return false;
  const receiver = newTypes.of(first.expression);
  const element = elementTypeOf(checker, typeOf(first.expression));
  const hasComment = /\/[/*]/.test(
    literal.getSourceFile().text.slice(literal.getStart(), others[0].getStart()),
  );
  if (!receiver || receiver.typeName !== expected.typeName || !element || hasComment) return false;
  return (
    unionParts(element).every((type) => isNeverList(type, typeOf(literal))) &&
    others.every((other) => {
      if (ts.isOmittedExpression(other) || !isAssignable(checker, typeOf(other), element)) return false;
      if (!ts.isSpreadElement(other)) return !isLoose(typeOf(other));
      const list = other.expression;
      // A plain array is read when the call is made, by which time a later element could have changed it.

      return newTypes.of(list) ?? (other === others.at(-1) && isNativeArray(checker, typeOf(list)));
    })
  );
}

/** `concat` would spread an element that is an array, as an `Iterable` or a `ReactNode` may be. */
function isNeverList(type: ts.Type, list: ts.Type): boolean {
  if (isPrimitive(type) || type.getCallSignatures().length > 0) return true;
  const ofLists = new Set(list.getProperties().map(({ name }) => name));
  const isForeign = ({ name, flags }: ts.Symbol): boolean =>
    !(flags & ts.SymbolFlags.Optional) && !ofLists.has(name) && !(name in Object.prototype);
  return !isGeneric(type) && !type.getProperty('length') && type.getProperties().some(isForeign);
}

function rewriteAsConcat(draft: Draft, literal: ts.ArrayLiteralExpression, { units }: ExpectedType): void {
  const { editor } = draft;
  const [first, second] = literal.elements;
  const isOnNewLine = literal.getSourceFile().text.slice(second.pos, second.getStart()).includes('\n');
  editor.replace(literal, literal.getStart(), first.getStart(), '', units);
  editor.replace(literal, first.end, isOnNewLine ? second.pos : second.getStart(), '.concat(', units);
  editor.replace(literal, literal.end - 1, literal.end, ')', units);
  for (const spread of literal.elements.filter(ts.isSpreadElement)) {
    editor.replace(spread, spread.getStart(), spread.expression.pos, '', units);
    const newType = draft.typing.newTypes.of(spread.expression);
    if (newType)
      draft.parts.keepImmutable(draft, spread.expression, {
        ...newType,
        units: [...newType.units, ...units],
      });
  }
}
