import type ts from 'typescript';
import type { Model } from '../models/index.js';
import { methodNamedAt, ownSignaturesOf } from '../program/named-methods.js';
import { isPrimitive } from '../program/type-parts.js';
import { parametersOf } from '../syntax/functions.js';
import type { Value } from './facts.js';
import { boundValueOf, type Lowering } from './lowering.js';
import type { Invocation } from './places.js';

/** What an assertion looks into without being given it: the arguments that a spy records, or a thrown error. */
export function valuesSeenByTest(lowering: Lowering, call: Invocation, model: Model): Value[] {
  const { facts, references } = lowering;
  const parameters = spiedFunctions(lowering, call, model).flatMap(parametersOf);
  const errors = expectsErrorObject(lowering, call, model) ? references.thrown() : [];
  return [
    ...parameters.map((each) => boundValueOf(lowering, each)),
    ...errors.map((each) => facts.expression(each)).filter(({ effects }) => !effects?.some(isInspection)),
  ];
}

function spiedFunctions({ code }: Lowering, call: Invocation, model: Model): ts.SignatureDeclaration[] {
  if (model.seesCallsOf === 'method') return methodNamedAt(code, call.at);
  return model.seesCallsOf && call.subject ? ownSignaturesOf(code, code.typeOf(call.subject.at)) : [];
}

/** A message, a pattern or a class says nothing about the lists in an error. */
function expectsErrorObject({ code }: Lowering, { given }: Invocation, { matchesThrown }: Model): boolean {
  const expected = matchesThrown === undefined ? undefined : given.at(matchesThrown);
  const type = expected && code.typeOf(expected.value.at);
  return (
    !!type &&
    !isPrimitive(type) &&
    type.getSymbol()?.name !== 'RegExp' &&
    !type.getConstructSignatures().length
  );
}

function isInspection({ kind }: { kind: string }): boolean {
  return kind === 'inspects';
}
