import type ts from 'typescript';
import { analyse } from '../../analysis/index.js';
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
      const candidate = analysis.candidateOf(field);
      if (!candidate || candidate.isMixed || isAmbient(field)) return;
      // The usual reasons are found without the pass over the whole program that a verdict takes.
      const { write, identity } = analysis.usesOfDeclaration(field);
      if ((write ?? identity) || analysis.judgeField(candidate)) return;
      const names = new Set(analysis.joinedWith(candidate).map(({ name }) => name));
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
