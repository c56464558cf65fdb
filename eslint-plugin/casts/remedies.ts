import ts from 'typescript';
import {
  ARRAY_METHODS,
  elementTypeOf,
  isAny,
  isAssignable,
  isResultUnused,
  replace,
  rewrap,
  type TextEdit,
} from '../../analysis/index.js';
import { hasModifier } from '../../analysis/syntax/functions.js';
import { asMethodCall, contains, dottedName, methodCallOn, unwrap } from '../../analysis/syntax/nodes.js';
import { hasOperator } from '../../analysis/syntax/operators.js';
import { isImmutable } from '../shared/lists.js';
import { reduceTo } from '../shared/text.js';
import type { Breach } from './breach.js';
import type { Write } from './writes.js';

export interface Remedy {
  readonly messageId: 'useCopyingMethod' | 'useCopy';
  readonly edits: readonly TextEdit[];
}

const COPYING_METHODS = new Map([
  ['sort', 'toSorted'],
  ['reverse', 'toReversed'],
  ['splice', 'toSpliced'],
  ['push', 'concat'],
]);

/** The method that does to a copy what the write does in place. */
export function copyingMethodFor({ node }: Write): string | undefined {
  if (ts.isElementAccessExpression(node)) return ts.isDeleteExpression(node.parent) ? undefined : 'with';
  return COPYING_METHODS.get(asMethodCall(node)?.name ?? '');
}

/** None is offered where the write would go to a copy that nobody can read. */
export function remedyFor(checker: ts.TypeChecker, write: Write, breach: Breach): Remedy | undefined {
  if (breach.hole?.kind !== 'cast') return undefined;
  const { node, array } = write;
  const list = unwrap(array);
  if (list !== breach.origin.node)
    return contains(node, breach.hole.node) ? undefined : copyAtCast(checker, breach);
  const name = copyingMethodFor(write) ?? '';
  const hasMethod = checker.getTypeAtLocation(list).getProperty(name) !== undefined;
  const assign = (values: readonly ts.Expression[], rest: TextEdit[]): Remedy | undefined =>
    hasMethod && isVariable(checker, list) && takesCopy(checker, array, name, values)
      ? { messageId: 'useCopyingMethod', edits: [...rewrap(array, list, `${list.getText()} = `), ...rest] }
      : undefined;

  const method = asMethodCall(node);
  if (method?.receiver === array && ts.isPropertyAccessExpression(method.access)) {
    const rename = replace(method.access.name, name);
    const given = method.call.arguments;
    if (!ts.isExpressionStatement(node.parent)) {
      if (!isReadAfterwards(node)) return undefined;
      return hasMethod && !isImmutable(checker, list) && keepsElements(checker, array)
        ? { messageId: 'useCopyingMethod', edits: [...reduceTo(array, list), rename] }
        : copyAtCast(checker, breach);
    }
    if (name !== 'concat') return assign(given.slice(2), [rename]);
    // `concat` would spread an array that `push` adds whole.
    return assign(given, [
      rename,
      { start: given.pos, end: given.pos, text: '[' },
      { start: node.end - 1, end: node.end - 1, text: ']' },
    ]);
  }
  const { parent } = node;
  if (!ts.isElementAccessExpression(node) || !hasOperator(parent, ts.SyntaxKind.EqualsToken))
    return undefined;
  const index = node.argumentExpression;
  // `with` cannot append.
  if (!ts.isExpressionStatement(parent.parent) || index.getText() === `${list.getText()}.length`)
    return undefined;
  return assign(
    [parent.right],
    [
      { start: array.end, end: index.getStart(), text: '.with(' },
      { start: index.end, end: parent.right.getStart(), text: ', ' },
      { start: parent.end, end: parent.end, text: ')' },
    ],
  );
}

/** Whether a mutating call gives the array back, as `sort` does and `pop` does not, to code that uses it. */
function isReadAfterwards(call: ts.Expression): boolean {
  const givesArray = (node: ts.Node): boolean =>
    ARRAY_METHODS.get(asMethodCall(node)?.name ?? '')?.result === 'receiver';
  const next = methodCallOn(call)?.call;
  return givesArray(call) && (next && givesArray(next) ? isReadAfterwards(next) : !isResultUnused(call));
}

/** Whether the cast is to a plain array of the same elements, so that the code around it compiles without it. */
function keepsElements(checker: ts.TypeChecker, cast: ts.Expression): boolean {
  const [to, from] = [cast, unwrap(cast)].map((node) => checker.getTypeAtLocation(node));
  return checker.isArrayType(to) && elementTypeOf(checker, to) === elementTypeOf(checker, from);
}

/** Whether the list under the cast has a type that holds what the method makes of it and of these new values. */
function takesCopy(
  checker: ts.TypeChecker,
  cast: ts.Expression,
  method: string,
  values: readonly ts.Expression[],
): boolean {
  const type = checker.getTypeAtLocation(unwrap(cast));
  const element = elementTypeOf(checker, type);
  // A tuple, a brand or a type parameter would be lost, and a variant is kept only by reordering.
  const isGeneral = checker.isArrayType(type) || type.getSymbol()?.name === 'ImmutableArray';
  const keepsVariant =
    /^to(Sorted|Reversed)$/.test(method) && !!type.getSymbol()?.name.startsWith('Immutable');
  if (!element || !(isGeneral || keepsVariant)) return false;
  const fits = (value: ts.Expression): unknown =>
    isAssignable(checker, checker.getTypeAtLocation(value), element);
  return isAny(checker.getTypeAtLocation(cast)) ? values.every(fits) : keepsElements(checker, cast);
}

/** `xs as T[]` becomes `[...xs] as T[]`. */
export function copyAtCast(checker: ts.TypeChecker, { origin, hole }: Breach): Remedy | undefined {
  const { node, keys } = origin;
  if (hole?.kind !== 'cast' || keys.length > 0 || unwrap(hole.node) !== node) return undefined;
  const type = checker.getTypeAtLocation(node);
  if (type.isUnion() || type.getProperty('BYTES_PER_ELEMENT')) return undefined;
  return { messageId: 'useCopy', edits: rewrap(node, node, '[...', ']') };
}

function isVariable(checker: ts.TypeChecker, list: ts.Expression): boolean {
  const declaration = dottedName(list) ? checker.getSymbolAtLocation(list)?.valueDeclaration : undefined;
  if (!declaration || ts.isOptionalChain(list)) return false;
  if (ts.isVariableDeclaration(declaration)) return !(declaration.parent.flags & ts.NodeFlags.Const);
  // Assigning to a parameter would hide the change from the caller without a word.
  if (ts.isIdentifier(list) || ts.isAccessor(declaration) || !ts.isPropertyAccessExpression(list))
    return false;
  const isMapped = checker.getSymbolAtLocation(list)?.flags ?? 0;
  const isPlain =
    list.expression.kind === ts.SyntaxKind.ThisKeyword || !(isMapped & ts.SymbolFlags.Transient);
  return isPlain && !hasModifier(declaration, ts.ModifierFlags.Readonly);
}
