import ts from 'typescript';
import { asConversion, type Conversion } from '../../../analysis/arrays/conversions.js';
import { isNativeArray } from '../../../analysis/arrays/array-types.js';
import { calleeName, isBuiltIn } from '../../../analysis/flow/calls.js';
import { type Access, asMethodCall, isAccess, isCast, isNullish } from '../../../analysis/syntax/nodes.js';
import { branchesOf } from '../../../analysis/syntax/operators.js';
import { admitsNull } from '../../../analysis/types/parts.js';
import { type Carrier, isFreeValue } from './carriers.js';
import type { Draft } from './draft.js';
import { hoistOutOfLoop } from './hoisting.js';
import { type Absence, absenceByType, isRepeatable, mayBeMissing, takesOperatorBare } from './presence.js';
import { fitsType, type Unit } from './units.js';

// A call can take only so many arguments.
const MAX_ARGUMENTS = 1_000;

export interface Demand {
  readonly typeName: string;
  readonly units: readonly Unit[];
}

/** Edits an expression so that it gives an immutable array of the wanted type. */
export function makeImmutable(draft: Draft, value: ts.Expression, demand: Demand): void {
  const { carriers } = draft.typing;
  draft.settled.add(value);
  if (isNullish(value)) return;
  if (ts.isParenthesizedExpression(value)) return makeImmutable(draft, value.expression, demand);
  if (ts.isArrayLiteralExpression(value)) return rewriteLiteral(draft, value, demand);
  const carrier = carriers.of(value);
  const branches = asConversion(draft.fields.code.checker, value) ? [] : branchesOf(value);
  const canSplit =
    branches.length === 1 ||
    ts.isConditionalExpression(value) ||
    branches.some((branch) => carriers.of(branch));
  if (branches.length > 0 && (canSplit || absenceByType(draft.fields.code.typeOf(value)) !== 'none')) {
    return branches.forEach((branch) => makeImmutable(draft, branch, demand));
  }
  if (carrier) keepImmutable(draft, value, { ...carrier, units: [...carrier.units, ...demand.units] });
  if (carrier && fitsType(carrier.typeName, demand.typeName)) return;
  if (carrier || !dropNeedlessCopy(draft, value, demand)) convert(draft, value, demand, carrier);
}

/** Makes the edits within a carrier that let it be one. */
export function keepImmutable(draft: Draft, value: ts.Expression, demand: Demand): void {
  const { code } = draft.fields;
  const carrier = draft.typing.carriers.of(value);
  draft.settled.add(value);
  if (!carrier) return makeImmutable(draft, value, demand);
  if (draft.typing.isRead(value) || (carrier.units.length === 0 && !carrier.isConverted)) return;
  if (ts.isParenthesizedExpression(value) || ts.isNonNullExpression(value))
    return keepImmutable(draft, value.expression, demand);
  const conversion = asConversion(code.checker, value);
  if (conversion) return removeConversion(draft, conversion, demand.units);
  const own = { typeName: carrier.typeName, units: demand.units };
  const method = asMethodCall(value);
  if (method) keepImmutable(draft, method.receiver, own);
  else for (const branch of branchesOf(value)) keepImmutable(draft, branch, own);
}

export function removeConversion(draft: Draft, { node, operand }: Conversion, units: readonly Unit[]): void {
  const { parent } = node;
  const isShorthand =
    ts.isPropertyAssignment(parent) && ts.isIdentifier(operand) && parent.name.getText() === operand.text;
  const needsParentheses = !ts.isLeftHandSideExpression(operand) && !takesOperatorBare(node);
  draft.editor.rewrap(
    isShorthand ? parent : node,
    operand,
    needsParentheses ? '(' : '',
    needsParentheses ? ')' : '',
    units,
  );
  draft.conversions.removed++;
}

function rewriteLiteral(draft: Draft, literal: ts.ArrayLiteralExpression, demand: Demand): void {
  const { editor } = draft;
  const { elements } = literal;
  const [first] = elements;
  const factory = draft.nameOf(demand.typeName, literal);
  if (elements.length === 1 && ts.isSpreadElement(first))
    return replaceCopy(draft, literal, first.expression, demand);
  if (
    elements.length > MAX_ARGUMENTS ||
    elements.some((each) => ts.isSpreadElement(each) || ts.isOmittedExpression(each))
  ) {
    draft.conversions.added++;
    return editor.wrap(literal, `${factory}.from(`, ')', demand.units);
  }
  const start = literal.getStart();
  editor.replace(
    literal,
    start,
    start + 1,
    `${factory}.${elements.length > 0 ? 'of' : 'empty'}(`,
    demand.units,
  );
  editor.replace(literal, literal.end - 1, literal.end, ')', demand.units);
}

