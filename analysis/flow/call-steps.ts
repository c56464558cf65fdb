import ts from 'typescript';
import { ARRAY_METHODS } from '../arrays/array-methods.js';
import { nativeArrayKind } from '../arrays/array-types.js';
import { WRITES_TO_FIRST_ARGUMENT } from '../arrays/writes.js';
import { knownName, nameOfBuiltIn } from '../code/built-ins.js';
import { typeParametersIn } from '../code/members.js';
import { closure } from '../memo.js';
import { parameterAt, parametersOf } from '../syntax/functions.js';
import { asMethodCall, type Call, dottedName, isCall } from '../syntax/nodes.js';
import { constrained, isGeneric, isLoose, presentParts, typeArgumentsOf } from '../types/parts.js';
import {
  argumentsOf,
  isBuiltIn,
  isLibraryCall,
  isLogger,
  isOpaque,
  mapsThroughCallback,
  passedThrough,
  returnsFresh,
} from './calls.js';
import { type Mode, MODES } from './fit.js';
import { comparesIdentity, losesTrackOf, onlyReads } from './known-functions.js';
import { promiseResolvedBy } from './promises.js';
import type { Cursor } from './trace.js';
import type { Tracer } from './tracer.js';

const KEYED_COLLECTIONS = /^(Readonly|Weak)?(Map|Set)$/;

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

/** With no body to read, the parameter's type is the promise. */
function mayBeWritten(tracer: Tracer, parameter: ts.ParameterDeclaration | undefined, mode: Mode): boolean {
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

function passToBuiltIn(tracer: Tracer, call: Call, argument: ts.Expression, cursor: Cursor): void {
  const { code } = tracer;
  const method = asMethodCall(call);
  const index = argumentsOf(call).indexOf(argument);
  const isWritten =
    index === 0 && cursor.mode === 'self' && WRITES_TO_FIRST_ARGUMENT.has(knownName(code, call));
  if (isWritten) for (const use of ['promptWrite', 'writeInUse'] as const) tracer.report(use, call, cursor);
  if (passedThrough(code, call) === argument) return tracer.follow(call, cursor);
  if (
    method &&
    ['call', 'apply', 'bind'].includes(method.name) &&
    !dottedName(method.receiver)?.includes('prototype')
  ) {
    const isBorrowed = code
      .declarationsOf(method.receiver)
      .some((each) => code.provenanceOf(each) === 'language');
    const becomesThis = index === 0 && cursor.mode === 'self' && !isBorrowed && !cursor.trace.opaque;
    if (becomesThis) tracer.report('escape', call, cursor);
    return passToCallback(tracer, call, method.receiver, cursor);
  }
  if (knownName(code, call) === 'Proxy' || knownName(code, call) === 'Reflect.apply')
    return tracer.report('escape', call, cursor);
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
    if (knownName(code, call) === 'Object.assign') tracer.putInto(argumentsOf(call)[0], cursor);
    return knownName(code, call) === 'JSON.stringify' ? undefined : comeOut(tracer, call, cursor, argument);
  }
  const isKey =
    method && (ARRAY_METHODS.get(method.name)?.searches || keysMayBeArray(tracer, method.receiver));
  if (isKey && index === 0) return tracer.report('identity', call, cursor);
  const keeps = parameter && isOpaque(code, parameter.type, parameter.dotDotDotToken ? 'inside' : 'self');
  if (keeps && method?.name !== 'concat') return comeOut(tracer, call, cursor, argument);
  tracer.report('readWhole', call, cursor);
  if (method?.name === 'concat' || knownName(code, call).startsWith('Object.'))
    tracer.report('seesHoles', call, cursor);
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

/** What generic code was given can come out wherever the types allow: in callbacks, containers and the result. */
function comeOut(tracer: Tracer, call: Call, cursor: Cursor, given?: ts.Expression): void {
  const { code } = tracer;
  for (const argument of argumentsOf(call)) {
    if (argument === given) continue;
    for (const mode of MODES) passToCallback(tracer, call, argument, { ...cursor, mode });
    if (given && tracer.sources.stores.putInto(argument, true).includes(given))
      tracer.putInto(argument, cursor);
  }
  const method = asMethodCall(call);
  if (given && method && tracer.sources.stores.keepsArguments(method.call))
    tracer.putInto(method.receiver, cursor);
  const isContainer = returnsFresh(code, call) || (!given && passedThrough(code, call));
  if (given || !mapsThroughCallback(code, call))
    tracer.followTaken(call, cursor, isContainer ? ['inside'] : MODES);
}

/**
 * In `new Job<T>(callback).run(value)` or `tap<T>(callback)(value)`, an earlier call chose the type. The value may
 * go to that call's callbacks, and come out of the other functions that it returned.
 */
function passToMakers(tracer: Tracer, call: Call, cursor: Cursor): void {
  const behind = (node: ts.Node): ts.Node[] =>
    isCall(node) && tracer.code.signatureOf(node)?.typeParameters
      ? []
      : tracer.sources
          .of(node, 'self')
          .filter(({ mode }) => mode === 'self' || ts.isBindingElement(node))
          .map((source) => source.node);
  const receiver = asMethodCall(call)?.receiver;
  for (const maker of [...closure<ts.Node>([receiver ?? call.expression], behind)].filter(isCall)) {
    for (const argument of argumentsOf(maker)) passToCallback(tracer, call, argument, cursor);
    if (!receiver && maker !== call.expression) tracer.followTaken(maker, cursor, ['inside']);
  }
}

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
