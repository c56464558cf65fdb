// Code that the project does not have the source of. A model says what it does; without one, it may do anything.
import ts from 'typescript';
import { type Model, modelOf, PLACE_EFFECTS } from '../models/index.js';
import { isMember } from '../program/members.js';
import { declaredSignaturesOf } from '../program/named-methods.js';
import { isGeneric, isLoose, isPrimitive, presentParts } from '../program/type-parts.js';
import { parameterAt, parametersOf } from '../syntax/functions.js';
import { accessOn, choosesThis, methodCallOn, outermost, unwrap } from '../syntax/nodes.js';
import { isAssigned } from '../syntax/operators.js';
import type { Facts, Value } from './facts.js';
import { type GenericSignature, genericSignatureOf } from './generics.js';
import { argumentKey, isWildcard, RECEIVER, RESULT } from './keys.js';
import type { Lowering } from './lowering.js';
import { type Invocation, parsePlace, type Place, readPlace, rootsOf, writePlace } from './places.js';
import { valuesSeenByTest } from './seen-by-tests.js';

export function applyGenerics(facts: Facts, call: Invocation, { flows }: GenericSignature): void {
  for (const { inputs, outputs } of flows) {
    if (outputs.length === 0) continue;
    const shared = facts.temporary(call.at);
    for (const place of inputs)
      for (const value of readPlace(facts, call, place)) facts.assign(value, shared);
    for (const place of outputs) {
      // That a method keeps its argument is only what its type allows.
      const options = { isGuess: place.root === 'this' && place.keys.some(isWildcard) };
      for (const value of writePlace(facts, call, place)) facts.assign(shared, value, options);
    }
  }
}

export function applyModel(lowering: Lowering, call: Invocation, model: Model): void {
  const { code, facts } = lowering;
  const isFunction = ({ at }: Value): boolean => !isPrimitive(code.typeOf(at));
  const placesIn = (text: string | undefined): Place[] => text?.split(' ').map(parsePlace) ?? [];
  for (const effect of PLACE_EFFECTS) {
    for (const place of placesIn(model[effect]))
      for (const value of readPlace(facts, call, place)) facts.affect(value, effect, call.at);
  }
  for (const [kind, flows] of [
    ['assign', model.flows],
    ['copy', model.copies],
  ] as const) {
    for (const flow of flows ?? []) {
      const [from, to] = flow.split(' -> ').map(parsePlace);
      const values = readPlace(facts, call, from);
      const targets = values.length > 0 ? writePlace(facts, call, to) : [];
      // What is copied into an argument can be read through the variable that it came from.
      if (kind === 'copy' && to.root !== 'result') {
        if (values.some((value) => mayHaveAnyProperty(lowering, value)))
          for (const target of targets) facts.affect(target, 'fills', call.at);
        targets.push(...targets.flatMap((target) => holdersOf(lowering, target)));
      }
      for (const value of values) for (const target of targets) facts.add(kind, value, target);
    }
  }
  if (model.visits) {
    const [from, to] = model.visits.split(' -> ').map(parsePlace);
    for (const visitor of rootsOf(call, to).some(isFunction) ? writePlace(facts, call, to) : [])
      for (const value of readPlace(facts, call, from)) {
        facts.affect(value, 'visits', call.at, { visitor });
        facts.assign(value, visitor);
      }
  }
  for (const value of valuesSeenByTest(lowering, call, model)) facts.affect(value, 'inspects', call.at);
  for (const place of placesIn(model.keeps))
    for (const value of writePlace(facts, call, place)) facts.assign(facts.of('kept', call.at), value);
  for (const place of placesIn(model.parses))
    for (const value of writePlace(facts, call, place)) facts.comesFrom(value, 'parsed');
  for (const place of placesIn(model.catches))
    for (const value of writePlace(facts, call, place)) receiveThrown(lowering, value);
  for (const place of placesIn(model.supplies))
    for (const value of writePlace(facts, call, place)) facts.comesFrom(value, 'foreign');
}

/** The variable of a `catch`, or the parameter of a function that handles a rejection. */
export function receiveThrown({ code, facts, references }: Lowering, receiver: Value): void {
  facts.comesFrom(receiver, 'foreign');
  // What is thrown on, untyped, came from a place that is in this list too.
  const typed = references.thrown().filter((thrown) => !isLoose(code.typeOf(unwrap(thrown))));
  for (const thrown of typed) facts.assignBackwards(facts.expression(thrown), receiver);
}

function mayHaveAnyProperty({ code }: Lowering, { kind, at }: Value): boolean {
  return (
    kind !== 'expression' ||
    presentParts(code.typeOf(at)).some(
      (part) => isLoose(part) || isGeneric(part) || !!part.getStringIndexType(),
    )
  );
}

