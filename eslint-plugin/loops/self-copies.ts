import ts from 'typescript';
import { ARRAY_METHODS, declarationOf } from '../../analysis/index.js';
import {
  accessedName,
  asMethodCall,
  contains,
  declaredName,
  dottedName,
  isAccess,
  unwrap,
  type MethodCall,
} from '../../analysis/syntax/nodes.js';
import { branchesOf } from '../../analysis/syntax/operators.js';
import { storesBefore } from '../shared/last-store.js';
import { globalCalled, isFactory, isList } from '../shared/lists.js';
import { pathOf } from '../shared/paths.js';

export interface SelfCopy {
  /** The expression that makes the copy. */
  readonly node: ts.Expression;
  /** Where it reads the accumulator. */
  readonly source: ts.Expression;
  readonly kind: 'grows' | 'shrinks' | 'entries';
}

export interface Search {
  readonly checker: ts.TypeChecker;
  /** One turn of the loop. Variables that get their value in it are looked through. */
  readonly turn: ts.Node;
}

const GROWS = new Set(['concat', 'toSpliced', 'with', 'append', 'prepend', 'insert']);
const SHRINKS = new Set(['slice', 'drop', 'dropLast']);
/** These cost as much as a copy anyway, so only the copy that feeds them is at fault. */
const PASSES_ON = /^(toSorted|toReversed|sorted\w*|distinct\w*|toArray|flat)$/;
const READS_WHOLE = new Set(['asReadonlyArray', 'toArray', 'filter', 'entries', 'values']);
const MAX_DEPTH = 16;

/** The copy of its last value by which the accumulator at `path` gets `value` as its next. */
export function selfCopyIn(
  search: Search,
  value: ts.Expression,
  path: string,
  depth = 0,
): SelfCopy | undefined {
  const node = unwrap(value);
  if (depth > MAX_DEPTH || pathOf(node) === path) return undefined;
  const inner = (part: ts.Expression, at = path): SelfCopy | undefined =>
    selfCopyIn(search, part, at, depth + 1);
  const copying = (parts: readonly ts.Expression[], kind: SelfCopy['kind']): SelfCopy | undefined => {
    const source = firstOf(parts, (part) => readOf(search, part, path));
    const from = source ?? firstOf(parts, inner)?.source;
    return from && { node, source: from, kind };
  };

  const alternatives = alternativesOf(search, node);
  if (alternatives.length > 0) return firstOf(alternatives, inner);
  const whole = restTakenFrom(search, node);
  if (whole) return copying([whole], 'shrinks');
  if (ts.isArrayLiteralExpression(node)) {
    const spread = node.elements.filter(ts.isSpreadElement).map(({ expression }) => expression);
    const inSlot = (element: ts.Expression): SelfCopy | undefined =>
      inner(element, `${path}[${node.elements.indexOf(element)}]`);
    return copying(spread, 'grows') ?? firstOf(node.elements, inSlot);
  }
  if (ts.isObjectLiteralExpression(node)) {
    const spread = node.properties.filter(ts.isSpreadAssignment).map(({ expression }) => expression);
    const inProperty = (property: ts.ObjectLiteralElementLike): SelfCopy | undefined => {
      const name = declaredName(property);
      const held = ts.isPropertyAssignment(property) ? property.initializer : property.name;
      return name && held && ts.isExpression(held) ? inner(held, `${path}.${name}`) : undefined;
    };
    const copy = firstOf(node.properties, inProperty);
    return copy ?? (gainsKeys(search.checker, node) ? copying(spread, 'entries') : undefined);
  }
  const { checker } = search;
  if (ts.isNewExpression(node)) {
    const copy = globalCalled(checker, node, ['Set', 'Map']) && copying(node.arguments ?? [], 'entries');
    return copy ? { ...copy, kind: 'entries' } : undefined;
  }
  if (ts.isCallExpression(node) && /(^|\.)freezeArray$/.test(dottedName(node.expression) ?? ''))
    return firstOf(node.arguments, inner);
  const method = asMethodCall(node);
  if (!method) return undefined;
  const { call } = method;
  const { name, receiver, given } = asDirectCall(method);
  const operands = given.map((argument) => (ts.isSpreadElement(argument) ? argument.expression : argument));
  if (globalCalled(checker, call, ['Array.from']))
    return operands.length === 1 ? copying(operands, 'grows') : undefined;
  if (globalCalled(checker, call, ['Object.assign'])) {
    const literals = operands.filter(ts.isObjectLiteralExpression);
    const growsCopy = literals[0] === operands[0] && literals.some((literal) => gainsKeys(checker, literal));
    return growsCopy ? copying(operands, 'entries') : undefined;
  }
  if (globalCalled(checker, call, ['Object.freeze'])) return firstOf(operands, inner);
  if (name === 'from' && isFactory(checker, receiver))
    return operands.length === 1 ? inner(operands[0]) : undefined;
  if (name === 'of' && isFactory(checker, receiver)) {
    return call.arguments.some(ts.isSpreadElement) ? copying(operands, 'grows') : undefined;
  }
  const passesOn = PASSES_ON.test(name) || ARRAY_METHODS.get(name)?.result === 'receiver';
  if (!(passesOn || GROWS.has(name) || SHRINKS.has(name)) || !isList(checker, receiver)) return undefined;
  if (passesOn) return inner(receiver);
  if (GROWS.has(name)) return copying(name === 'concat' ? [receiver, ...operands] : [receiver], 'grows');
  return name === 'slice' && isBounded(operands)
    ? undefined
    : copying([receiver], operands.length ? 'shrinks' : 'grows');
}

