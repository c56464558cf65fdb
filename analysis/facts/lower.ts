import ts from 'typescript';
import { lazy } from '../memo.js';
import { isPrimitive } from '../program/type-parts.js';
import { lowerClass, lowerDecorated } from './classes.js';
import { EXPRESSIONS, type ExpressionKind } from './expressions.js';
import { elementsOf } from './iteration.js';
import { boundValueOf, type Lowering } from './lowering.js';
import { lowerBindingPattern, lowerDeclaration, lowerFunction } from './variables.js';

type KindName = keyof typeof ts.SyntaxKind;
type Lower = (lowering: Lowering, node: never) => void;

/** It only tests or discards its expressions, or the syntax around it does the lowering. */
const nothing = (): void => {};

/** The other syntax that has expressions as its children, or gives a declaration its value. */
const STATEMENTS: Partial<Record<Exclude<KindName, ExpressionKind>, Lower>> = {
  VariableDeclaration: lowerDeclaration,
  Parameter: lowerDeclaration,
  BindingElement: lowerDeclaration,
  ObjectBindingPattern: lowerBindingPattern,
  ArrayBindingPattern: lowerBindingPattern,
  FunctionDeclaration: lowerFunction,
  MethodDeclaration: lowerFunction,
  Constructor: lowerFunction,
  GetAccessor: lowerFunction,
  SetAccessor: lowerFunction,
  ClassDeclaration: lowerClass,
  PropertyDeclaration: lowerField,
  ExportAssignment: ({ facts }, node: ts.ExportAssignment) =>
    facts.assign(facts.expression(node.expression), facts.of('variable', node)),
  ThrowStatement: ({ facts }, node: ts.ThrowStatement) =>
    facts.affect(facts.expression(node.expression), 'loses', node),
  SwitchStatement: lowerSwitch,
  ForOfStatement: lowerForOf,
  ForInStatement: ({ facts }, loop: ts.ForInStatement) => {
    for (const effect of ['reads', 'seesHoles', 'seesKeys'] as const)
      facts.affect(facts.expression(loop.expression), effect, loop);
  },
  CaseClause: nothing,
  ReturnStatement: nothing,
  ExpressionStatement: nothing,
  IfStatement: nothing,
  WhileStatement: nothing,
  DoStatement: nothing,
  ForStatement: nothing,
  PropertyAssignment: nothing,
  ShorthandPropertyAssignment: nothing,
  SpreadAssignment: nothing,
  ComputedPropertyName: nothing,
  TemplateSpan: nothing,
  JsxAttribute: nothing,
  JsxSpreadAttribute: nothing,
  JsxClosingElement: nothing,
  EnumMember: nothing,
  Decorator: nothing,
  HeritageClause: nothing,
};

function lowerField(lowering: Lowering, field: ts.PropertyDeclaration): void {
  const { facts } = lowering;
  if (field.initializer) facts.assign(facts.expression(field.initializer), facts.of('stored', field));
  lowerDecorated(lowering, field);
}

function lowerSwitch({ code, facts }: Lowering, node: ts.SwitchStatement): void {
  const labels = node.caseBlock.clauses.filter(ts.isCaseClause);
  const compared = labels.filter(({ expression }) => !isPrimitive(code.typeOf(expression)));
  for (const each of compared.length > 0 ? [node, ...compared] : [])
    facts.affect(facts.expression(each.expression), 'compares', each);
}

function lowerForOf(lowering: Lowering, loop: ts.ForOfStatement): void {
  const { facts } = lowering;
  const { initializer } = loop;
  const target = ts.isVariableDeclarationList(initializer)
    ? boundValueOf(lowering, initializer.declarations[0])
    : facts.of('target', initializer);
  facts.assign(elementsOf(lowering, facts.expression(loop.expression), loop.expression), target);
}

// The numbers of the kinds differ between compilers, so they are looked up in the one that is loaded.
const table = lazy(
  () =>
    new Map(
      Object.entries({ ...EXPRESSIONS, ...STATEMENTS }).map(([name, lower]) => [
        ts.SyntaxKind[name as KindName],
        lower,
      ]),
    ),
);

/** Adds the facts of one node. Syntax that is not in the tables may do anything with its parts, and be anything. */
export function lower(lowering: Lowering, node: ts.Node): void {
  const known = table().get(node.kind);
  if (known) return known(lowering, node as never);
  const { facts } = lowering;
  if (ts.isExpression(node)) facts.comesFrom(facts.expression(node), 'foreign');
  const { name } = node as ts.NamedDeclaration;
  ts.forEachChild(node, (child) => {
    if (child !== name && ts.isExpression(child)) facts.affect(facts.expression(child), 'unknown', node);
  });
}
