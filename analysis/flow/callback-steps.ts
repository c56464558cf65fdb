import ts from 'typescript';
import { ARRAY_METHODS } from '../syntax/array-methods.js';
import { nameOfBuiltIn } from '../program/built-ins.js';
import { parameterAt, parametersOf } from '../syntax/functions.js';
import { asMethodCall, type Call } from '../syntax/nodes.js';
import { mayBeWritten } from './bodiless.js';
import { isLogger, isOpaque, returnsFresh } from './calls.js';
import { MODES } from './fit.js';
import type { Cursor } from './trace.js';
import type { Tracer } from './tracer.js';

/** The host calls the callback with the value: at one position, or wherever the types allow. */
export function passToCallback(
  tracer: Tracer,
  host: Call,
  callback: ts.Expression,
  cursor: Cursor,
  position?: number,
): void {
  const { code } = tracer;
  for (const { declaration, parameters } of code.typeOf(callback).getCallSignatures()) {
    if (!declaration || ts.isJSDocSignature(declaration)) continue;
    if (cursor.mode === 'self' && nameOfBuiltIn(code, declaration) === 'Object.is')
      tracer.report('identity', host, cursor);
    if (code.provenanceOf(declaration) === 'language' || isLogger(callback)) continue;
    parametersOf(declaration).forEach((parameter, index) => {
      const isRest = parameter.dotDotDotToken !== undefined;
      const type = parameters[index] && code.checker.getTypeOfSymbol(parameters[index]);
      const fits =
        position === undefined
          ? type && tracer.fit.allows(type, isRest ? 'inside' : cursor.mode)
          : index === position || (isRest && index < position);
      if (fits) passToCallbackParameter(tracer, host, declaration, index, cursor);
    });
    // A function may take more than the type that it goes by.
    const isUndeclared = position !== undefined && !parameterAt(declaration, position);
    if (isUndeclared && tracer.links.bodiesOf(declaration).some((body) => parameterAt(body, position)))
      passToCallbackParameter(tracer, host, declaration, position, cursor);
  }
}

function passToCallbackParameter(
  tracer: Tracer,
  host: Call,
  signature: ts.SignatureDeclaration,
  index: number,
  cursor: Cursor,
): void {
  const { code } = tracer;
  const bodies = tracer.links.bodiesOf(signature);
  const declared = parameterAt(signature, index);
  const isTrusted =
    code.isOwn(signature) && (cursor.trace.opaque || isOpaque(code, declared?.type, cursor.mode));
  if (bodies.length === 0 && !isTrusted && mayBeWritten(tracer, declared, cursor.mode))
    tracer.report('escape', host, cursor);
  // Only the array methods are known to be done with their callbacks when they return.
  const late = cursor.late || !ARRAY_METHODS.has(asMethodCall(host)?.name ?? '');
  for (const body of bodies) {
    const parameter = parameterAt(body, index);
    if (!parameter) continue;
    const mode = parameter.dotDotDotToken ? 'inside' : cursor.mode;
    const opaque = cursor.trace.opaque || isOpaque(code, parameter.type, mode);
    tracer.enter(parameter, { ...cursor, mode, late }, opaque, (returned) => {
      if (returned === 'self' && asMethodCall(host)?.name === 'flatMap') return;
      tracer.followTaken(host, cursor, returnsFresh(code, host) ? ['inside'] : MODES);
    });
  }
}
