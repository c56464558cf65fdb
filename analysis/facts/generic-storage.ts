// Where generic code keeps a `T` in a place that has no type. Mostly that is its own container, whose signatures say
// where the value comes out. Following it there would lead through the runtime of a whole library, to every caller.
import ts from 'typescript';
import type { Code } from '../program/code.js';
import { initialValueOf } from '../program/members.js';
import { isObjectCreate } from '../program/created-objects.js';
import { isNativeArray } from '../program/array-types.js';
import { isPrivate } from '../syntax/functions.js';
import { unwrap } from '../syntax/nodes.js';
import { isRead, valueStoredIn } from '../syntax/operators.js';
import type { Value } from './facts.js';
import { genericPositionsOf, mayMentionParameter } from './generics.js';
import { memoisePer, closure } from '../memo.js';
import type { Reference } from '../program/file-index.js';
import { isExpressionReference } from '../program/references.js';
import type { Lowering } from './lowering.js';

export function mayKeepOpaque(lowering: Lowering, { kind, at }: Value): boolean {
  return (kind !== 'stored' && kind !== 'member') || isWayOut(lowering, at);
}

/**
 * A member is followed if its type names the `T`, if it is private, if it belongs to a store that only its methods
 * make generic, or if code that is not generic reads it.
 */
const isWayOut = memoisePer(({ code, references, aliasesOf }: Lowering, member: ts.Node): boolean => {
  if (ts.isFunctionLike(initialValueOf(member) ?? member) || genericPositionsOf(code, member).length > 0)
    return true;
  const owner = ts.isParameter(member) ? member.parent.parent : member.parent;
  const isStore = ts.isClassLike(owner) && (isPrivate(member) || owner.members.some(isGenericFunction));
  const isReadPlainly = (use: Reference): boolean =>
    (!isExpressionReference(use) || isRead(use)) && !ts.findAncestor(use, hasTypeParameters);
  return (
    isStore ||
    [...closure([member], aliasesOf ?? (() => []))].some((each) => references.to(each).some(isReadPlainly))
  );
});

/** `const box: any = new Box(); box.value = value;`, where `value` is a `T` and the function returns a `Box<T>`. */
export function fillsOwnContainer(code: Code, target: ts.Node): boolean {
  const value = ts.isPropertyAccessExpression(target) && valueStoredIn(target);
  if (!value) return false;
  const variable = code.declarationsOf(unwrap(target.expression)).find(ts.isVariableDeclaration);
  const made = variable?.initializer && unwrap(variable.initializer);
  if (!made || !(ts.isNewExpression(made) || isObjectCreate(made))) return false;
  const type = code.typeOf(value);
  return (
    !isNativeArray(code.checker, type) &&
    mayMentionParameter(code, type) &&
    !!ts.findAncestor(target, isGenericFunction)
  );
}

function isGenericFunction(node: ts.Node): boolean {
  return ts.isFunctionLike(node) && hasTypeParameters(node);
}

function hasTypeParameters(node: ts.Node): boolean {
  return !!(node as ts.ClassDeclaration).typeParameters;
}
