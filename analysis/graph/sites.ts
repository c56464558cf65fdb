import ts from 'typescript';
import type { CallLike } from '../program/code.js';
import { isDataWithout, isPrimitiveLiteral } from '../syntax/constants.js';
import { type Body, hasBody, hasModifier } from '../syntax/functions.js';
import { type Call, isCall, isCast, walk } from '../syntax/nodes.js';
import { branchesOf, isAssigned, isStore } from '../syntax/operators.js';

const Kind = ts.SyntaxKind;

type KeyedSite = ts.ElementAccessExpression | ts.ComputedPropertyName;

/** The places in a program that the passes over all of it look at, each kind in source order. */
export interface Sites {
  readonly calls: CallLike[];
  readonly functions: Body[];
  /** The values that go somewhere which may have a type of its own. */
  readonly handedOn: ts.Expression[];
  /** The other places where two types meet. */
  readonly typeFlowSites: (ts.HeritageClause | ts.ForOfStatement | ts.JsxSpreadAttribute)[];
  readonly attributes: ts.JsxAttribute[];
  /** Properties that are reached by a key which is not written out. */
  readonly keyed: KeyedSite[];
  /** Properties that are named other than to call them. */
  readonly propertyValues: ts.PropertyAccessExpression[];
  readonly ambientVariables: ts.VariableDeclaration[];
  readonly catchVariables: ts.VariableDeclaration[];
  readonly yields: ts.Node[];
}

/** Data that is written out and has none of the names is left out: asking for its type checks all of it again. */
export function sitesIn(files: readonly ts.SourceFile[], names: ReadonlySet<string>): Sites {
  const sites: Sites = {
    calls: [],
    functions: [],
    handedOn: [],
    typeFlowSites: [],
    attributes: [],
    keyed: [],
    propertyValues: [],
    ambientVariables: [],
    catchVariables: [],
    yields: [],
  };
  const handOn = (value: ts.Expression): void => {
    if (!mayBeObject(value)) return;
    // `{} as Order` leaves out what the type promises.
    const isStandIn = isCast(value.parent) && ts.isObjectLiteralExpression(value);
    if (isStandIn || !isDataWithout(names, value)) sites.handedOn.push(value);
  };
  const visit = (node: ts.Node): boolean => {
    const { kind } = node;
    if (kind === Kind.Identifier || (kind >= Kind.FirstTypeNode && kind <= Kind.LastTypeNode)) return false;
    const isLiteral = kind === Kind.ObjectLiteralExpression || kind === Kind.ArrayLiteralExpression;
    if (isLiteral && isDataWithout(names, node)) return false;
    record(sites, node, kind);
    valuesHandedOnBy(node, kind)?.forEach(handOn);
    return true;
  };
  for (const file of files) walk(file, visit);
  return sites;
}

function mayBeObject(value: ts.Expression): boolean {
  return !isPrimitiveLiteral(value) && !ts.isTemplateExpression(value) && !ts.isOmittedExpression(value);
}

function record(sites: Sites, node: ts.Node, kind: ts.SyntaxKind): unknown {
  switch (kind) {
    case Kind.YieldExpression:
      return ts.isExpressionStatement(node.parent) || sites.yields.push(node);
    case Kind.PropertyAccessExpression: {
      const { parent } = node;
      const isCallee = isCall(parent) && parent.expression === node;
      return isCallee || sites.propertyValues.push(node as ts.PropertyAccessExpression);
    }
    case Kind.CallExpression:
    case Kind.NewExpression:
    case Kind.TaggedTemplateExpression:
    case Kind.JsxOpeningElement:
    case Kind.JsxSelfClosingElement:
      return sites.calls.push(node as CallLike);
    case Kind.ArrowFunction:
    case Kind.FunctionExpression:
    case Kind.FunctionDeclaration:
    case Kind.MethodDeclaration:
    case Kind.Constructor:
    case Kind.GetAccessor:
    case Kind.SetAccessor:
      return hasBody(node) && sites.functions.push(node);
    case Kind.ElementAccessExpression: {
      const access = node as ts.ElementAccessExpression;
      return ts.isLiteralExpression(access.argumentExpression) || sites.keyed.push(access);
    }
    case Kind.ComputedPropertyName:
      return sites.keyed.push(node as ts.ComputedPropertyName);
    case Kind.HeritageClause:
    case Kind.JsxSpreadAttribute:
      return sites.typeFlowSites.push(node as ts.HeritageClause | ts.JsxSpreadAttribute);
    case Kind.ForOfStatement: {
      const loop = node as ts.ForOfStatement;
      return ts.isExpression(loop.initializer) && sites.typeFlowSites.push(loop);
    }
    case Kind.JsxAttribute:
      return sites.attributes.push(node as ts.JsxAttribute);
    case Kind.VariableDeclaration:
      if (ts.isCatchClause(node.parent)) return sites.catchVariables.push(node as ts.VariableDeclaration);
      return (
        hasModifier(node, ts.ModifierFlags.Ambient) &&
        sites.ambientVariables.push(node as ts.VariableDeclaration)
      );
    default:
      return undefined;
  }
}

function valuesHandedOnBy(node: ts.Node, kind: ts.SyntaxKind): readonly ts.Expression[] | undefined {
  switch (kind) {
    case Kind.CallExpression:
    case Kind.NewExpression:
      return (node as Call).arguments;
    case Kind.AsExpression:
    case Kind.TypeAssertionExpression:
    case Kind.SatisfiesExpression:
    case Kind.JsxExpression:
    case Kind.ReturnStatement:
    case Kind.YieldExpression:
      return listed((node as ts.ReturnStatement).expression);
    case Kind.ArrowFunction: {
      const { body } = node as ts.ArrowFunction;
      return ts.isBlock(body) ? undefined : [body];
    }
    case Kind.ArrayLiteralExpression:
      return (node as ts.ArrayLiteralExpression).elements.filter(isGiven);
    case Kind.SpreadAssignment:
      return [(node as ts.SpreadAssignment).expression].filter(isGiven);
    case Kind.ShorthandPropertyAssignment: {
      const { name, objectAssignmentInitializer } = node as ts.ShorthandPropertyAssignment;
      return listed(objectAssignmentInitializer ?? (isGiven(name) ? name : undefined));
    }
    case Kind.BinaryExpression:
    case Kind.ConditionalExpression:
      return isStore(node) ? [node.right] : branchesOf(node);
    case Kind.VariableDeclaration:
    case Kind.Parameter:
    case Kind.BindingElement:
    case Kind.PropertyDeclaration:
    case Kind.PropertyAssignment:
    case Kind.JsxAttribute:
      return listed((node as ts.VariableDeclaration).initializer);
    default:
      return undefined;
  }
}

function isGiven(part: ts.Expression): boolean {
  return !isAssigned(part);
}

function listed(value: ts.Expression | undefined): ts.Expression[] | undefined {
  return value && [value];
}
