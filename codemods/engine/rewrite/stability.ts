import ts from 'typescript';
import { isExpressionReference } from '../../../analysis/code/references.js';
import type { Fields } from '../../../analysis/fields/fields.js';
import { anyWrite } from '../../../analysis/flow/trace.js';
import { hasOwnSignature } from '../../../analysis/flow/calls.js';
import { scopeOf } from '../../../analysis/syntax/functions.js';
import { contains, isCall, walk } from '../../../analysis/syntax/nodes.js';
import { isAssigned } from '../../../analysis/syntax/operators.js';

/** Whether a name or a chain of properties gives the same value, and does not throw, anywhere in the loop or just before. */
export function isStable(fields: Fields, value: ts.Expression, loop: ts.Node): boolean {
  const { code, references } = fields;
  if (value.kind === ts.SyntaxKind.ThisKeyword) return true;
  if (!ts.isIdentifier(value) && !ts.isPropertyAccessExpression(value)) return false;
  const declarations = code.declarationsOf(value);
  const staysPut = (declaration: ts.Node): boolean =>
    code.isOwn(declaration) &&
    !ts.isAccessor(declaration) &&
    references
      .to(declaration)
      .filter(isExpressionReference)
      .filter(isAssigned)
      .every((use) => {
        const isSetUp =
          ts.isConstructorDeclaration(scopeOf(use)) ||
          (ts.isIdentifier(use) && scopeOf(use) === scopeOf(declaration));
        return isSetUp && !contains(loop, use);
      });
  if (declarations.length === 0 || !declarations.every(staysPut)) return false;
  return ts.isIdentifier(value) || isStable(fields, value.expression, loop);
}

/** Whether a conversion of the value can be made once, before the host of its loop. */
export function isReadyBefore(fields: Fields, value: ts.Expression, host: ts.Node): boolean {
  const { code } = fields;
  if (!isStable(fields, value, host) || mayBeWrittenIn(fields, value, host)) return false;
  let owner = value;
  while (ts.isPropertyAccessExpression(owner)) {
    const isGuarded = owner.questionDotToken;
    owner = owner.expression;
    if (isGuarded || owner.kind === ts.SyntaxKind.ThisKeyword) continue;
    // An owner that was narrowed may not be narrowed yet before the loop.
    const isNarrowed = code
      .declarationsOf(owner)
      .some((each) => code.declaredTypeOf(each) !== code.typeOf(owner));
    if (isNarrowed || !fields.isStrict(owner)) return false;
  }
  const isDeclaredLater = (declaration: ts.Node): boolean =>
    declaration.getSourceFile() === host.getSourceFile() &&
    declaration.end > host.pos &&
    !ts.isParameter(declaration);
  return !code.declarationsOf(owner).some(isDeclaredLater);
}

/** Whether the host may still be filling the array, itself or through the project's functions that it calls first. */
function mayBeWrittenIn({ code, flow }: Fields, value: ts.Expression, host: ts.Node): boolean {
  if (!code.declarationsOf(value).some((each) => anyWrite(flow.usesOfDeclaration(each)))) return false;
  let found = false;
  walk(host, (node) => {
    const runsFirst = isCall(node) && node.end <= value.pos && hasOwnSignature(code, node);
    const isSame = ts.isExpression(node) && node.kind === value.kind && node.getText() === value.getText();
    found ||= runsFirst || (isSame && anyWrite(flow.usesOf(node)) !== undefined);
  });
  return found;
}
