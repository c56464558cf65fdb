import ts from 'typescript';
import { isMember } from '../program/members.js';
import { isExpressionReference } from '../program/references.js';
import { hasBody, holderOf, isPrivate, parametersOf } from '../syntax/functions.js';
import { callOf, declaredName, unwrap } from '../syntax/nodes.js';
import { isAssigned } from '../syntax/operators.js';
import { namesOfKey } from '../program/property-names.js';
import type { LinkedCode } from './links.js';

const MAX_CALL_DEPTH = 4;

/** As `namesOfKey`, but a parameter has only the names that its callers give it. */
export function namesGivenTo(linked: LinkedCode, key: ts.Expression, depth = 0): string[] | undefined {
  const allowed = namesOfKey(linked.code, key);
  if (allowed && allowed.length < 2) return allowed;
  const name = unwrap(key);
  const parameter = ts.isIdentifier(name) ? linked.code.declarationsOf(name).find(ts.isParameter) : undefined;
  const values = parameter && depth < MAX_CALL_DEPTH ? argumentsFor(linked, parameter) : undefined;
  if (!values) return allowed;
  const given = new Set<string>();
  for (const value of values) {
    const names = namesGivenTo(linked, value, depth + 1);
    if (!names) return allowed;
    for (const each of names) if (allowed?.includes(each) ?? true) given.add(each);
  }
  return [...given];
}

/** Every value of a parameter, if its function is only ever called by name and from the project. */
function argumentsFor(linked: LinkedCode, parameter: ts.ParameterDeclaration): ts.Expression[] | undefined {
  const { code, links, references } = linked;
  const fn = parameter.parent;
  const holder = holderOf(fn);
  const hasSecondName = ts.isFunctionExpression(fn) && fn.name;
  if (!hasBody(fn) || hasSecondName || parameter.dotDotDotToken || links.isPublished(holder))
    return undefined;
  // Any other member may also be called through an interface, or on a value that has lost its type.
  if (isMember(holder) && !isPrivate(holder)) return undefined;
  if (references.to(parameter).filter(isExpressionReference).some(isAssigned)) return undefined;
  const uses = references.to(holder);
  const index = parametersOf(fn).indexOf(parameter);
  const values = parameter.initializer ? [parameter.initializer] : [];
  for (const use of uses) {
    const call = isExpressionReference(use) ? callOf(use) : undefined;
    if (!call || call.arguments.some(ts.isSpreadElement)) return undefined;
    values.push(...call.arguments.slice(index, index + 1));
  }
  const isCalledUntyped =
    isMember(holder) &&
    references.propertiesNamed(declaredName(holder) ?? '').some((use) => code.isUndeclared(use));
  return uses.length > 0 && !isCalledUntyped ? values : undefined;
}
