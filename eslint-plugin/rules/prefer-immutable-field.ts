import ts from 'typescript';
import { isCall } from '../../analysis/syntax/nodes.js';
import { commandFor, forecastsFor } from '../fields/forecasts.js';
import { FIELDS, mayBeMigrated } from '../fields/subjects.js';
import { defineRule } from '../shared/define-rule.js';
import { referencesOf } from '../shared/program.js';

export const preferImmutableField = defineRule({
  description: 'Require an immutable array for a field that the codemod would migrate',
  preset: 'migrated',
  messages: { migrate: '`{{name}}` can be an immutable array. Run: {{command}}' },
  create({ program, checker, report }) {
    const forecasts = forecastsFor(program);
    return {
      Program: (file: ts.SourceFile) => forecasts.noteLinting(program, file),
      [FIELDS](field: ts.Node) {
        if (!mayBeMigrated(checker, field)) return;
        const forecast = forecasts.of(program, field);
        if (!forecast || isOnlyCompared(program, field)) return;
        report({
          node: field.name,
          messageId: 'migrate',
          data: { name: forecast.name, command: commandFor(forecast) },
        });
      },
    };
  },
});

/** `expectType<{ ids: number[] }>()` compares types, and would stop compiling if one of them changed. */
function isOnlyCompared(program: ts.Program, field: ts.Node): boolean {
  const user = ts.findAncestor(field.parent, (node) => !ts.isTypeNode(node) && !ts.isTypeElement(node));
  return !!user && isCall(user) && referencesOf(program).to(field).length === 0;
}
