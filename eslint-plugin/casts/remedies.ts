import ts from 'typescript';
import { replace, rewrap, type TextEdit } from '../../analysis/lists/edits.js';
import { hasModifier } from '../../analysis/syntax/functions.js';
import { asMethodCall, contains, dottedName, unwrap } from '../../analysis/syntax/nodes.js';
import { hasOperator } from '../../analysis/syntax/operators.js';
import { isImmutable, typesOf } from '../shared/lists.js';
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
  const isTuple = typesOf(checker, list).some((type) => checker.isTupleType(type));
  const hasMethod = checker.getTypeAtLocation(list).getProperty(name) !== undefined;
  const method = asMethodCall(node);
  const isStatement = ts.isExpressionStatement(method ? node.parent : node.parent.parent);
  const canAssign = isStatement && hasMethod && !isTuple && isAssignable(checker, list);
  const assign = (rest: TextEdit[]): Remedy => ({
    messageId: 'useCopyingMethod',
    edits: [...rewrap(array, list, `${list.getText()} = `), ...rest],
  });

  if (method?.receiver === array && ts.isPropertyAccessExpression(method.access)) {
    const rename = replace(method.access.name, name);
    const { pos } = method.call.arguments;
    // `concat` would spread an array that `push` adds whole.
    const brackets = [
      { start: pos, end: pos, text: '[' },
      { start: node.end - 1, end: node.end - 1, text: ']' },
    ];
    if (isStatement) return canAssign ? assign([rename, ...(name === 'concat' ? brackets : [])]) : undefined;
    const givesArray = name === 'toSorted' || name === 'toReversed';
    if (!givesArray || !hasMethod || isImmutable(checker, list)) return copyAtCast(checker, breach);
    return { messageId: 'useCopyingMethod', edits: [...reduceTo(array, list), rename] };
  }
  const { parent } = node;
  if (!canAssign || !ts.isElementAccessExpression(node) || !hasOperator(parent, ts.SyntaxKind.EqualsToken))
    return;
  return assign([
    { start: array.end, end: node.argumentExpression.getStart(), text: '.with(' },
    { start: node.argumentExpression.end, end: parent.right.getStart(), text: ', ' },
    { start: parent.end, end: parent.end, text: ')' },
  ]);
}

/** `xs as T[]` becomes `[...xs] as T[]`. */
export function copyAtCast(checker: ts.TypeChecker, { origin, hole }: Breach): Remedy | undefined {
  const { node, keys } = origin;
  if (hole?.kind !== 'cast' || keys.length > 0 || unwrap(hole.node) !== node) return undefined;
  const type = checker.getTypeAtLocation(node);
  if (type.isUnion() || type.getProperty('BYTES_PER_ELEMENT')) return undefined;
  return { messageId: 'useCopy', edits: rewrap(node, node, '[...', ']') };
}

function isAssignable(checker: ts.TypeChecker, list: ts.Expression): boolean {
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
