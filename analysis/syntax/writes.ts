import ts from 'typescript';
import {
  accessOn,
  asMethodCall,
  choosesThis,
  dottedName,
  isAccess,
  accessedName,
  methodCallOn,
  unwrap,
} from './nodes.js';
import { isAssigned } from './operators.js';
import { ARRAY_METHODS } from './array-methods.js';

export const WRITES_TO_FIRST_ARGUMENT = new Set([
  'Object.assign',
  'Object.defineProperty',
  'Object.defineProperties',
  'Object.setPrototypeOf',
  'Reflect.set',
  'Reflect.defineProperty',
  'Reflect.deleteProperty',
  'Reflect.setPrototypeOf',
]);

/**
 * The write that this very use makes to the array, judged by syntax: the assigned element or property, or
 * the mutating call. Pass the outermost of the casts and parentheses around the array.
 */
export function writeAt(array: ts.Expression): ts.Expression | undefined {
  const access = accessOn(array);
  if (access && isAssigned(access)) return access;
  const method = methodCallOn(array);
  if (method) return ARRAY_METHODS.get(method.name)?.mutates ? method.call : undefined;
  const { parent } = array;
  return ts.isCallExpression(parent) && writtenArgument(parent) === array ? parent : undefined;
}

function writtenArgument(call: ts.CallExpression): ts.Expression | undefined {
  const name = dottedName(call.expression) ?? '';
  const [first, second] = call.arguments;
  if (WRITES_TO_FIRST_ARGUMENT.has(name)) return first;
  if (name === 'Reflect.apply') return first && isMutator(first) ? second : undefined;
  const borrowed = asMethodCall(call);
  const lends = borrowed && choosesThis(borrowed);
  return lends && isMutator(borrowed.receiver) ? first : undefined;
}

function isMutator(expression: ts.Expression): boolean {
  const access = unwrap(expression);
  return isAccess(access) && ARRAY_METHODS.get(accessedName(access) ?? '')?.mutates === true;
}
