import ts from 'typescript';
import { ARRAY_METHODS, makesArray } from '../../analysis/index.js';
import type { Loop } from '../../analysis/syntax/loops.js';
import { asMethodCall, outermost, unwrap, walk } from '../../analysis/syntax/nodes.js';
import { isStore } from '../../analysis/syntax/operators.js';
import type { Finding } from '../shared/define-rule.js';
import { globalCalled, isFactory, isImmutable, isList, typesOf } from '../shared/lists.js';
import { excerpt } from '../shared/text.js';
import { pathOf } from '../shared/paths.js';
import { hasFewTurns } from './few-turns.js';
import { isInvariant } from './invariance.js';
import type { LoopMessage } from './messages.js';

const COPYING_GLOBALS = ['Object.keys', 'Object.values', 'Object.entries', 'Array.from'];

/** The arrays that a loop's condition or update builds from the same source on every turn. */
export function checkHeader(
  checker: ts.TypeChecker,
  loop: Loop,
  part: ts.Expression,
): Finding<LoopMessage>[] {
  const findings: Finding<LoopMessage>[] = [];
  walk(part, (node) => {
    if (ts.isFunctionLike(node)) return false;
    const source = ultimateSource(checker, node);
    if (!source) return true;
    if (!hasFewTurns(checker, loop) && isWasted(checker, node as ts.Expression, source, loop)) {
      findings.push({ node, messageId: 'copyInHeader', data: { copy: excerpt(node) } });
    }
    return false;
  });
  return findings;
}

function isWasted(checker: ts.TypeChecker, copy: ts.Expression, source: ts.Expression, loop: Loop): boolean {
  const { parent } = outermost(copy);
  if (!isStore(parent)) return ts.isIdentifier(source) || isInvariant(checker, source, loop);
  // A stored array is what the next turn works on. Copies of its own last value are left to the accumulator check.
  return asMethodCall(unwrap(copy))?.name === 'filter' && pathOf(parent.left) === pathOf(source);
}

/** `xs` in `xs.filter(f).map(g)`. */
function ultimateSource(checker: ts.TypeChecker, node: ts.Node): ts.Expression | undefined {
  const source = sourceOfCopy(checker, node);
  return source && (ultimateSource(checker, unwrap(source)) ?? collectionBehind(checker, unwrap(source)));
}

/** `map` in `map.keys()` or `map.getAll()`, and `xs` in `new Set(xs)`. */
function collectionBehind(checker: ts.TypeChecker, source: ts.Expression): ts.Expression {
  const method = asMethodCall(source);
  if (method?.call.arguments.length === 0 && /^(keys|values|entries|get\w*)$/.test(method.name))
    return unwrap(method.receiver);
  return (
    (ts.isNewExpression(source) && globalCalled(checker, source, ['Set']) && source.arguments?.[0]) || source
  );
}

function sourceOfCopy(checker: ts.TypeChecker, node: ts.Node): ts.Expression | undefined {
  if (ts.isArrayLiteralExpression(node)) return node.elements.find(ts.isSpreadElement)?.expression;
  const method = asMethodCall(node);
  if (!method) return undefined;
  const { name, receiver, call } = method;
  const [first] = call.arguments;
  if (globalCalled(checker, call, COPYING_GLOBALS)) return first;
  if (name === 'from' && isFactory(checker, receiver))
    return first && !isImmutable(checker, first) ? first : undefined;
  if (name === 'split') {
    return typesOf(checker, receiver).some(({ flags }) => flags & ts.TypeFlags.StringLike)
      ? receiver
      : undefined;
  }
  const native = ARRAY_METHODS.get(name);
  if (native)
    return makesArray(native) && !native.mutates && isList(checker, receiver) ? receiver : undefined;
  const picksElement = /^(get|first|last|single|random|min|max|asReadonlyArray)/.test(name);
  return !picksElement && isImmutable(checker, receiver) && isList(checker, call) ? receiver : undefined;
}
