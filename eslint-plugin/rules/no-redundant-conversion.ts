import type ts from 'typescript';
import { asConversion } from '../../analysis/index.js';
import { asMethodCall, contains } from '../../analysis/syntax/nodes.js';
import { CONVERSION_MESSAGES, type ConversionFinding } from '../conversions/messages.js';
import { checkRepeated } from '../conversions/repeated.js';
import { checkToImmutable } from '../conversions/to-immutable.js';
import { checkToPlain } from '../conversions/to-plain.js';
import { defineRule } from '../shared/define-rule.js';

export const noRedundantConversion = defineRule({
  description: 'Disallow conversions that undo each other, serve nothing, or repeat in a loop',
  preset: 'performance',
  needsImmutableArrays: true,
  changes: 'fixes',
  messages: CONVERSION_MESSAGES,
  create({ program, checker, report }) {
    let reported: ts.Node | undefined;

    /** The conversions inside a reported one are part of the same fault. */
    function reportOutermost(finding: ConversionFinding): void {
      if (!finding || (reported && contains(reported, finding.node))) return;
      reported = finding.node;
      report(finding);
    }

    return {
      'ArrayExpression[elements.length=1][elements.0.type="SpreadElement"]': (copy: ts.Expression) =>
        reportOutermost(checkRepeated(program, copy)),
      CallExpression(call: ts.CallExpression) {
        const method = asMethodCall(call);
        if (!method) return;
        const conversion = asConversion(checker, call);
        const roundTrip =
          conversion?.direction === 'to-plain'
            ? checkToPlain(checker, conversion)
            : checkToImmutable(checker, method);
        reportOutermost(roundTrip ?? checkRepeated(program, call));
      },
    };
  },
});
