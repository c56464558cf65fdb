import ts from 'typescript';
import {
  argumentsOf,
  asConversion,
  type Fields,
  isBuiltIn,
  isExpressionReference,
} from '../../../analysis/index.js';
import {
  functionReturning,
  hasBody,
  holderOf,
  isInlineFunction,
  parametersOf,
  scopeOf,
} from '../../../analysis/syntax/functions.js';
import { isIterationCallback, type Loop, loopsAround } from '../../../analysis/syntax/loops.js';
import {
  asMethodCall,
  type Call,
  contains,
  isAccess,
  isCall,
  outermost,
  unwrap,
  walk,
} from '../../../analysis/syntax/nodes.js';
import { branchesOf, isAssigned } from '../../../analysis/syntax/operators.js';
import { frozenArgumentOf } from '../freeze/freeze-calls.js';
import { isRepeatable } from './presence.js';

const MAX_CALL_DEPTH = 3;

/** The outermost loop on every turn of which the expression is the same array. */
export function loopRepeating(fields: Fields, given: ts.Expression): Loop | undefined {
  // A conversion does not count, or the verdict would depend on what was migrated first.
  const value = asConversion(fields.code.checker, unwrap(given))?.operand ?? given;
  if (!isRepeatable(value)) return undefined;
  const loops = loopsRepeating(value);
  let repeating: Loop | undefined;
  for (const loop of loopsAround(value)) {
    if (variesIn(fields, value, loop)) break;
    if (loops.includes(loop)) repeating = loop;
  }
  return repeating;
}

/** The loops that may run a node any number of times, innermost first. A `return` in a loop runs once. */
export function loopsRepeating(node: ts.Node): Loop[] {
  const exit = ts.findAncestor(node, (each) =>
    ts.isFunctionLike(each) ? 'quit' : ts.isReturnStatement(each) || ts.isThrowStatement(each),
  );
  const isLeft = (loop: Loop): boolean =>
    !!exit && !ts.isFunctionLike(loop) && contains(loop, exit) && scopeOf(loop) === scopeOf(exit);
  return loopsAround(node).filter((loop) => !isLeft(loop) && !runsOverLiteral(loop));
}

/**
 * Whether one array may come by again and again, in a way that no edit can move out of the repetition: in a callback,
 * as in `trace(line, (x) => paint(x, colour))`, or through a variable of a loop, as in `let colour = usual`.
 */
export function mayComeByAgain(fields: Fields, node: ts.Node): boolean {
  const variable = ts.isIdentifier(node) && fields.code.declarationsOf(node).find(ts.isVariableDeclaration);
  if (variable && variable.initializer && loopRepeating(fields, variable.initializer)) return true;
  const callback = scopeOf(node);
  if (!isInlineFunction(callback) || callback.parameters.length === 0 || loopsAround(node).includes(callback))
    return false;
  const host = outermost(callback).parent;
  if (!isCall(host) || isBuiltIn(fields.code, host) || !ts.isExpression(node)) return false;
  // A list that the callback is given is another one each time, and may well be given once.
  return isRepeatable(node) && !variesIn(fields, node, callback);
}

/** A loop over a list that is written out has a fixed number of turns. */
function runsOverLiteral(loop: Loop): boolean {
  const list = ts.isForOfStatement(loop) ? loop.expression : asMethodCall(loop.parent)?.receiver;
  const literal = list && unwrap(list);
  return !!literal && ts.isArrayLiteralExpression(literal) && !literal.elements.some(ts.isSpreadElement);
}

function variesIn({ flow }: Fields, value: ts.Expression, loop: Loop): boolean {
  let varies = false;
  walk(value, (node) => {
    const isName =
      ts.isIdentifier(node) && !(ts.isPropertyAccessExpression(node.parent) && node.parent.name === node);
    if (!isName && !ts.isPropertyAccessExpression(node)) return;
    varies ||= flow.code.declarationsOf(node).some((declaration) => {
      const uses = flow.references.to(declaration).filter((use) => contains(loop, use));
      return (isName && contains(loop, declaration)) || uses.filter(isExpressionReference).some(isAssigned);
    });
  });
  return varies;
}

