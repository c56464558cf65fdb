import ts from 'typescript';
import { closure, declaredForm, type Fields } from '../../../analysis/index.js';
import { isParameterProperty, scopeOf } from '../../../analysis/syntax/functions.js';
import { asMethodCall } from '../../../analysis/syntax/nodes.js';
import { isStore } from '../../../analysis/syntax/operators.js';

/** Whether `this.field` is in a method that runs while its object is being made, before the field is set. */
export function mayBeReadEarly(fields: Fields, read: ts.Node): boolean {
  if (!ts.isPropertyAccessExpression(read) || !isThis(read.expression)) return false;
  const field = fields.code
    .declarationsOf(read)
    .find((each) => ts.isPropertyDeclaration(each) || isParameterProperty(each));
  if (!field) return false;
  const callsOnThis = (node: ts.Node): ts.Node[] => {
    const method = scopeOf(node);
    const calls = ts.isMethodDeclaration(method) ? fields.links.callersOf(method) : [];
    return calls.filter((call) => isThis(asMethodCall(call)?.receiver));
  };
  return [...closure(callsOnThis(read), callsOnThis)].some((call) => runsBefore(fields, call, field));
}

function runsBefore(
  { code, references }: Fields,
  call: ts.Node,
  field: ts.PropertyDeclaration | ts.ParameterDeclaration,
): boolean {
  const step = scopeOf(call);
  if (!ts.isConstructorDeclaration(step) && !ts.isPropertyDeclaration(step)) return false;
  const owner = ts.isParameter(field) ? field.parent.parent : field.parent;
  if (step.parent !== owner) {
    const bases = closure([code.declaredTypeOf(owner)], (type) => declaredForm(type).getBaseTypes());
    return [...bases].some((base) => base.getSymbol()?.valueDeclaration === step.parent);
  }
  const isSetFirst = ts.isParameter(field) || !!field.initializer;
  if (ts.isPropertyDeclaration(step)) return !ts.isParameter(field) && (!isSetFirst || step.pos < field.pos);
  const setsIt = ({ parent }: ts.Node): boolean =>
    isStore(parent) && scopeOf(parent) === step && parent.end <= call.pos;
  return !isSetFirst && !references.to(field).some(setsIt);
}

function isThis(node: ts.Node | undefined): boolean {
  return node?.kind === ts.SyntaxKind.ThisKeyword;
}
