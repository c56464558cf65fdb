import ts from 'typescript';
import {
  type Analysis,
  append,
  type ArrayFlow,
  asConversion,
  constantNamed,
  immutableNameOf,
  isMember,
  membersKeyedAt,
  memoisePer,
  sourceHazards,
  writeAt,
} from '../../analysis/index.js';
import {
  asMethodCall,
  declaredName,
  isAccess,
  isCall,
  isNullish,
  outermost,
  unwrap,
  walk,
} from '../../analysis/syntax/nodes.js';
import { globalCalled, isFactory } from '../shared/lists.js';
import { literalValue } from './variants.js';

/** One of the arrays that a field or constant is given. */
export interface StoredList {
  /** Set if the array is written out. */
  readonly elements?: readonly ts.Expression[];
  readonly length?: number | undefined;
}

/** What the holders are given; undefined if one of those arrays may be written to, before or after. */
export function listsStoredIn(
  analysis: Analysis,
  holders: readonly ts.Node[],
  type: ts.Type,
): StoredList[] | undefined {
  const { flow } = analysis;
  const isImmutable = immutableNameOf(flow.code.checker, type) !== undefined;
  const isOwn = (node: ts.Node): boolean => holders.includes(node);
  const lists: StoredList[] = [];
  for (const holder of holders) {
    if (isImmutable) {
      lists.push(...flow.sources.of(holder, 'self').map(({ node }) => describe(flow.code.checker, node)));
      continue;
    }
    const { write, escape } = analysis.usesOfDeclaration(holder);
    if ((write ?? escape) || isWrittenUntyped(flow, holder)) return undefined;
    const { all, complete } = flow.originsOf(holder, type, (other) => other !== holder && isOwn(other));
    if (!complete || sourceHazards(flow, all, type, isOwn).length > 0) return undefined;
    for (const { node, isFirst } of all) {
      const isEmptyHanded =
        (isOwn(node) && !ts.isParameter(node)) || (ts.isExpression(node) && isNullish(node));
      if (isFirst && !isEmptyHanded) lists.push(describe(flow.code.checker, node));
    }
  }
  return lists;
}

/** `this.stack.push(1)`, where `this` has no type, may be about any field of that name. */
function isWrittenUntyped({ code, references }: ArrayFlow, field: ts.Node): boolean {
  const uses = isMember(field) ? references.propertiesNamed(declaredName(field) ?? '') : [];
  return uses.some(
    (use) => isAccess(use) && writeAt(outermost(use)) && code.declarationsOf(use).length === 0,
  );
}

/** `this[side].push(1)`. Only the field's own file is searched, because no name leads to such a use. */
export function isWrittenByKey(analysis: Analysis, field: ts.Node): boolean {
  const uses = isMember(field) ? keyedUsesIn(analysis.flow, field.getSourceFile()).get(field) : undefined;
  return !!uses?.some((use) => analysis.usesOf(use).write);
}

const keyedUsesIn = memoisePer((flow: ArrayFlow, file: ts.SourceFile) => {
  const uses = new Map<ts.Node, ts.Expression[]>();
  walk(file, (node) => {
    if (ts.isElementAccessExpression(node))
      for (const member of membersKeyedAt(flow, node)) append(uses, member, node);
  });
  return uses;
});

function describe(checker: ts.TypeChecker, source: ts.Node): StoredList {
  if (!ts.isExpression(source)) return {};
  const node = unwrap(source);
  const conversion = asConversion(checker, node);
  if (conversion) return describe(checker, conversion.operand);
  const method = asMethodCall(node);
  const isListed =
    method && (method.name === 'of' || method.name === 'empty') && isFactory(checker, method.receiver);
  const elements = ts.isArrayLiteralExpression(node)
    ? node.elements
    : isListed
      ? method.call.arguments
      : undefined;
  if (elements) return elements.some(ts.isSpreadElement) ? {} : { elements, length: elements.length };
  const size = sizeOfGenerated(checker, node);
  const length = size && literalValue(constantNamed(checker, size)?.initializer ?? size);
  return { length: typeof length === 'number' ? length : undefined };
}

/** `n` in `Array.from({ length: n }, …)` and `Array(n).fill(…).map(…)`. */
export function sizeOfGenerated(
  checker: ts.TypeChecker,
  expression: ts.Expression,
): ts.Expression | undefined {
  const node = unwrap(expression);
  if (ts.isArrayLiteralExpression(node)) {
    const [only, ...others] = node.elements;
    return only && others.length === 0 && ts.isSpreadElement(only)
      ? sizeOfGenerated(checker, only.expression)
      : undefined;
  }
  if (ts.isObjectLiteralExpression(node)) {
    const length = node.properties.find((property) => declaredName(property) === 'length');
    return length && (ts.isPropertyAssignment(length) ? length.initializer : (length.name as ts.Identifier));
  }
  if (!isCall(node)) return undefined;
  const first = node.arguments?.[0];
  if (globalCalled(checker, node, ['Array'])) return node.arguments?.length === 1 ? first : undefined;
  if (first && globalCalled(checker, node, ['Array.from', 'Object.freeze']))
    return sizeOfGenerated(checker, first);
  const method = asMethodCall(node);
  return method && ['fill', 'keys', 'map'].includes(method.name)
    ? sizeOfGenerated(checker, method.receiver)
    : undefined;
}
