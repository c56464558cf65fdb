import ts from 'typescript';
import { untypedMethodModel } from '../models/index.js';
import type { Code } from '../program/code.js';
import { hasBody, parameterAt } from '../syntax/functions.js';
import { accessedName, accessOn, callOf, isCall, outermost, walk } from '../syntax/nodes.js';
import { isAssigned } from '../syntax/operators.js';

/** Whether a function puts something into the container that it is given: `box.value = x`, `list.push(x)`. */
export function isFilled(code: Code, parameter: ts.ParameterDeclaration, seen = new Set<ts.Node>()): boolean {
  const { name, parent: fn } = parameter;
  if (!hasBody(fn) || !ts.isIdentifier(name) || seen.size === seen.add(parameter).size) return false;
  const fills = (use: ts.Expression): boolean => {
    const access = accessOn(use);
    if (access && callOf(access)) return storesArgument(accessedName(access));
    if (access) return isAssigned(access) || fills(access);
    const argument = outermost(use);
    const call = argument.parent;
    if (!isCall(call) || call.expression === argument) return false;
    const callee = code.signatureOf(call);
    const next = callee && parameterAt(callee, call.arguments!.indexOf(argument));
    return !!next && isFilled(code, next, seen);
  };
  let found = false;
  walk(fn.body, (node) => {
    found ||= ts.isIdentifier(node) && node.text === name.text && fills(node);
    return !found;
  });
  return found;
}

function storesArgument(method: string | undefined): boolean {
  return !!untypedMethodModel(method)?.flows?.some((flow) => flow.includes('-> this'));
}
