import ts from 'typescript';
import { knownName } from '../code/built-ins.js';
import type { Code } from '../code/code.js';
import { functionReturning, hasBody, parameterAt, resultsOf } from '../syntax/functions.js';
import {
  asMethodCall,
  type Call,
  choosesThis,
  isCall,
  isCast,
  isContainerLiteral,
  unwrap,
} from '../syntax/nodes.js';
import { branchesOf, isAssigned, isStore } from '../syntax/operators.js';
import { isLoose, isPrimitive, typeArgumentsOf } from '../types/parts.js';
import { overloadsOf } from './links.js';

/** A place where a value of one type is taken as another. */
export interface Meeting {
  readonly at: ts.Node;
  readonly source: ts.Type;
  readonly target: ts.Type;
  /** A cast or a type guard: the checker did not compare the two. */
  readonly asserted: boolean;
  /** The types are those of values inside the one at this place. */
  readonly nested?: boolean;
}

type Meet = (meeting: Meeting) => void;

/** Reports the meetings of types that one node brings about. */
export function meetingsAt(code: Code, node: ts.Node, meet: Meet): void {
  if (ts.isHeritageClause(node)) {
    const source = code.typeOf(node.parent.name ?? node.parent);
    const instance = source.getConstructSignatures()[0]?.getReturnType() ?? source;
    for (const base of node.types)
      meet({ at: base, source: instance, target: code.typeOf(base), asserted: false });
  } else if (ts.isFunctionLike(node)) {
    overloadMeetings(code, node, meet);
  } else if (ts.isForOfStatement(node) && ts.isExpression(node.initializer)) {
    const list = code.typeOf(node.expression);
    const source = list.getNumberIndexType() ?? typeArgumentsOf(code.checker, list).at(0) ?? list;
    meet({
      at: node.expression,
      source,
      target: code.typeOf(node.initializer),
      asserted: false,
      nested: true,
    });
  } else if (ts.isJsxSpreadAttribute(node)) {
    const target = code.checker.getContextualType(node.parent);
    if (target) meet({ at: node.expression, source: code.typeOf(node.expression), target, asserted: false });
  }
  if (isCall(node)) callMeetings(code, node, meet);
  if (ts.isExpression(node) && isHandedOn(node)) valueMeetings(code, node, meet);
}

function isHandedOn(value: ts.Expression): boolean {
  if (ts.isLiteralExpression(value) || ts.isTemplateExpression(value) || ts.isOmittedExpression(value))
    return false;
  const { parent } = value;
  if (isCall(parent)) return parent.expression !== value;
  if (isCast(parent) || ts.isSatisfiesExpression(parent) || ts.isJsxExpression(parent)) return true;
  if (ts.isArrayLiteralExpression(parent) || ts.isSpreadAssignment(parent)) return !isAssigned(value);
  if (ts.isShorthandPropertyAssignment(parent)) return !isAssigned(value);
  if (isStore(parent)) return parent.right === value;
  if ((parent as ts.HasExpressionInitializer).initializer === value)
    return !ts.isIterationStatement(parent, false);
  return branchesOf(parent).includes(value) || functionReturning(value) !== undefined;
}

function valueMeetings(code: Code, value: ts.Expression, meet: Meet): void {
  const { parent } = value;
  const asserted = isCast(parent);
  if (!asserted && isConstantList(value)) return;
  const source = code.typeOf(value);
  if (isPrimitive(source)) return;
  const expected = asserted ? code.typeOf(parent) : code.checker.getContextualType(value);
  // The compiler takes it that a record which is spread overwrites nothing.
  const isTrusted = asserted || (ts.isSpreadAssignment(parent) && !!source.getStringIndexType());
  if (expected && expected !== source) meet({ at: value, source, target: expected, asserted: isTrusted });
  // A function keeps its own types, whatever it is cast through.
  const original = expected && isLoose(source) ? code.typeOf(unwrap(value)) : undefined;
  if (expected && original?.getCallSignatures().length)
    meet({ at: value, source: original, target: expected, asserted: true });
  const merged = mergedTypeOf(code, value);
  if (merged && merged !== source && merged !== expected)
    meet({ at: value, source, target: merged, asserted });
}

/** Such a list has no members or functions to link, and asking for its type checks it all over again. */
function isConstantList(value: ts.Expression): boolean {
  return (
    ts.isArrayLiteralExpression(value) &&
    value.elements.every((element) => ts.isLiteralExpression(element) || isConstantList(element))
  );
}

