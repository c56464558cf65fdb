import ts from 'typescript';
import { ELEMENT, type Key } from '../facts/keys.js';
import { functionsOf } from '../graph/callees.js';
import type { ProgramLinks } from '../graph/program-links.js';
import { nameOfBuiltInMember } from '../program/built-ins.js';
import { argumentsOf } from '../program/calls.js';
import type { Code } from '../program/code.js';
import { mayBeArray } from '../program/may-be-array.js';
import { initialValueOf } from '../program/members.js';
import { callSignaturesOf, isGeneric, isLoose, presentParts } from '../program/type-parts.js';
import { hasBody, parameterAt, parametersOf } from '../syntax/functions.js';
import { type Call, declaredName, isCall } from '../syntax/nodes.js';

interface Receiver {
  readonly at: ts.Node;
  /** Where in it the list may be. */
  readonly keys: readonly Key[];
}

/** The language's own places for a value that was thrown or rejected with. */
const THROWN = /^(PromiseRejectedResult\.reason|Error\.cause|SuppressedError\.(error|suppressed))$/;

/**
 * A list that goes where no type leads may come back: from `emit` to a listener, from `throw` to a `catch`, or from
 * `next` to a `yield`. These are the variables, parameters and properties that it may come back in.
 */
export function receiversIn(code: Code, { foreignCalls, sites }: ProgramLinks): Receiver[] {
  const calls = foreignCalls.filter(isCall).filter((call) => mayHandBack(code, call));
  const listeners = calls
    .flatMap((call) => argumentsOf(call).filter((_, index) => isCalledUntyped(code, call, index)))
    .flatMap((argument) => functionsOf(code, argument) ?? []);
  // `new WritableStream({ write(chunk) { … } })`
  const inOptions = calls
    .flatMap((call) => argumentsOf(call).filter(ts.isObjectLiteralExpression))
    .flatMap(({ properties }) =>
      properties.map((member): ts.Node => initialValueOf(member) ?? member).filter(hasBody),
    )
    .flatMap(parametersOf)
    .filter((parameter) => isLoose(code.declaredTypeOf(parameter)));
  const nameOf = (access: ts.Node): string =>
    code
      .declarationsOf(access)
      .map((member) => nameOfBuiltInMember(code, member))
      .at(0) ?? '';
  const errorLists = sites.propertyValues.filter((access) => nameOf(access) === 'AggregateError.errors');
  // `event.detail`
  const payloads = sites.propertyValues.filter((access) => {
    const [member] = code.declarationsOf(access);
    return (
      THROWN.test(nameOf(access)) ||
      (!!member &&
        code.provenanceOf(member) === 'platform' &&
        presentParts(code.declaredTypeOf(member)).some((part) => isLoose(part) || isGeneric(part)))
    );
  });
  const lists = [
    ...sites.catchVariables,
    ...sites.yields,
    ...payloads,
    ...listeners.flatMap(parametersOf),
    ...inOptions,
  ].filter((receiver) =>
    mayBeArray(code, ts.isExpression(receiver) ? code.typeOf(receiver) : code.declaredTypeOf(receiver)),
  );
  return [...lists.map((at) => ({ at, keys: [] })), ...errorLists.map((at) => ({ at, keys: [ELEMENT] }))];
}

function mayHandBack(code: Code, call: Call): boolean {
  const signature = code.signatureOf(call);
  if (!signature || code.provenanceOf(signature) !== 'language') return true;
  return declaredName(signature.parent) === 'Promise';
}

/** It goes by what the library declares. Where that is a `T`, the signature says what the callback is given. */
function isCalledUntyped(code: Code, call: Call, index: number): boolean {
  const callback = argumentsOf(call)[index];
  if (ts.isSpreadElement(callback) || callSignaturesOf(code.typeOf(callback)).length === 0) return false;
  const signature = code.signatureOf(call);
  const parameter = signature && parameterAt(signature, index);
  const expected = parameter && code.declaredTypeOf(parameter);
  const signatures = expected ? presentParts(expected).flatMap((part) => callSignaturesOf(part)) : [];
  const given = signatures.flatMap(({ parameters }) =>
    parameters.map((each) => code.checker.getTypeOfSymbol(each)),
  );
  return signatures.length === 0 || given.some((type) => isLoose(type.getNumberIndexType() ?? type));
}
