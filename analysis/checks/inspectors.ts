import ts from 'typescript';
import type { Effect, Value } from '../facts/facts.js';
import type { FlowGraph } from '../graph/flow-graph.js';
import { namesGivenTo } from '../graph/keys.js';
import type { ProgramLinks } from '../graph/program-links.js';
import { isNativeArray } from '../program/array-types.js';
import { knownName } from '../program/built-ins.js';
import { argumentsOf, isConsoleCall } from '../program/calls.js';
import type { Code } from '../program/code.js';
import { constrained, isLiteralType, isPrimitive } from '../program/type-parts.js';
import { holderOf, isIteratorMethod, resultsOf } from '../syntax/functions.js';
import {
  accessedName,
  accessOn,
  declaredName,
  isAccess,
  isCall,
  isCast,
  isNullish,
  nameText,
  outermost,
  unwrap,
} from '../syntax/nodes.js';
import { isAssigned, isCondition, isEquality, isUnderTest, otherOperand } from '../syntax/operators.js';

/** Code that reaches the properties of an object without their declarations. */
export interface Inspector {
  readonly subject: Value;
  readonly effect: Effect;
  readonly reason: 'owner-inspected' | 'computed-key' | 'untyped-owner';
  /** The names that it reaches, all of the subject's own, or everything at any depth. */
  readonly reach: readonly string[] | 'own' | 'deep';
  /** It first tests that the object is a plain one, so it never opens an instance of a class. */
  readonly isPlainOnly: boolean;
}

/** Lowers the places at which objects leave typed code, or come into it, so that the graph lists their effects. */
export function lowerBoundaries(graph: FlowGraph, links: ProgramLinks): void {
  const { code, facts } = graph;
  const { functions, keyed, propertyValues, handedOn, ambientVariables } = links.sites;
  const isOutside = (name: ts.Node): boolean => code.declarationsOf(name).some((each) => !code.isOwn(each));
  const places = [
    ...links.foreignCalls,
    ...functions.filter((fn) => ts.isConstructorDeclaration(fn) && resultsOf(fn).length > 0),
    ...functions.filter((fn) => declaredName(holderOf(fn)) === 'then'),
    ...functions.filter((fn) => fn.asteriskToken ?? isIteratorMethod(fn)),
    ...keyed.map((site) => (ts.isElementAccessExpression(site) ? site : site.parent.parent)),
    ...propertyValues.filter(isOutside),
    ...handedOn.filter((value) => ts.isIdentifier(value) && isOutside(value)),
    ...handedOn.map(({ parent }) => parent).filter(isCast),
    ...graph.references.propertiesNamed('__proto__'),
    ...ambientVariables.flatMap((variable) => graph.references.to(variable)),
  ];
  for (const node of places) graph.lower(node);
  for (const member of links.aliases.members()) {
    const isShared = [...links.aliasTargetsOf(member), ...links.aliasSourcesOf(member)].some(
      (other) => !['project', 'language'].includes(code.provenanceOf(other)),
    );
    if (isShared && code.isOwn(member)) graph.complete(facts.of('member', member));
  }
}

export function inspectorOf(graph: FlowGraph, subject: Value, effect: Effect): Inspector | undefined {
  const { kind, at } = effect;
  if (kind === 'fills') return { subject, effect, reason: 'untyped-owner', reach: 'own', isPlainOnly: false };
  if (kind !== 'opens')
    return { subject, effect, reason: 'owner-inspected', reach: 'deep', isPlainOnly: false };
  const type = graph.typeOf(subject);
  if (type && isNativeArray(graph.code.checker, type)) return undefined;
  // `Object.values` as a callback has no key of its own.
  const isDirect = subject.kind !== 'temporary';
  if (isDirect && isAccess(at) && isOnlyTested(graph.code, at)) return undefined;
  const key = isDirect ? keyAt(graph.code, at) : undefined;
  const names = typeof key === 'string' ? [key] : Array.isArray(key) ? key : key && namesGivenTo(graph, key);
  const reason = key === undefined || typeof key === 'string' ? 'owner-inspected' : 'computed-key';
  return {
    subject,
    effect,
    reason,
    reach: names ?? 'own',
    isPlainOnly: isBehindPlainObjectTest(subject.at, at),
  };
}

/** The name that is spelled, the names that are defined, or the expression that computes one. */
function keyAt(code: Code, at: ts.Node): string | string[] | ts.Expression | undefined {
  if (isAccess(at)) return accessedName(at) ?? (at as ts.ElementAccessExpression).argumentExpression;
  if (isCall(at)) {
    const [, second] = argumentsOf(at);
    const name = knownName(code, at);
    if (name !== 'Object.defineProperties') return /^(Object|Reflect)\./.test(name) ? second : undefined;
    const descriptors = code.typeOf(second);
    return isLiteralType(descriptors) ? descriptors.getProperties().map(({ name }) => name) : undefined;
  }
  const { propertyName, name } = at as Partial<ts.BindingElement>;
  const key: ts.Node | undefined = propertyName ?? name;
  return key && ts.isComputedPropertyName(key) ? key.expression : nameText(key);
}

function isBehindPlainObjectTest(subject: ts.Node, at: ts.Node): boolean {
  if (!ts.isExpression(subject)) return false;
  const name = unwrap(subject).getText();
  return isUnderTest(at, [
    `Object.getPrototypeOf(${name}) === Object.prototype`,
    `${name}.constructor === Object`,
    `isPlainObject(${name})`,
  ]);
}

/** Whether a property's value matters only for being there, for its length, for being called, or for the console. */
function isOnlyTested(code: Code, access: ts.Expression): boolean {
  const value = outermost(access);
  const { parent } = value;
  if (isEquality(parent)) {
    const other = otherOperand(value);
    return isNullish(other) || isPrimitive(constrained(code.checker, code.typeOf(other)));
  }
  const inner = accessOn(value);
  if (inner) return accessedName(inner) === 'length' && !isAssigned(inner);
  if (isCall(parent)) return parent.expression === value || isConsoleCall(code, parent);
  return isCondition(value) || ts.isTypeOfExpression(parent) || ts.isDeleteExpression(parent);
}
