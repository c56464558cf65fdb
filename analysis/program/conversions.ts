import ts from 'typescript';
import { asMethodCall, dottedName } from '../syntax/nodes.js';
import { hasOperator } from '../syntax/operators.js';
import { immutableNameOf } from './array-types.js';

export interface Conversion {
  readonly direction: 'to-plain' | 'to-immutable';
  /** The whole conversion, with its null guard if it has one. */
  readonly node: ts.Expression;
  readonly call: ts.CallExpression;
  readonly operand: ts.Expression;
  /** The immutable side's type name. */
  readonly typeName: string;
}

/** Recognises `xs.toArray()`, `xs.asReadonlyArray()` and `ImmutableX.from(xs)`, also behind `xs && …`. */
export function asConversion(checker: ts.TypeChecker, node: ts.Node): Conversion | undefined {
  if (hasOperator(node, ts.SyntaxKind.AmpersandAmpersandToken)) {
    const guarded = ts.isCallExpression(node.right) ? asConversion(checker, node.right) : undefined;
    const isGuard = guarded && guarded.operand.getText() === node.left.getText();
    return isGuard ? { ...guarded, node } : undefined;
  }
  const method = asMethodCall(node);
  if (!method) return undefined;
  const { call, name, receiver } = method;
  if ((name === 'toArray' || name === 'asReadonlyArray') && call.arguments.length === 0) {
    const typeName = immutableNameOf(checker, checker.getTypeAtLocation(receiver));
    return typeName ? { direction: 'to-plain', node: call, call, operand: receiver, typeName } : undefined;
  }
  if (name !== 'from' || call.arguments.length !== 1 || !dottedName(receiver)) return undefined;
  const [operand] = call.arguments;
  const typeName = immutableNameOf(checker, checker.getTypeAtLocation(call));
  const isOurs = typeName && checker.getTypeAtLocation(receiver).getProperty('copyFrom');
  return isOurs && !ts.isSpreadElement(operand)
    ? { direction: 'to-immutable', node: call, call, operand, typeName }
    : undefined;
}
