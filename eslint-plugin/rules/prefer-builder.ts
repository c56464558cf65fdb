import type ts from 'typescript';
import { asBuilder } from '../../analysis/index.js';
import { defineRule } from '../shared/define-rule.js';

export const preferBuilder = defineRule({
  description: 'Prefer a builder to a list that is filled only to be converted',
  preset: 'performance',
  changes: 'fixes',
  messages: {
    filledToConvert:
      '`{{name}}` is filled only to be converted. `{{factory}}.builder()` collects the values without the list in between.',
    useBuilder: 'Collect in a builder.',
  },
  create: ({ checker, report }) => ({
    VariableDeclarator(list: ts.VariableDeclaration) {
      const rewrite = asBuilder(checker, list);
      if (!rewrite) return;
      const { factory, edits, exact } = rewrite;
      report({
        node: list.name,
        messageId: 'filledToConvert',
        data: { name: list.name.getText(), factory },
        change: edits && { messageId: 'useBuilder', edits, safe: exact },
      });
    },
  }),
});
