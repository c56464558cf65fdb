// Which assignments a read of a local variable may see. A copy that is made on one branch only protects nothing:
//
//   let result = items as string[];
//   if (query) result = result.filter(matches);
//   result.sort();
import ts from 'typescript';
import { declarationOf } from '../../analysis/index.js';
import { scopeOf } from '../../analysis/syntax/functions.js';
import {
  asMethodCall,
  contains,
  dottedName,
  isNullish,
  outermost,
  unwrap,
} from '../../analysis/syntax/nodes.js';
import {
  hasOperator,
  isEquality,
  isUnderTest,
  otherOperand,
  valueStoredIn,
} from '../../analysis/syntax/operators.js';
import { storesBefore } from '../shared/last-store.js';
import { copiedSource } from '../shared/lists.js';
import { mentionsOf, pathOf } from '../shared/paths.js';
import { sharesLoop } from './reassignment.js';

interface Reaching {
  readonly values: readonly ts.Expression[];
  /** Whether the read may also see what the variable held before all of these. */
  readonly isOpen: boolean;
}

export function storesReaching(checker: ts.TypeChecker, read: ts.Expression): Reaching {
  const stores = storesBefore(checker, read);
  const last = stores.at(-1);
  if (!last) return { values: [], isOpen: true };
  // Whether a property is still shared is often noted elsewhere, so any store to one is taken to have run.
  if (!ts.isIdentifier(read) || isTestedForSharing(read)) return { values: [last.right], isOpen: false };

  const always = (node: ts.Node): boolean => alwaysStores(node, stores, read);
  const partWith = (store: ts.Node): ts.Node =>
    ts.findAncestor(store, (node) => contains(node.parent, read))!;
  const covering = stores.findLast((store) => always(partWith(store)) || isMeantAsCopy(checker, store, read));
  const start = covering ? partWith(covering).pos : 0;
  const isOverwritten = (store: ts.Node): boolean =>
    !!ts.findAncestor(store, (node) => {
      if (contains(node.parent, read)) return 'quit';
      return (
        ts.isBlock(node.parent) && node.parent.statements.some((next) => next.pos >= node.end && always(next))
      );
    });
  const reaching = stores.filter((store) => store.pos >= start && !isOverwritten(store));
  return { values: reaching.map(({ right }) => right), isOpen: !covering };
}

/** Whether the function asks if the variable is still the array that it came with: copy-on-write. */
export function isTestedForSharing(variable: ts.Identifier): boolean {
  return mentionsOf(variable.text, scopeOf(variable)).some((mention) => {
    const use = outermost(mention);
    const { parent } = use;
    if (isEquality(parent)) return !isNullish(otherOperand(use));
    return (
      ts.isCallExpression(parent) &&
      /^Object\.(is|isFrozen)$|\.has$/.test(dottedName(parent.expression) ?? '')
    );
  });
}

/**
 * In a loop, a copy under a condition is made on the first turn that needs it. A plain copy of a parameter is
 * made when the caller asks, as in `if (!inPlace) list = [...list]`.
 */
function isMeantAsCopy(checker: ts.TypeChecker, store: ts.BinaryExpression, read: ts.Identifier): boolean {
  const value = unwrap(store.right);
  const method = asMethodCall(value);
  const isCopy =
    !!copiedSource(checker, value) || (method?.name === 'slice' && method.call.arguments.length === 0);
  const variable = declarationOf(checker, read);
  return isCopy && ((!!variable && ts.isParameter(variable)) || sharesLoop(store, read));
}

/** Whether every way through `node` that goes on to the read makes one of the stores. */
function alwaysStores(node: ts.Node | undefined, stores: readonly ts.Node[], read: ts.Node): boolean {
  if (!node) return false;
  const always = (part: ts.Node | undefined): boolean => alwaysStores(part, stores, read);
  if (stores.includes(node)) return true;
  if (ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isContinueStatement(node)) return true;
  if (ts.isIfStatement(node)) {
    const isImplied = isUnderTest(read, alternativesIn(node.expression)) || setsFlag(node);
    return (
      always(node.expression) || (always(node.thenStatement) && (isImplied || always(node.elseStatement)))
    );
  }
  if (ts.isConditionalExpression(node)) return always(node.whenTrue) && always(node.whenFalse);
  if (hasOperator(node, ts.SyntaxKind.AmpersandAmpersandToken, ts.SyntaxKind.BarBarToken))
    return always(node.left);
  if (ts.isSwitchStatement(node)) {
    const { clauses } = node.caseBlock;
    return clauses.every((clause) => clause.statements.length === 0 || always(clause));
  }
  if (ts.isTryStatement(node))
    return always(node.finallyBlock) || (always(node.tryBlock) && always(node.catchClause ?? node.tryBlock));
  if (ts.isFunctionLike(node) || (ts.isIterationStatement(node, false) && !ts.isDoStatement(node)))
    return false;
  return ts.forEachChild(node, always) ?? false;
}

function alternativesIn(condition: ts.Expression): string[] {
  const either = hasOperator(condition, ts.SyntaxKind.BarBarToken) ? [condition.left, condition.right] : [];
  return [condition.getText(), ...either.flatMap(alternativesIn)];
}

/** `if (!isCopied) { list = [...list]; isCopied = true; }` has either run now or run before. */
function setsFlag({ expression, thenStatement }: ts.IfStatement): boolean {
  const flag = pathOf(ts.isPrefixUnaryExpression(expression) ? expression.operand : expression);
  const isBoolean = ({ kind }: ts.Node): boolean =>
    kind === ts.SyntaxKind.TrueKeyword || kind === ts.SyntaxKind.FalseKeyword;
  return (
    !!flag &&
    mentionsOf(flag, thenStatement)
      .flatMap((mention) => valueStoredIn(mention) ?? [])
      .some(isBoolean)
  );
}
