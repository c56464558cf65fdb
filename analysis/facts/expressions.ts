import ts from 'typescript';
import { isNativeArray } from '../program/array-types.js';
import type { Provenance } from '../program/code.js';
import { mayBeArray } from '../program/may-be-array.js';
import { isMember } from '../program/members.js';
import { isExpressionReference } from '../program/references.js';
import {
  declaredForm,
  intersectionParts,
  isAny,
  isGeneric,
  isLoose,
  isPrimitive,
  presentParts,
} from '../program/type-parts.js';
import {
  type Access,
  accessedName,
  type Cast,
  isAccess,
  isCastToNever,
  isContainerLiteral,
  isNullish,
  unwrap,
  type Wrapper,
} from '../syntax/nodes.js';
import { branchesOf, hasOperator, isAssigned, isEquality, isRead, isStore } from '../syntax/operators.js';
import { lowerArrayAccess, mayWrite } from './array-access.js';
import { lowerCall, lowerGenericReference, lowerTaggedTemplate } from './calls.js';
import { lowerClass } from './classes.js';
import { elementsOf, implicitMethodsOf } from './iteration.js';
import { lowerTag } from './jsx.js';
import { argumentKey, ELEMENT, positionKey } from './keys.js';
import type { Lowering } from './lowering.js';
import { lowerObjectTarget, lowerObjectLiteral } from './object-literals.js';
import { lowerOutsideFunction } from './outside.js';
import { accessProperty } from './properties.js';
import { lowerFunction, lowerReference } from './variables.js';

type KindName = keyof typeof ts.SyntaxKind;

/** Taken from the compiler's own list, so a new kind of expression is a type error in the table below. */
export type ExpressionKind =
  | Exclude<Extract<KindName, `${string}Expression`>, `JSDoc${string}` | `Synthetic${string}`>
  | Extract<
      KindName,
      `${'Numeric' | 'BigInt' | 'String' | 'RegularExpression' | 'NoSubstitutionTemplate'}Literal`
    >
  | Extract<KindName, `${'This' | 'Super' | 'Null' | 'True' | 'False' | 'Import'}Keyword`>
  | Extract<KindName, `Jsx${'' | 'SelfClosing' | 'Opening'}Element` | 'JsxFragment' | 'JsxAttributes'>
  | Extract<KindName, 'Identifier' | 'PrivateIdentifier' | 'ArrowFunction' | 'MetaProperty' | 'SpreadElement'>
  | 'ExpressionWithTypeArguments';

// Each entry is given a node of its own kind.
type Lower = (lowering: Lowering, node: never) => void;

/** It makes a primitive, or the syntax around it does the lowering. */
const nothing = (): void => {};

function passOn(
  { facts }: Lowering,
  node: Wrapper | ts.AwaitExpression | ts.ExpressionWithTypeArguments,
): void {
  facts.assign(facts.expression(node.expression), facts.expression(node));
  if (isAssigned(node)) facts.assign(facts.of('target', node), facts.of('target', node.expression));
}

/** A promise is followed as the value that it resolves to. A `then` of the project's own may resolve to anything. */
function lowerAwait(lowering: Lowering, node: ts.AwaitExpression): void {
  const { code } = lowering;
  passOn(lowering, node);
  const thens = presentParts(code.typeOf(node.expression)).flatMap(
    (part) => declaredForm(part).getProperty('then')?.declarations ?? [],
  );
  if (thens.some((each) => code.isOwn(each))) comesFromOutside(lowering, node);
}

function comesFromOutside({ facts }: Lowering, node: ts.Expression): void {
  facts.comesFrom(facts.expression(node), 'foreign');
}

