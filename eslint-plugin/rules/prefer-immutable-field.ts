import type ts from 'typescript';
import { analyse, isComponent } from '../../analysis/index.js';
import { defineRule } from '../shared/define-rule.js';
import { isAmbient } from '../shared/lists.js';

export const preferImmutableField = defineRule({
  description: 'Require an immutable array for a field that the codemod would migrate',
  preset: 'migrated',
  messages: {
    migrate: '`{{name}}` can be an immutable array. Run: npx immutable-array-kit migrate {{only}}',
  },
  create({ program, report }) {
    const analysis = analyse(program);

    function check(field: ts.Node): void {
      const joined =
        isAmbient(field.parent) || isComponent(field.getSourceFile()) ? [] : analysis.migratedWith(field);
      const candidate = joined.find(({ declaration }) => declaration === field);
      if (!candidate) return;
      const names = new Set(joined.map(({ name }) => name));
      const only = [...names].map((name) => `--only ${/^[\w.]+$/.test(name) ? name : `'${name}'`}`).join(' ');
      report({
        node: candidate.declaration.name,
        messageId: 'migrate',
        data: { name: candidate.name, only },
      });
    }

    return {
      'TSPropertySignature, PropertyDefinition, TSAbstractPropertyDefinition, AccessorProperty, TSParameterProperty':
        check,
    };
  },
});
