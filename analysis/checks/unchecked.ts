import ts from 'typescript';
import type { Code } from '../program/code.js';
import { initialValueOf, isLiteralMember, membersFilledBy } from '../program/members.js';
import type { ArrayFlow } from './array-flow.js';
import { memoisePer } from '../memo.js';
import { scopeOf } from '../syntax/functions.js';
import { counterOver } from '../syntax/loops.js';
import { declaredName, isCast } from '../syntax/nodes.js';
import { admitsNull, admitsUndefined } from '../program/type-parts.js';

export function checksNull(options: ts.CompilerOptions): boolean {
  // TypeScript 6 made `strict` the default.
  return options.strictNullChecks ?? options.strict ?? Number.parseInt(ts.versionMajorMinor) >= 6;
}

/** Whether the checker takes on trust that this value is there. */
export function isUnchecked(flow: ArrayFlow, node: ts.Node): boolean {
  const { code } = flow;
  const { checker } = code;
  if (ts.isNonNullExpression(node)) return true;
  if (ts.isIdentifier(node)) return mayBeReadUnset(code, node);
  if (isCast(node))
    return (
      !ts.isConstTypeReference(node.type) &&
      !ts.isLiteralExpression(node.expression) &&
      !ts.isArrayLiteralExpression(node.expression)
    );
  if (ts.isBindingElement(node)) {
    if (node.dotDotDotToken || node.initializer) return false;
    return ts.isArrayBindingPattern(node.parent)
      ? !checker.isTupleType(code.typeOf(node.parent))
      : code.declarationsOf(node).every(ts.isIndexSignatureDeclaration);
  }
  if (ts.isVariableDeclaration(node)) return node.exclamationToken !== undefined;
  if (ts.isPropertyDeclaration(node) || ts.isPropertySignature(node))
    return !!(node as ts.PropertyDeclaration).exclamationToken || mayBeGivenNothing(flow, node);
  if (ts.isPropertyAccessExpression(node))
    return code.declarationsOf(node).every(ts.isIndexSignatureDeclaration) && node.name.text !== 'length';
  if (
    !ts.isElementAccessExpression(node) ||
    counterOver(checker, node) ||
    code.declarationsOf(node).length > 0
  )
    return false;
  return !checker.isTupleType(code.typeOf(node.expression)) && !isDefaulted(node);
}

/** A `Partial` lets `undefined` into a member that does not admit it, and a spread takes it on. */
function mayBeGivenNothing(flow: ArrayFlow, member: ts.Node): boolean {
  const isGiven = membersGivenNothing(flow, declaredName(member) ?? '').has(member);
  return isGiven && !admitsNothing(flow.code.declaredTypeOf(member));
}

// Asking for each member would be quadratic in the number of types that share a name.
const membersGivenNothing = memoisePer(({ code, references }: ArrayFlow, name: string): Set<ts.Node> => {
  const literals = references.membersNamed(name).filter((member) => {
    const value = isLiteralMember(member) && initialValueOf(member);
    return !!value && admitsNothing(code.typeOf(value));
  });
  return new Set(literals.flatMap((literal) => membersFilledBy(code, literal)));
});

function admitsNothing(type: ts.Type): boolean {
  return admitsUndefined(type) || admitsNull(type);
}

/** The compiler does not check that a variable is set before a closure reads it. */
function mayBeReadUnset(code: Code, name: ts.Identifier): boolean {
  const variable = code.declarationsOf(name).find(ts.isVariableDeclaration);
  const isUnset = !!variable && !variable.initializer && ts.isVariableStatement(variable.parent.parent);
  return isUnset && code.isOwn(variable) && scopeOf(variable) !== scopeOf(name);
}

function isDefaulted({ parent }: ts.Expression): boolean {
  return (
    ts.isBinaryExpression(parent) &&
    [ts.SyntaxKind.QuestionQuestionToken, ts.SyntaxKind.BarBarToken].includes(parent.operatorToken.kind)
  );
}
