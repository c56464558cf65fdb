import ts from 'typescript';
import { constantNamed, declarationOf } from '../../analysis/index.js';
import { hasBody, isInlineFunction, resultsOf } from '../../analysis/syntax/functions.js';
import type { Loop } from '../../analysis/syntax/loops.js';
import { asMethodCall, contains, outermost, unwrap, type MethodCall } from '../../analysis/syntax/nodes.js';
import { branchesOf, hasOperator, valueStoredIn } from '../../analysis/syntax/operators.js';
import type { Finding } from '../shared/define-rule.js';
import { isImmutable, isList, typesOf } from '../shared/lists.js';
import { excerpt } from '../shared/text.js';
import { asMapEntry, mentionsOf, pathOf, pathOfEntry, type Entry } from '../shared/paths.js';
import { hasFewElements } from './few-turns.js';
import { isInvariant, isSamePlace } from './invariance.js';
import { isVersionKept } from './kept-versions.js';
import type { LoopMessage } from './messages.js';
import { loopsRepeating } from './repetition.js';
import { PATTERN, selfCopyIn, type SelfCopy } from './self-copies.js';
import { isSlidingWindow, slides } from './windows.js';

type LoopFinding = Finding<LoopMessage> | undefined;

/** `acc = [...acc, x]` and its kin, in a loop. */
export function checkAssignment(checker: ts.TypeChecker, assignment: ts.BinaryExpression): LoopFinding {
  const loops = loopsRepeating(checker, assignment);
  const [turn] = loops;
  if (!turn || isLatched(assignment, turn)) return undefined;
  const { left, right } = assignment;
  const rest = ts.isArrayLiteralExpression(left) ? left.elements.find(ts.isSpreadElement) : undefined;
  const target = unwrap(rest?.expression ?? left);
  const path = pathOf(target);
  if (!path) return undefined;
  const copy: SelfCopy | undefined = rest
    ? pathOf(right) === path
      ? { node: assignment, source: right, kind: 'shrinks' }
      : undefined
    : selfCopyIn({ checker, turn }, right, path);
  if (!copy) return undefined;
  const entry = ts.isElementAccessExpression(target) && {
    owner: target.expression,
    key: target.argumentExpression,
  };
  const accumulates = (loop: Loop): boolean =>
    (isSamePlace(checker, target, loop) || (entry && isGrouping(checker, entry, copy, loop))) &&
    !mentionsOf(path, loop).some((mention) => isReset(mention, assignment)) &&
    !isVersionKept(loop, path, right, copy) &&
    !isSlidingWindow(loop, path);
  return loops.some(accumulates) ? findingFor(checker, copy) : undefined;
}

/** A list of errors stays empty on good input, so that copying it costs next to nothing. */
export function collectsErrors(accumulator: ts.Expression): boolean {
  return /(errors|warnings|diagnostics)$/i.test(pathOf(accumulator) ?? '');
}

/** `groups.set(key, [...(groups.get(key) ?? []), x])`, in a loop. */
export function checkMapUpdate(checker: ts.TypeChecker, { call }: MethodCall): LoopFinding {
  const entry = asMapEntry(call, 'set');
  const path = entry && pathOfEntry(entry);
  const [turn] = path ? loopsRepeating(checker, call) : [];
  const copy = path && turn && selfCopyIn({ checker, turn }, call.arguments[1], path);
  if (!copy || !isSameTable(checker, entry.owner, turn)) return undefined;
  const accumulates = isInvariant(checker, entry.key, turn) || isGrouping(checker, entry, copy, turn);
  return accumulates ? findingFor(checker, copy) : undefined;
}