/**
 * A call in a loop that evaluates the expression, with the same array, on every turn. `isCheap` may excuse a
 * call that returns the array.
 */
export function callRepeating(
  fields: Fields,
  value: ts.Expression,
  isCheap: (result: ts.Expression) => boolean,
  depth = 0,
): ts.Node | undefined {
  let fn = scopeOf(value);
  while (isIterationCallback(fn)) fn = scopeOf(fn);
  const root = rootOf(fields, value);
  if (!hasBody(fn) || !root || depth >= MAX_CALL_DEPTH) return undefined;
  const { flow, links } = fields;
  const calls = ts.isGetAccessor(fn)
    ? flow.references.to(fn).filter(isExpressionReference)
    : links
        .callersOf(fn)
        .filter(isCall)
        .filter((call) => namesItsCallee(fields, call, fn));
  for (const call of calls) {
    if (isReturned(value) && isCheap(call)) continue;
    const given = counterpartIn(call, fn, root);
    if (!given) continue;
    if (loopRepeating(fields, given)) return call;
    const further = callRepeating(fields, given, isCheap, depth + 1);
    if (further) return further;
  }
  return undefined;
}

/** A call through a function type may run any function of that type, so it says little about this one. */
function namesItsCallee({ code }: Fields, call: Call, fn: ts.SignatureDeclaration): boolean {
  const signature = code.signatureOf(call);
  const isShared = !signature || ts.isFunctionTypeNode(signature) || ts.isCallSignatureDeclaration(signature);
  return !isShared || code.declarationsOf(call.expression).includes(holderOf(fn));
}

/** Whether the code that gets the array reads all of it anyway, so that a copy at most doubles the work. */
export function isReadWhole({ code, flow }: Fields, array: ts.Expression): boolean {
  const { readWhole } = flow.usesOf(array);
  // A conversion does not count, or the verdict would depend on what was migrated first.
  if (!readWhole || frozenArgumentOf(code, readWhole)) return false;
  return ![readWhole, readWhole.parent].some((node) => asConversion(code.checker, node));
}

function isReturned(value: ts.Expression): boolean {
  const whole = outermost(value);
  return branchesOf(whole.parent).includes(whole)
    ? isReturned(whole.parent as ts.Expression)
    : !!functionReturning(whole);
}

/** The `this` or the declaration that a chain of properties starts at, looking through constants. */
function rootOf(fields: Fields, value: ts.Expression, depth = 0): ts.Node | undefined {
  let root = unwrap(value);
  while (ts.isPropertyAccessExpression(root)) root = unwrap(root.expression);
  if (root.kind === ts.SyntaxKind.ThisKeyword) return root;
  let declaration: ts.Node | undefined = ts.isIdentifier(root)
    ? fields.code.declarationsOf(root)[0]
    : undefined;
  while (declaration && ts.isBindingElement(declaration)) declaration = declaration.parent.parent;
  if (!declaration || !ts.isVariableDeclaration(declaration) || scopeOf(declaration) !== scopeOf(value))
    return declaration;
  return declaration.initializer && depth < MAX_CALL_DEPTH
    ? rootOf(fields, declaration.initializer, depth + 1)
    : undefined;
}

function counterpartIn(
  call: ts.Expression,
  fn: ts.SignatureDeclaration,
  root: ts.Node,
): ts.Expression | undefined {
  if (root.kind === ts.SyntaxKind.ThisKeyword)
    return isAccess(call) ? call.expression : asMethodCall(call)?.receiver;
  if (!isCall(call)) return undefined;
  if (!contains(fn, root)) return call.expression;
  return ts.isParameter(root) && root.parent === fn
    ? argumentsOf(call)[parametersOf(fn).indexOf(root)]
    : undefined;
}
