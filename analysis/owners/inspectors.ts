import ts from 'typescript';
import { isNativeArray } from '../program/array-types.js';
import { builtInPassed, knownName } from '../program/built-ins.js';
import type { CallLike, Code } from '../program/code.js';
import type { Reference } from '../program/references.js';
import type { ArrayFlow } from '../flow/array-flow.js';
import { argumentsOf, isLogger } from '../flow/calls.js';
import { anyWrite } from '../flow/trace.js';
import { isInlineFunction, parameterAt, usesOfThis } from '../syntax/functions.js';
import { asMethodCall, type Call, isAccess, isCall, isNullish, outermost, unwrap } from '../syntax/nodes.js';
import { isAssigned, isEquality, isStore, isUnderTest, otherOperand } from '../syntax/operators.js';
import { constrained, isPrimitive } from '../program/type-parts.js';
import type { Contents } from '../program/contents.js';
import { definedProperties } from './descriptors.js';
import { namesGivenTo } from '../graph/keys.js';
import type { KeyedSite, Sites } from '../graph/sites.js';
import { callsOutside } from './outside.js';

const READS_ALL_VALUES = /^(Object\.(values|entries|getOwnPropertyDescriptors)|Proxy)$/;
const TAKES_KEY = /^(Object\.(getOwnPropertyDescriptor|defineProperty)|Reflect\.(get|set|defineProperty))$/;

/** Code that reaches an object's properties without their declarations. */
export interface Inspector {
  readonly reason: 'owner-inspected' | 'computed-key' | 'untyped-owner' | 'mutated';
  readonly subject: ts.Node;
  /** The type that the subject is taken as, where that says more than its own. */
  readonly takenAs?: ts.Type;
  readonly at: ts.Node;
  /** One property, all of the subject's own, or everything at any depth. */
  readonly reach: { readonly name: string } | 'own' | 'deep';
  /** It first tests that the object is a plain one, so it never opens a class instance. */
  readonly plainOnly?: boolean;
}

export function findInspectors(
  flow: ArrayFlow,
  sites: Sites,
  contents: Contents,
  names: ReadonlySet<string>,
): Inspector[] {
  const inspectors = [
    ...sites.calls.flatMap((call) => inspectorsInCall(flow, contents, call)),
    ...untypedReadsOf(flow, names),
    ...sites.keyed.flatMap((node) => inspectorsByKey(flow, node)),
  ];
  return inspectors.flatMap((inspector): Inspector[] => {
    const { reach, at } = inspector;
    if (typeof reach === 'string')
      return [{ ...inspector, plainOnly: reach === 'own' && isBehindPlainObjectTest(inspector) }];
    if (!names.has(reach.name)) return [];
    // Where the property is named, a write to what is read is as sure as any.
    const write = isAccess(at) && !isAssigned(at) ? anyWrite(flow.usesOf(at)) : undefined;
    return [write ? { ...inspector, reason: 'mutated', at: write } : inspector];
  });
}

function inspectorsByKey(flow: ArrayFlow, node: KeyedSite): Inspector[] {
  const { code } = flow;
  if (ts.isElementAccessExpression(node))
    return isOnlyTested(code, node) ? [] : byKey(flow, node.expression, node.argumentExpression, node);
  const { parent, expression: key } = node;
  if (ts.isBindingElement(parent)) return byKey(flow, parent.parent.parent, key, parent);
  if (!ts.isPropertyAssignment(parent) || isPrimitive(code.typeOf(parent.initializer))) return [];
  const takenAs = code.checker.getContextualType(parent.parent);
  return byKey(flow, parent.parent, key, parent).flatMap((each) => [each, { ...each, takenAs }]);
}

/** The uses of properties with these names on values that have no type. */
export function untypedReadsOf({ code, references }: ArrayFlow, names: Iterable<string>): Inspector[] {
  return [...names].flatMap((name) =>
    references
      .propertiesNamed(name)
      .filter((use) => code.declarationsOf(use).length === 0 && !(isAccess(use) && isOnlyTested(code, use)))
      .map((use) => ({ reason: 'owner-inspected', subject: ownerOf(use), at: use, reach: { name } })),
  );
}

function isBehindPlainObjectTest({ subject, at }: Inspector): boolean {
  if (!ts.isExpression(subject)) return false;
  const name = unwrap(subject).getText();
  const tests = [
    `Object.getPrototypeOf(${name}) === Object.prototype`,
    `${name}.constructor === Object`,
    `isPlainObject(${name})`,
  ];
  return isUnderTest(at, tests);
}

function ownerOf(use: Reference): ts.Node {
  if (isAccess(use)) return use.expression;
  const whole = use.parent.parent;
  return isStore(whole) ? whole.right : whole;
}

function byKey(flow: ArrayFlow, subject: ts.Node, key: ts.Expression, at: ts.Node): Inspector[] {
  if (isNativeArray(flow.code.checker, flow.code.typeOf(subject))) return [];
  return (namesGivenTo(flow, key)?.map((name) => ({ name })) ?? ['own' as const]).map((reach) => ({
    reason: 'computed-key',
    subject,
    at,
    reach,
  }));
}

