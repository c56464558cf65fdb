import ts from 'typescript';
import {
  argumentsOf,
  closure,
  type Fields,
  hasOwnSignature,
  isLiteralMember,
  initialValueOf,
  isGeneric,
  isLoose,
  isMember,
  presentParts,
} from '../../../analysis/index.js';
import { isResumable, parameterAt, scopeOf } from '../../../analysis/syntax/functions.js';
import { contains, isAccess, isCall, isCast, unwrap, walk } from '../../../analysis/syntax/nodes.js';
import { writesTo } from './reassignments.js';

/** Whether a name or a chain of properties gives the same value, and does not throw, anywhere in the loop or just before. */
export function isStable(fields: Fields, value: ts.Expression, loop: ts.Node): boolean {
  if (value.kind === ts.SyntaxKind.ThisKeyword) return true;
  if (!ts.isIdentifier(value) && !ts.isPropertyAccessExpression(value)) return false;
  const declarations = [...declarationsBehind(fields, value)];
  const staysPut = (declaration: ts.Node): boolean =>
    fields.code.isOwn(declaration) &&
    !ts.isAccessor(declaration) &&
    writesTo(fields, declaration).every(
      (write) => isSetUp(write, declaration, loop) && !contains(loop, write),
    );
  if (declarations.length === 0 || !declarations.every(staysPut)) return false;
  return ts.isIdentifier(value) || isStable(fields, value.expression, loop);
}

/** Whether evaluating the expression runs a getter, which may give something else each time. */
export function runsGetter(fields: Fields, value: ts.Expression): boolean {
  const access = unwrap(value);
  if (!isAccess(access)) return false;
  return (
    [...declarationsBehind(fields, access)].some(ts.isGetAccessor) || runsGetter(fields, access.expression)
  );
}

/** What a name refers to, and for a property, its declarations in the other types that its owner goes by. */
function declarationsBehind({ code, links }: Fields, name: ts.Expression): Set<ts.Node> {
  return closure<ts.Node>(code.declarationsOf(name), (member) =>
    [
      ...links.aliasSourcesOf(member),
      ...(isLiteralMember(member) ? [] : links.aliasTargetsOf(member)),
    ].filter((alias) => code.isOwn(alias)),
  );
}

/** Whether a write outside a loop cannot run while the loop does, as one in a constructor cannot. */
function isSetUp(write: ts.Expression, declaration: ts.Node, loop: ts.Node): boolean {
  const scope = scopeOf(write);
  if (isMember(declaration) && !(ts.isIdentifier(write) && ts.isParameter(declaration))) {
    const owner = isAccess(write) ? write.expression : write;
    return ts.isConstructorDeclaration(scope) && unwrap(owner).kind === ts.SyntaxKind.ThisKeyword;
  }
  const isPaused = !ts.isSourceFile(loop) && scopeOf(loop) !== scope && isResumable(scopeOf(loop));
  return scope === scopeOf(declaration) && !isPaused;
}

/** Whether a conversion of the value can be made once, before the host of its loop. */
export function isReadyBefore(fields: Fields, value: ts.Expression, host: ts.Node): boolean {
  const { code } = fields;
  if (!isStable(fields, value, host) || mayBeWrittenIn(fields, value, host)) return false;
  let owner = value;
  while (ts.isPropertyAccessExpression(owner)) {
    const isGuarded = owner.questionDotToken;
    owner = owner.expression;
    if (isHandedOnUntyped(fields, owner, host)) return false;
    if (isGuarded || owner.kind === ts.SyntaxKind.ThisKeyword) continue;
    // An owner that was narrowed may not be narrowed yet before the loop.
    const isNarrowed = code
      .declarationsOf(owner)
      .some((each) => code.declaredTypeOf(each) !== code.typeOf(owner) || isCastAhead(each));
    if (isNarrowed || !fields.isStrict(owner)) return false;
  }
  const isDeclaredLater = (declaration: ts.Node): boolean =>
    declaration.getSourceFile() === host.getSourceFile() &&
    declaration.end > host.pos &&
    !ts.isParameter(declaration);
  return !code.declarationsOf(owner).some(isDeclaredLater);
}

/** `patch<T>(order, changes)` may set any member of the order, and names none. */
function isHandedOnUntyped({ code }: Fields, owner: ts.Expression, host: ts.Node): boolean {
  let found = false;
  walk(host, (call) => {
    if (!isCall(call) || !hasOwnSignature(code, call)) return;
    const index = argumentsOf(call).findIndex((each) => unwrap(each).getText() === owner.getText());
    if (index < 0) return;
    const parameter = parameterAt(code.signatureOf(call)!, index);
    found ||=
      !parameter ||
      presentParts(code.declaredTypeOf(parameter)).some((part) => isGeneric(part) || isLoose(part));
  });
  return found;
}

/** `const leaf = node as Leaf` may come before the test that makes it true. */
function isCastAhead(declaration: ts.Node): boolean {
  const value = initialValueOf(declaration);
  return !!value && isCast(value) && !ts.isObjectLiteralExpression(value.expression);
}

/** Whether the host may still be filling the array, itself or through the project's functions that it calls first. */
function mayBeWrittenIn({ code, flow }: Fields, value: ts.Expression, host: ts.Node): boolean {
  if (!code.declarationsOf(value).some((each) => flow.usesOf(each).write)) return false;
  let found = false;
  walk(host, (node) => {
    const runsFirst = isCall(node) && node.end <= value.pos && hasOwnSignature(code, node);
    const isSame = ts.isExpression(node) && node.kind === value.kind && node.getText() === value.getText();
    found ||= runsFirst || (isSame && flow.usesOf(node).write !== undefined);
  });
  return found;
}
