import ts from 'typescript';
import { containerLineageOf } from '../program/containers.js';
import { hasModifier, parametersOf, usesOfThis } from '../syntax/functions.js';
import { isCall, walk } from '../syntax/nodes.js';
import { boundValueOf, type Lowering } from './lowering.js';

/** A class is the function that its constructor is, or else its base class's. */
export function lowerClass(lowering: Lowering, type: ts.ClassLikeDeclaration): void {
  const { facts } = lowering;
  const self = facts.of('variable', type);
  if (ts.isClassExpression(type)) facts.assign(self, facts.expression(type));
  const base = type.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
  if (base && !type.members.some(ts.isConstructorDeclaration)) facts.assign(facts.expression(base), self);
  for (const member of type.members) {
    if (!ts.isConstructorDeclaration(member) && !hasModifier(member, ts.ModifierFlags.Static)) continue;
    walk(member, (node) => {
      const callee = isCall(node) ? node.expression : undefined;
      if (base && callee?.kind === ts.SyntaxKind.SuperKeyword)
        facts.assign(facts.expression(base), facts.expression(callee));
      if (callee?.kind === ts.SyntaxKind.ThisKeyword) facts.assign(self, facts.expression(callee));
      return !ts.isClassLike(node);
    });
  }
  if (base) lowerContainerSubclass(lowering, type);
}

/** In `class Stack extends Array`, the elements have no declaration to be followed by, so `this` is each instance. */
function lowerContainerSubclass({ code, facts, references }: Lowering, type: ts.ClassLikeDeclaration): void {
  const lineage = containerLineageOf(code, code.declaredTypeOf(type));
  if (lineage.length === 0) return;
  const classes = lineage.flatMap((each) => each.getSymbol()?.declarations ?? []).filter(ts.isClassLike);
  const selves = classes.filter((each) => code.isOwn(each)).flatMap(usesOfThis);
  for (const { parent } of references.to(type)) {
    if (!ts.isNewExpression(parent)) continue;
    for (const self of selves)
      facts.assign(facts.expression(parent), facts.expression(self), { isGuess: true });
  }
}

/** A decorator may wrap a method, to compare or keep its arguments, and may replace the value that a field starts with. */
export function lowerDecorated(
  lowering: Lowering,
  member: ts.MethodDeclaration | ts.PropertyDeclaration,
): void {
  const { facts } = lowering;
  const [decorator] = ts.getDecorators(member) ?? [];
  if (!decorator) return;
  const given = ts.isMethodDeclaration(member)
    ? parametersOf(member).map((parameter) => boundValueOf(lowering, parameter))
    : member.initializer
      ? [facts.expression(member.initializer)]
      : [];
  for (const value of given) facts.affect(value, 'unknown', decorator);
}
