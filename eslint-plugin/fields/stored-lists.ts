import ts from 'typescript';
import {
  asConversion,
  constantNamed,
  type Field,
  initialValueOf,
  isLiteralMember,
  membersFilledBy,
} from '../../analysis/index.js';
import { asMethodCall, declaredName, isCall, isNullish, unwrap } from '../../analysis/syntax/nodes.js';
import { branchesOf, valueStoredIn } from '../../analysis/syntax/operators.js';
import { globalCalled, isFactory } from '../shared/lists.js';
import { codeOf, referencesOf } from '../shared/program.js';
import { literalValue } from './variants.js';

const MAX_ALIASES = 4;

/** The field, and the properties of the literals that give it a value. */
export function holdersOf(program: ts.Program, field: Field): ts.Node[] {
  const inLiterals = referencesOf(program)
    .membersNamed(declaredName(field) ?? '')
    .filter((member) => isLiteralMember(member) && membersFilledBy(codeOf(program), member).includes(field));
  return [field, ...inLiterals];
}

/** The lengths of the arrays that a field is given by name; undefined for each whose length is not written down. */
export function lengthsStoredIn(program: ts.Program, field: Field): (number | undefined)[] {
  const [code, references] = [codeOf(program), referencesOf(program)];
  const values = [
    ...holdersOf(program, field).flatMap((holder) => initialValueOf(holder) ?? []),
    ...references.to(field).flatMap((use) => (ts.isExpression(use) && valueStoredIn(use)) || []),
    ...(ts.isParameter(field) ? argumentsFor(program, field) : []),
  ];
  return values
    .flatMap(alternativesOf)
    .filter((value) => !isNullish(value))
    .map((value) => lengthOf(code.checker, value));
}

function argumentsFor(program: ts.Program, parameter: ts.ParameterDeclaration): ts.Expression[] {
  const index = parameter.parent.parameters.indexOf(parameter);
  return referencesOf(program)
    .to(parameter.parent.parent)
    .flatMap(({ parent }) => (ts.isNewExpression(parent) && parent.arguments?.at(index)) || []);
}

function alternativesOf(value: ts.Expression): ts.Expression[] {
  const branches = branchesOf(unwrap(value));
  return branches.length > 0 ? branches.flatMap(alternativesOf) : [value];
}

/** The length of an array that is written out, or generated to a fixed size. */
export function lengthOf(checker: ts.TypeChecker, list: ts.Expression, aliases = 0): number | undefined {
  const node = unwrap(list);
  const constant = constantNamed(checker, node)?.initializer;
  // An empty list in a variable is there to be filled.
  if (constant) return (aliases < MAX_ALIASES && lengthOf(checker, constant, aliases + 1)) || undefined;
  const conversion = asConversion(checker, node);
  if (conversion) return lengthOf(checker, conversion.operand, aliases);
  const elements = elementsOf(checker, node);
  if (elements && !elements.some(ts.isSpreadElement)) return elements.length;
  const size = sizeOfGenerated(checker, node);
  const length = size && literalValue(constantNamed(checker, size)?.initializer ?? size);
  return typeof length === 'number' ? length : undefined;
}

function elementsOf(checker: ts.TypeChecker, list: ts.Expression): readonly ts.Expression[] | undefined {
  if (ts.isArrayLiteralExpression(list)) return list.elements;
  const method = asMethodCall(list);
  const isListed = method && ['of', 'empty'].includes(method.name) && isFactory(checker, method.receiver);
  return isListed ? method.call.arguments : undefined;
}

/** `n` in `Array.from({ length: n }, …)` and `Array(n).fill(…).map(…)`. */
function sizeOfGenerated(checker: ts.TypeChecker, expression: ts.Expression): ts.Expression | undefined {
  const node = unwrap(expression);
  if (ts.isArrayLiteralExpression(node)) {
    const [only, ...others] = node.elements;
    return only && others.length === 0 && ts.isSpreadElement(only)
      ? sizeOfGenerated(checker, only.expression)
      : undefined;
  }
  if (ts.isObjectLiteralExpression(node)) {
    const length = node.properties.find((property) => declaredName(property) === 'length');
    return length && (ts.isPropertyAssignment(length) ? length.initializer : (length.name as ts.Identifier));
  }
  if (!isCall(node)) return undefined;
  const first = node.arguments?.[0];
  if (globalCalled(checker, node, ['Array'])) return node.arguments?.length === 1 ? first : undefined;
  if (first && globalCalled(checker, node, ['Array.from', 'Object.freeze']))
    return sizeOfGenerated(checker, first);
  const method = asMethodCall(node);
  return method && ['fill', 'keys', 'map'].includes(method.name)
    ? sizeOfGenerated(checker, method.receiver)
    : undefined;
}
