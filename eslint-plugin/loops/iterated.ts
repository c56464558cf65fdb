import ts from 'typescript';
import { ARRAY_METHODS, constantNamed, isShared, referencesTo } from '../../analysis/index.js';
import { scopeOf } from '../../analysis/syntax/functions.js';
import { loopsAround } from '../../analysis/syntax/loops.js';
import {
  asMethodCall,
  methodCallOn,
  outermost,
  unwrap,
  type MethodCall,
} from '../../analysis/syntax/nodes.js';
import { hasOperator, isAssigned } from '../../analysis/syntax/operators.js';
import type { Change, Finding } from '../shared/define-rule.js';
import { copiedSource, globalCalled, isList } from '../shared/lists.js';
import { mentionsOf, pathOf } from '../shared/paths.js';
import { excerpt, reduceTo } from '../shared/text.js';
import { hasFewElements } from './few-turns.js';
import { asIndexRange, type IndexRange, rangeCopiedFrom } from './index-ranges.js';
import type { LoopMessage } from './messages.js';

type LoopFinding = Finding<LoopMessage> | undefined;

export function checkForIn(checker: ts.TypeChecker, loop: ts.ForInStatement): LoopFinding {
  const list = loop.expression;
  if (!isList(checker, list) || hasFewElements(checker, list)) return undefined;
  return { node: list, messageId: 'forIn', data: { list: excerpt(list) }, change: overKeys(checker, loop) };
}

export function checkForOf(checker: ts.TypeChecker, loop: ts.ForOfStatement, mild: boolean): LoopFinding {
  const node = loop.expression;
  if (hasFewElements(checker, node)) return undefined;
  const source = madeForThisLoop(checker, node);
  const range = asIndexRange(checker, source);
  if (!range) return checkKeys(checker, node, source) ?? (mild ? checkMild(checker, node) : undefined);
  const change = source === node ? toCountingLoop(checker, loop, range) : undefined;
  return { node, messageId: 'indexRange', change };
}

/** `list.forEach(…)`, `list.map(…)` and the other methods that call back for each element. */
export function checkIteratingCall(checker: ts.TypeChecker, method: MethodCall, mild: boolean): LoopFinding {
  const { receiver: node, name, call } = method;
  if (name === 'from') {
    const isWasted = isOnlyCounted(checker, call) && !hasFewElements(checker, call);
    return isWasted ? { node: call, messageId: 'indexRange' } : undefined;
  }
  if (ARRAY_METHODS.get(name)?.arrayParameter === undefined) return undefined;
  const finding = checkIterated(checker, method, mild);
  if (!finding || hasFewElements(checker, node)) return undefined;
  if (name === 'forEach' && ts.isExpressionStatement(call.parent)) return finding;
  // The call is part of an expression, perhaps in JSX, where a loop statement cannot stand.
  if (finding.messageId === 'objectKeys')
    return { ...finding, messageId: 'objectKeysInExpression', data: { ...finding.data, method: name } };
  if (finding.messageId !== 'indexRange') return finding;
  return { ...finding, messageId: name === 'map' ? 'indexRangeMapped' : 'indexRangeInExpression' };
}

function checkIterated(checker: ts.TypeChecker, method: MethodCall, mild: boolean): LoopFinding {
  const { receiver: node, name, call } = method;
  const source = madeForThisLoop(checker, node);
  const range = asIndexRange(checker, source);
  if (!range) {
    return (
      checkKeys(checker, node, source) ?? (mild && name === 'forEach' ? checkMild(checker, node) : undefined)
    );
  }
  // Mapping blanks is how an array of a given length is made; a mapped range is judged where it is iterated.
  if (name === 'map' && (range.holds === 'blanks' || (asIndexRange(checker, call) && isIterated(call))))
    return;
  // The indices that pass are the product.
  return name === 'filter' ? undefined : { node, messageId: 'indexRange' };
}

/** `Array.from({ length: n }, callback);` with the result thrown away. */
function isOnlyCounted(checker: ts.TypeChecker, call: ts.CallExpression): boolean {
  if (!ts.isExpressionStatement(call.parent) || call.arguments.length !== 2) return false;
  return !!globalCalled(checker, call, ['Array.from']) && !!rangeCopiedFrom(checker, call.arguments[0]);
}

function isIterated(list: ts.Expression): boolean {
  const { parent } = outermost(list);
  const name = asMethodCall(parent.parent)?.name ?? '';
  return ts.isForOfStatement(parent) || ARRAY_METHODS.get(name)?.arrayParameter !== undefined;
}

