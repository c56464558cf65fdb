import ts from 'typescript';
import { argumentsOf, ARRAY_METHODS, type ArrayFlow, functionsOf } from '../../analysis/index.js';
import { isInlineFunction, parameterAt, parametersOf } from '../../analysis/syntax/functions.js';
import {
  asMethodCall,
  type Call,
  callOf,
  dottedName,
  isCast,
  type MethodCall,
  unwrap,
} from '../../analysis/syntax/nodes.js';
import { isAssigned } from '../../analysis/syntax/operators.js';
import { isList } from '../shared/lists.js';
import { collectionKind } from './collections.js';
import { ELEMENT, type Key } from './readonly-types.js';

/** A value that a call hands to a function of the project. */
export interface PassedValue {
  readonly call: Call;
  readonly value: ts.Expression;
  readonly parameter: ts.ParameterDeclaration;
  /** Set where the value is not simply the argument for that parameter: the way from it to what the parameter gets. */
  readonly keys?: readonly Key[];
}

export function valuesPassedIn(flow: ArrayFlow, call: Call): PassedValue[] {
  const { code } = flow;
  const given = argumentsOf(call);
  if (given.length === 0) return [];
  if (isCallOfCast(call)) return byPosition(flow, call, call.expression, given);
  const signature = code.signatureOf(call);
  if (!signature) return [];
  if (!code.isOwn(signature)) {
    const method = asMethodCall(call);
    return method ? throughBuiltIn(flow, method) : [];
  }
  if (given.some(ts.isSpreadElement) && !signature.parameters.at(-1)?.dotDotDotToken)
    return byPosition(flow, call, call.expression, given);
  const passedValues: PassedValue[] = [];
  given.forEach((value, index) => {
    const parameter = parameterAt(signature, index);
    if (parameter) passedValues.push({ call, value, parameter });
  });
  return [
    ...passedValues,
    ...signature.parameters.flatMap((_, index) => throughHost(flow, call, signature, index)),
  ];
}

/** `lend(xs, sortInPlace)`, where the project's `lend(list, to)` calls `to(list)`. */
function throughHost(
  flow: ArrayFlow,
  call: Call,
  host: ts.SignatureDeclaration,
  position: number,
): PassedValue[] {
  const { code, references } = flow;
  const [given, parameters] = [argumentsOf(call), parametersOf(host)];
  const [callback, receiving] = [given.at(position), parameters.at(position)];
  if (given.length < 2 || !callback || !receiving || !dottedName(callback)) return [];
  if (code.declaredTypeOf(receiving).getCallSignatures().length === 0) return [];
  const calls = references.to(receiving).flatMap((use) => (ts.isIdentifier(use) && callOf(use)) || []);
  return parametersOfValue(flow, callback).flatMap(({ parameter, index }) =>
    calls.flatMap((inner) => {
      const passed = inner.arguments.at(index);
      const [source] = passed && ts.isIdentifier(passed) ? code.declarationsOf(passed) : [];
      const value = given[parameters.indexOf(source as ts.ParameterDeclaration)];
      return value && !references.to(source).some((use) => ts.isIdentifier(use) && isAssigned(use))
        ? [{ call, value, parameter, keys: [] }]
        : [];
    }),
  );
}

/** `(sort as any)(xs)`: the signature is not the function's own. */
export function isCallOfCast({ expression }: Call): boolean {
  return ts.isParenthesizedExpression(expression) && isCast(expression.expression);
}

function throughBuiltIn(flow: ArrayFlow, { call, receiver, name }: MethodCall): PassedValue[] {
  const [first, ...others] = call.arguments;
  if (name === 'call' || name === 'bind') return byPosition(flow, call, receiver, others);
  if (name === 'apply') return others.slice(0, 1).flatMap((list) => fromList(flow, call, receiver, list, 0));
  // A callback that is written in place is judged from its own writes.
  if (isInlineFunction(unwrap(first))) return [];
  const toFirstParameter = (value: ts.Expression, keys: Key[]): PassedValue[] =>
    parametersOfValue(flow, first).flatMap(({ parameter, index }) =>
      index === 0 ? { call, value, parameter, keys } : [],
    );
  if (name === 'then') return toFirstParameter(receiver, []);
  if (name === 'forEach' && collectionKind(flow.code, receiver)) return toFirstParameter(receiver, [ELEMENT]);
  const arrayAt = ARRAY_METHODS.get(name)?.arrayParameter;
  if (arrayAt === undefined) return [];
  const accumulated = name.startsWith('reduce') && others[0] ? toFirstParameter(others[0], []) : [];
  const visited = parametersOfValue(flow, first).flatMap(({ parameter, index }): PassedValue[] => {
    const keys = index === arrayAt ? [] : index === arrayAt - 2 ? [ELEMENT] : undefined;
    return keys && isList(flow.code.checker, receiver) ? [{ call, value: receiver, parameter, keys }] : [];
  });
  return [...accumulated, ...visited];
}

function byPosition(
  flow: ArrayFlow,
  call: Call,
  callee: ts.Expression,
  given: readonly ts.Expression[],
): PassedValue[] {
  const spread = given.find(ts.isSpreadElement);
  const known = spread ? given.slice(0, given.indexOf(spread)) : given;
  const listed = parametersOfValue(flow, callee).flatMap(({ parameter, index }) =>
    known[index] ? [{ call, value: known[index], parameter, keys: [] }] : [],
  );
  return spread ? [...listed, ...fromList(flow, call, callee, spread.expression, known.length)] : listed;
}

/** The elements of a list go to the parameters from `start` on. */
function fromList(
  flow: ArrayFlow,
  call: Call,
  callee: ts.Expression,
  value: ts.Expression,
  start: number,
): PassedValue[] {
  return parametersOfValue(flow, callee)
    .filter(({ index }) => index >= start)
    .map(({ parameter, index }) => ({ call, value, parameter, keys: [`${index - start}`] }));
}

function parametersOfValue(
  { code }: ArrayFlow,
  fn: ts.Expression,
): { parameter: ts.ParameterDeclaration; index: number }[] {
  return (functionsOf(code, fn) ?? []).flatMap((body) =>
    parametersOf(body).flatMap((parameter, index) => (parameter.dotDotDotToken ? [] : { parameter, index })),
  );
}
