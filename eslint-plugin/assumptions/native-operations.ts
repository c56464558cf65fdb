import ts from 'typescript';
import {
  constrained,
  elementTypeOf,
  immutableNameOf,
  isFrozenArray,
  isNativeArray,
  nativeArrayKind,
  presentParts,
} from '../../analysis/index.js';
import { isInlineFunction, resultsOf, scopeOf } from '../../analysis/syntax/functions.js';
import {
  asMethodCall,
  type Cast,
  dottedName,
  isCast,
  unwrap,
  type MethodCall,
} from '../../analysis/syntax/nodes.js';
import { hasOperator } from '../../analysis/syntax/operators.js';
import { mentionsOf, pathOf } from '../shared/paths.js';
import type { Finding } from '../shared/define-rule.js';
import { globalCalled, isFactory, isImmutable, typesOf } from '../shared/lists.js';
import { reduceTo } from '../shared/text.js';
import type { AssumptionMessage } from './messages.js';

type AssumptionFinding = Finding<AssumptionMessage>;

const MAX_NESTING = 8;

function mayBeImmutable(checker: ts.TypeChecker, type: ts.Type | undefined): boolean {
  return !!type && presentParts(constrained(checker, type)).some((part) => immutableNameOf(checker, part));
}

/** `Array.isArray(value)` or `value instanceof Array`. */
function checkArrayTest(
  checker: ts.TypeChecker,
  test: ts.Expression,
  value: ts.Expression,
): AssumptionFinding[] {
  if (!misleadsArrayTest(checker, typesOf(checker, unwrap(value))) || isTestedForBoth(checker, value))
    return [];
  return [
    {
      node: test,
      messageId: 'isArray',
      data: { test: ts.isCallExpression(test) ? 'Array.isArray' : 'instanceof Array' },
    },
  ];
}

/** `values.filter(Array.isArray)`. */
function checkTestOfElements(checker: ts.TypeChecker, { call, receiver }: MethodCall): AssumptionFinding[] {
  const element = elementTypeOf(checker, checker.getTypeAtLocation(receiver));
  return element && misleadsArrayTest(checker, presentParts(element))
    ? [{ node: call.arguments[0], messageId: 'isArray', data: { test: 'Array.isArray' } }]
    : [];
}

function misleadsArrayTest(checker: ts.TypeChecker, types: readonly ts.Type[]): boolean {
  if (!types.some((type) => immutableNameOf(checker, type))) return false;
  // Where nothing but the two kinds of array can arrive, the test tells them apart.
  const isEither = (type: ts.Type): unknown =>
    nativeArrayKind(checker, type) ?? immutableNameOf(checker, type);
  return !(types.some((type) => nativeArrayKind(checker, type)) && types.every(isEither));
}

/** The same function also asks whether the value is an immutable array. */
export function isTestedForBoth(checker: ts.TypeChecker, value: ts.Expression): boolean {
  return mentionsOf(pathOf(value) ?? '', scopeOf(value)).some(({ parent }) =>
    ts.isCallExpression(parent)
      ? checker.getTypeAtLocation(parent.expression).getSymbol()?.name === 'isImmutableArray'
      : hasOperator(parent, ts.SyntaxKind.InstanceOfKeyword) && isFactory(checker, parent.right),
  );
}

export function checkInstanceOf(checker: ts.TypeChecker, test: ts.BinaryExpression): AssumptionFinding[] {
  return dottedName(test.right) === 'Array' ? checkArrayTest(checker, test, test.left) : [];
}

/** `xs as unknown as ImmutableArray<T>`, or `xs as FrozenArray<T>`. */
export function checkCast(checker: ts.TypeChecker, cast: Cast): AssumptionFinding[] {
  if (!ts.isTypeReferenceNode(cast.type) || isCast(cast.parent) || ts.isConstTypeReference(cast.type))
    return [];
  if (!isNativeArray(checker, checker.getTypeAtLocation(unwrap(cast)))) return [];
  if (isImmutable(checker, cast)) return [{ node: cast, messageId: 'castToImmutable' }];
  const isFrozen = (node: ts.Node): boolean => typesOf(checker, node).some(isFrozenArray);
  return isFrozen(cast) && !isFrozen(unwrap(cast)) ? [{ node: cast, messageId: 'castToFrozen' }] : [];
}

export function checkKeys(
  checker: ts.TypeChecker,
  node: ts.Node,
  list: ts.Expression | undefined,
): AssumptionFinding[] {
  return list && isImmutable(checker, list) ? [{ node, messageId: 'keys' }] : [];
}

/** `i in xs` is true for any index, and `Object.hasOwn(xs, i)` for none. A test for a member by its name is sound. */
export function checkHasIndex(
  checker: ts.TypeChecker,
  test: ts.Expression,
  list: ts.Expression,
  key: ts.Expression | undefined,
): AssumptionFinding[] {
  if (!key || !mayBeImmutable(checker, checker.getTypeAtLocation(unwrap(list)))) return [];
  const isName = (type: ts.Type): unknown =>
    type.isStringLiteral() ? !/^\d+$/.test(type.value) : type.flags & ts.TypeFlags.ESSymbolLike;
  if (typesOf(checker, key).every(isName)) return [];
  const name = ts.isCallExpression(test) ? asMethodCall(test)?.name : undefined;
  return [
    {
      node: test,
      messageId: 'hasIndex',
      data: { test: name === 'call' ? 'hasOwnProperty' : (name ?? 'in') },
    },
  ];
}

