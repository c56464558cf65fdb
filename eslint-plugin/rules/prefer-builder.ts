import ts from 'typescript';
import { asBuilder, asConversion, referencesTo } from '../../analysis/index.js';
import { isAccess, outermost } from '../../analysis/syntax/nodes.js';
import { branchesOf, isStore } from '../../analysis/syntax/operators.js';
import { defineRule } from '../shared/define-rule.js';

export const preferBuilder = defineRule({
  description: 'Prefer a builder to a list that is filled only to be converted',
  preset: 'performance',
  needsImmutableArrays: true,
  changes: 'fixes',
  messages: {
    filledToConvert:
      '`{{name}}` is filled only to be converted. `{{factory}}.builder()` collects the values without the list in between.',
    useBuilder: 'Collect in a builder.',
  },
  create: ({ checker, report }) => ({
    VariableDeclarator(list: ts.VariableDeclaration) {
      const rewrite = asBuilder(checker, list);
      if (!rewrite || referencesTo(checker, list).some((use) => isConvertedForField(checker, use))) return;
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

/** `{ items: ImmutableArray.from(list) }` is what the `fields` step writes. The `builders` step takes it from there. */
function isConvertedForField(checker: ts.TypeChecker, list: ts.Identifier): boolean {
  const conversion = asConversion(checker, list.parent);
  if (!conversion) return false;
  let value: ts.Expression = outermost(conversion.node);
  while (branchesOf(value.parent).includes(value)) value = outermost(value.parent as ts.Expression);
  const { parent } = value;
  return (
    ts.isPropertyAssignment(parent) ||
    ts.isJsxExpression(parent) ||
    ts.isNewExpression(parent) ||
    (isStore(parent) && isAccess(parent.left))
  );
}
