// Where generic code keeps a `T` in a place that has no type. Mostly that is its own container, whose signatures say
// where the value comes out. Following it there would lead through the runtime of a whole library, to every caller.
import ts from 'typescript';
import type { Code } from '../program/code.js';
import { initialValueOf } from '../program/members.js';
import { isObjectCreate } from '../program/created-objects.js';
import { isNativeArray } from '../program/array-types.js';
import { isPrivate } from '../syntax/functions.js';
import { unwrap } from '../syntax/nodes.js';
import { valueStoredIn } from '../syntax/operators.js';
import type { Value } from './facts.js';
import { genericPositionsOf, mayMentionParameter } from './generics.js';

/** A member is followed if its type names the `T`, if it is private, or if it belongs to a store that only its methods make generic. */
export function mayKeepOpaque(code: Code, { kind, at }: Value): boolean {
  if (kind !== 'stored' && kind !== 'member') return true;
  if (ts.isFunctionLike(initialValueOf(at) ?? at) || genericPositionsOf(code, at).length > 0) return true;
  const owner = ts.isParameter(at) ? at.parent.parent : at.parent;
  if (!ts.isClassLike(owner)) return false;
  return (
    isPrivate(at) || owner.members.some((member) => ts.isMethodDeclaration(member) && member.typeParameters)
  );
}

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
  return ts.isFunctionLike(node) && !!node.typeParameters;
}