export const EXPRESSIONS: Readonly<Record<ExpressionKind, Lower>> = {
  Identifier: lowerIdentifier,
  PrivateIdentifier: nothing,
  ThisKeyword: nothing,
  SuperKeyword: nothing,
  ImportKeyword: nothing,
  NullKeyword: nothing,
  TrueKeyword: nothing,
  FalseKeyword: nothing,
  NumericLiteral: nothing,
  BigIntLiteral: nothing,
  StringLiteral: nothing,
  RegularExpressionLiteral: nothing,
  NoSubstitutionTemplateLiteral: nothing,
  TemplateExpression: lowerTemplate,
  ArrayLiteralExpression: lowerArrayLiteral,
  ObjectLiteralExpression: (lowering, node: ts.ObjectLiteralExpression) =>
    (isAssigned(node) ? lowerObjectTarget : lowerObjectLiteral)(lowering, node),
  SpreadElement: nothing,
  OmittedExpression: nothing,
  PropertyAccessExpression: lowerAccess,
  ElementAccessExpression: lowerAccess,
  CallExpression: lowerCall,
  NewExpression: lowerCall,
  TaggedTemplateExpression: lowerTaggedTemplate,
  FunctionExpression: lowerFunction,
  ArrowFunction: lowerFunction,
  ClassExpression: lowerClass,
  ParenthesizedExpression: passOn,
  NonNullExpression: passOn,
  SatisfiesExpression: passOn,
  ExpressionWithTypeArguments: passOn,
  PartiallyEmittedExpression: passOn,
  AwaitExpression: lowerAwait,
  AsExpression: lowerCast,
  TypeAssertionExpression: lowerCast,
  BinaryExpression: lowerBinary,
  ConditionalExpression: lowerBranches,
  CommaListExpression: comesFromOutside,
  PrefixUnaryExpression: nothing,
  PostfixUnaryExpression: nothing,
  DeleteExpression: nothing,
  TypeOfExpression: nothing,
  VoidExpression: nothing,
  // It evaluates to what was given to `next`. What it yields is lowered with its function.
  YieldExpression: comesFromOutside,
  MetaProperty: comesFromOutside,
  JsxElement: nothing,
  JsxFragment: nothing,
  JsxOpeningElement: lowerTag,
  JsxSelfClosingElement: lowerTag,
  JsxAttributes: lowerObjectLiteral,
  JsxExpression: ({ facts }, node: ts.JsxExpression) =>
    node.expression &&
    !ts.isJsxAttribute(node.parent) &&
    facts.affect(facts.expression(node.expression), 'reads', node),
};

function lowerIdentifier(lowering: Lowering, name: ts.Identifier): void {
  if (name.text !== 'arguments') lowerName(lowering, name);
}

function lowerTemplate({ facts }: Lowering, { templateSpans }: ts.TemplateExpression): void {
  for (const span of templateSpans) facts.affect(facts.expression(span.expression), 'reads', span);
}

function lowerCast(lowering: Lowering, cast: Cast): void {
  const { code, facts } = lowering;
  passOn(lowering, cast);
  // `channel as unknown as Inbox` describes a dependency's object in the project's own words.
  const isNamedBy = (node: ts.Node, ...sides: Provenance[]): boolean =>
    presentParts(code.typeOf(node))
      .flatMap(intersectionParts)
      .some((part) =>
        part.getSymbol()?.declarations?.some((each) => sides.includes(code.provenanceOf(each))),
      );
  const operand = unwrap(cast);
  if (
    !isContainerLiteral(operand) &&
    isNamedBy(cast, 'project') &&
    isNamedBy(operand, 'platform', 'dependency') &&
    !isNamedBy(operand, 'project') &&
    !mayBeArray(code, code.typeOf(operand))
  )
    facts.comesFrom(facts.expression(cast), 'foreign');
  // `(window as any).app = app`
  const isGlobal =
    ts.isIdentifier(operand) &&
    !isNullish(operand) &&
    !code.declarationsOf(operand).some((each) => code.isOwn(each));
  if (isGlobal && operand.text !== 'arguments' && isLoose(code.typeOf(cast))) {
    comesFromOutside(lowering, cast);
    facts.assign(facts.global(operand), facts.expression(cast));
  }
  // `order as unknown as string`
  if (isOnly(code.typeOf(cast), isPrimitive) && isOnly(code.typeOf(operand), isKnownObject))
    facts.affect(facts.expression(cast.expression), 'unknown', cast);
  if (isNativeArray(code.checker, code.typeOf(operand))) lowerDisguisedList(lowering, cast);
}

/** `list as unknown as Tagged`, or `list as any` where a `Tagged` is expected. From here on, types do not show it. */
function lowerDisguisedList(lowering: Lowering, cast: Cast): void {
  const { code, facts, references } = lowering;
  const own = code.typeOf(cast);
  const taken = isAny(own) || isCastToNever(cast) ? code.checker.getContextualType(cast) : own;
  if (!taken || mayBeArray(code, taken)) return;
  const list = facts.expression(cast.expression);
  facts.affect(list, 'loses', cast);
  const write = presentParts(taken)
    .flatMap((part) => (isPrimitive(part) ? [] : part.getProperties()))
    .flatMap(({ declarations = [] }) => declarations.filter((member) => code.isOwn(member)))
    .flatMap((member) => references.to(member).filter(isExpressionReference))
    .find(isAssigned);
  if (write) mayWrite(lowering, list, write.parent);
}

