import ts from 'typescript';
import { knownName } from '../program/built-ins.js';
import type { Code } from '../program/code.js';
import { isExpressionReference } from '../program/references.js';
import type { ArrayFlow } from '../flow/array-flow.js';
import { passedThrough } from '../flow/calls.js';
import { returnsAnyType } from '../flow/generic-calls.js';
import { isHolder } from '../flow/source.js';
import type { ProgramLinks } from '../graph/program-links.js';
import { hasBody, holderOf, isInlineFunction } from '../syntax/functions.js';
import { accessOn, asMethodCall, type Call, dottedName, isCall, outermost } from '../syntax/nodes.js';
import { isAssigned } from '../syntax/operators.js';
import { isAny } from '../program/type-parts.js';
import { definedProperties } from './descriptors.js';
import { namesOfKey } from '../graph/keys.js';
import { callsOutside, namesOutside } from './outside.js';

const MAKES_UNTYPED_OBJECTS =
  /^(JSON\.parse|Object\.fromEntries|Reflect\.(get|construct|apply)|eval|Proxy|import)$/;

/** Whether objects of unknown make enter the program at this node. */
export function isForeign(flow: ArrayFlow, links: ProgramLinks, node: ts.Node): boolean {
  const { code } = flow;
  if (ts.isNewExpression(node) && isAny(code.typeOf(node))) return true;
  if (isCall(node))
    return (
      MAKES_UNTYPED_OBJECTS.test(knownName(code, node)) ||
      callsOutside(code, node) ||
      makesAnyType(code, node)
    );
  if (ts.isObjectLiteralExpression(node)) {
    return node.properties.some(
      ({ name }) => name && ts.isComputedPropertyName(name) && !namesOfKey(code, name.expression),
    );
  }
  if (ts.isPropertyAccessExpression(node) && MAKES_UNTYPED_OBJECTS.test(dottedName(node) ?? '')) return true;
  if (!ts.isParameter(node)) return namesOutside(code, node);
  const fn = node.parent;
  if (!hasBody(fn)) return false;
  const hosts = flow.sources.parameters.hostsOf(fn);
  if (hosts.length > 0)
    return hosts.some(
      (host) =>
        callsOutside(code, host) ||
        asMethodCall(host)?.name === 'catch' ||
        knownName(code, host) === 'JSON.parse',
    );
  if (links.isPublished(holderOf(fn))) return true;
  // A function that nothing in the project calls is an entry point.
  const isUnnamed = isInlineFunction(fn) && holderOf(fn) === fn;
  return !isUnnamed && links.callersOf(fn).length === 0;
}

function makesAnyType(code: Code, call: Call): boolean {
  const signature = code.signatureOf(call);
  return !!signature?.typeParameters && returnsAnyType(code, signature);
}

/** The names of the properties that are put on an object without a declaration; `*` for any name. */
export function untypedWritesTo(flow: ArrayFlow, holder: ts.Node): { name: string; at: ts.Node }[] {
  const { code } = flow;
  const definedBy = (at: ts.Node): { name: string; at: ts.Node }[] =>
    isCall(at) ? definedProperties(code, at).map((name) => ({ name, at })) : [];
  if (!isHolder(holder)) return definedBy(holder);
  return flow.references
    .to(holder)
    .filter(isExpressionReference)
    .flatMap((use) => {
      const { parent } = outermost(use);
      if (isCall(parent) && passedThrough(code, parent) === outermost(use)) return definedBy(parent);
      const at = accessOn(outermost(use));
      if (!at || !isAssigned(at) || ts.isDeleteExpression(at.parent) || code.declarationsOf(at).length > 0)
        return [];
      const names = ts.isPropertyAccessExpression(at)
        ? [at.name.text]
        : (namesOfKey(code, at.argumentExpression) ?? ['*']);
      return names.map((name) => ({ name, at }));
    });
}
