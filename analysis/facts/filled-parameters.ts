import ts from 'typescript';
import { untypedMethodModel } from '../models/index.js';
import { knownName } from '../program/built-ins.js';
import type { Code } from '../program/code.js';
import { hasBody, parameterAt, scopeOf } from '../syntax/functions.js';
import { accessedName, accessOn, callOf, isCall, outermost, walk } from '../syntax/nodes.js';
import { isAssigned } from '../syntax/operators.js';
import { WRITES_TO_FIRST_ARGUMENT } from '../syntax/writes.js';

/** Whether a function puts something into the container that it is given: `box.value = x`, `list.push(x)`. */
export function isFilled(
  code: Code,
  variable: ts.ParameterDeclaration | ts.VariableDeclaration,
  seen = new Set<ts.Node>(),
): boolean {
  const fn = scopeOf(variable);
  if (!hasBody(fn) || seen.size === seen.add(variable).size) return false;
  const fills = (use: ts.Expression): boolean => {
    const access = accessOn(use);
    if (access && callOf(access)) return storesArgument(accessedName(access));
    if (access) return isAssigned(access) || fills(access);
    const value = outermost(use);
    const { parent } = value;
    if (ts.isVariableDeclaration(parent)) return parent.initializer === value && isFilled(code, parent, seen);
    if (!isCall(parent) || parent.expression === value) return false;
    const index = parent.arguments!.indexOf(value);
    if (index === 0 && WRITES_TO_FIRST_ARGUMENT.has(knownName(code, parent))) return true;
    const callee = code.signatureOf(parent);
    const next = callee && parameterAt(callee, index);
    return !!next && isFilled(code, next, seen);
  };
  const names = new Set<string>();
  walk(variable.name, (node) => void (ts.isIdentifier(node) && names.add(node.text)));
  let found = false;
  walk(fn.body, (node) => {
    found ||= ts.isIdentifier(node) && names.has(node.text) && fills(node);
    return !found;
  });
  return found;
}

function storesArgument(method: string | undefined): boolean {
  return !!untypedMethodModel(method)?.flows?.some((flow) => flow.includes('-> this'));
}
