// The flows of the graph that a reader can see do not reach the write, by their order or by a test on the way.
import ts from 'typescript';
import {
  ANY_PROPERTY,
  type Code,
  type Edge,
  ELEMENT,
  isHolder,
  isLoose,
  nameInKey,
  presentParts,
} from '../../analysis/index.js';
import { scopeOf } from '../../analysis/syntax/functions.js';
import { asMethodCall, isConstVariable, isNullish } from '../../analysis/syntax/nodes.js';
import {
  hasOperator,
  isEquality,
  isStore,
  isUnderTest,
  valueStoredIn,
} from '../../analysis/syntax/operators.js';
import { type Place, wayFrom } from './place.js';
import { isTestedForSharing } from './reaching-stores.js';
import { comesTooLate, isCopiedOnWrite } from './reassignment.js';

/** Those of the edges into an expression that may bring the array. */
export function edgesTaken(code: Code, place: Place, edges: readonly Edge[]): readonly Edge[] {
  const { value, node, keys } = place;
  if (value.kind !== 'expression') return edges;
  const only = (operands: readonly ts.Node[]): Edge[] =>
    edges.filter(({ from }) => operands.includes(from.at));
  if (ts.isConditionalExpression(node)) return only(branchesTaken(node, place));
  // In `const open = (this.list = [])`, the array never was the readonly field's alone.
  if (hasOperator(node, ts.SyntaxKind.EqualsToken)) return only([node.right]);
  // Their models allow for a list that is not flattened.
  if (/^flat(Map)?$/.test(asMethodCall(node)?.name ?? '')) return [];
  // Which property a computed key picks is a guess, and a write to a record of other things speaks against a list.
  if (keys[0] === ANY_PROPERTY && isRecordOfKnownValues(code.typeOf(wayFrom(place).at(-1)!.node))) return [];
  // In `{ ...defaults, ...given }`, a later part hides an earlier one.
  const name = nameInKey(keys[0] ?? '');
  const hides = ({ kind, key, from }: Edge): boolean =>
    kind === 'init' ? key === keys[0] : kind === 'copy' && alwaysHas(code, from.at, name!);
  return name === undefined ? edges : edges.slice(Math.max(0, edges.findLastIndex(hides)));
}

function isRecordOfKnownValues(type: ts.Type): boolean {
  const values = type.getStringIndexType();
  return !!values && !isLoose(values);
}

function alwaysHas(code: Code, object: ts.Node, name: string): boolean {
  const type = code.typeOf(object);
  const property = presentParts(type).includes(type) ? type.getProperty(name) : undefined;
  return !!property && !(property.flags & ts.SymbolFlags.Optional);
}

/** `const list = willChange ? [...xs] : xs` is safe where the write is under the same test. */
function branchesTaken(
  { condition, whenTrue, whenFalse }: ts.ConditionalExpression,
  place: Place,
): ts.Expression[] {
  const write = wayFrom(place).at(-1)!.node;
  const test = condition.getText();
  // `list === given ? [...list] : list` never gives the array that it tests for.
  if (isEquality(condition) && ts.isBinaryExpression(condition)) {
    const operands = [condition.left, condition.right];
    const whenDifferent = condition.operatorToken.getText().startsWith('!') ? whenTrue : whenFalse;
    if (!operands.some(isNullish) && operands.some((each) => each.getText() === whenDifferent.getText()))
      return [whenDifferent === whenTrue ? whenFalse : whenTrue];
  }
  if (scopeOf(write) !== scopeOf(condition)) return [whenTrue, whenFalse];
  if (isUnderTest(write, [test])) return [whenTrue];
  return isUnderTest(write, [`!${test}`, test.replace(/^!/, '')]) ? [whenFalse] : [whenTrue, whenFalse];
}

/** Those of the places before this one that may have the array. */
export function placesTaken(code: Code, place: Place, given: Place[]): Place[] {
  if (isHolder(place.node)) return valuesSeen(code, place, given);
  // `concat` takes the elements of a list, and never the list as an element.
  const isConcatenation = asMethodCall(place.node)?.name === 'concat';
  return isConcatenation ? given.filter(({ keys }) => keys.length >= place.keys.length) : given;
}

/** Those of the values of a variable or field that the read on the way to the write may see. */
function valuesSeen(code: Code, { node: holder, towards: read }: Place, given: Place[]): Place[] {
  // The order of what one function stores in its own variable is known, and has been taken into account.
  const isLocal = (node: ts.Node): boolean =>
    !!read && ts.isIdentifier(read.node) && scopeOf(node) === scopeOf(read.node);
  const elsewhere = given.map(({ node }) => node).filter((value) => !isLocal(value));
  if (isCopiedOnWrite(code, holder, elsewhere) || elsewhere.some(isStoredAfterTest)) return [];
  return given.filter(({ node }) => !read || !comesTooLate(holder, node, read.node));
}

/** `if (list === given) list = [...list]`, in a closure. */
function isStoredAfterTest({ parent }: ts.Node): boolean {
  return isStore(parent) && ts.isIdentifier(parent.left) && isTestedForSharing(parent.left);
}

/** Whether one of the stores into a container may be what the way to the write takes out of it. */
export function mayBeSeen(code: Code, place: Place, { from, key }: Edge, all: readonly Edge[]): boolean {
  const { node: holder, keys, towards: read } = place;
  const method = from.kind === 'temporary' ? asMethodCall(from.at) : undefined;
  if (method) return method.name !== 'set' || mayBeLookedUp(method.call.arguments[0], place);
  if (key !== keys[0] || key === ELEMENT || key === ANY_PROPERTY) return true;
  // Within one function, a named property is followed from its last store, which takes notice of order.
  if (!isConstVariable(holder) || !read || scopeOf(from.at) === scopeOf(read.node)) return false;
  const stored = all.flatMap(
    (store) => (ts.isExpression(store.from.at) && valueStoredIn(store.from.at)) || [],
  );
  return !code.declarationsOf(from.at).some((member) => isCopiedOnWrite(code, member, stored));
}

function mayBeLookedUp(stored: ts.Expression, place: Place): boolean {
  const lookUps = wayFrom(place).flatMap(({ node }) => asMethodCall(node) ?? []);
  const read = lookUps.find(({ name }) => name === 'get')?.call.arguments[0];
  return (
    !read || !ts.isLiteralExpression(stored) || !ts.isLiteralExpression(read) || stored.text === read.text
  );
}
