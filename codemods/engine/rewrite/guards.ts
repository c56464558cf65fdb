import ts from 'typescript';
import { admitsNull, isNativeArray } from '../../../analysis/index.js';
import { type Access, asMethodCall, declaredName, isAccess } from '../../../analysis/syntax/nodes.js';
import type { Draft } from './draft.js';
import { hostForEarlyEvaluation } from './evaluation-order.js';
import { isRepeatable, takesOperatorBare } from './presence.js';
import { runsGetter } from './stability.js';
import { isGroupUnit, type Unit } from './units.js';

/** Converts a value that may be missing, as `value && convert(value)` does, while evaluating it once. */
export function convertIfPresent(
  draft: Draft,
  value: ts.Expression,
  [open, close]: readonly [string, string],
  units: readonly Unit[],
): void {
  const { editor, fields } = draft;
  const [before, after] = takesOperatorBare(value) ? ['', ''] : ['(', ')'];
  const guarded = (name: string): string => `${name} && ${open}${name}${close}`;
  if (isRepeatable(value) && !runsGetter(fields, value))
    return editor.wrap(value, [before, value, ` && ${open}`], close + after, units);
  const link = optionalLinkOf(draft, value);
  if (link?.questionDotToken) {
    const token = link.questionDotToken;
    editor.replace(link, token.getStart(), token.end, ts.isPropertyAccessExpression(link) ? '.' : '', units);
    return editor.wrap(value, [before, link.expression, ` && ${open}`], close + after, units);
  }
  const host = hostForEarlyEvaluation(fields, value);
  if (!host) return editor.wrap(value, `((list) => ${guarded('list')})(`, ')', units);
  const name = draft.namesIn(value.getSourceFile()).fresh(nameFor(value, units));
  editor.declareBefore(host, [`const ${name} = `, value], units);
  editor.replaceNode(value, before + guarded(name) + after, units);
}

function nameFor(value: ts.Expression, [unit]: readonly Unit[]): string {
  const name = isGroupUnit(unit) ? unit.group.property : declaredName(value.parent);
  const word = /[\w$]+$/.exec(name ?? '')?.[0] ?? 'list';
  return `given${word[0].toUpperCase()}${word.slice(1)}`;
}

/** The `?.` in `list?.map(f)`, if the whole can be written as `list && convert(list.map(f))`. */
function optionalLinkOf({ fields, typing }: Draft, value: ts.Expression): Access | undefined {
  const { code } = fields;
  const signature = ts.isCallExpression(value) && code.signatureOf(value);
  const makesList = /^(map|filter|slice|concat|flatMap|flat|to[A-Z]\w+)$/.test(
    asMethodCall(value)?.name ?? '',
  );
  if (!signature || code.provenanceOf(signature) !== 'language' || !makesList) return undefined;
  let link: ts.Expression = value;
  while ((isAccess(link) || ts.isCallExpression(link)) && !link.questionDotToken) link = link.expression;
  if (!isAccess(link) || !isRepeatable(link.expression) || runsGetter(fields, link.expression))
    return undefined;
  // A conversion between the list and its `?.` would be left without its guard.
  if (typing.newTypes.of(link.expression) && !typing.newTypes.of(value)) return undefined;
  const guard = code.typeOf(link.expression);
  return !admitsNull(guard) && isNativeArray(code.checker, guard) && fields.isStrict(value)
    ? link
    : undefined;
}