function checkBuffer(checker: ts.TypeChecker, node: ts.Expression): AssumptionFinding[] {
  const list = unwrap(node);
  if (!mayBeImmutable(checker, checker.getTypeAtLocation(list))) return [];
  const edits = reduceTo(node, list, '.toArray()');
  return [
    {
      node,
      messageId: 'bytes',
      change: isConvertible(checker, list) ? { messageId: 'convert', edits } : undefined,
    },
  ];
}

function isConvertible(checker: ts.TypeChecker, list: ts.Expression): boolean {
  const type = checker.getTypeAtLocation(list);
  return !!immutableNameOf(checker, type) && checker.getNonNullableType(type) === type;
}

export function checkNativeCall(checker: ts.TypeChecker, method: MethodCall): AssumptionFinding[] {
  const { call, name, receiver } = method;
  const [first, second] = call.arguments;
  if (!first && name !== 'flat') return [];
  if (globalCalled(checker, call, ['Array.isArray'])) return checkArrayTest(checker, call, first);
  if (globalCalled(checker, call, ['Object.keys', 'Object.values', 'Object.entries']))
    return checkKeys(checker, call, first);
  if (globalCalled(checker, call, ['Object.hasOwn', 'Reflect.has', 'Object.prototype.hasOwnProperty.call']))
    return checkHasIndex(checker, call, first, second);
  if (name === 'hasOwnProperty') return checkHasIndex(checker, call, receiver, first);
  if (globalCalled(checker, call, ['Buffer.from'])) return checkBuffer(checker, first);
  if (globalCalled(checker, call, ['Object.assign']))
    return call.arguments.slice(1).flatMap((source) => checkKeys(checker, source, source));
  if (first && dottedName(first) === 'Array.isArray') return checkTestOfElements(checker, method);
  if (
    !['concat', 'flat', 'flatMap'].includes(name) ||
    !isNativeArray(checker, checker.getTypeAtLocation(receiver))
  )
    return [];
  if (name === 'concat') return checkConcat(checker, method);
  return name === 'flat' ? checkFlat(checker, method) : checkFlatMap(checker, first);
}

function notSpread(checker: ts.TypeChecker, node: ts.Expression, method: string): AssumptionFinding {
  const edits = reduceTo(node, node, '.toArray()');
  return {
    node,
    messageId: 'notSpread',
    data: { method },
    change: isConvertible(checker, node) ? { messageId: 'convert', edits } : undefined,
  };
}

function checkConcat(checker: ts.TypeChecker, { call, receiver }: MethodCall): AssumptionFinding[] {
  // A list of immutable arrays is meant to take another as one element.
  if (mayBeImmutable(checker, elementTypeOf(checker, checker.getTypeAtLocation(receiver)))) return [];
  return call.arguments.flatMap((argument) => {
    if (!ts.isSpreadElement(argument)) {
      const isOurs = mayBeImmutable(checker, checker.getTypeAtLocation(unwrap(argument)));
      return isOurs ? [notSpread(checker, argument, 'concat')] : [];
    }
    const element = elementTypeOf(checker, checker.getTypeAtLocation(argument.expression));
    return mayBeImmutable(checker, element)
      ? [{ node: argument, messageId: 'notSpread', data: { method: 'concat' } }]
      : [];
  });
}

function checkFlat(checker: ts.TypeChecker, { call, receiver }: MethodCall): AssumptionFinding[] {
  const written = call.arguments.length === 0 ? 1 : Number(call.arguments[0].getText());
  const depth = Math.min(Number.isNaN(written) ? 1 : written, MAX_NESTING);
  let lists = typesOf(checker, receiver);
  for (let level = 0; level < depth; level++) {
    const elements = [...new Set(lists.flatMap((list) => elementTypeOf(checker, list) ?? []))];
    if (elements.some((element) => mayBeImmutable(checker, element))) {
      return [{ node: call, messageId: 'notSpread', data: { method: 'flat' } }];
    }
    lists = elements.flatMap(presentParts).filter((part) => nativeArrayKind(checker, part));
  }
  return [];
}

function checkFlatMap(checker: ts.TypeChecker, argument: ts.Expression): AssumptionFinding[] {
  const callback = unwrap(argument);
  if (isInlineFunction(callback)) {
    const isOurs = (result: ts.Expression): boolean =>
      mayBeImmutable(checker, checker.getTypeAtLocation(result));
    const isPlain = !callback.asteriskToken && !callback.modifiers?.length;
    return isPlain
      ? resultsOf(callback)
          .filter(isOurs)
          .map((result) => notSpread(checker, result, 'flatMap'))
      : [];
  }
  const signatures = checker.getTypeAtLocation(callback).getCallSignatures();
  const returnsOurs = signatures.some((signature) => mayBeImmutable(checker, signature.getReturnType()));
  return returnsOurs ? [{ node: argument, messageId: 'notSpread', data: { method: 'flatMap' } }] : [];
}
