import ts from 'typescript';
import { ARRAY_METHODS } from '../syntax/array-methods.js';
import { WRITES_TO_FIRST_ARGUMENT } from '../syntax/writes.js';
import { knownName } from '../program/built-ins.js';
import { parameterAt } from '../syntax/functions.js';
import { asMethodCall, type Call, choosesThis, dottedName } from '../syntax/nodes.js';
import { typeArgumentsOf } from '../program/type-parts.js';
import { passToCallback } from './callback-steps.js';
import { argumentsOf, isOpaque, passedThrough } from './calls.js';
import { comeOut } from './generic-steps.js';
import { losesTrackOf } from './known-functions.js';
import { promiseResolvedBy } from './promises.js';
import type { Cursor } from './trace.js';
import type { Tracer } from './tracer.js';

const KEYED_COLLECTIONS = /^(Readonly|Weak)?(Map|Set)$/;

export function passToBuiltIn(tracer: Tracer, call: Call, argument: ts.Expression, cursor: Cursor): void {
  const { code } = tracer;
  const name = knownName(code, call);
  const method = asMethodCall(call);
  const index = argumentsOf(call).indexOf(argument);
  const isWritten = index === 0 && cursor.mode === 'self' && WRITES_TO_FIRST_ARGUMENT.has(name);
  if (isWritten) for (const use of ['promptWrite', 'writeInUse'] as const) tracer.report(use, call, cursor);
  if (passedThrough(code, call) === argument) return tracer.follow(call, cursor);
  if (method && choosesThis(method) && !dottedName(method.receiver)?.includes('prototype')) {
    const isBorrowed = code
      .declarationsOf(method.receiver)
      .some((each) => code.provenanceOf(each) === 'language');
    const becomesThis = index === 0 && cursor.mode === 'self' && !isBorrowed && !cursor.trace.opaque;
    if (becomesThis) tracer.report('escape', call, cursor);
    return passToCallback(tracer, call, method.receiver, cursor);
  }
  if (name === 'Proxy' || name === 'Reflect.apply') return tracer.report('escape', call, cursor);
  const promise = promiseResolvedBy(code, call);
  if (promise) return tracer.followTaken(promise, cursor, ['inside']);
  const signature = code.signatureOf(call);
  const parameter = signature && parameterAt(signature, index);
  // A `resolve` that was put aside has lost its promise.
  const isResolver = !!signature && ts.isFunctionTypeNode(signature);
  if (!cursor.trace.opaque && (isResolver || losesTrackOf(code, call, parameter)))
    tracer.report('escape', call, cursor);
  if (cursor.mode === 'inside') {
    const isCollection = ts.isNewExpression(call) && keysMayBeArray(tracer, call);
    if (isCollection) tracer.report('identity', call, cursor);
    if (name === 'Object.assign') tracer.putInto(argumentsOf(call)[0], cursor);
    return name === 'JSON.stringify' ? undefined : comeOut(tracer, call, cursor, argument);
  }
  const isKey =
    method && (ARRAY_METHODS.get(method.name)?.searches || keysMayBeArray(tracer, method.receiver));
  if (isKey && index === 0) return tracer.report('identity', call, cursor);
  const keeps = parameter && isOpaque(code, parameter.type, parameter.dotDotDotToken ? 'inside' : 'self');
  if (keeps && method?.name !== 'concat') return comeOut(tracer, call, cursor, argument);
  tracer.report('readWhole', call, cursor);
  if (method?.name === 'concat' || name.startsWith('Object.')) tracer.report('seesHoles', call, cursor);
}

function keysMayBeArray(tracer: Tracer, collection: ts.Expression): boolean {
  const { checker } = tracer.code;
  const type = checker.getNonNullableType(tracer.code.typeOf(collection));
  const [key] = typeArgumentsOf(checker, type);
  return (
    KEYED_COLLECTIONS.test(type.getSymbol()?.name ?? '') &&
    !!key &&
    (type.symbol.name.startsWith('Weak') || tracer.fit.allows(key, 'self'))
  );
}

/** `container.method(…)`, where the container holds the array. */
export function callOnContainer(tracer: Tracer, call: ts.CallExpression, cursor: Cursor): void {
  const method = asMethodCall(call);
  const [first] = call.arguments;
  const searches = method && ARRAY_METHODS.get(method.name)?.searches;
  if (searches && first && tracer.fit.allows(tracer.code.typeOf(first), 'self'))
    tracer.report('identity', call, cursor);
  comeOut(tracer, call, cursor);
}
