import ts from 'typescript';
import {
  argumentsOf,
  ARRAY_METHODS,
  type ArrayFlow,
  hasOwnSignature,
  isExpressionReference,
  valuesGivenTo,
} from '../../analysis/index.js';
import {
  isInlineFunction,
  isParameterProperty,
  parametersOf,
  scopeOf,
} from '../../analysis/syntax/functions.js';
import { asMethodCall, callOf, isCall, nameText, outermost, type Call } from '../../analysis/syntax/nodes.js';
import { isStore } from '../../analysis/syntax/operators.js';
import { isList } from '../shared/lists.js';
import { collectionKind, valuesOfEntries } from './collections.js';
import type { PassedValue } from './passed-values.js';
import { before, isParameterOf, within, type Place } from './place.js';
import { isTestedForSharing } from './reaching-stores.js';
import { ELEMENT } from './readonly-types.js';
import { comesTooLate, isCopiedOnWrite } from './reassignment.js';

/** What a variable, parameter or field is given. Parameters lead to their callers only while a call is `judged`. */
export function givenToHolder(flow: ArrayFlow, place: Place, judged: PassedValue | undefined): Place[] {
  const { node } = place;
  if (ts.isBindingElement(node)) return givenToBinding(node, place);
  if (ts.isParameter(node)) return givenToParameter(flow, node, place, judged);
  if (ts.isVariableDeclaration(node)) {
    const owner = node.parent.parent;
    if (ts.isForOfStatement(owner)) {
      const elements = before(place, owner.expression, ELEMENT);
      const isOfMap = collectionKind(flow.code, owner.expression) === 'Map';
      return isOfMap
        ? valuesOfEntries(elements, owner.expression).map((each) => ({ ...each, towards: place }))
        : [elements];
    }
    if (node.parent.flags & ts.NodeFlags.Const)
      return node.initializer ? [before(place, node.initializer)] : [];
  }
  return valuesStored(flow, place);
}

function valuesStored(flow: ArrayFlow, place: Place, via?: Call): Place[] {
  const { node: holder, towards: read } = place;
  const values = valuesGivenTo(flow.graph, holder, via).nodes;
  // The order of what one function stores in its own variable is known, and has been taken into account.
  const isLocal = (node: ts.Node): boolean =>
    !!read && ts.isIdentifier(read.node) && scopeOf(node) === scopeOf(read.node);
  const elsewhere = values.filter((value) => !isLocal(value));
  if (isCopiedOnWrite(flow.code, holder, elsewhere)) return [];
  const isCopiedByClosure = (value: ts.Node): boolean => {
    const target = isStore(value.parent) ? value.parent.left : undefined;
    return !!target && ts.isIdentifier(target) && isTestedForSharing(target);
  };
  if (elsewhere.some(isCopiedByClosure)) return [];
  return values
    .filter((value) => !read || !comesTooLate(holder, value, read.node))
    .map((value) => before(place, value));
}

function givenToBinding(binding: ts.BindingElement, place: Place): Place[] {
  const pattern = binding.parent;
  const isOfObject = ts.isObjectBindingPattern(pattern);
  if (binding.dotDotDotToken)
    return isOfObject && place.keys.length > 0 ? [before(place, pattern.parent)] : [];
  const key = isOfObject
    ? nameText(binding.propertyName ?? binding.name)
    : `${pattern.elements.indexOf(binding)}`;
  const fallback = binding.initializer ? [before(place, binding.initializer)] : [];
  return key === undefined ? fallback : [before(place, pattern.parent, key), ...fallback];
}

function givenToParameter(
  flow: ArrayFlow,
  parameter: ts.ParameterDeclaration,
  place: Place,
  judged: PassedValue | undefined,
): Place[] {
  if (judged?.keys && judged.parameter === parameter) return [before(place, judged.value, ...judged.keys)];
  const fn = parameter.parent;
  const index = parametersOf(fn).indexOf(parameter);
  const method = isInlineFunction(fn) ? asMethodCall(outermost(fn).parent) : undefined;
  const arrayAt = method && ARRAY_METHODS.get(method.name)?.arrayParameter;
  if (method && arrayAt !== undefined && isList(flow.code.checker, method.receiver)) {
    if (index === arrayAt) return [before(place, method.receiver)];
    if (index === arrayAt - 2) return [before(place, method.receiver, ELEMENT)];
    const isAccumulator = index === 0 && method.name.startsWith('reduce');
    if (isAccumulator) return method.call.arguments.slice(1).map((initial) => before(place, initial));
  }
  if (method?.name === 'then' && index === 0) return [before(place, method.receiver)];
  if (method?.name === 'forEach' && index === 0 && collectionKind(flow.code, method.receiver))
    return [before(place, method.receiver, ELEMENT)];
  const hosted = isInlineFunction(fn) ? givenByHost(flow, fn, index, place) : [];
  if (hosted.length > 0) return hosted;

  const entered = place.calls.at(-1);
  const via = [entered, judged?.call].find((call) => isParameterOf(flow, parameter, call));
  const leaving = (next: Place): Place =>
    via && via === entered ? { ...next, calls: next.calls.slice(0, -1) } : next;
  if (parameter.dotDotDotToken) {
    const rest = via && place.keys.length > 0 ? argumentsOf(via).slice(index) : [];
    return elementsAt(place, rest).map(leaving);
  }
  if (via ?? judged) return valuesStored(flow, place, via).map(leaving);
  const assigned = isParameterProperty(parameter)
    ? valuesStored(flow, place).filter(({ node }) => isStore(node.parent))
    : [];
  return parameter.initializer ? [before(place, parameter.initializer), ...assigned] : assigned;
}

/** What a function of the project calls its callback with. */
function givenByHost(flow: ArrayFlow, callback: ts.Expression, index: number, place: Place): Place[] {
  const handed = outermost(callback);
  const host = handed.parent;
  if (!isCall(host) || !hasOwnSignature(flow.code, host)) return [];
  const position = argumentsOf(host).indexOf(handed);
  return flow.links
    .calleesOf(host)
    .flatMap((body) => parametersOf(body)[position] ?? [])
    .flatMap((parameter) => flow.references.to(parameter).filter(isExpressionReference))
    .flatMap((use) => callOf(use)?.arguments[index] ?? [])
    .map((given) => ({ ...before(place, given), calls: [...place.calls, host] }));
}

/** The items of a literal or an argument list that the place's first key may pick. */
export function elementsAt(place: Place, items: readonly ts.Expression[]): Place[] {
  const index =
    /^\d+$/.test(place.keys[0]) && !items.some(ts.isSpreadElement) ? Number(place.keys[0]) : undefined;
  return (index === undefined ? items : items.slice(index, index + 1)).map((item) =>
    ts.isSpreadElement(item) ? within(place, item.expression, ELEMENT) : within(place, item),
  );
}
