import ts from 'typescript';
import { asConversion } from '../../../analysis/index.js';
import { asMethodCall, methodCallOn } from '../../../analysis/syntax/nodes.js';
import { originalOf, reorderWithoutCopy } from './copies.js';
import type { Draft } from './draft.js';
import { appendsToImmutable, rewriteLiteral } from './literals.js';
import type { Unit } from './units.js';

/** Removes an earlier chunk's `from` around `[...xs, x]` or `[...xs].sort()`, now that `xs` is immutable too. */
export function removeRoundTrip(draft: Draft, value: ts.Expression, units: readonly Unit[]): boolean {
  const { code } = draft.fields;
  const { parent } = value;
  const isFirstSpread =
    ts.isSpreadElement(parent) &&
    ts.isArrayLiteralExpression(parent.parent) &&
    parent.parent.elements[0] === parent;
  const copy = isFirstSpread
    ? parent.parent
    : [value, parent as ts.Expression].find((each) => originalOf(code, each));
  const converted = copy && (methodCallOn(copy)?.call ?? copy);
  const conversion = converted && asConversion(code.checker, converted.parent);
  if (!conversion || conversion.direction !== 'to-immutable' || conversion.operand !== converted)
    return false;
  const expected = { typeName: conversion.typeName, units };
  if (converted !== copy) {
    if (!reorderWithoutCopy(draft, asMethodCall(converted)!, expected)) return false;
  } else if (
    ts.isArrayLiteralExpression(copy) &&
    copy.elements.length > 1 &&
    appendsToImmutable(draft, copy, expected)
  ) {
    rewriteLiteral(draft, copy, expected);
  } else {
    return false;
  }
  draft.editor.rewrap(conversion.node, converted, '', '', units);
  draft.conversions.removed++;
  return true;
}