/** Whether a property's value matters only for being there, or for a log. */
function isOnlyTested(code: Code, access: ts.Expression): boolean {
  const value = outermost(access);
  const { parent } = value;
  if (isEquality(parent))
    return (
      isNullish(otherOperand(value)) ||
      isPrimitive(constrained(code.checker, code.typeOf(otherOperand(value))))
    );
  if (isCall(parent)) return parent.expression === value || isLogger(parent.expression);
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  if (ts.isConditionalExpression(parent)) return parent.condition === value;
  return ts.isIfStatement(parent) || ts.isTypeOfExpression(parent) || ts.isDeleteExpression(parent);
}

function inspectorsInCall(flow: ArrayFlow, contents: Contents, call: CallLike): Inspector[] {
  const { code } = flow;
  const deeply = (subject: ts.Node): Inspector => ({
    reason: 'owner-inspected',
    subject,
    at: call,
    reach: 'deep',
  });
  if (!isCall(call)) return handedOutsideBy(code, call).map(deeply);
  const [first, second] = argumentsOf(call);
  if (!first) return [];
  // `owners.map(Object.values)`
  const receiver = asMethodCall(call)?.receiver;
  if (receiver && READS_ALL_VALUES.test(builtInPassed(code, first) ?? '')) return [deeply(receiver)];
  const signature = code.signatureOf(call);
  // A function type of the project may stand for a built-in.
  const name =
    signature && code.isOwn(signature) ? flow.links.builtInsOf(signature).at(0) : knownName(code, call);
  if (name === undefined) return [];
  if (READS_ALL_VALUES.test(name))
    return [{ reason: 'owner-inspected', subject: first, at: call, reach: 'own' }];
  if (
    name === 'Object.assign' &&
    argumentsOf(call)
      .slice(1)
      .some((source) => contents.isOpen(code.typeOf(source)))
  ) {
    return [{ reason: 'untyped-owner', subject: first, at: call, reach: 'own' }];
  }
  if (TAKES_KEY.test(name) && second) return byKey(flow, first, second, call);
  if (name === 'Object.defineProperties') {
    return definedProperties(code, call).map((property) => ({
      reason: 'computed-key',
      subject: first,
      at: call,
      reach: property === '*' ? 'own' : { name: property },
    }));
  }
  // A replacer is given each array as plain, but its `this` is the owner as it is.
  if (name === 'JSON.stringify' && second && code.typeOf(second).getCallSignatures().some(usesThis))
    return [deeply(first)];
  if (!callsOutside(code, call)) return [];
  return argumentsOf(call)
    .flatMap((argument, index) => untypedPartsOf(code, contents, call, argument, index))
    .map(deeply);
}

function usesThis({ declaration }: ts.Signature): boolean {
  return !!declaration && !ts.isArrowFunction(declaration) && usesOfThis(declaration).length > 0;
}

/** Outside code is taken to use an argument as its parameter's type says, and to look into what that leaves open. */
function untypedPartsOf(
  code: Code,
  contents: Contents,
  call: Call,
  argument: ts.Expression,
  index: number,
): ts.Node[] {
  const signature = code.signatureOf(call);
  const parameter = signature && parameterAt(signature, index);
  const objects = contents.objectsOf(code.typeOf(argument));
  if (objects.every((object) => contents.isDependencyObject(object))) return [];
  if (!parameter) return [argument];
  const declared = code.declaredTypeOf(parameter);
  if (contents.holdsOpen(declared)) return isInlineFunction(argument) ? [] : [argument];
  const given = objects.flatMap(contents.propertiesOf);
  return given.flatMap((property) => {
    const counterparts = contents
      .objectsOf(declared)
      .flatMap((part) => part.getProperty(property.name) ?? []);
    const isOpen = counterparts.some((each) => contents.holdsOpen(code.checker.getTypeOfSymbol(each)));
    return isOpen ? (property.declarations ?? []) : [];
  });
}

function handedOutsideBy(
  code: Code,
  call: ts.TaggedTemplateExpression | ts.JsxOpeningLikeElement,
): ts.Node[] {
  const isTemplate = ts.isTaggedTemplateExpression(call);
  const callee = isTemplate ? call.tag : call.tagName;
  if (code.declarationsOf(callee).some((declaration) => code.isOwn(declaration))) return [];
  if (isTemplate)
    return ts.isTemplateExpression(call.template)
      ? call.template.templateSpans.map((span) => span.expression)
      : [];
  if (/^[a-z]|Provider$/.test(callee.getText())) return [];
  return call.attributes.properties.flatMap((attribute) => {
    if (ts.isJsxSpreadAttribute(attribute)) return [attribute.expression];
    return attribute.initializer && ts.isJsxExpression(attribute.initializer)
      ? (attribute.initializer.expression ?? [])
      : [];
  });
}
