import ts from 'typescript';
import {
  argumentsOf,
  type Code,
  elementTypeOf,
  isNativeArray,
  presentParts,
} from '../../../analysis/index.js';
import { parameterAt, scopeOf } from '../../../analysis/syntax/functions.js';
import { isCall, isCast } from '../../../analysis/syntax/nodes.js';
import type { Draft } from '../rewrite/draft.js';
import type { Unit } from '../rewrite/units.js';
import { absenceTextOf, arrayOf, typeTextOf } from '../text/type-text.js';

// `useState(props.items)` infers a state of type `FrozenArray`, which then refuses a plain array. Saying
// `useState<readonly string[]>(props.items)` mends that. Most inferences do no harm, so a value is widened only
// after the type check has failed near it.

/** Whether other types depend on the exact type of this value. */
export function feedsInference(code: Code, value: ts.Expression): boolean {
  const { parent } = value;
  if (isCall(parent)) return !parent.typeArguments && !!code.signatureOf(parent)?.typeParameters;
  return (
    isCast(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isShorthandPropertyAssignment(parent) ||
    (ts.isPropertyDeclaration(parent) && !parent.type)
  );
}

/** Those of the values that may have caused an error at a position of the original text. */
export function valuesNear(
  values: readonly ts.Expression[],
  fileName: string,
  position: number,
): ts.Expression[] {
  const covers = (node: ts.Node): boolean => node.pos <= position && position < node.end;
  const statementOf = (value: ts.Node): ts.Node => ts.findAncestor(value, ts.isStatement)!;
  const inFile = values.filter((value) => value.getSourceFile().fileName === fileName);
  const inStatement = inFile.filter((value) => covers(statementOf(value)));
  if (inStatement.length > 0) return inStatement;
  // Otherwise the type has come through a variable or a property.
  return inFile.filter((value) => {
    const scope = scopeOf(value);
    return ts.isPropertyDeclaration(scope)
      ? covers(scope.parent)
      : covers(scope) && ts.isVariableStatement(statementOf(value));
  });
}

/** Gives a frozen value the type `readonly T[]`: by a type argument where there is just one to give, or by an assertion. */
export function widen(draft: Draft, value: ts.Expression, units: readonly Unit[]): void {
  const text = plainTypeTextOf(draft, value);
  if (!text) return;
  const { parent } = value;
  // The code has that assertion already.
  if (isCast(parent) && parent.type.getText() === text) return;
  if (isCall(parent) && isSoleTypeArgument(draft.fields.code, parent, value)) {
    const position = parent.arguments!.pos - 1;
    return draft.editor.replace(parent, position, position, `<${text}>`, units);
  }
  const [open, close] = ts.isLeftHandSideExpression(value) ? ['', ''] : ['(', ')'];
  draft.editor.wrap(value, open, `${close} as ${text}`, units);
}

function isSoleTypeArgument(
  code: Code,
  call: ts.CallExpression | ts.NewExpression,
  value: ts.Expression,
): boolean {
  const signature = code.signatureOf(call);
  const parameter = signature && parameterAt(signature, argumentsOf(call).indexOf(value));
  if (!parameter || signature.typeParameters?.length !== 1 || signature.typeParameters[0].constraint)
    return false;
  const inferred = code.typeOf(signature.typeParameters[0]);
  const isOnlyArray =
    argumentsOf(call).filter((each) => isNativeArray(code.checker, code.typeOf(each))).length === 1;
  return isOnlyArray && presentParts(code.declaredTypeOf(parameter)).includes(inferred);
}

/** `readonly T[]` for a value or a variable, if its elements can be named there. */
export function plainTypeTextOf(draft: Draft, node: ts.Node): string | undefined {
  const { checker, typeOf } = draft.fields.code;
  const type = typeOf(node);
  const element = isNativeArray(checker, type) && elementTypeOf(checker, type);
  const text = element && typeTextOf(draft, element, node);
  return text ? arrayOf(text, true) + absenceTextOf(type) : undefined;
}
