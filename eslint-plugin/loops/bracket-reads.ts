import ts from 'typescript';
import { elementTypeOf } from '../../analysis/arrays/array-types.js';
import { scopeOf } from '../../analysis/syntax/functions.js';
import { counterOver } from '../../analysis/syntax/loops.js';
import { callOf } from '../../analysis/syntax/nodes.js';
import { isAssigned } from '../../analysis/syntax/operators.js';
import { isAssignable } from '../../analysis/types/assignable.js';
import { unionParts } from '../../analysis/types/parts.js';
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
  const isChecked = program.getCompilerOptions().noUncheckedIndexedAccess === true;
  const needsAssertion = !isChecked && !isInRange && !ts.isNonNullExpression(read.parent);
  const method = isInRange && !isChecked ? 'get' : 'getOrUndefined';
  const edits = [
    {
      start: (read.questionDotToken ?? list).end,
      end: index.pos,
      text: `${read.questionDotToken ? '' : '.'}${method}(`,
    },
    { start: read.end - 1, end: read.end, text: needsAssertion ? ')!' : ')' },
  ];
  // `xs[i]()` passes the array as `this`, `new xs[i]()` would parse differently, and JavaScript has no `!`.
  const isTypeScript = /\.[cm]?tsx?$/.test(read.getSourceFile().fileName);
  const isConstructed = ts.findAncestor(
    read,
    (node) => ts.isNewExpression(node) && node.expression.pos === read.pos,
  );
  const canChange = !isConstructed && (isTypeScript || !needsAssertion);
  const change = { messageId: 'useGet', edits, safe: !needsAssertion && !callOf(read) } as const;
  return { node: read, messageId: 'bracketRead', data: { method }, change: canChange ? change : undefined };
}

/** The compiler narrows `xs[i]` by a test on `xs[i]`, and never a call; there the brackets have to stay. */
function isNarrowed(checker: ts.TypeChecker, read: ts.ElementAccessExpression): boolean {
  const path = pathOf(read);
  const element = elementTypeOf(checker, checker.getTypeAtLocation(read.expression));
  const reads = path ? mentionsOf(path, scopeOf(read)) : [];
  if (!element || reads.length < 2) return false;
  const types = new Set(reads.map((other) => checker.getTypeAtLocation(other)));
  const [type] = types;
  return types.size > 1 || !isAssignable(checker, element, type);
}
