import type ts from 'typescript';
import type { Loop } from '../../analysis/syntax/loops.js';
import { asMethodCall } from '../../analysis/syntax/nodes.js';
import { checkAssignment, checkMapUpdate, checkReduce, collectsErrors } from '../loops/accumulators.js';
import { checkBracketRead } from '../loops/bracket-reads.js';
import { checkHeader } from '../loops/header-copies.js';
import { checkForIn, checkForOf, checkIteratingCall } from '../loops/iterated.js';
import { LOOP_MESSAGES } from '../loops/messages.js';
import { defineRule } from '../shared/define-rule.js';

export const noAllocatingLoop = defineRule({
  description: 'Disallow loops that allocate in order to count, or that copy an array on every turn',
  preset: 'performance',
  messages: LOOP_MESSAGES,
  changes: 'fixes',
  options: {
    mild: {
      type: 'boolean',
      description:
        'Also report iterating over `entries()`, a slice or a reversed copy, and copying a list of errors.',
      default: false,
    },
  },
  create({ program, checker, options: { mild }, report }) {
    const header = (loop: Loop, ...parts: (ts.Expression | undefined)[]): void => {
      for (const part of parts) if (part) checkHeader(checker, loop, part).forEach(report);
    };
    return {
      ForStatement: (loop: ts.ForStatement) => header(loop, loop.condition, loop.incrementor),
      WhileStatement: (loop: ts.WhileStatement) => header(loop, loop.expression),
      DoWhileStatement: (loop: ts.DoStatement) => header(loop, loop.expression),
      ForInStatement: (loop: ts.ForInStatement) => report(checkForIn(checker, loop)),
      ForOfStatement: (loop: ts.ForOfStatement) => report(checkForOf(checker, loop, mild)),
      'AssignmentExpression[operator="="]': (node: ts.BinaryExpression) =>
        report(mild || !collectsErrors(node.left) ? checkAssignment(checker, node) : undefined),
      'MemberExpression[computed=true]': (node: ts.ElementAccessExpression) =>
        report(checkBracketRead(program, node)),
      CallExpression(node: ts.CallExpression) {
        const method = asMethodCall(node);
        if (!method) return;
        report(checkIteratingCall(checker, method, mild));
        report(checkReduce(checker, method));
        report(checkMapUpdate(checker, method));
      },
    };
  },
});
