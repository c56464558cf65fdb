// Finds where, in a value that is handed over, an immutable array meets a type that does not say it is one.
import ts from 'typescript';
import {
  type Code,
  constantNamed,
  constrained,
  elementTypeOf,
  immutableNameOf,
  isLoose,
  nativeArrayKind,
  presentParts,
  referencesTo,
} from '../../analysis/index.js';
import { accessOn, unwrap } from '../../analysis/syntax/nodes.js';
import { branchesOf, isAssigned } from '../../analysis/syntax/operators.js';
import { type Need, pathToImmutable } from './holding.js';

const MAX_DEPTH = 6;
const TAKES_ANY_LIST = /^(Iterable|ArrayLike)$/;

export interface Search {
  readonly code: Code;
  readonly need: Need;
  /** Whether the recipient learns nothing from this declared type, and has to look at the value. */
  readonly isOpen: (declared: ts.Type) => boolean;
  /** Parameters of the project's functions, with the types of the arguments that they are followed for. */
  readonly bound?: ReadonlyMap<ts.Node, ts.Type> | undefined;
}

export interface LostArray {
  /** The smallest expression that is known to hold the array. */
  readonly node: ts.Expression;
  /** The way from that expression to the array, such as `.rows[].cells`. */
  readonly inner: string;
  /** The way from the whole value to the array. */
  readonly path: string;
  /** The array is in `node` by the initialiser of a constant, and not by its type. */
  readonly isIndirect?: boolean;
}

/** What a value is declared as. `undefined` leaves everything open. */
type Declared = readonly ts.Type[] | undefined;

/** Goes into literals and past casts, so that a report can point at the array itself. */
export function lostArraysIn(
  search: Search,
  value: ts.Expression,
  declared: Declared,
  path = '',
): LostArray[] {
  const { code } = search;
  const node = unwrap(value);
  if (ts.isSpreadElement(node)) {
    const element = elementTypeOf(code.checker, code.typeOf(node.expression));
    return lostInType(search, node, element, declared, path);
  }
  const branches = branchesOf(node);
  if (branches.length > 0) return branches.flatMap((branch) => lostArraysIn(search, branch, declared, path));
  if (ts.isArrayLiteralExpression(node)) {
    const element = declaredPart(search, declared, '[]');
    return node.elements.flatMap((each) => lostArraysIn(search, each, element, `${path}[]`));
  }
  if (ts.isObjectLiteralExpression(node)) return lostInLiteral(search, node, declared, path);
  const found = lostInType(search, value, search.bound?.get(node) ?? code.typeOf(node), declared, path);
  return found.length > 0 ? found : lostInConstant(search, value, declared, path);
}

/** By the properties of the literal's type, because a later one hides what an earlier spread brought. */
function lostInLiteral(
  search: Search,
  literal: ts.ObjectLiteralExpression,
  declared: Declared,
  path: string,
): LostArray[] {
  const { code } = search;
  const written = literal.properties.flatMap((property) => {
    if (!ts.isPropertyAssignment(property) && !ts.isShorthandPropertyAssignment(property)) return [];
    const step = ts.isComputedPropertyName(property.name) ? '[]' : `.${property.name.text}`;
    return [{ step, value: ts.isPropertyAssignment(property) ? property.initializer : property.name }];
  });
  const found = written.flatMap(({ step, value }) =>
    lostArraysIn(search, value, declaredPart(search, declared, step), path + step),
  );
  const spreads = literal.properties.filter(ts.isSpreadAssignment).map(({ expression }) => expression);
  for (const spread of spreads) {
    const type = search.bound?.get(unwrap(spread)) ?? code.typeOf(unwrap(spread));
    // Spreading the array itself is reported as a use of its keys.
    if (immutableNameOf(code.checker, type)) continue;
    const kept = partsOf(code.checker, type).filter(([step]) => !written.some((each) => each.step === step));
    const inner = firstPathAmong(search, kept, declared, 0);
    if (inner !== undefined) found.push({ node: spread, inner, path: path + inner, isIndirect: true });
  }
  return found;
}

