import ts from 'typescript';
import {
  argumentsOf,
  type Code,
  immutableNameOf,
  isGeneric,
  isLoose,
  presentParts,
} from '../../../analysis/index.js';
import { hasBody, holderOf, parameterAt } from '../../../analysis/syntax/functions.js';
import { type Call, walk } from '../../../analysis/syntax/nodes.js';

/**
 * Whether a function takes either kind of array alike: its parameter is not typed as an array, and every use of it
 * is `isIndifferent`. A type guard has to be handed the field itself, or it would narrow the copy.
 */
export function takesEitherKind(
  code: Code,
  call: Call,
  argument: ts.Expression,
  isIndifferent: (use: ts.Expression) => boolean,
): boolean {
  const { checker } = code;
  const signature = checker.getResolvedSignature(call);
  const fn = code.signatureOf(call);
  const index = argumentsOf(call).indexOf(argument);
  const parameter = fn && index >= 0 && !argumentsOf(call).some(ts.isSpreadElement) && parameterAt(fn, index);
  if (!signature || !parameter || !parameter.type || parameter.dotDotDotToken) return false;
  if (presentParts(code.typeOf(parameter.type)).some((part) => immutableNameOf(checker, part))) return true;
  const predicate = checker.getTypePredicateOfSignature(signature);
  const isGuarded = predicate?.parameterIndex === index;
  const isWideEnough = presentParts(code.typeOf(parameter.type)).every(
    (part) =>
      isLoose(part) ||
      (isGuarded && isGeneric(part) && !part.getConstraint()) ||
      ['Iterable', 'ArrayLike'].includes(part.getSymbol()?.name ?? ''),
  );
  if (!isWideEnough) return false;
  if (!hasBody(fn)) return isGuarded && !predicate.type;
  const holder = holderOf(fn);
  const isFixed =
    ts.isFunctionDeclaration(fn) ||
    (ts.isVariableDeclaration(holder) && holder.parent.flags & ts.NodeFlags.Const);
  if (!isFixed || !ts.isIdentifier(parameter.name) || !code.declarationsOf(call.expression).includes(holder))
    return false;
  let tolerates = true;
  walk(fn, (node) => {
    if (ts.isTypeNode(node)) return false;
    if (
      ts.isIdentifier(node) &&
      node !== parameter.name &&
      [parameter.name.getText(), 'arguments'].includes(node.text)
    )
      tolerates &&= node.text !== 'arguments' && isIndifferent(node);
    return tolerates;
  });
  return tolerates;
}