/** Looks through a constant that serves one run of this loop and nothing else. */
function madeForThisLoop(checker: ts.TypeChecker, list: ts.Expression): ts.Expression {
  const constant = constantNamed(checker, list);
  if (!constant || scopeOf(constant) !== scopeOf(list) || isShared(constant)) return list;
  const { initializer } = constant;
  const isOfInterest = asIndexRange(checker, initializer) ?? checkKeys(checker, list, initializer);
  if (!isOfInterest || loopsAround(constant)[0] !== loopsAround(list)[0]) return list;
  return referencesTo(checker, constant).length === 1 ? initializer : list;
}

function checkKeys(checker: ts.TypeChecker, node: ts.Expression, source: ts.Expression): LoopFinding {
  const call = unwrap(copiedSource(checker, unwrap(source)) ?? source);
  const name = globalCalled(checker, call, [
    'Object.keys',
    'Object.values',
    'Object.entries',
    'Object.getOwnPropertyNames',
  ]);
  const list = name && (call as ts.CallExpression).arguments[0];
  if (!list || !isList(checker, list)) return undefined;
  return { node, messageId: 'objectKeys', data: { name, list: excerpt(list) } };
}

function checkMild(checker: ts.TypeChecker, node: ts.Expression): LoopFinding {
  const method = asMethodCall(unwrap(node));
  if (!method || !isList(checker, method.receiver)) return undefined;
  const { name, receiver, call } = method;
  if (name === 'entries') return { node, messageId: 'entries' };
  const isCopy = (list: ts.Expression): boolean =>
    !!copiedSource(checker, list) || asMethodCall(list)?.name === 'slice';
  const isPart = name === 'slice' ? call.arguments.length > 0 : /^(take|drop)(Last)?$/.test(name);
  const isReversed = name === 'toReversed' || (name === 'reverse' && isCopy(unwrap(receiver)));
  return isPart || isReversed ? { node, messageId: 'iteratedCopy' } : undefined;
}

function loopVariable({ initializer }: ts.ForInOrOfStatement): ts.VariableDeclaration | undefined {
  if (!ts.isVariableDeclarationList(initializer) || !(initializer.flags & ts.NodeFlags.BlockScoped)) return;
  return ts.isIdentifier(initializer.declarations[0].name) ? initializer.declarations[0] : undefined;
}

/** Only suggested: `Array(n)` throws for a count that is negative or not whole, and the loop would not. */
function toCountingLoop(
  checker: ts.TypeChecker,
  loop: ts.ForOfStatement,
  { holds, count }: IndexRange,
): Change<LoopMessage> | undefined {
  const variable = loopVariable(loop);
  if (!variable || !count || holds !== 'indices' || loop.awaitModifier) return undefined;
  // `Array.from` rounds a length down.
  if (hasOperator(unwrap(count), ts.SyntaxKind.SlashToken)) return undefined;
  const name = variable.name.getText();
  if (referencesTo(checker, variable).some(isAssigned) || new RegExp(`\\b${name}\\b`).test(count.getText()))
    return;
  const isFixed = ts.isNumericLiteral(count) || (ts.isIdentifier(count) && constantNamed(checker, count));
  const limit = isFixed ? count.getText() : unusedName(loop, 'count');
  const declared = isFixed ? '' : `, ${limit} = ${count.getText()}`;
  const text = `let ${name} = 0${declared}; ${name} < ${limit}; ${name}++`;
  return {
    messageId: 'useCounter',
    edits: [{ start: variable.parent.getStart(), end: loop.expression.end, text }],
  };
}

function unusedName(scope: ts.Node, base: string): string {
  const words = new Set(scope.getText().match(/[\w$]+/g));
  let name = base;
  for (let n = 2; words.has(name); n++) name = `${base}${n}`;
  return name;
}

/** Only suggested: `for…in` skips holes. The key turns into a number, so it must be used only as an index. */
function overKeys(checker: ts.TypeChecker, loop: ts.ForInStatement): Change<LoopMessage> | undefined {
  const variable = loopVariable(loop);
  const list = loop.expression;
  const type = checker.getTypeAtLocation(list);
  if (!variable || checker.getNonNullableType(type) !== type) return undefined;
  const indexesList = ({ parent }: ts.Identifier): boolean =>
    ts.isElementAccessExpression(parent) && isList(checker, parent.expression);
  if (!referencesTo(checker, variable).every(indexesList)) return undefined;
  // `keys()` goes on into what the body adds, and may never end.
  const isChanged = (mention: ts.Expression): unknown =>
    ARRAY_METHODS.get(methodCallOn(mention)?.name ?? '')?.mutates;
  if (mentionsOf(pathOf(list) ?? '', loop.statement).some(isChanged)) return undefined;
  const keyword = { start: loop.initializer.end, end: list.getStart(), text: ' of ' };
  return { messageId: 'useKeys', edits: [keyword, ...reduceTo(list, list, '.keys()')] };
}
