import ts from 'typescript';
import { initialValueOf, typeParametersIn } from '../code/members.js';
import type { CallLike, Code } from '../code/code.js';
import { argumentsOf, calleeName } from '../flow/calls.js';
import { append } from '../memo.js';
import { type Body, hasBody, hasModifier, parameterAt } from '../syntax/functions.js';
import { asMethodCall, type Call, isCall, walk } from '../syntax/nodes.js';
import { isGeneric, presentParts, typeArgumentsOf } from '../types/parts.js';
import type { Contents } from './contents.js';
import { makesAnyType } from './foreign.js';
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
export function arrivalsFromOutside(code: Code, contents: Contents, calls: readonly CallLike[]): Arrival[] {
  const arrivals: Arrival[] = [];
  for (const call of calls) {
    if (!isCall(call) || !callsOutside(code, call)) continue;
    const parameters = argumentsOf(call)
      .flatMap(callbacksIn)
      .flatMap((callback) => callback.parameters);
    const types = [call, ...parameters].map(code.typeOf).filter((type) => contents.holdsMembers(type));
    for (const type of types) arrivals.push({ type, at: call, except: handedIn(code, contents, call) });
  }
  for (const file of code.files()) {
    walk(file, (node) => {
      const isDeclared = ts.isVariableDeclaration(node) && hasModifier(node, ts.ModifierFlags.Ambient);
      const isValue = ts.isPropertyAccessExpression(node) && !isCallee(node) && namesOutside(code, node);
      if (isDeclared || isValue) arrivals.push({ type: code.typeOf(node), at: node });
      return !ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node);
    });
  }
  return arrivals;
}

function callbacksIn(node: ts.Node): Body[] {
  if (hasBody(node)) return [node];
  if (!ts.isObjectLiteralExpression(node)) return [];
  return node.properties.flatMap((property) => callbacksIn(initialValueOf(property) ?? property));
}

function isCallee(node: ts.Node): boolean {
  return isCall(node.parent) && node.parent.expression === node;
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
export function arrivalsOfAnyType(code: Code, calls: readonly CallLike[]): Arrival[] {
  return calls.filter(isCall).flatMap((at) => {
    const signature = code.signatureOf(at);
    if (!signature?.typeParameters || !code.isOwn(signature)) return [];
    const listeners = argumentsOf(at).filter((_, index) => isGivenAnyType(code, signature, index));
    const events = listeners
      .flatMap((listener) => code.typeOf(listener).getCallSignatures())
      .flatMap(({ parameters }) => parameters.map((each) => code.checker.getTypeOfSymbol(each)));
    return [...(makesAnyType(code, at) ? [code.typeOf(at)] : []), ...events].map((type) => ({ type, at }));
  });
}

function isGivenAnyType(code: Code, signature: ts.SignatureDeclaration, index: number): boolean {
  const listener = parameterAt(signature, index)?.type;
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
  calls: readonly CallLike[],
  castTo: readonly ts.Type[],
): Arrival[] {
  const forged = new Set(castTo.flatMap((type) => typeParametersOf(code, type)));
  const callsByParameter = new Map<ts.Node, ts.Node[]>();
  for (const call of forged.size > 0 ? calls.filter(isCall) : []) {
    const signature = code.signatureOf(call);
    if (!signature || !code.isOwn(signature)) continue;
    for (const parameter of new Set(parametersOfResult(code, signature)))
      append(callsByParameter, parameter, call);
  }
  const arrivals: Arrival[] = [];
  for (const parameter of forged) {
    for (const at of callsByParameter.get(parameter) ?? []) {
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
function typeParametersOf(code: Code, type: ts.Type, depth = 0): ts.Node[] {
  return presentParts(type).flatMap((part) => {
    if (isGeneric(part)) return part.getSymbol()?.declarations ?? [];
    const declaration = part.getSymbol()?.declarations?.[0];
    if (depth > 2 || !declaration || code.isOwn(declaration)) return [];
    return typeArgumentsOf(code.checker, part).flatMap((argument) =>
      typeParametersOf(code, argument, depth + 1),
    );
  });
}
