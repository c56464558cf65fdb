import ts from 'typescript';
import { writeAt } from '../syntax/writes.js';
import type { Code } from '../program/code.js';
import type { LinkedCode } from '../graph/links.js';
import { hasModifier, isParameterProperty, scopeOf, usesOfThis } from '../syntax/functions.js';
import { loopsAround } from '../syntax/loops.js';
import { accessedName, accessOn, callOf, contains } from '../syntax/nodes.js';
import { isStore, valueStoredIn } from '../syntax/operators.js';
import { runsDuring } from './callback-timing.js';
import { isFresh } from '../program/calls.js';

/** Whether `this.xs` is written to here by its constructor, while the array is new and nothing else can have it. */
export function isConstructorFill(linked: LinkedCode, array: ts.Node): boolean {
  const { code } = linked;
  if (!ts.isPropertyAccessExpression(array) || array.expression.kind !== ts.SyntaxKind.ThisKeyword)
    return false;
  const [member] = code.declarationsOf(array);
  const statement = writingStatement(array);
  if (!member || !ts.isPropertyDeclaration(member) || !statement) return false;
  const { members, heritageClauses } = member.parent;
  const constructor = members.filter(ts.isConstructorDeclaration).at(-1);
  // A base class's constructor may have handed `this` to anyone.
  const hasBase = heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  if (!constructor || hasBase || !runsDuring(linked, array, constructor)) return false;
  if (member.initializer && !isFresh(code, member.initializer)) return false;

  // A callback may run any number of times until the call that it is given to returns.
  const last =
    ts.findAncestor(statement, (node) => ts.isStatement(node) && scopeOf(node) === constructor) ?? statement;
  const comesAfter = (use: ts.Node): boolean =>
    contains(constructor, use) &&
    use.pos >= last.end &&
    loopsAround(last).every((loop) => !contains(loop, use));
  const isInitialised = (each: ts.Node): boolean =>
    ts.isPropertyDeclaration(each) && !hasModifier(each, ts.ModifierFlags.Static);
  return [constructor, ...members.filter(isInitialised)]
    .flatMap(usesOfThis)
    .every((use) => comesAfter(use) || !mayShare(code, use, member));
}

/** The statement that does nothing but write to the array. */
function writingStatement(array: ts.Expression): ts.Statement | undefined {
  const write = writeAt(array);
  const whole = write && isStore(write.parent) ? write.parent : write;
  return whole && ts.isExpressionStatement(whole.parent) ? whole.parent : undefined;
}

/** Whether a use of `this` may let other code have the member's array. */
function mayShare(code: Code, self: ts.Expression, member: ts.Node): boolean {
  const access = accessOn(self);
  const [declaration] = access ? code.declarationsOf(access) : [];
  const isData = declaration && (ts.isPropertyDeclaration(declaration) || isParameterProperty(declaration));
  if (!access || !isData || callOf(access) || ts.getDecorators(declaration)) return true;
  if (declaration !== member) return false;
  const stored = valueStoredIn(access);
  if (stored) return !isFresh(code, stored) || !ts.isExpressionStatement(stored.parent.parent);
  const read = accessOn(access);
  const readsPart =
    read && !callOf(read) && (ts.isElementAccessExpression(read) || accessedName(read) === 'length');
  return !readsPart && !writingStatement(access);
}
