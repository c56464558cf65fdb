import type ts from 'typescript';
import { asMethodCall, type Cast } from '../../analysis/syntax/nodes.js';
import { ASSUMPTION_MESSAGES } from '../assumptions/messages.js';
import { checkCast, checkInstanceOf, checkKeys, checkNativeCall } from '../assumptions/native-operations.js';
import { checkCloned, checkParsed, checkToJson } from '../assumptions/serialised.js';
import { defineRule } from '../shared/define-rule.js';

export const noNativeArrayAssumption = defineRule({
  description: 'Disallow an immutable array where only a native one works',
  preset: 'recommended',
  changes: 'suggestions',
  messages: ASSUMPTION_MESSAGES,
  create: ({ program, checker, report }) => ({
    'BinaryExpression[operator="instanceof"]': (test: ts.BinaryExpression) =>
      checkInstanceOf(checker, test).forEach(report),
    ForInStatement: ({ expression }: ts.ForInStatement) =>
      checkKeys(checker, expression, expression).forEach(report),
    'ObjectExpression > SpreadElement': (spread: ts.SpreadAssignment) =>
      checkKeys(checker, spread, spread.expression).forEach(report),
    'TSAsExpression, TSTypeAssertion': (cast: Cast) => checkCast(checker, cast).forEach(report),
    ':matches(MethodDefinition, PropertyDefinition, ObjectExpression > Property)[key.name="toJSON"]': (
      member: ts.MethodDeclaration,
    ) => checkToJson(checker, member).forEach(report),
    CallExpression(call: ts.CallExpression) {
      const method = asMethodCall(call);
      if (method) checkNativeCall(checker, method).forEach(report);
      checkCloned(program, call).forEach(report);
      checkParsed(program, call).forEach(report);
    },
  }),
});
