import ts from 'typescript';
import { closure } from '../memo.js';
import { nameOfBuiltInMember } from '../program/built-ins.js';
import { argumentsOf } from '../program/calls.js';
import { containerLineageOf } from '../program/containers.js';
import { overriddenBy } from '../program/members.js';
import { hasModifier, parametersOf, usesOfThis } from '../syntax/functions.js';
import { type Call, declaredName, isCall, walk } from '../syntax/nodes.js';
import { argumentKey, ELEMENT, positionKey } from './keys.js';
import { boundValueOf, type Lowering } from './lowering.js';

/** A class is the function that its constructor is, or else its base class's. */
export function lowerClass(lowering: Lowering, type: ts.ClassLikeDeclaration): void {
  const { facts } = lowering;
  const self = facts.of('variable', type);
  if (ts.isClassExpression(type)) facts.assign(self, facts.expression(type));
  const base = type.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
  if (base && !type.members.some(ts.isConstructorDeclaration)) facts.assign(facts.expression(base), self);
  for (const callee of calleesIn(type, ts.SyntaxKind.SuperKeyword))
    if (base) facts.assign(facts.expression(base), facts.expression(callee));
  lowerStaticThis(lowering, type);
  if (base) lowerContainerSubclass(lowering, type);
  if (base) lowerInitialEntries(lowering, type);
}

/** The constructor of a `Set` calls `add` for each value that it is given, and that of a `Map` calls `set`. */
function lowerInitialEntries(lowering: Lowering, type: ts.ClassLikeDeclaration): void {
  const { code, facts } = lowering;
  const isAdder = (base: ts.Node): boolean =>
    /^(Weak)?(Set\.add|Map\.set)$/.test(nameOfBuiltInMember(code, base));
  const adder = type.members.find((member) => overriddenBy(code, member).some(isAdder));
  if (!adder) return;
  const given = type.members.some(ts.isConstructorDeclaration)
    ? calleesIn(type, ts.SyntaxKind.SuperKeyword).flatMap(({ parent }) =>
        argumentsOf(parent as Call).map((each) => facts.expression(each)),
      )
    : [facts.load(facts.of('variable', type), argumentKey(0), type)];
  const callee = facts.temporary(adder);
  facts.assign(facts.of('member', adder), callee);
  for (const entry of given.map((entries) => facts.load(entries, ELEMENT, adder))) {
    const parts =
      declaredName(adder) === 'add' ? [entry] : [0, 1].map((at) => facts.load(entry, positionKey(at), adder));
    parts.forEach((part, index) => facts.add('store', part, callee, argumentKey(index)));
  }
}

/** The `super` of `super(…)`, or the `this` of `new this(…)`, in the constructor and the static members. */
function calleesIn(type: ts.ClassLikeDeclaration, keyword: ts.SyntaxKind): ts.Node[] {
  const callees: ts.Node[] = [];
  for (const member of type.members) {
    if (!ts.isConstructorDeclaration(member) && !hasModifier(member, ts.ModifierFlags.Static)) continue;
    walk(member, (node) => {
      if (isCall(node) && node.expression.kind === keyword) callees.push(node.expression);
      return !ts.isClassLike(node);
    });
  }
  return callees;
}

/** `new this()` in a static method makes whichever subclass the method is called on. A search may come from either. */
function lowerStaticThis({ code, facts, references }: Lowering, type: ts.ClassLikeDeclaration): void {
  const basesOf = (each: ts.ClassLikeDeclaration): ts.ClassLikeDeclaration[] =>
    (each.heritageClauses ?? [])
      .flatMap(({ types }) => types.flatMap(({ expression }) => code.declarationsOf(expression)))
      .filter(ts.isClassLike)
      .filter((base) => code.isOwn(base));
  const subclassesOf = (each: ts.Node): ts.Node[] => references.subclassesOf(each);
  for (const base of closure([type], basesOf))
    for (const callee of calleesIn(base, ts.SyntaxKind.ThisKeyword))
      for (const made of base === type ? closure<ts.Node>([type], subclassesOf) : [type])
        facts.assign(facts.of('variable', made), facts.expression(callee), { isGuess: made !== base });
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