/** `reduce((acc, x) => [...acc, x])`, with the callback in place or declared in the same file. */
export function checkReduce(checker: ts.TypeChecker, { name, call, receiver }: MethodCall): LoopFinding {
  if ((name !== 'reduce' && name !== 'reduceRight') || call.arguments.length === 0) return undefined;
  if (hasFewElements(checker, receiver)) return undefined;
  const argument = unwrap(call.arguments[0]);
  const turn = ts.isIdentifier(argument)
    ? (constantNamed(checker, argument)?.initializer ?? declarationOf(checker, argument))
    : argument;
  if (!turn || !hasBody(turn) || turn.parameters.length === 0) return undefined;
  const accumulator = turn.parameters[0].name;
  const path = ts.isIdentifier(accumulator) ? accumulator.text : PATTERN;
  const reassigned = mentionsOf(path, turn.body).flatMap((mention) => valueStoredIn(mention) ?? []);
  for (const result of [...resultsOf(turn), ...reassigned]) {
    const copy = selfCopyIn({ checker, turn }, result, path);
    if (
      !copy ||
      !(isList(checker, receiver) || typesOf(checker, receiver).some((type) => type.getProperty('next')))
    )
      continue;
    if (isVersionKept(turn.body, pathOf(copy.source) ?? path, result, copy)) return undefined;
    if (slides(result)) return undefined;
    return { ...findingFor(checker, copy, true), node: turn === argument ? copy.node : argument };
  }
  return undefined;
}

/** A list under a key that may come up again, told from one update per key by the `?? []` that starts it. */
function isGrouping(checker: ts.TypeChecker, { owner, key }: Entry, copy: SelfCopy, loop: Loop): boolean {
  const startsEmpty = branchesOf(outermost(copy.source).parent).length > 1;
  const variable = ts.isIdentifier(key) ? declarationOf(checker, key) : undefined;
  const isLoopVariable =
    variable !== undefined && (variable.parent === loop || variable.parent.parent === loop);
  return startsEmpty && !isLoopVariable && isSameTable(checker, owner, loop);
}

/** A table that `reduce` passes from turn to turn is as good as one declared before the loop. */
function isSameTable(checker: ts.TypeChecker, table: ts.Expression, loop: Loop): boolean {
  const isReducer = isInlineFunction(loop) && asMethodCall(loop.parent)?.name.startsWith('reduce');
  return (
    (isReducer && loop.parameters[0]?.name.getText() === pathOf(table)) || isInvariant(checker, table, loop)
  );
}

/** `if (isShared) { list = list.slice(); isShared = false; }` and `if (list === input) list = [...list]` run once. */
function isLatched(assignment: ts.BinaryExpression, turn: Loop): boolean {
  const statement = assignment.parent;
  const branch = ts.isBlock(statement.parent) ? statement.parent : statement;
  const test = branch.parent;
  if (!ts.isIfStatement(test) || test.thenStatement !== branch || !contains(turn, test)) return false;
  const condition = unwrap(test.expression);
  if (hasOperator(condition, ts.SyntaxKind.EqualsEqualsEqualsToken, ts.SyntaxKind.EqualsEqualsToken))
    return [condition.left, condition.right].some((side) => pathOf(side) === pathOf(assignment.left));
  const isNegated = ts.isPrefixUnaryExpression(condition);
  const flag = pathOf(isNegated ? condition.operand : condition);
  const stores = flag ? mentionsOf(flag, turn).flatMap((mention) => valueStoredIn(mention) ?? []) : [];
  const closing = isNegated ? ts.SyntaxKind.TrueKeyword : ts.SyntaxKind.FalseKeyword;
  return stores.some((value) => contains(branch, value)) && stores.every(({ kind }) => kind === closing);
}

/** An assignment of something else that every turn makes, so that nothing piles up. */
function isReset(mention: ts.Expression, copying: ts.Node): boolean {
  const value = valueStoredIn(mention);
  if (!value || !hasOperator(value.parent, ts.SyntaxKind.EqualsToken) || value.parent === copying)
    return false;
  const statement = value.parent.parent;
  const runsWithCopy = ts.isExpressionStatement(statement) && contains(statement.parent, copying);
  return runsWithCopy && mentionsOf(pathOf(mention) ?? '', value).length === 0;
}

function findingFor(
  checker: ts.TypeChecker,
  { node, source, kind }: SelfCopy,
  isReducer = false,
): Finding<LoopMessage> {
  const inPlace = isReducer
    ? 'Use `flatMap`, or push to an array of your own and return it.'
    : 'Change one array in place.';
  const advice = {
    grows: isImmutable(checker, source) ? 'Collect in a builder.' : inPlace,
    shrinks: 'Move an index instead.',
    entries: 'Add to one collection in place.',
  }[kind];
  return { node, messageId: 'accumulator', data: { name: excerpt(source), advice } };
}