function holdersOf({ code, facts }: Lowering, { kind, at }: Value): Value[] {
  const declarations = kind === 'expression' ? code.declarationsOf(unwrap(at as ts.Expression)) : [];
  return declarations
    .filter((each) => code.isOwn(each) && !ts.isClassLike(each))
    .map((each) => facts.of(isMember(each) && !ts.isIdentifier(at) ? 'stored' : 'variable', each));
}

/** A call of a function that the language, the platform or a dependency declares. */
export function lowerOutsideCall(
  lowering: Lowering,
  call: Invocation,
  signature: ts.SignatureDeclaration,
  model: Model | undefined,
): void {
  const { code, facts } = lowering;
  const isLanguage = code.provenanceOf(signature) === 'language';
  // A library's `produce<T>(base: T): T` may as well give a copy, and a deep merge or clone shares no list.
  if (lowering.isForReports && !isLanguage)
    return model?.copies && !model.merges && !model.clones ? applyModel(lowering, call, model) : undefined;
  const generics = genericSignatureOf(code, signature, !!call.receiver);
  if (!model?.ignoresTypes) applyGenerics(facts, call, generics);
  if (model) applyModel(lowering, call, model);
  call.given.forEach(({ value }, index) => {
    const parameter = parameterAt(signature, index);
    const declared = parameter && code.declaredTypeOf(parameter);
    const type = parameter?.dotDotDotToken ? declared?.getNumberIndexType() : declared;
    const isStored = generics.flows.some(({ inputs }) =>
      inputs.some((place) => place.keys.length === 0 && rootsOf(call, place).includes(value)),
    );
    if (!isStored) facts.affect(value, 'reads', call.at);
    // The language's functions keep to their types, so one needs a model only where its types say nothing.
    if (model || (isLanguage && type && !presentParts(type).some(isLoose))) return;
    facts.affect(value, 'unknown', call.at, { declared: type });
    facts.affect(value, 'seesHoles', call.at);
  });
  if (model) return;
  const result = code.checker.getSignatureFromDeclaration(signature)?.getReturnType();
  if (result && isPrimitive(result)) return;
  const isUntyped =
    !result || presentParts(result).some(isLoose) || (!isLanguage && generics.conjured.length > 0);
  // What the runtime returns is new. A dependency may hand out what it keeps.
  if (code.provenanceOf(signature) === 'dependency') facts.comesFrom(call.result, 'foreign');
  else if (isUntyped || !isLanguage) facts.comesFrom(call.result, isUntyped ? 'foreign' : 'parsed');
}

/** A call of something that is not declared at all. */
export function lowerUnknownCall({ facts }: Lowering, call: Invocation): void {
  for (const { value } of call.given) facts.affect(value, 'unknown', call.at);
  facts.comesFrom(call.result, 'foreign');
}

/** A name that the project does not define. A function among these may be handed on, and called anywhere. */
export function lowerOutsideReference(lowering: Lowering, use: ts.Expression): void {
  const { code, facts } = lowering;
  if (isAssigned(use))
    facts.affect(facts.of('target', use), 'unknown', use, { declared: code.declaredTypeOf(use) });
  const self = facts.expression(use);
  if (lowerOutsideFunction(lowering, use, self)) return;
  if (!(ts.isIdentifier(use) && use.text === 'undefined') && !isPrimitive(code.typeOf(use)))
    facts.comesFrom(self, 'foreign');
}

/** Lowers `JSON.parse` in `text.then(JSON.parse)` as `(a) => JSON.parse(a)`. Returns whether it is such a function. */
export function lowerOutsideFunction(lowering: Lowering, use: ts.Expression, self: Value): boolean {
  const whole = outermost(use);
  const { parent } = whole;
  const isCallee = (ts.isCallExpression(parent) || ts.isNewExpression(parent)) && parent.expression === whole;
  if (isCallee || (accessOn(whole) && !choosesThis(methodCallOn(whole)))) return false;
  return lowerCallsOf(lowering, use, self);
}

/** Lowers what any call of an outside function does. Returns whether the value is one. */
export function lowerCallsOf(lowering: Lowering, use: ts.Node, self: Value): boolean {
  const { code, facts } = lowering;
  const signatures = declaredSignaturesOf(code.typeOf(use)).filter((each) => !code.isOwn(each));
  for (const signature of signatures)
    lowerOutsideCall(
      lowering,
      invocationOf(facts, use, self, signature),
      signature,
      modelOf(code, signature),
    );
  return signatures.length > 0;
}

/** Stands for every call of a function value. */
export function invocationOf(
  facts: Facts,
  at: ts.Node,
  fn: Value,
  signature: ts.SignatureDeclaration,
): Invocation {
  const given = parametersOf(signature).map(({ dotDotDotToken }, index) => ({
    value: facts.load(fn, argumentKey(index, !!dotDotDotToken), at),
    isSpread: !!dotDotDotToken,
  }));
  const result = facts.temporary(at);
  facts.add('init', result, fn, RESULT);
  return { at, receiver: facts.load(fn, RECEIVER, at), given, result };
}
