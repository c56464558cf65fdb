import ts from 'typescript';
import { writeAt } from '../../analysis/arrays/writes.js';
import { cached } from '../../analysis/memo.js';
import { accessedName, asMethodCall, isAccess, unwrap, walk } from '../../analysis/syntax/nodes.js';
import { isList, isTypedArray, typesOf } from '../shared/lists.js';

export interface Write {
  /** The assigned element or property, or the mutating call. */
  readonly node: ts.Expression;
  readonly array: ts.Expression;
}

/** The write that an access or a call makes, if what it writes to could be an array. */
export function asWrite(checker: ts.TypeChecker, node: ts.Node): Write | undefined {
  if (isAccess(node)) {
    const array = node.expression;
    if (writeAt(array) !== node) return undefined;
    const name = accessedName(node);
    const isOfArrays = name === undefined || name === 'length' || /^\d+$/.test(name);
    return isOfArrays || isList(checker, unwrap(array)) ? { node, array } : undefined;
  }
  const method = asMethodCall(node);
  if (!method) return undefined;
  const { call, receiver, name } = method;
  if (name === 'set' && typesOf(checker, receiver).some(isTypedArray)) return { node: call, array: receiver };
  const array = [receiver, ...call.arguments.slice(0, 2)].find((operand) => writeAt(operand) === call);
  return array && { node: call, array };
}

const writesByChecker = new WeakMap<ts.TypeChecker, Map<ts.Node, readonly Write[]>>();

/** Asked at every call of a function, so it is remembered. */
export function writesIn(checker: ts.TypeChecker, body: ts.Node): readonly Write[] {
  const known = cached(writesByChecker, checker, () => new Map<ts.Node, readonly Write[]>());
  return cached(known, body, () => {
    const writes: Write[] = [];
    walk(body, (node) => {
      const write = asWrite(checker, node);
      if (write) writes.push(write);
    });
    return writes;
  });
}
