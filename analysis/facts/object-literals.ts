import ts from 'typescript';
import { isNativeArray } from '../program/array-types.js';
import type { Code } from '../program/code.js';
import { initialValueOf, membersFilledBy } from '../program/members.js';
import { isAny, isLoose, isPrimitive } from '../program/type-parts.js';
import { isPrimitiveLiteral } from '../syntax/constants.js';
import { scopeOf, hasBody, holderOf } from '../syntax/functions.js';
import { declaredName, isCall, nameText, unwrap } from '../syntax/nodes.js';
import { mayWrite } from './array-access.js';
import { genericPositionsOf } from './generics.js';
import { isIndexName, propertyKey } from './keys.js';
import type { Lowering } from './lowering.js';
import { keysOf, accessProperty } from './properties.js';

/** An object literal, or the attributes of a tag. */
export function lowerObjectLiteral(
  lowering: Lowering,
  literal: ts.ObjectLiteralExpression | ts.JsxAttributes,
): void {
  const { code, facts } = lowering;
  const object = facts.expression(literal);
  for (const member of literal.properties) {
    if (ts.isSpreadAssignment(member) || ts.isJsxSpreadAttribute(member)) {
      const spread = facts.expression(member.expression);
      facts.add('copy', spread, object);
      for (const effect of ['reads', 'seesKeys', 'seesHoles'] as const) facts.affect(spread, effect, member);
      continue;
    }
    const given = initialValueOf(member);
    if (!given && !ts.isMethodDeclaration(member) && !ts.isGetAccessor(member)) continue;
    const value = given ? facts.expression(given) : facts.of('member', member);
    const name = declaredName(member);
    if (name === '__proto__') facts.assign(value, object);
    if (name === 'value' && given) lowerIteratorStep(lowering, given);
    if (given && isPrimitiveLiteral(given)) {
      facts.assign(value, facts.of('member', member));
      continue;
    }
    // Where the expected type declares the property plainly, the alias with that declaration does the rest.
    const filled = membersFilledBy(code, member).filter((each) => each !== member);
    const aliases = lowering.aliasesOf?.(member);
    // With all aliases known, a plain list is followed by them too. Code that reads it untyped is an inspector.
    // A read by index is not, so that does not hold for `{ 0: list }`.
    const isDeclared =
      (filled.length > 0 && filled.every((each) => code.isOwn(each))) ||
      (!!aliases &&
        filled.length === 0 &&
        !isCall(literal.parent) &&
        name !== undefined &&
        !isIndexName(name) &&
        !!given &&
        isNativeArray(code.checker, code.typeOf(given)));
    // A `T` that fills a member of type `any` is read as that, and no signature says where.
    const readAs = filled.length > 0 && isDeclared ? filled : [member, ...filled];
    const positions = [...readAs, ...(aliases ?? [])].flatMap((each) => genericPositionsOf(code, each));
    const generic = positions.length > 0 ? { end: 'to' as const, positions } : undefined;
    if (given) facts.assign(value, facts.of('member', member), { generic });
    if (isDeclared && !generic && !lowering.isForReports) continue;
    const computed =
      name === undefined && ts.isComputedPropertyName(member.name) ? member.name.expression : undefined;
    const keys = computed ? keysOf(code, computed) : [propertyKey(name ?? '')];
    // A member under a symbol is reached by that symbol alone, which the graph links.
    if (!generic && keys.length === 1 && keys[0].startsWith('.__@') && !isTakenAsLoose(code, literal))
      continue;
    for (const key of keys)
      facts.add('init', value, object, key, { only: isDeclared ? positions : undefined });
    if (computed && given && !isPrimitive(code.typeOf(unwrap(given)))) facts.affect(object, 'opens', member);
  }
}

/** A loop takes `value` out of what a hand-written `next` returns, unseen, and may do what its type allows. */
function lowerIteratorStep(lowering: Lowering, given: ts.Expression): void {
  const { code, facts } = lowering;
  const fn = scopeOf(given);
  if (!hasBody(fn) || declaredName(holderOf(fn)) !== 'next') return;
  const [value, declared] = [facts.expression(given), code.typeOf(given)];
  if (isAny(declared)) mayWrite(lowering, value, given);
  else if (isNativeArray(code.checker, declared)) facts.affect(value, 'unknown', given, { declared });
}

function isTakenAsLoose(code: Code, literal: ts.Expression): boolean {
  const expected = code.checker.getContextualType(literal);
  return !!expected && isLoose(expected);
}

/** `({ a, b: c = d, ...rest } = value)` */
export function lowerObjectTarget(lowering: Lowering, pattern: ts.ObjectLiteralExpression): void {
  const { facts } = lowering;
  const owner = facts.of('target', pattern);
  for (const member of pattern.properties) {
    if (ts.isSpreadAssignment(member)) facts.add('copy', owner, facts.of('target', member.expression));
    const target = initialValueOf(member);
    if (!target || !member.name) continue;
    const read = facts.of('target', target);
    const name = nameText(member.name) ?? (member.name as ts.ComputedPropertyName).expression;
    accessProperty(lowering, { at: member, owner, name, read });
    const fallback = ts.isShorthandPropertyAssignment(member) && member.objectAssignmentInitializer;
    if (fallback) facts.assign(facts.expression(fallback), read);
  }
}
