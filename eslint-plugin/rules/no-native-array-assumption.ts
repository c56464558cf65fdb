import type ts from 'typescript';
import { asMethodCall, type Cast } from '../../analysis/syntax/nodes.js';
import { checkEscapes, checkJsxValue } from '../assumptions/escapes.js';
import { ASSUMPTION_MESSAGES } from '../assumptions/messages.js';
import {
  checkCast,
  checkHasIndex,
  checkInstanceOf,
  checkKeys,
  checkNativeCall,
} from '../assumptions/native-operations.js';
import { checkCloned, checkParsed, checkToJson } from '../assumptions/serialised.js';
import { defineRule } from '../shared/define-rule.js';
import { codeOf } from '../shared/program.js';

export const noNativeArrayAssumption = defineRule({
  description: 'Disallow an immutable array where only a native one works',
  preset: 'recommended',
  needsImmutableArrays: true,
  changes: 'suggestions',
  messages: ASSUMPTION_MESSAGES,
  options: {
    trust: {
      type: 'array',
      items: { type: 'string' },
      description: 'Functions, components and packages that cope with an immutable array.',
      default: [] as readonly string[],
    },
  },
  create({ program, checker, options, report }) {
    const context = { code: codeOf(program), trusted: options.trust };
    return {
      'BinaryExpression[operator="instanceof"]': (test: ts.BinaryExpression) =>
        checkInstanceOf(checker, test).forEach(report),
      'BinaryExpression[operator="in"]': (test: ts.BinaryExpression) =>
        checkHasIndex(checker, test, test.right, test.left).forEach(report),
      ForInStatement: ({ expression }: ts.ForInStatement) =>
        checkKeys(checker, expression, expression).forEach(report),
      'ObjectExpression > SpreadElement': (spread: ts.SpreadAssignment) =>
        checkKeys(checker, spread, spread.expression).forEach(report),
      'TSAsExpression, TSTypeAssertion': (cast: Cast) => checkCast(checker, cast).forEach(report),
      ':matches(MethodDefinition, PropertyDefinition, ObjectExpression > Property)[key.name="toJSON"]': (
        member: ts.MethodDeclaration,
      ) => checkToJson(checker, member).forEach(report),
      JSXExpressionContainer: (slot: ts.JsxExpression) => checkJsxValue(context, slot).forEach(report),
      'NewExpression, TaggedTemplateExpression': (call: ts.NewExpression | ts.TaggedTemplateExpression) =>
        checkEscapes(context, call).forEach(report),
      CallExpression(call: ts.CallExpression) {
        const method = asMethodCall(call);
        const known = [...(method ? checkNativeCall(checker, method) : []), ...checkCloned(program, call)];
        (known.length > 0 ? known : checkEscapes(context, call)).forEach(report);
        checkParsed(program, call).forEach(report);
      },
    };
  },
});