/** `from` copies, so a copy made just for it can go. */
function replaceCopy(draft: Draft, copy: ts.Expression, original: ts.Expression, demand: Demand): void {
  const carrier = draft.typing.carriers.of(original);
  if (carrier) keepImmutable(draft, original, { ...carrier, units: [...carrier.units, ...demand.units] });
  if (carrier && fitsType(carrier.typeName, demand.typeName))
    return draft.editor.rewrap(copy, original, '', '', demand.units);
  draft.conversions.added++;
  draft.editor.rewrap(copy, original, `${draft.nameOf(demand.typeName, copy)}.from(`, ')', demand.units);
}

/** Handles the ways of making or protecting an array that `from` makes needless. */
function dropNeedlessCopy(draft: Draft, value: ts.Expression, demand: Demand): boolean {
  const { code } = draft.fields;
  const unwrapTo = (inner: ts.Expression): true => {
    draft.editor.rewrap(value, inner, '', '', demand.units);
    makeImmutable(draft, inner, demand);
    return true;
  };
  if (isCast(value)) {
    const isConstant = ts.isConstTypeReference(value.type) && code.checker.getContextualType(value);
    return !!isConstant && isFreeValue(value.expression) && unwrapTo(value.expression);
  }
  if (
    !ts.isCallExpression(value) ||
    !isBuiltIn(code, value) ||
    ts.isOptionalChain(value) ||
    value.typeArguments
  )
    return false;
  const method = asMethodCall(value);
  const [first] = value.arguments;
  if (calleeName(value) === 'Object.freeze' && ts.isArrayLiteralExpression(first)) return unwrapTo(first);
  if (method && calleeName(value) === 'Array.from' && value.arguments.length <= 2) {
    if (value.arguments.length === 1) replaceCopy(draft, value, first, demand);
    else draft.editor.replaceNode(method.receiver, draft.nameOf(demand.typeName, value), demand.units);
    return true;
  }
  if (method?.name !== 'slice' || first || !isNativeArray(code.checker, code.typeOf(method.receiver)))
    return false;
  replaceCopy(draft, value, method.receiver, demand);
  return true;
}

function convert(
  draft: Draft,
  value: ts.Expression,
  { typeName, units }: Demand,
  carrier: Carrier | undefined,
): void {
  const { editor, fields } = draft;
  const from = `${draft.nameOf(typeName, value)}.from(`;
  const byType = absenceByType(fields.code.typeOf(value));
  const absence: Absence = byType === 'none' && mayBeMissing(fields, value) ? 'unknown' : byType;
  const write = (text: string, missing: Absence): string =>
    `${missing === 'none' ? '' : `${text} && `}${from}${text})`;
  if (
    !carrier &&
    hoistOutOfLoop(draft, { value, units, absence, suffix: 'Immutable', write, isReadWhole: () => false })
  )
    return;
  draft.conversions.added++;
  const [open, close] = takesOperatorBare(value) ? ['', ''] : ['(', ')'];
  if (absence === 'none') return editor.wrap(value, from, ')', units);
  if (isRepeatable(value)) return editor.wrap(value, [open, value, ` && ${from}`], `)${close}`, units);
  const link = optionalLinkOf(draft, value);
  if (link?.questionDotToken) {
    const token = link.questionDotToken;
    editor.replace(link, token.getStart(), token.end, ts.isPropertyAccessExpression(link) ? '.' : '', units);
    return editor.wrap(value, [open, link.expression, ` && ${from}`], `)${close}`, units);
  }
  // The type says that it is there, and a guard would have to evaluate it twice.
  if (byType === 'none' && fields.isStrict(value) && ts.isNonNullExpression(value))
    return editor.wrap(value, from, ')', units);
  draft.obstacles.push({ reason: 'unconvertible', at: value, units });
}

/** The one `?.` through which `list?.map(f)` can be undefined, if `list && …` would do as well. */
function optionalLinkOf(draft: Draft, value: ts.Expression): Access | undefined {
  const { code } = draft.fields;
  const signature = ts.isCallExpression(value) && code.signatureOf(value);
  if (
    !signature ||
    code.provenanceOf(signature) !== 'language' ||
    !/^(map|filter|slice|concat|flatMap|flat|to[A-Z]\w+)$/.test(asMethodCall(value)?.name ?? '')
  )
    return;
  let link: ts.Expression = value;
  while ((isAccess(link) || ts.isCallExpression(link)) && !link.questionDotToken) link = link.expression;
  if (!isAccess(link) || !isRepeatable(link.expression)) return undefined;
  const guard = code.typeOf(link.expression);
  return !admitsNull(guard) && isNativeArray(code.checker, guard) && draft.fields.isStrict(value)
    ? link
    : undefined;
}