function isOnly(type: ts.Type, test: (part: ts.Type) => boolean): boolean {
  const parts = presentParts(type);
  return parts.length > 0 && parts.every(test);
}

function isKnownObject(type: ts.Type): boolean {
  return !isPrimitive(type) && !isLoose(type) && !isGeneric(type);
}

function lowerAccess(lowering: Lowering, access: Access): void {
  const { code, facts } = lowering;
  const declarations = code.declarationsOf(access);
  if (declarations.length > 0 && !declarations.some(isMember)) return lowerName(lowering, access);
  lowerArrayAccess(lowering, access);
  const type =
    accessedName(access) === 'constructor' &&
    code.typeOf(unwrap(access.expression)).getSymbol()?.valueDeclaration;
  if (type && ts.isClassLike(type))
    facts.assignBackwards(facts.of('variable', type), facts.expression(access));
  const read = isRead(access) || isStoredAndUsed(access) ? facts.expression(access) : undefined;
  const isOutside = declarations.length > 0 && !declarations.some((each) => code.isOwn(each));
  if (read && isOutside && lowerOutsideFunction(lowering, access, read)) return;
  accessProperty(lowering, {
    at: access,
    owner: facts.expression(access.expression),
    name: accessedName(access) ?? (access as ts.ElementAccessExpression).argumentExpression,
    read,
    written: isAssigned(access) ? facts.of('target', access) : undefined,
  });
}

/** In `const list = (form.tags = [])`, the assignment has the property's type and value. */
function isStoredAndUsed(target: ts.Expression): boolean {
  const { parent } = target;
  return (
    isAccess(target) && isStore(parent) && parent.left === target && !ts.isExpressionStatement(parent.parent)
  );
}

/** `sort`, or `tools.sort` where `tools` is a module. */
function lowerName(lowering: Lowering, name: ts.Expression): void {
  lowerReference(lowering, name);
  lowerGenericReference(lowering, name);
}

function lowerArrayLiteral(lowering: Lowering, literal: ts.ArrayLiteralExpression): void {
  const { facts } = lowering;
  const isPattern = isAssigned(literal);
  const list = facts.of(isPattern ? 'target' : 'expression', literal);
  let isAfterSpread = false;
  literal.elements.forEach((element, index) => {
    const isSpread = ts.isSpreadElement(element);
    isAfterSpread ||= isSpread;
    const key = isAfterSpread ? ELEMENT : positionKey(index);
    const value = facts.of(list.kind as 'target', isSpread ? element.expression : element);
    if (!isPattern) facts.add('init', isSpread ? elementsOf(lowering, value, element) : value, list, key);
    else if (isSpread) facts.add('init', elementsOf(lowering, list, element), value, ELEMENT);
    else facts.add('load', list, value, key);
  });
}

function lowerBranches({ facts }: Lowering, node: ts.Expression): void {
  for (const branch of branchesOf(node)) facts.assign(facts.expression(branch), facts.expression(node));
}

function lowerBinary(lowering: Lowering, node: ts.BinaryExpression): void {
  const { code, facts } = lowering;
  const [left, right] = [node.left, node.right].map((side) => facts.expression(side));
  if (isStore(node)) {
    const target = facts.of('target', node.left);
    facts.assign(right, target);
    facts.assign(right, facts.expression(node));
    if (isRead(node.left) || isStoredAndUsed(node.left)) facts.assign(left, facts.expression(node));
    // In a pattern, `[a = fallback] = list`, this is a target with a default.
    if (isAssigned(node)) facts.assign(facts.of('target', node), target);
  } else if (isEquality(node)) {
    const mayBeObject = (side: ts.Expression): boolean => !isNullish(side) && !isPrimitive(code.typeOf(side));
    if (mayBeObject(node.left) && mayBeObject(node.right))
      for (const side of [left, right]) facts.affect(side, 'compares', node);
  } else if (hasOperator(node, ts.SyntaxKind.InKeyword)) {
    facts.affect(right, ts.isStringLiteralLike(node.left) ? 'seesKeys' : 'seesHoles', node);
  } else if (hasOperator(node, ts.SyntaxKind.InstanceOfKeyword)) {
    for (const test of implicitMethodsOf(lowering, right.at, 'hasInstance'))
      facts.add('store', left, test, argumentKey(0));
  } else {
    lowerBranches(lowering, node);
  }
}
