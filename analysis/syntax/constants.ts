import ts from 'typescript';
import { nameText } from './nodes.js';

const Kind = ts.SyntaxKind;

/** A number, string or boolean that is written out. */
export function isPrimitiveLiteral(node: ts.Node): boolean {
  switch (node.kind) {
    case Kind.NumericLiteral:
    case Kind.BigIntLiteral:
    case Kind.StringLiteral:
    case Kind.NoSubstitutionTemplateLiteral:
    case Kind.TrueKeyword:
    case Kind.FalseKeyword:
      return true;
    case Kind.PrefixUnaryExpression:
      return ts.isNumericLiteral((node as ts.PrefixUnaryExpression).operand);
    default:
      return false;
  }
}

/** Such literals, or lists and objects of them, in which no property has one of these names. */
export function isDataWithout(names: ReadonlySet<string>, node: ts.Node): boolean {
  if (ts.isArrayLiteralExpression(node)) return node.elements.every((each) => isDataWithout(names, each));
  if (!ts.isObjectLiteralExpression(node)) return isPrimitiveLiteral(node);
  return node.properties.every((property) => {
    const name = nameText(property.name);
    return (
      ts.isPropertyAssignment(property) &&
      name !== undefined &&
      !names.has(name) &&
      (property.initializer.kind === Kind.NullKeyword || isDataWithout(names, property.initializer))
    );
  });
}
