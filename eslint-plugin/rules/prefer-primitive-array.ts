import ts from 'typescript';
import {
  analyse,
  type Field,
  immutableNameOf,
  isAnnotatedField,
  nativeArrayKind,
} from '../../analysis/index.js';
import { commandFor, forecastsFor } from '../fields/forecasts.js';
import { holdersOf, lengthsStoredIn } from '../fields/stored-lists.js';
import { FIELDS, isOwnField, listTypeOf, mayBeMigrated } from '../fields/subjects.js';
import { asWastefulTable } from '../fields/tables.js';
import { variantFor } from '../fields/variants.js';
import { defineRule } from '../shared/define-rule.js';

export const preferPrimitiveArray = defineRule({
  description:
    'Prefer a primitive variant for a list of numbers, booleans or bigints that is never written to',
  preset: 'performance',
  changes: 'suggestions',
  messages: {
    immutable: '`{{name}}` is never written to, and can be an `{{variant}}`{{gain}}. Run: {{command}}',
    smaller:
      '`{{name}}` is never written to. As an `{{variant}}` its values take {{bytes}} bytes instead of {{insteadOf}}.',
    guaranteed: 'As an `{{variant}}`, the type of `{{name}}` would guarantee unboxed storage.',
    useVariant: 'Make it an `{{variant}}`, and read it with methods.',
  },
  options: {
    minLength: {
      type: 'integer',
      minimum: 0,
      description: 'Lists that are known to be shorter than this are not reported.',
      default: 16,
    },
  },
  create({ program, checker, options: { minLength }, report }) {
    const forecasts = forecastsFor(program);

    const mayHoldOtherValues = (holder: ts.Node): boolean =>
      analyse(program).mayHoldOtherValues(holder, true);

    /** An empty default says nothing about what others will store. */
    function isShort(field: Field): boolean {
      const lengths = lengthsStoredIn(program, field);
      return lengths.some(Boolean) && lengths.every((length) => length !== undefined && length < minLength);
    }

    /** `color?: number[]` in a bag of options: its users make the list, and its type lets them change it. */
    function isOption(field: Field, type: ts.Type): boolean {
      const isOptional = ts.isPropertySignature(field) && field.questionToken !== undefined;
      return isOptional && nativeArrayKind(checker, type) === 'mutable';
    }

    function checkField(field: ts.Node): void {
      const type = listTypeOf(checker, field);
      const element = type?.getNumberIndexType();
      const variant = variantFor(element);
      if (!type || !element || !variant || !isAnnotatedField(field) || !isOwnField(field)) return;
      const node = field.name;
      const name = node.getText();
      // `ImmutableArray` keeps bigints unboxed where they fit in 64 bits, and takes the others too.
      const holdsBigints = (element.flags & ts.TypeFlags.BigInt) !== 0;

      if (immutableNameOf(checker, type) === 'ImmutableArray') {
        // `migrate` chooses this type on purpose for numbers that may come from parsed data.
        if (holdsBigints || isShort(field) || holdersOf(program, field).some(mayHoldOtherValues)) return;
        return report({ node, messageId: 'guaranteed', data: { name, variant: variant.name } });
      }
      if (!mayBeMigrated(checker, field) || isOption(field, type)) return;
      const forecast = forecasts.of(program, field);
      if (!forecast || (forecast.type !== variant.name && !holdsBigints) || isShort(field)) return;
      const gain = variant.saving ? ', which takes less memory when it is long' : '';
      const data = { name, variant: forecast.type, gain, command: commandFor(forecast) };
      report({ node, messageId: 'immutable', data });
    }

    function checkTable(constant: ts.VariableDeclaration): void {
      const table = asWastefulTable(program, constant, minLength);
      if (!table) return;
      const { variant, length, edits } = table;
      const [bytes, insteadOf] = [variant.saving.bytes * length, variant.saving.insteadOf * length];
      report({
        node: constant.name,
        messageId: 'smaller',
        data: { name: constant.name.getText(), variant: variant.name, bytes, insteadOf },
        change: edits && { messageId: 'useVariant', edits },
      });
    }

    return {
      Program: (file: ts.SourceFile) => forecasts.noteLinting(program, file),
      [FIELDS]: checkField,
      VariableDeclarator: checkTable,
    };
  },
});
