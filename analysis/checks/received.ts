import ts from 'typescript';
import { functionsOf } from '../graph/callees.js';
import type { ProgramLinks } from '../graph/program-links.js';
import { knownName } from '../program/built-ins.js';
import { argumentsOf } from '../program/calls.js';
import type { Code } from '../program/code.js';
import { mayBeArray } from '../program/may-be-array.js';
import { callSignaturesOf, isLoose, presentParts } from '../program/type-parts.js';
import { parametersOf } from '../syntax/functions.js';
import { type Call, isCall } from '../syntax/nodes.js';

/**
 * A list that goes where no type leads may come back: from `emit` to a listener, or from `throw` to a `catch`.
 * These are the variables and parameters that it may come back in.
 */
export function receiversIn(code: Code, { foreignCalls, sites }: ProgramLinks): ts.Node[] {
  const listeners = foreignCalls
    .filter(isCall)
    .flatMap((call) => (mayHandBack(code, call) ? argumentsOf(call) : []))
    .filter((argument) => isCalledUntyped(code, argument))
    .flatMap((argument) => functionsOf(code, argument) ?? []);
  return [...sites.catchVariables, ...listeners.flatMap(parametersOf)].filter((receiver) =>
    mayBeArray(code, code.declaredTypeOf(receiver)),
  );
}

function mayHandBack(code: Code, call: Call): boolean {
  const signature = code.signatureOf(call);
  if (!signature || code.provenanceOf(signature) !== 'language') return true;
  return /^Promise\.(then|catch)$/.test(knownName(code, call));
}

function isCalledUntyped(code: Code, callback: ts.Expression): boolean {
  if (ts.isSpreadElement(callback) || callSignaturesOf(code.typeOf(callback)).length === 0) return false;
  const expected = code.checker.getContextualType(callback);
  const signatures = expected ? presentParts(expected).flatMap((part) => callSignaturesOf(part)) : [];
  const given = signatures.flatMap(({ parameters }) =>
    parameters.map((each) => code.checker.getTypeOfSymbol(each)),
  );
  return signatures.length === 0 || given.some((type) => isLoose(type.getNumberIndexType() ?? type));
}
