import ts from 'typescript';
import {
  argumentsOf,
  asConversion,
  calleeName,
  type Code,
  constrained,
  type Conversion,
  isBuiltIn,
  isLibraryCall,
  unionParts,
} from '../../../analysis/index.js';
import {
  accessedName,
  accessOn,
  asMethodCall,
  type Call,
  callOf,
  isCall,
  isNullish,
  isWrapper,
  methodCallOn,
} from '../../../analysis/syntax/nodes.js';
import {
  branchesOf,
  hasOperator,
  isAssigned,
  isEquality,
  isStore,
  otherOperand,
} from '../../../analysis/syntax/operators.js';
import type { NewTypes } from './new-types.js';
import { takesEitherKind } from './tolerant-parameters.js';

/** Which kind of array the code around an expression needs. */
export type Consumer =
  /** Works on either kind. `members` if it calls a method, which needs one type rather than a union. */
  | { readonly wants: 'either'; readonly members?: boolean }
  | { readonly wants: 'index'; readonly read: ts.ElementAccessExpression }
  | { readonly wants: 'immutable'; readonly conversion: Conversion }
  /** It is the argument of `Array.isArray`. */
  | { readonly wants: 'test'; readonly callee: ts.Expression }
  | { readonly wants: 'text' | 'plain' };

const EITHER: Consumer = { wants: 'either' };
const SHARED: Consumer = { wants: 'either', members: true };
const PLAIN: Consumer = { wants: 'plain' };
const TAKES_ANY_ITERABLE =
  /^(Array\.from|Set|Map|Object\.fromEntries|Promise\.(all|allSettled|any|race)|(Big)?(Int|Uint|Float)\d+(Clamped)?Array(\.from)?)$/;

/** The expression one level up, if it is immutable because this one is: `xs.slice(1)`, given `xs`. */
export function enclosingImmutable(newTypes: NewTypes, value: ts.Expression): ts.Expression | undefined {
  const { parent } = value;
  const passesOn = isWrapper(parent) || branchesOf(parent).includes(value);
  const next = passesOn ? (parent as ts.Expression) : methodCallOn(value)?.call;
  const newType = next && newTypes.of(next);
  return newType && (passesOn || newType.isDerived) ? next : undefined;
}

export function consumerOf(code: Code, newTypes: NewTypes, value: ts.Expression): Consumer {
  const { parent } = value;
  if (newTypes.goesToSharedParameter(value)) return SHARED;
  const access = accessOn(value);
  if (access) {
    const method = methodCallOn(value);
    if (method)
      return newTypes.worksOnImmutable(method)
        ? { wants: 'either', members: true }
        : method.name === 'toString'
          ? { wants: 'text' }
          : PLAIN;
    if (isAssigned(access)) return PLAIN;
    if (ts.isPropertyAccessExpression(access)) return access.name.text === 'length' ? EITHER : PLAIN;
    if (access.argumentExpression.getText() === 'Symbol.iterator' && callOf(access)) return EITHER;
    return isNumeric(code, access.argumentExpression) ? { wants: 'index', read: access } : PLAIN;
  }
  if (ts.isArrowFunction(parent) && !parent.type && asMethodCall(parent.parent)?.name === 'flatMap')
    return flattens(newTypes, parent.parent as ts.Expression) ? EITHER : PLAIN;
  if (isCall(parent)) return argumentConsumer(code, newTypes, parent, value);
  if (ts.isTemplateSpan(parent))
    return ts.isTaggedTemplateExpression(parent.parent.parent) ? PLAIN : { wants: 'text' };
  if (hasOperator(parent, ts.SyntaxKind.PlusToken, ts.SyntaxKind.PlusEqualsToken)) return { wants: 'text' };
  if (isEquality(parent)) return isNullish(otherOperand(value)) ? EITHER : PLAIN;
  if (ts.isJsxExpression(parent)) return isChildOfHostElement(parent) ? EITHER : PLAIN;
  const guarded = asConversion(code.checker, parent);
  if (guarded?.direction === 'to-immutable') return { wants: 'immutable', conversion: guarded };
  return isOnlyTested(value) || isIterated(value) ? EITHER : PLAIN;
}

