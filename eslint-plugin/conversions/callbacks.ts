import type ts from 'typescript';
import { ARRAY_METHODS } from '../../analysis/index.js';
import { isInlineFunction, parametersOf } from '../../analysis/syntax/functions.js';
import { unwrap, type MethodCall } from '../../analysis/syntax/nodes.js';

/** Whether the method's callback takes the array, which would then be of another kind. */
export function seesArray(checker: ts.TypeChecker, { name, call }: MethodCall): boolean {
  const position = ARRAY_METHODS.get(name)?.arrayParameter;
  if (position === undefined || call.arguments.length === 0) return false;
  const callback = unwrap(call.arguments[0]);
  const signatures = isInlineFunction(callback)
    ? [callback]
    : checker
        .getTypeAtLocation(callback)
        .getCallSignatures()
        .map((signature) => signature.getDeclaration());
  const takesArray = (signature: ts.SignatureDeclaration | undefined): boolean =>
    !signature ||
    parametersOf(signature).some((parameter, index) => index >= position || parameter.dotDotDotToken);
  return signatures.length === 0 || signatures.some(takesArray);
}
