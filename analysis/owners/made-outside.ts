import ts from 'typescript';
import { initialValueOf, typeParametersIn } from '../program/members.js';
import type { CallLike, Code } from '../program/code.js';
import { argumentsOf, calleeName } from '../flow/calls.js';
import { returnsAnyType } from '../flow/generic-calls.js';
import type { ProgramLinks } from '../graph/program-links.js';
import { append } from '../memo.js';
import { type Body, hasBody, parameterAt } from '../syntax/functions.js';
import { asMethodCall, type Call, isCall } from '../syntax/nodes.js';
import { isGeneric, presentParts, typeArgumentsOf } from '../program/type-parts.js';
import type { Contents } from '../program/contents.js';
import { callsOutside, namesOutside } from './outside.js';

/** A typed value that the project's own code did not build. */
export interface Arrival {
  readonly type: ts.Type;
  readonly at: ts.Node;
  /** The types within it that the project did build. */
  readonly except?: Set<ts.Type>;
  /** The project's own code filled it key by key, so the class instances in it are real ones. */
  readonly isFilledByKey?: boolean;
}

/** Typed values that other people's code hands in, such as `http.get<Order>()`. */
export function arrivalsFromOutside(
  code: Code,
  contents: Contents,
  { foreignCalls, sites }: ProgramLinks,
): Arrival[] {
  const arrivals: Arrival[] = [];
  for (const call of foreignCalls) {
    if (!isCall(call) || !callsOutside(code, call)) continue;
    const inlets: ts.Node[] = [call];
    for (const argument of argumentsOf(call))
      for (const callback of callbacksIn(argument)) inlets.push(...callback.parameters);
    for (const type of inlets.map(code.typeOf))
      if (contents.holdsMembers(type))
        arrivals.push({ type, at: call, except: handedIn(code, contents, call) });
  }
  const values = [
    ...sites.ambientVariables,
    ...sites.propertyValues.filter((node) => namesOutside(code, node)),
  ];
  return [...arrivals, ...values.map((at) => ({ type: code.typeOf(at), at }))];
}

function callbacksIn(node: ts.Node): Body[] {
  if (hasBody(node)) return [node];
  if (!ts.isObjectLiteralExpression(node)) return [];
  return node.properties.flatMap((property) => callbacksIn(initialValueOf(property) ?? property));
}

/** What the project itself gives to a chain of calls, and may just get back. */
function handedIn(code: Code, contents: Contents, call: Call): Set<ts.Type> {
  const types = new Set<ts.Type>();
  for (let link: ts.Node | undefined = call; link && isCall(link); link = asMethodCall(link)?.receiver) {
    for (const type of argumentsOf(link).map(code.typeOf)) {
      const results = type.getCallSignatures().map((signature) => signature.getReturnType());
      // A copy of an argument is already a doubt, under a reason that says so.
      const copied = link === call && calleeName(call) === 'structuredClone' ? [type] : [];
      for (const each of [...results, ...copied]) contents.descend(each, types, () => undefined);
    }
  }
  return types;
}

/** What no argument of a generic function accounts for: the result of `get<Order>(key)`, or the event of `on<Order>(name, listener)`. */
export function arrivalsOfAnyType(code: Code, { ownCalls }: ProgramLinks): Arrival[] {
  return [...ownCalls].flatMap(([signature, calls]) => {
    if (!signature.typeParameters) return [];
    const listeners = signature.parameters.filter((parameter) => isGivenAnyType(code, parameter));
    const givesResult = returnsAnyType(code, signature);
    if (!givesResult && listeners.length === 0) return [];
    return calls.filter(isCall).flatMap((at) => {
      const events = argumentsOf(at)
        .filter((_, index) => listeners.some((listener) => listener === parameterAt(signature, index)))
        .flatMap((listener) => code.typeOf(listener).getCallSignatures())
        .flatMap(({ parameters }) => parameters.map((each) => code.checker.getTypeOfSymbol(each)));
      return [...(givesResult ? [code.typeOf(at)] : []), ...events].map((type) => ({ type, at }));
    });
  });
}

function isGivenAnyType(code: Code, { type: listener, parent: signature }: ts.ParameterDeclaration): boolean {
  if (!listener || !ts.isFunctionTypeNode(listener)) return false;
  const elsewhere = [signature.type, listener.type, ...signature.parameters.map(({ type }) => type)]
    .filter((type) => type !== listener)
    .flatMap((type) => typeParametersIn(code, type));
  return typeParametersIn(code, listener).some(
    (each) => each.parent === signature && !elsewhere.includes(each),
  );
}

/** The results of calls such as `load<Order>()`, where generic code casts foreign values to these types. */
export function arrivalsByGenericCode(
  code: Code,
  { ownCalls }: ProgramLinks,
  castTo: readonly ts.Type[],
): Arrival[] {
  const forged = new Set(castTo.flatMap((type) => typeParametersOf(code, type)));
  const callsByParameter = new Map<ts.Node, CallLike[][]>();
  for (const [signature, calls] of forged.size > 0 ? ownCalls : []) {
    for (const parameter of new Set(parametersOfResult(code, signature)))
      append(callsByParameter, parameter, calls);
  }
  const arrivals: Arrival[] = [];
  for (const parameter of forged) {
    for (const at of callsByParameter.get(parameter)?.flat().filter(isCall) ?? []) {
      const result = code.typeOf(at);
      for (const type of [result, ...typeArgumentsOf(code.checker, result)]) arrivals.push({ type, at });
      for (const next of typeParametersOf(code, result)) forged.add(next);
    }
  }
  return arrivals;
}

function parametersOfResult(code: Code, signature: ts.SignatureDeclaration): readonly ts.Node[] {
  if (ts.isConstructorDeclaration(signature)) return signature.parent.typeParameters ?? [];
  const result = code.checker.getSignatureFromDeclaration(signature)?.getReturnType();
  return [...typeParametersIn(code, signature.type), ...(result ? typeParametersOf(code, result) : [])];
}

/** `T` itself, or in a built-in container such as `Promise<T[]>`. */
export function typeParametersOf(code: Code, type: ts.Type, depth = 0): ts.Node[] {
  return presentParts(type).flatMap((part) => {
    if (isGeneric(part)) return part.getSymbol()?.declarations ?? [];
    const declaration = part.getSymbol()?.declarations?.[0];
    if (depth > 2 || !declaration || code.isOwn(declaration)) return [];
    return typeArgumentsOf(code.checker, part).flatMap((argument) =>
      typeParametersOf(code, argument, depth + 1),
    );
  });
}
