import ts from 'typescript';
import { nativeArrayKind } from '../program/array-types.js';
import { typeParametersIn } from '../program/members.js';
import { parameterAt } from '../syntax/functions.js';
import type { Call } from '../syntax/nodes.js';
import { isLoose, typeArgumentsOf } from '../program/type-parts.js';
import { mayBeWritten } from './bodiless.js';
import { passToBuiltIn } from './built-in-steps.js';
import { argumentsOf, isBuiltIn, isLibraryCall, isLogger, isOpaque, mapsThroughCallback } from './calls.js';
import { comeOut, passToMakers } from './generic-steps.js';
import { comparesIdentity, onlyReads } from './known-functions.js';
import type { Cursor } from './trace.js';
import type { Tracer } from './tracer.js';

export function passArgument(tracer: Tracer, call: Call, argument: ts.Expression, cursor: Cursor): void {
  const { code } = tracer;
  const index = argumentsOf(call).indexOf(argument);
  const signature = code.signatureOf(call);
  if (signature && code.isOwn(signature)) {
    const count = ts.isSpreadElement(argument) ? Math.max(1, signature.parameters.length - index) : 1;
    for (let at = index; at < index + count; at++)
      passToSignature(tracer, call, signature, at, cursor, argument);
    return;
  }
  if (comparesIdentity(code, call, argument, cursor.mode)) return tracer.report('identity', call, cursor);
  if (isBuiltIn(code, call) || isLibraryCall(code, call))
    return passToBuiltIn(tracer, call, argument, cursor);
  if (cursor.mode === 'self') tracer.report('seesHoles', call, cursor);
  if (isLogger(call.expression) || onlyReads(call)) tracer.report('readWhole', call, cursor);
  else passToSignature(tracer, call, signature, index, cursor, argument);
}

function passToSignature(
  tracer: Tracer,
  call: Call,
  signature: ts.SignatureDeclaration | undefined,
  index: number,
  cursor: Cursor,
  argument: ts.Expression,
): void {
  const { code } = tracer;
  const declared = signature && parameterAt(signature, index);
  if (signature && !declared) return;
  const opaque =
    !!declared && isOpaque(code, declared.type, declared.dotDotDotToken ? 'inside' : cursor.mode);
  if (opaque) comeOut(tracer, call, cursor, argument);
  if (
    opaque &&
    !cursor.trace.opaque &&
    typeParametersIn(code, declared.type).some(({ parent }) => parent !== signature)
  )
    passToMakers(tracer, call, cursor);
  if (signature && cursor.mode === 'self' && tracer.links.builtInsOf(signature).includes('Object.is'))
    tracer.report('identity', call, cursor);
  const bodies = tracer.links.calleesOf(call);
  for (const body of bodies) {
    const parameter = parameterAt(body, index);
    if (!parameter) {
      for (const use of tracer.references.argumentsIn(body))
        tracer.enterAsArguments(use, body, cursor, opaque);
      continue;
    }
    const mode = parameter.dotDotDotToken ? 'inside' : cursor.mode;
    // A callback that generic code calls was already given the value where it was handed over.
    if (cursor.trace.opaque && opaque && signature && ts.isFunctionTypeNode(signature)) continue;
    const isOwnOpaque =
      isOpaque(code, parameter.type, mode) && (mode === 'self' || !knowsArrays(tracer, parameter));
    tracer.enter(
      parameter,
      { ...cursor, mode },
      isOwnOpaque ||
        (opaque && body !== signature && isLoose(code.declaredTypeOf(parameter))) ||
        cursor.trace.opaque,
      (returned) => {
        if (returned === 'self' && mode === 'self') tracer.follow(call, { ...cursor, mode: 'self' });
        else tracer.followTaken(call, cursor, mapsThroughCallback(code, call) ? ['inside'] : [returned]);
      },
    );
  }
  if (bodies.length > 0) return;
  const isTrusted = (!signature || code.isOwn(signature)) && (opaque || cursor.trace.opaque);
  if (!isTrusted && mayBeWritten(tracer, declared, cursor.mode)) tracer.report('escape', call, cursor);
  if (cursor.mode === 'self' && !opaque && !(signature && code.isOwn(signature)))
    tracer.report('readWhole', call, cursor);
}

/** Whether a container's declared contents are arrays rather than a bare type parameter, as in `T[][]`. */
function knowsArrays({ code }: Tracer, parameter: ts.ParameterDeclaration): boolean {
  const type = code.declaredTypeOf(parameter);
  const contents = [
    ...typeArgumentsOf(code.checker, type),
    ...type.getCallSignatures().map((each) => each.getReturnType()),
  ];
  return contents.some((content) => nativeArrayKind(code.checker, content));
}
