import ts from 'typescript';
import { type Code, type FieldSites, type Fields } from '../../../analysis/index.js';
import { dottedName, outermost } from '../../../analysis/syntax/nodes.js';
import { hasOperator, isAssigned } from '../../../analysis/syntax/operators.js';
import { styleOf } from '../text/style.js';
import type { Draft } from './draft.js';
import { hostOf } from './evaluation-order.js';
import { absenceByType, mayBeMissing } from './presence.js';
import { runsGetter } from './stability.js';
import { type FieldUnit, fitsType } from './units.js';

type Property = ts.PropertyAssignment | ts.ShorthandPropertyAssignment;

/** In `[a.xs, b.xs] = [ys, zs]` each target has an expression of its own, so it is a store like any other. */
export function withPositionalStores(sites: FieldSites): FieldSites {
  const stored = new Map(sites.awkward.map((target) => [target, valueAtPositionOf(target)]));
  // The pattern of `({ items } = order)` looks like an object literal, but gives no value.
  const values = sites.inflows.filter((inflow) => !isAssigned(inflow));
  return {
    reads: sites.reads,
    inflows: [...values, ...[...stored.values()].flatMap((value) => value ?? [])],
    awkward: sites.awkward.filter((target) => !stored.get(target)),
  };
}

function valueAtPositionOf(target: ts.Node): ts.Expression | undefined {
  const pattern = target.parent;
  const assignment = ts.isArrayLiteralExpression(pattern) ? assignmentTo(pattern) : undefined;
  if (!assignment || !ts.isArrayLiteralExpression(assignment.right)) return undefined;
  const { elements } = assignment.right;
  const value = elements[(pattern as ts.ArrayLiteralExpression).elements.indexOf(target as ts.Expression)];
  return value && !ts.isOmittedExpression(value) && !elements.some(ts.isSpreadElement) ? value : undefined;
}

/** The statement `pattern = value`. */
function assignmentTo(pattern: ts.Node): ts.BinaryExpression | undefined {
  const { parent } = pattern;
  const isStatement =
    hasOperator(parent, ts.SyntaxKind.EqualsToken) && ts.isExpressionStatement(outermost(parent).parent);
  return isStatement && parent.left === pattern ? parent : undefined;
}

/**
 * An object pattern has no place for a conversion, so a property that needs one becomes a statement of its own:
 *
 *   ({ id, items } = order);   becomes   items = order.items.toArray();
 *                                        ({ id } = order);
 *
 * `use` is the property or its target. Returns false if the pattern is of a form that this cannot be done with.
 */
export function rewriteDestructuring(
  draft: Draft,
  use: ts.Node,
  groups: ReadonlyMap<FieldUnit, FieldSites>,
): boolean {
  const { fields, editor } = draft;
  const property = [use, use.parent].find(isProperty);
  const assignment = property && assignmentTo(property.parent);
  if (!property || !assignment || !canSplit(fields, property, assignment)) return false;
  if (draft.adapted.has(property)) return true;
  draft.adapted.add(property);

  const target = ts.isPropertyAssignment(property) ? property.initializer : property.name;
  const unitAt = (node: ts.Node): FieldUnit | undefined =>
    [...groups].find(([, { awkward }]) => awkward.includes(node))?.[0];
  const [from, to] = [unitAt(property), unitAt(target)];
  if (from && to && fitsType(from.verdict.typeName, to.verdict.typeName)) return true;
  const units = [from ?? [], to ?? []].flat();
  const source = `${assignment.right.getText()}.${property.name.getText()}`;
  const converted = to ? `${draft.nameOf(to.verdict.typeName, use)}.from(${source})` : `${source}.toArray()`;
  const mayBeAbsent =
    isDeclaredOptional(fields.code, property) || from?.verdict.mayBeUnset || mayBeMissing(fields, target);
  const text = `${target.getText()} = ${mayBeAbsent ? `${source} && ` : ''}${converted}`;
  draft.addCopy(to ? 'in' : 'out', target, units);

  const statement = outermost(assignment).parent as ts.Statement;
  const { properties } = property.parent;
  const index = properties.indexOf(property);
  if (properties.length === 1) {
    editor.replaceNode(outermost(assignment), text, units);
  } else {
    // The statement that follows begins with a parenthesis, so this one needs its semicolon in any style.
    editor.declareBefore(statement, [text + (styleOf(use.getSourceFile()).semicolon ? '' : ';')], units);
    const [start, end] =
      index + 1 < properties.length
        ? [property.getStart(), properties[index + 1].getStart()]
        : [properties[index - 1].end, property.end];
    editor.replace(property, start, end, '', units);
  }
  return true;
}

function isProperty(node: ts.Node): node is Property {
  return ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node);
}

/** Whether the property can be assigned first, from a second reading of the source, with nobody the wiser. */
function canSplit(fields: Fields, property: Property, { right }: ts.BinaryExpression): boolean {
  const isPlainName = (node: ts.Expression): boolean =>
    dottedName(node) === node.getText() && !runsGetter(fields, node);
  const hasPlainTarget = ts.isPropertyAssignment(property)
    ? isPlainName(property.initializer)
    : !property.objectAssignmentInitializer;
  return (
    hasPlainTarget &&
    ts.isIdentifier(property.name) &&
    isPlainName(right) &&
    property.parent.properties.every(isProperty) &&
    !!hostOf(right)
  );
}

function isDeclaredOptional(code: Code, property: Property): boolean {
  return code.declarationsOf(property).some((each) => absenceByType(code.declaredTypeOf(each)) !== 'none');
}
