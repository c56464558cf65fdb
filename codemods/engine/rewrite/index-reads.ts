import ts from 'typescript';
import { elementTypeOf } from '../../../analysis/arrays/array-types.js';
import type { Code } from '../../../analysis/code/code.js';
import { isLogger } from '../../../analysis/flow/calls.js';
import { cached } from '../../../analysis/memo.js';
import { scopeOf } from '../../../analysis/syntax/functions.js';
import { counterOver } from '../../../analysis/syntax/loops.js';
import { accessOn, isCall, walk } from '../../../analysis/syntax/nodes.js';
import { hasOperator, isEquality } from '../../../analysis/syntax/operators.js';
import { admitsUndefined, isAny, unionParts } from '../../../analysis/types/parts.js';
import { isOnlyTested } from './consumers.js';
import type { Draft } from './draft.js';
import { isStable } from './repetition.js';
import type { Unit } from './units.js';

const narrowedByScope = new WeakMap<ts.Node, Set<string>>();

/** Turns `xs[i]` into a method call, which is many times faster on an immutable array. */
export function rewriteIndexRead(
  draft: Draft,
  read: ts.ElementAccessExpression,
  units: readonly Unit[],
): void {
  const { fields, editor } = draft;
  const { code } = fields;
  const options = draft.project.optionsFor(read.getSourceFile().fileName);
  // A call is not narrowed as a property is.
  if (narrowedReadsIn(code, scopeOf(read)).has(read.getText())) return;
  const counter = counterOver(code.checker, read);
  const isInRange =
    counter && scopeOf(read) === scopeOf(counter.loop) && isStable(fields, read.expression, counter.loop);
  const element = elementTypeOf(code.checker, code.typeOf(read.expression));
  const gainsUndefined =
    !isInRange &&
    fields.isStrict(read) &&
    !options.noUncheckedIndexedAccess &&
    element &&
    !admitsUndefined(element) &&
    !isAny(element);
  const bracket = read.argumentExpression.pos - 1;
  const method = isInRange ? 'get' : 'getOrUndefined';
  editor.replace(read, bracket, bracket + 1, `${read.questionDotToken ? '' : '.'}${method}(`, units);
  editor.replace(
    read,
    read.end - 1,
    read.end,
    gainsUndefined && !copesWithUndefined(read) ? ')!' : ')',
    units,
  );
}

function copesWithUndefined(read: ts.ElementAccessExpression): boolean {
  const { parent } = read;
  const next = accessOn(read);
  if (next) return next.questionDotToken !== undefined;
  if (isCall(parent) && parent.expression === read) return false;
  if (
    ts.isOptionalChain(read) ||
    ts.isNonNullExpression(parent) ||
    ts.isTemplateSpan(parent) ||
    isEquality(parent)
  )
    return true;
  if (isCall(parent)) return isLogger(parent.expression);
  const isDefaulted =
    hasOperator(parent, ts.SyntaxKind.QuestionQuestionToken, ts.SyntaxKind.BarBarToken) &&
    parent.left === read;
  return isDefaulted || (isOnlyTested(read) && !hasOperator(parent, ts.SyntaxKind.AmpersandAmpersandToken));
}

function narrowedReadsIn(code: Code, scope: ts.Node): Set<string> {
  return cached(narrowedByScope, scope, () => {
    const narrowed = new Set<string>();
    walk(scope, (node) => {
      if (ts.isElementAccessExpression(node) && isNarrowed(code, node)) narrowed.add(node.getText());
    });
    return narrowed;
  });
}

function isNarrowed(code: Code, read: ts.ElementAccessExpression): boolean {
  const element = elementTypeOf(code.checker, code.typeOf(read.expression));
  if (!element) return false;
  const actual = unionParts(code.typeOf(read));
  const losesUndefined =
    code.program.getCompilerOptions().noUncheckedIndexedAccess && !admitsUndefined(code.typeOf(read));
  return losesUndefined || !unionParts(element).every((part) => actual.includes(part));
}