/** `const body: Record<string, unknown> = { tags }` has lost the type before the call. */
function lostInConstant(search: Search, name: ts.Expression, declared: Declared, path: string): LostArray[] {
  const { checker } = search.code;
  const constant = constantNamed(checker, name);
  const isEarlier = constant?.getSourceFile() === name.getSourceFile() && constant.end <= name.pos;
  if (!isEarlier) return [];
  const [lost] = lostArraysIn(search, constant.initializer, declared, path);
  const isChanged = (use: ts.Expression): boolean => {
    const access = accessOn(use);
    return access !== undefined && (isAssigned(access) || isChanged(access));
  };
  if (!lost || referencesTo(checker, constant).some(isChanged)) return [];
  return [{ node: name, inner: lost.path.slice(path.length), path: lost.path, isIndirect: true }];
}

function lostInType(
  search: Search,
  node: ts.Expression,
  type: ts.Type | undefined,
  declared: Declared,
  path: string,
): LostArray[] {
  const inner = type && pathInType(search, type, declared, 0);
  return inner === undefined ? [] : [{ node, inner, path: path + inner }];
}

function pathInType(search: Search, type: ts.Type, declared: Declared, depth: number): string | undefined {
  const { program, checker } = search.code;
  const path = pathToImmutable(program, type, search.need);
  if (path === undefined || declared === undefined) return path;
  if (path === '') return misleadsAboutArray(search, declared) ? path : undefined;
  if (declared.some(search.isOpen)) return path;
  return depth < MAX_DEPTH ? firstPathAmong(search, partsOf(checker, type), declared, depth) : undefined;
}

function firstPathAmong(
  search: Search,
  parts: readonly Part[],
  declared: Declared,
  depth: number,
): string | undefined {
  for (const [step, type] of parts) {
    const expected = declaredPart(search, declared, step);
    const rest = expected?.length === 0 ? undefined : pathInType(search, type, expected, depth + 1);
    if (rest !== undefined) return step + rest;
  }
  return undefined;
}

/** An immutable array gets past a native array's type only by a cast. */
function misleadsAboutArray({ code: { checker }, isOpen }: Search, declared: readonly ts.Type[]): boolean {
  const isFitting = (type: ts.Type): unknown =>
    immutableNameOf(checker, type) ?? TAKES_ANY_LIST.test(constrained(checker, type).getSymbol()?.name ?? '');
  const isMisleading = (type: ts.Type): unknown =>
    nativeArrayKind(checker, type) ?? (isOpen(type) || isOpenRecord(type));
  return !declared.some(isFitting) && declared.some(isMisleading);
}

/** `Record<string, any>`, which any object fits. */
export function isOpenRecord(type: ts.Type): boolean {
  const values = type.getStringIndexType();
  return values !== undefined && isLoose(values);
}

type Part = [step: string, type: ts.Type];

function partsOf(checker: ts.TypeChecker, whole: ts.Type): Part[] {
  return presentParts(constrained(checker, whole)).flatMap((type) => {
    const indexed = checker.getIndexInfosOfType(type).map((info): Part => ['[]', info.type]);
    if (nativeArrayKind(checker, type)) return indexed;
    const named = type.getProperties().filter(({ flags }) => flags & ts.SymbolFlags.Property);
    return [...indexed, ...named.map((each): Part => [`.${each.name}`, checker.getTypeOfSymbol(each)])];
  });
}

/** What an element or a property of the value is declared as. */
function declaredPart({ code: { checker }, isOpen }: Search, declared: Declared, step: string): Declared {
  if (declared === undefined || declared.some(isOpen)) return undefined;
  return declared.flatMap((type) => {
    const property = step === '[]' ? undefined : type.getProperty(step.slice(1));
    const indexed = (step === '[]' ? type.getNumberIndexType() : undefined) ?? type.getStringIndexType();
    const part = property ? checker.getTypeOfSymbol(property) : indexed;
    return part ? presentParts(part) : [];
  });
}
