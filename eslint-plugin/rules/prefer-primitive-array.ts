import ts from 'typescript';
import {
  analyse,
  elementTypeOf,
  immutableNameOf,
  isAnnotatedField,
  nativeArrayKind,
} from '../../analysis/index.js';
import { isWrittenByKey, listsStoredIn, type StoredList } from '../fields/stored-lists.js';
import { isClosed, variantAllowedBy, type Subject } from '../fields/subjects.js';
import { alternativesTo, twinsOf } from '../fields/twins.js';
import { BIGINT64, narrowed, variantFor } from '../fields/variants.js';
import { defineRule } from '../shared/define-rule.js';

export const preferPrimitiveArray = defineRule({
  description:
    'Prefer a primitive variant for a list of numbers, booleans or bigints that is never written to',
  preset: 'performance',
  messages: {
    immutable:
      '`{{name}}` is never written to. As an `{{variant}}` it could not be, even through a cast.{{proviso}}',
    smaller:
      '`{{name}}` is never written to. As an `{{variant}}` it takes {{bytes}} an element instead of {{insteadOf}}{{when}}.{{proviso}}',
    guaranteed: 'As an `{{variant}}`, the type of `{{name}}` would guarantee unboxed storage.',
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
    const analysis = analyse(program);
    const { code } = analysis.flow;

    /** An empty default says nothing about what others will store. */
    function areShort(lists: readonly StoredList[], subject: Subject): boolean {
      const isTelling = isClosed(subject) || lists.some(({ length }) => length);
      return isTelling && lists.every(({ length }) => length !== undefined && length < minLength);
    }

    /** `color?: number[]` in a bag of options: its users make the list, and its type lets them change it. */
    function isOption(lists: readonly StoredList[], subject: Subject): boolean {
      const isOptional = ts.isPropertySignature(subject) && subject.questionToken !== undefined;
      const type = checker.getNonNullableType(code.declaredTypeOf(subject));
      const isLong = lists.some(({ length = 0 }) => length >= minLength);
      return isOptional && nativeArrayKind(checker, type) === 'mutable' && !isLong;
    }

    function check(subject: Subject): void {
      const allowed = variantAllowedBy(checker, subject);
      if (!allowed) return;
      const allowsSame = (member: ts.Node): boolean =>
        variantFor(elementTypeOf(checker, code.declaredTypeOf(member))) === allowed;
      // The codemod gives them all one type.
      if (!alternativesTo(analysis.flow, subject).filter(isAnnotatedField).every(allowsSame)) return;
      const type = code.declaredTypeOf(subject);
      const holders = [subject, ...twinsOf(analysis.flow, subject)];
      const lists = listsStoredIn(analysis, holders, type);
      if (!lists || areShort(lists, subject) || isOption(lists, subject)) return;
      const isImmutable = immutableNameOf(checker, type) !== undefined;
      // The codemod gives a field the general type if its numbers may come from parsed data.
      if (holders.some((holder) => analysis.mayHoldStrays(holder, isImmutable))) return;
      if (!isImmutable && isWrittenByKey(analysis, subject)) return;

      const areWrittenOut = lists.length > 0 && isClosed(subject) && lists.every(({ elements }) => elements);
      const values =
        areWrittenOut || allowed === BIGINT64 ? lists.flatMap(({ elements }) => elements ?? []) : [];
      const variant = isImmutable ? allowed : narrowed(allowed, values);
      if (!variant) return;
      const node = subject.name;
      const proviso = variant === BIGINT64 && !areWrittenOut ? ' The values must fit in 64 bits.' : '';
      const data = { name: node.getText(), variant: variant.name, proviso };
      if (isImmutable) return report({ node, messageId: 'guaranteed', data });

      const { saving } = variant;
      const length = isClosed(subject) && lists.length === 1 ? lists[0].length : undefined;
      if (!saving || (length ?? Infinity) < saving.fromLength)
        return report({ node, messageId: 'immutable', data });
      const bytes = saving.bytes === 1 ? '1 byte' : `${saving.bytes} bytes`;
      const when = length === undefined ? `, from ${saving.fromLength} elements up` : '';
      report({ node, messageId: 'smaller', data: { ...data, bytes, insteadOf: saving.insteadOf, when } });
    }

    return {
      'TSPropertySignature, PropertyDefinition, TSAbstractPropertyDefinition, AccessorProperty': check,
      'TSParameterProperty, VariableDeclarator': check,
    };
  },
});
