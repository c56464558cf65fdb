import type ts from 'typescript';
import { nativeArrayKind } from '../program/array-types.js';
import { constrained, isGeneric, isLoose, presentParts } from '../program/type-parts.js';
import type { Mode } from './fit.js';
import type { Tracer } from './tracer.js';

/** With no body to read, the parameter's type is the promise. */
export function mayBeWritten(
  tracer: Tracer,
  parameter: ts.ParameterDeclaration | undefined,
  mode: Mode,
): boolean {
  if (!parameter) return true;
  const { checker } = tracer.code;
  const isWritable = (type: ts.Type, depth: number): boolean =>
    presentParts(type).some((part) => {
      const bound = constrained(checker, part);
      if (isLoose(bound) || isGeneric(bound)) return true;
      if (depth === 0)
        return presentParts(bound).some((each) => nativeArrayKind(checker, each) === 'mutable');
      if (!tracer.fit.allows(bound, 'inside'))
        return (
          !nativeArrayKind(checker, bound) &&
          bound.getProperties().length > 0 &&
          !tracer.code.isOwn(parameter)
        );
      const element = bound.getNumberIndexType() ?? bound.getCallSignatures()[0]?.getReturnType();
      return !element || isWritable(element, depth - 1);
    });
  return isWritable(
    tracer.code.declaredTypeOf(parameter),
    Number(mode === 'inside') + Number(!!parameter.dotDotDotToken),
  );
}
