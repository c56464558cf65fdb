import ts from 'typescript';
import { cached } from '../memo.js';
import { contains, declaredName, walk } from './nodes.js';

export type Body = ts.FunctionLikeDeclaration & { readonly body: ts.ConciseBody };

export function hasBody(node: ts.Node): node is Body {
  return ts.isFunctionLike(node) && (node as ts.FunctionLikeDeclaration).body !== undefined;
}

export function isInlineFunction(node: ts.Node): node is ts.ArrowFunction | ts.FunctionExpression {
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node);
}

/** The function, class member initialiser or file whose run evaluates the node. */
export function scopeOf(node: ts.Node): ts.Node {
  let scope = node.parent;
  while (!ts.isSourceFile(scope) && !ts.isFunctionLike(scope) && !ts.isPropertyDeclaration(scope)) {
    scope = scope.parent;
  }
  return scope;
}

/** Whether the body may go on running after the call has returned. */
export function isResumable(fn: ts.Node): boolean {
  if (!hasBody(fn)) return false;
  return fn.asteriskToken !== undefined || hasModifier(fn, ts.ModifierFlags.Async);
}

export function hasModifier(declaration: ts.Node, flags: ts.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(declaration as ts.Declaration) & flags) !== 0;
}

export function isPrivate(member: ts.Node): boolean {
  return hasModifier(member, ts.ModifierFlags.Private) || !!declaredName(member)?.startsWith('#');
}

const knownResults = new WeakMap<Body, readonly ts.Expression[]>();

/** What the function returns or yields. */
export function resultsOf(fn: Body): readonly ts.Expression[] {
  return ts.isBlock(fn.body) ? cached(knownResults, fn, findResults) : [fn.body];
}

function findResults(fn: Body): ts.Expression[] {
  const results: ts.Expression[] = [];
  walk(fn.body, (node) => {
    if ((ts.isReturnStatement(node) || ts.isYieldExpression(node)) && node.expression) {
      results.push(node.expression);
    }
    return !ts.isFunctionLike(node);
  });
  return results;
}

/** The function that returns or yields this expression. */
export function functionReturning(expression: ts.Expression): Body | undefined {
  const { parent } = expression;
  if (ts.isArrowFunction(parent)) return parent.body === expression ? parent : undefined;
  if (!ts.isReturnStatement(parent) && !ts.isYieldExpression(parent)) return undefined;
  const scope = scopeOf(parent);
  return hasBody(scope) ? scope : undefined;
}

/** The parameters that arguments bind to: all but a declared `this`. */
export function parametersOf(signature: ts.SignatureDeclaration): readonly ts.ParameterDeclaration[] {
  const { parameters } = signature;
  const first = parameters[0]?.name;
  return first && ts.isIdentifier(first) && first.text === 'this' ? parameters.slice(1) : parameters;
}

export function parameterAt(
  signature: ts.SignatureDeclaration,
  index: number,
): ts.ParameterDeclaration | undefined {
  const parameters = parametersOf(signature);
  const last = parameters.at(-1);
  return parameters[index] ?? (last?.dotDotDotToken ? last : undefined);
}

export function isParameterProperty(node: ts.Node): node is ts.ParameterPropertyDeclaration {
  return ts.isParameter(node) && ts.isParameterPropertyDeclaration(node, node.parent);
}

/** The declaration whose references call this function: itself, or the variable or property holding it. */
export function holderOf(fn: ts.SignatureDeclaration): ts.Declaration {
  const { parent } = fn;
  const isHeld =
    ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isPropertyAssignment(parent);
  if (isInlineFunction(fn) && isHeld) return parent;
  return ts.isConstructorDeclaration(fn) ? fn.parent : fn;
}

/** The function whose `arguments` an identifier means. */
export function ownerOfArguments(use: ts.Node): Body | undefined {
  return ts.findAncestor(use, (node): node is Body => hasBody(node) && !ts.isArrowFunction(node));
}

export function usesOfThis(root: ts.Node): ts.Expression[] {
  const uses: ts.Expression[] = [];
  walk(root, (node) => void (node.kind === ts.SyntaxKind.ThisKeyword && uses.push(node as ts.Expression)));
  return uses;
}

/** The uses of `this` in a literal's own functions. Any other in it belongs to the code around it. */
export function selvesIn(literal: ts.Node): ts.Expression[] {
  return usesOfThis(literal).filter((self) => contains(literal, ownerOfArguments(self) ?? literal.parent));
}

export function isIteratorMethod(fn: ts.SignatureDeclaration): boolean {
  return /^\[Symbol\.(asyncI|i)terator\]$/.test(ts.getNameOfDeclaration(holderOf(fn))?.getText() ?? '');
}
