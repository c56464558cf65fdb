import ts from 'typescript';
import { isNativeArray } from '../arrays/array-types.js';
import type { CallLike, Code } from '../code/code.js';
import type { Reference, References } from '../code/references.js';
import { argumentsOf, calleeName, isLogger } from '../flow/calls.js';
import { isAccess, isCall, isNullish, outermost, walk } from '../syntax/nodes.js';
import { isEquality, isStore, otherOperand } from '../syntax/operators.js';
import { constrained, isPrimitive, unionParts } from '../types/parts.js';
import { callsOutside } from './outside.js';

const READS_ALL_VALUES = /^(Object\.(values|entries|getOwnPropertyDescriptors)|Proxy)$/;
const TAKES_KEY = /^(Object\.(getOwnPropertyDescriptor|defineProperty)|Reflect\.(get|set|defineProperty))$/;

/** Code that reaches an object's properties without their declarations. */
export interface Inspector {
  readonly reason: 'owner-inspected' | 'computed-key';
  readonly subject: ts.Node;
  readonly at: ts.Node;
  /** One property, all of the subject's own, or everything at any depth. */
  readonly reach: { readonly name: string } | 'own' | 'deep';
}

export function findInspectors(
  code: Code,
  references: References,
  calls: readonly CallLike[],
  names: ReadonlySet<string>,
): Inspector[] {
  const inspectors = calls.flatMap((call) => inspectorsInCall(code, call));
  for (const name of names) {
    for (const use of references.propertiesNamed(name)) {
      const isUntyped = code.declarationsOf(use).length === 0 && !(isAccess(use) && isOnlyTested(code, use));
      if (isUntyped)
        inspectors.push({ reason: 'owner-inspected', subject: ownerOf(use), at: use, reach: { name } });
    }
  }
  for (const file of code.files()) {
    walk(file, (node) => {
      if (ts.isElementAccessExpression(node) && !ts.isLiteralExpression(node.argumentExpression)) {
        if (!isOnlyTested(code, node))
          inspectors.push(...byKey(code, node.expression, node.argumentExpression, node));
      } else if (
        ts.isBindingElement(node) &&
        node.propertyName &&
        ts.isComputedPropertyName(node.propertyName)
      ) {
        inspectors.push(...byKey(code, node.parent.parent, node.propertyName.expression, node));
      }
      return !ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node);
    });
  }
  return inspectors.filter(({ reach }) => typeof reach === 'string' || names.has(reach.name));
}

function ownerOf(use: Reference): ts.Node {
  if (isAccess(use)) return use.expression;
  const whole = use.parent.parent;
  return isStore(whole) ? whole.right : whole;
}

/** The names that a key may have; undefined if it may have any. */
export function namesOfKey(code: Code, key: ts.Expression): string[] | undefined {
  const parts = unionParts(constrained(code.checker, code.typeOf(key)));
  const isNoName =
    ts.TypeFlags.NumberLike | ts.TypeFlags.ESSymbolLike | ts.TypeFlags.Undefined | ts.TypeFlags.Never;
  const named = parts.filter((part) => !(part.flags & isNoName));
  return named.every((part) => part.isStringLiteral()) ? named.map((part) => part.value) : undefined;
}

function byKey(code: Code, subject: ts.Node, key: ts.Expression, at: ts.Node): Inspector[] {
  const names = namesOfKey(code, key);
  if (names?.length === 0 || isNativeArray(code.checker, code.typeOf(subject))) return [];
  return (names?.map((name) => ({ name })) ?? ['own' as const]).map((reach) => ({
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
    return isNullish(otherOperand(value)) || isPrimitive(code.typeOf(otherOperand(value)));
  if (isCall(parent)) return parent.expression === value || isLogger(parent.expression);
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  if (ts.isConditionalExpression(parent)) return parent.condition === value;
  return ts.isIfStatement(parent) || ts.isTypeOfExpression(parent) || ts.isDeleteExpression(parent);
}

function inspectorsInCall(code: Code, call: CallLike): Inspector[] {
  const deeply = (subject: ts.Node): Inspector => ({
    reason: 'owner-inspected',
    subject,
    at: call,
    reach: 'deep',
  });
  if (!isCall(call)) return handedOutsideBy(code, call).map(deeply);
  const [first, second] = argumentsOf(call);
  if (!first) return [];
  if (READS_ALL_VALUES.test(calleeName(call)))
    return [{ reason: 'owner-inspected', subject: first, at: call, reach: 'own' }];
  if (TAKES_KEY.test(calleeName(call)) && second) return byKey(code, first, second, call);
  return callsOutside(code, call) ? argumentsOf(call).map(deeply) : [];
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
