// A sliding window is copied on every turn, but it never grows, so the work does not grow with the square of the input.
import ts from 'typescript';
import {
  accessedName,
  accessOn,
  asMethodCall,
  contains,
  methodCallOn,
  unwrap,
} from '../../analysis/syntax/nodes.js';
import { branchesOf, isAssigned, valueStoredIn } from '../../analysis/syntax/operators.js';
import { mentionsOf } from '../shared/paths.js';
import { isBounded } from './self-copies.js';

/** Whether the loop both adds to the list at `path` and keeps it to a size. */
export function isSlidingWindow(loop: ts.Node, path: string): boolean {
  const mentions = mentionsOf(path, loop);
  const values = mentions.flatMap((mention) => valueStoredIn(mention) ?? []);
  if (values.some(slides)) return true;
  const grows =
    values.some((value) => changeOf(value).added > 0) ||
    mentions.some((each) => calls(each, /^(push|unshift)$/));
  return grows && mentions.some((mention) => isTrim(mention, loop, path));
}

/** `[...window.slice(1), x]`, also as one branch of a condition. */
export function slides(value: ts.Expression): boolean {
  const branches = branchesOf(unwrap(value));
  if (branches.length > 0) return branches.some(slides);
  const { added, isCut } = changeOf(value);
  return isCut && added > 0 && added < Infinity;
}

/** How many elements an expression adds to a list, and whether it takes some off. */
function changeOf(value: ts.Expression): { added: number; isCut: boolean } {
  const node = unwrap(value);
  if (ts.isArrayLiteralExpression(node)) {
    const [spread, ...otherSpreads] = node.elements.filter(ts.isSpreadElement);
    if (!spread) return { added: node.elements.length, isCut: false };
    const { added, isCut } = changeOf(spread.expression);
    return { added: otherSpreads.length > 0 ? Infinity : added + node.elements.length - 1, isCut };
  }
  const method = asMethodCall(node);
  if (!method) return { added: 0, isCut: false };
  const { name, receiver, call } = method;
  const { added, isCut } = changeOf(receiver);
  if (/^(slice|drop|dropLast)$/.test(name)) return { added, isCut: isCut || call.arguments.length > 0 };
  if (!/^(concat|append|prepend)$/.test(name)) return { added: 0, isCut: false };
  // `queue.slice(1).concat(node.children)` is a queue that does grow.
  const counts = call.arguments.map((each) =>
    ts.isIdentifier(each) || ts.isLiteralExpression(each) || ts.isArrayLiteralExpression(each) ? 1 : Infinity,
  );
  return { added: counts.reduce((sum, count) => sum + count, added), isCut };
}

/** A cut to a fixed size, or any cut under a test such as `window.length > size`. */
function isTrim(mention: ts.Expression, loop: ts.Node, path: string): boolean {
  const stored = valueStoredIn(mention);
  const cut = stored && asMethodCall(unwrap(stored));
  if (cut && (/^take(Last)?$/.test(cut.name) || (cut.name === 'slice' && isBounded(cut.call.arguments))))
    return true;
  const access = accessOn(mention);
  const shortens =
    (stored && changeOf(stored).isCut) ||
    calls(mention, /^(shift|pop|splice)$/) ||
    (access && accessedName(access) === 'length' && isAssigned(access));
  const testsSize = (node: ts.Node): boolean =>
    node !== loop &&
    contains(loop, node) &&
    (ts.isIfStatement(node) || ts.isWhileStatement(node)) &&
    mentionsOf(`${path}.length`, node.expression).some(
      ({ parent }) => ts.isBinaryExpression(parent) && parent.right.getText() !== '0',
    );
  return !!shortens && ts.findAncestor(mention, testsSize) !== undefined;
}

function calls(list: ts.Expression, methods: RegExp): boolean {
  return methods.test(methodCallOn(list)?.name ?? '');
}
