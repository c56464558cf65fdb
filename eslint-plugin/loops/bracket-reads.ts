import ts from 'typescript';
import {
  append,
  elementTypeOf,
  isAssignable,
  isInTypeScript,
  type TextEdit,
  unionParts,
} from '../../analysis/index.js';
import { scopeOf } from '../../analysis/syntax/functions.js';
import { counterOver } from '../../analysis/syntax/loops.js';
import { accessOn, callOf, outermost } from '../../analysis/syntax/nodes.js';
import { hasOperator, isAssigned } from '../../analysis/syntax/operators.js';
import type { Finding } from '../shared/define-rule.js';
import { isImmutable } from '../shared/lists.js';
import { mentionsOf, pathOf } from '../shared/paths.js';
import { isInvariant, mayChangeUnseen } from './invariance.js';
import type { LoopMessage } from './messages.js';
import { loopsRepeating } from './repetition.js';

/** `xs[i]` on an immutable array, in a loop. */
export function checkBracketRead(
  program: ts.Program,
  read: ts.ElementAccessExpression,
): Finding<LoopMessage> | undefined {
  const checker = program.getTypeChecker();
  const { expression: list, argumentExpression: index } = read;
  if (!isImmutable(checker, list) || isAssigned(read) || loopsRepeating(checker, read).length === 0) return;
  const isNumber = ({ flags }: ts.Type): unknown => flags & ts.TypeFlags.NumberLike;
  if (!unionParts(checker.getTypeAtLocation(index)).every(isNumber) || isNarrowed(checker, read)) return;

  const loop = counterOver(checker, read)?.loop;
  const isInRange =
    loop !== undefined && isInvariant(checker, list, loop) && !mayChangeUnseen(checker, list, loop);
  const { method, edits, needsAssertion } = readByMethod(program, read, isInRange);
  // `xs[i]()` passes the array as `this`, `new xs[i]()` would parse differently, and JavaScript has no `!`.
  const isConstructed = ts.findAncestor(
    read,
    (node) => ts.isNewExpression(node) && node.expression.pos === read.pos,
  );
  const canChange = !isConstructed && (isInTypeScript(read) || !needsAssertion);
  const change = { messageId: 'useGet', edits, safe: !needsAssertion && !callOf(read) } as const;
  return { node: read, messageId: 'bracketRead', data: { method }, change: canChange ? change : undefined };
}

/** Rewrites `xs[i]` as a call with the same type and the same result. `get` would throw outside the range. */
export function readByMethod(
  program: ts.Program,
  read: ts.ElementAccessExpression,
  isInRange: boolean,
): { method: string; edits: TextEdit[]; needsAssertion: boolean } {
  const { expression: list, argumentExpression: index, questionDotToken, parent } = read;
  const isChecked = program.getCompilerOptions().noUncheckedIndexedAccess === true;
  const hasFallback = hasOperator(parent, ts.SyntaxKind.QuestionQuestionToken) && parent.left === read;
  const needsAssertion = !isChecked && !isInRange && !ts.isNonNullExpression(parent) && !hasFallback;
  const method = isInRange && !isChecked ? 'get' : 'getOrUndefined';
  const edits = [
    {
      start: (questionDotToken ?? list).end,
      end: index.pos,
      text: `${questionDotToken ? '' : '.'}${method}(`,
    },
    { start: read.end - 1, end: read.end, text: needsAssertion ? ')!' : ')' },
  ];
  return { method, edits, needsAssertion };
}

/** The compiler narrows `xs[i]` and `xs[i].name` by a test, and never a call; there the brackets have to stay. */
export function isNarrowed(checker: ts.TypeChecker, read: ts.ElementAccessExpression): boolean {
  const path = pathOf(read);
  const element = elementTypeOf(checker, checker.getTypeAtLocation(read.expression));
  const reads = path ? mentionsOf(path, scopeOf(read)) : [];
  if (!element || reads.length < 2) return false;
  return differInType(checker, reads) || !isAssignable(checker, element, checker.getTypeAtLocation(read));
}

/** Whether the reads of one place, or of one of its properties, do not all have the same type. */
function differInType(checker: ts.TypeChecker, reads: readonly ts.Expression[]): boolean {
  if (reads.length < 2) return false;
  if (new Set(reads.map((read) => checker.getTypeAtLocation(read))).size > 1) return true;
  const byPath = new Map<string | undefined, ts.Expression[]>();
  for (const access of reads.flatMap((read) => accessOn(outermost(read)) ?? []))
    append(byPath, pathOf(access), access);
  return [...byPath.values()].some((inner) => differInType(checker, inner));
}