/** `Array.prototype.concat.call(xs, x)` as `xs.concat(x)`. */
function asDirectCall({ name, receiver, call }: MethodCall): {
  name: string;
  receiver: ts.Expression;
  given: readonly ts.Expression[];
} {
  const lent = isAccess(receiver) ? accessedName(receiver) : undefined;
  const [first, ...others] = call.arguments;
  const borrows = name === 'call' || (name === 'apply' && lent === 'concat');
  return borrows && lent && first
    ? { name: lent, receiver: first, given: others }
    : { name, receiver, given: call.arguments };
}

/** `slice(-5)` and `slice(0, max)` keep the array from growing. */
export function isBounded([start, end]: readonly ts.Expression[]): boolean {
  const isNegative = (node: ts.Expression): boolean => node.getText().startsWith('-');
  return end
    ? !isNegative(end) && !end.getText().includes('.length')
    : start !== undefined && isNegative(start);
}

/** An object of fixed shape costs the same on every turn; a table does not. */
function gainsKeys(checker: ts.TypeChecker, object: ts.ObjectLiteralExpression): boolean {
  const isComputed = ({ name }: ts.ObjectLiteralElementLike): boolean =>
    name !== undefined &&
    ts.isComputedPropertyName(name) &&
    (checker.getTypeAtLocation(name.expression).flags & (ts.TypeFlags.String | ts.TypeFlags.Number)) !== 0;
  return object.properties.some(isComputed);
}

/** What the expression stands for: the branches of a condition, or what this turn gave to a variable. */
function alternativesOf({ checker, turn }: Search, node: ts.Expression): readonly ts.Expression[] {
  if (!ts.isIdentifier(node)) return branchesOf(node);
  const variable = declarationOf(checker, node);
  if (!variable || !ts.isVariableDeclaration(variable)) return [];
  const value = storesBefore(checker, node).at(-1)?.right ?? variable.initializer;
  // The first value of a `for` loop's own variable serves only one turn.
  const isInitial = value === variable.initializer && variable.parent.parent === turn;
  return value && !isInitial && contains(turn, value) ? [value] : [];
}

/** `queue`, given `rest` after `const [first, ...rest] = queue` in this turn. */
function restTakenFrom({ checker, turn }: Search, node: ts.Expression): ts.Expression | undefined {
  const rest = ts.isIdentifier(node) ? declarationOf(checker, node) : undefined;
  if (!rest || !ts.isBindingElement(rest) || !rest.dotDotDotToken || !contains(turn, rest)) return undefined;
  const variable = rest.parent.parent;
  return ts.isArrayBindingPattern(rest.parent) && ts.isVariableDeclaration(variable)
    ? variable.initializer
    : undefined;
}

function readOf(
  search: Search,
  expression: ts.Expression,
  path: string,
  depth = 0,
): ts.Expression | undefined {
  const node = unwrap(expression);
  if (resolvedPath(search, node) === path) return node;
  if (depth > MAX_DEPTH) return undefined;
  const method = asMethodCall(node);
  const parts = method && READS_WHOLE.has(method.name) ? [method.receiver] : alternativesOf(search, node);
  return firstOf(parts, (part) => readOf(search, part, path, depth + 1));
}

/** The path of an expression, or of a name that a parameter's pattern binds: `[evens, odds]` gives `#[0]`, `#[1]`. */
function resolvedPath({ checker, turn }: Search, node: ts.Expression): string | undefined {
  const binding = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node)?.valueDeclaration : undefined;
  if (!binding || !ts.isBindingElement(binding) || binding.parent.parent.parent !== turn) return pathOf(node);
  const pattern = binding.parent;
  if (pattern.parent !== (turn as ts.SignatureDeclaration).parameters?.[0]) return pathOf(node);
  return ts.isArrayBindingPattern(pattern)
    ? `${PATTERN}[${pattern.elements.indexOf(binding)}]`
    : `${PATTERN}.${(binding.propertyName ?? binding.name).getText()}`;
}

/** The path of an accumulator that is taken apart in the parameter list. */
export const PATTERN = '#';

function firstOf<T, R>(items: readonly T[], find: (item: T) => R | undefined): R | undefined {
  for (const item of items) {
    const found = find(item);
    if (found) return found;
  }
  return undefined;
}