/** The inferred type that a value shares with its alternatives, where one shape may stand for several. */
function mergedTypeOf(code: Code, value: ts.Expression): ts.Type | undefined {
  const { parent } = value;
  if (branchesOf(parent).length > 1) return code.typeOf(parent);
  if (ts.isArrayLiteralExpression(parent)) {
    return parent.elements.length > 1 ? code.typeOf(parent).getNumberIndexType() : undefined;
  }
  const fn = ts.isReturnStatement(parent) ? functionReturning(value) : undefined;
  if (!fn || fn.type || fn.asteriskToken) return undefined;
  const result = code.checker.getSignatureFromDeclaration(fn)?.getReturnType();
  return result && code.checker.getAwaitedType(result);
}

function callMeetings(code: Code, call: ts.CallExpression | ts.NewExpression, meet: Meet): void {
  const signature = code.checker.getResolvedSignature(call);
  const declaration = code.signatureOf(call);
  if (!signature || !declaration) return;
  const [first, second] = call.arguments ?? [];
  if (knownName(code, call) === 'Object.setPrototypeOf' && second)
    meet({ at: first, source: code.typeOf(first), target: code.typeOf(second), asserted: true });
  if (first) thisMeetings(code, call, first, meet);
  if (knownName(code, call) === 'Object.assign' && call.arguments) {
    const [target, ...sources] = call.arguments;
    for (const at of sources)
      meet({ at, source: code.typeOf(at), target: code.typeOf(target), asserted: true });
  }
  const predicate = code.checker.getTypePredicateOfSignature(signature);
  call.arguments?.forEach((argument, index) => {
    if (predicate?.type && predicate.parameterIndex === index) {
      meet({ at: argument, source: code.typeOf(argument), target: predicate.type, asserted: true });
    }
    guardMeetings(code, call, argument, meet);
    // A generic body sees its argument as the constraint, which the instantiated signature no longer shows.
    const parameter = parameterAt(declaration, index);
    if (
      parameter?.type &&
      !parameter.dotDotDotToken &&
      hasConstraints(declaration) &&
      code.isOwn(declaration)
    ) {
      meet({
        at: argument,
        source: code.typeOf(argument),
        target: code.typeOf(parameter.type),
        asserted: false,
      });
    }
  });
}

/** `fn.call(owner)` takes the owner as the function's `this`: what it declares, or else its class. */
function thisMeetings(code: Code, call: Call, owner: ts.Expression, meet: Meet): void {
  const method = asMethodCall(call);
  if (!method || !choosesThis(method)) return;
  for (const { thisParameter, declaration } of code.typeOf(method.receiver).getCallSignatures()) {
    if (!declaration || !code.isOwn(declaration)) continue;
    const ofClass = ts.isClassLike(declaration.parent) ? code.declaredTypeOf(declaration.parent) : undefined;
    const target = thisParameter ? code.checker.getTypeOfSymbol(thisParameter) : ofClass;
    if (target) meet({ at: owner, source: code.typeOf(owner), target, asserted: true });
  }
}

/** `values.filter(isOrder)` takes the guard's word for what is inside the other inputs. */
function guardMeetings(code: Code, call: Call, guard: ts.Expression, meet: Meet): void {
  const { checker } = code;
  if (ts.isLiteralExpression(guard) || isContainerLiteral(guard)) return;
  const [signature] = code.typeOf(guard).getCallSignatures();
  const target = signature && checker.getTypePredicateOfSignature(signature)?.type;
  if (!target || signature.parameters.length === 0) return;
  const receiver = asMethodCall(call)?.receiver;
  for (const at of [...(receiver ? [receiver] : []), ...(call.arguments ?? [])]) {
    const type = code.typeOf(at);
    if (isPrimitive(type) || type.getCallSignatures().length > 0) continue;
    const source = type.getNumberIndexType() ?? checker.getTypeOfSymbol(signature.parameters[0]);
    meet({ at, source, target, asserted: true, nested: true });
  }
}

function hasConstraints(signature: ts.SignatureDeclaration): boolean {
  const generic = ts.isConstructorDeclaration(signature) ? signature.parent : signature;
  return generic.typeParameters?.some((parameter) => parameter.constraint) ?? false;
}

function overloadMeetings(code: Code, fn: ts.SignatureDeclaration, meet: Meet): void {
  const { checker } = code;
  if (!hasBody(fn)) return;
  for (const overload of overloadsOf(code, fn)) {
    if (overload === fn) continue;
    overload.parameters.forEach((parameter, index) => {
      const own = fn.parameters[index];
      if (!own) return;
      meet({ at: parameter, source: code.typeOf(parameter), target: code.typeOf(own), asserted: false });
    });
    const [source, target] = [fn, overload].map((each) =>
      checker.getSignatureFromDeclaration(each)?.getReturnType(),
    );
    if (source && target) for (const at of resultsOf(fn)) meet({ at, source, target, asserted: true });
  }
}