/** An immutable array's `concat` and `flatMap` spread both kinds of array. */
function flattens(newTypes: NewTypes, call: ts.Expression): boolean {
  const result = newTypes.of(call);
  return !!result && !result.isConverted;
}

function isNumeric(code: Code, index: ts.Expression): boolean {
  return unionParts(constrained(code.checker, code.typeOf(index))).every(
    (part) => part.flags & ts.TypeFlags.NumberLike,
  );
}

/** React iterates the children of its own elements; a component may treat them as an array. */
function isChildOfHostElement({ parent }: ts.JsxExpression): boolean {
  return (
    ts.isJsxFragment(parent) ||
    (ts.isJsxElement(parent) && /^[a-z][\w-]*$/.test(parent.openingElement.tagName.getText()))
  );
}

function argumentConsumer(code: Code, newTypes: NewTypes, call: Call, value: ts.Expression): Consumer {
  const conversion = asConversion(code.checker, call);
  if (conversion?.direction === 'to-immutable') {
    return { wants: 'immutable', conversion: asConversion(code.checker, call.parent) ?? conversion };
  }
  const method = asMethodCall(call);
  const isFirst = argumentsOf(call)[0] === value;
  if (method?.name === 'concat') return flattens(newTypes, call) ? EITHER : PLAIN;
  if (isFirst && isLibraryCall(code, call))
    return ['from', 'addAll'].includes(method?.name ?? '') ? EITHER : PLAIN;
  if (!isBuiltIn(code, call)) return takesEitherKind(code, call, value, isIndifferent) ? EITHER : PLAIN;
  if (!isFirst) return PLAIN;
  const name = calleeName(call);
  if (name === 'Array.isArray' && !newTypes.of(value)?.isDerived)
    return { wants: 'test', callee: call.expression };
  if (name === 'String') return { wants: 'text' };
  return name === 'JSON.stringify' || name === 'Boolean' || TAKES_ANY_ITERABLE.test(name) ? EITHER : PLAIN;
}

/** Whether the use means the same for both kinds of array, and needs no edit. */
export function isIndifferent(use: ts.Expression): boolean {
  const access = accessOn(use);
  if (access) return accessedName(access) === 'length' && !isAssigned(access);
  return isEquality(use.parent) ? isNullish(otherOperand(use)) : isOnlyTested(use) || isIterated(use);
}

/** Whether the value matters only for being there, or not at all. */
export function isOnlyTested(value: ts.Expression): boolean {
  const { parent } = value;
  if (ts.isParenthesizedExpression(parent) || branchesOf(parent).includes(value))
    return isOnlyTested(parent as ts.Expression);
  if (hasOperator(parent, ts.SyntaxKind.AmpersandAmpersandToken, ts.SyntaxKind.CommaToken)) return true;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  return (
    ts.isIfStatement(parent) ||
    ts.isConditionalExpression(parent) ||
    ts.isWhileStatement(parent) ||
    ts.isDoStatement(parent) ||
    ts.isForStatement(parent) ||
    ts.isExpressionStatement(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isVoidExpression(parent)
  );
}

function isIterated(value: ts.Expression): boolean {
  const { parent } = value;
  if (ts.isVariableDeclaration(parent)) return !parent.type && ts.isArrayBindingPattern(parent.name);
  if (isStore(parent)) return ts.isArrayLiteralExpression(parent.left) && isOnlyTested(parent);
  return (
    ts.isForOfStatement(parent) ||
    ts.isSpreadElement(parent) ||
    (ts.isYieldExpression(parent) && !!parent.asteriskToken)
  );
}
