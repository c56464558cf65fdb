import ts from 'typescript';
import {
  immutableNameOf,
  isAny,
  isLoose,
  isShared,
  presentParts,
  referencesTo,
  writeAt,
} from '../../analysis/index.js';
import { isInlineFunction } from '../../analysis/syntax/functions.js';
import {
  accessOn,
  asMethodCall,
  dottedName,
  isCast,
  isWrapper,
  methodCallOn,
  unwrap,
} from '../../analysis/syntax/nodes.js';
import { isAssigned } from '../../analysis/syntax/operators.js';
import type { Finding } from '../shared/define-rule.js';
import { globalCalled } from '../shared/lists.js';
import { excerpt } from '../shared/text.js';
import { pathToImmutable } from './holding.js';
import type { AssumptionMessage } from './messages.js';

type AssumptionFinding = Finding<AssumptionMessage>;

/** The platform's functions that put their first argument through the structured clone algorithm. */
const CLONING = /(^|\.)(structuredClone|postMessage|serialize|pushState|replaceState)$/;
const PLATFORM_FILE = /\/lib\.(dom|webworker)[^/]*\.d\.ts$|\/@types\/(node|web)\//;

export function checkCloned(program: ts.Program, call: ts.CallExpression): AssumptionFinding[] {
  const name = asMethodCall(call)?.name ?? dottedName(call.expression) ?? '';
  const [value] = call.arguments;
  if (!value || !CLONING.test(name)) return [];
  const checker = program.getTypeChecker();
  const declaration = checker.getResolvedSignature(call)?.declaration;
  const isPlatform = declaration ? PLATFORM_FILE.test(declaration.getSourceFile().fileName) : false;
  if (!isPlatform && !globalCalled(checker, call, ['structuredClone'])) return [];
  const path = pathToImmutable(program, checker.getTypeAtLocation(unwrap(value)), 'allowed');
  return path === undefined
    ? []
    : [{ node: call, messageId: 'cloned', data: { name, place: excerpt(value) + path } }];
}

/** `JSON.stringify` calls one `toJSON` for each value, so it never gets to the array's own. */
export function checkToJson(
  checker: ts.TypeChecker,
  { name }: ts.MethodDeclaration | ts.PropertyDeclaration | ts.PropertyAssignment,
): AssumptionFinding[] {
  const results = checker
    .getTypeAtLocation(name)
    .getCallSignatures()
    .flatMap((signature) => presentParts(signature.getReturnType()));
  return results.some((result) => immutableNameOf(checker, result))
    ? [{ node: name, messageId: 'toJSON' }]
    : [];
}

/** `JSON.parse(text)` or `response.json()`, taken for a type with an immutable array in it. */
export function checkParsed(program: ts.Program, call: ts.CallExpression): AssumptionFinding[] {
  const checker = program.getTypeChecker();
  // A reviver may do the converting.
  const parses = call.arguments.length === 1 && globalCalled(checker, call, ['JSON.parse']);
  const readsBody = call.arguments.length === 0 && asMethodCall(call)?.name === 'json';
  if (!parses && !(readsBody && isUntyped(checker, call))) return [];
  return claimsOn(checker, call, 0).flatMap(({ node, type }): AssumptionFinding[] => {
    const claimed = checker.getAwaitedType(type) ?? type;
    const path = pathToImmutable(program, claimed, 'required');
    if (path === undefined) return [];
    const place = path ? checker.typeToString(claimed) + path : 'the result';
    return [{ node, messageId: 'parsed', data: { place } }];
  });
}

function isUntyped(checker: ts.TypeChecker, node: ts.Expression): boolean {
  const type = checker.getTypeAtLocation(node);
  return isLoose(checker.getAwaitedType(type) ?? type);
}

interface Claim {
  readonly node: ts.Node;
  readonly type: ts.Type;
}

const MAX_ALIASES = 4;

/** Where an untyped value is first given a type: by a cast, or by an `any` that is let in somewhere. */
function claimsOn(checker: ts.TypeChecker, value: ts.Expression, aliases: number): Claim[] {
  const { parent } = value;
  if (isCast(parent) && !isUntyped(checker, parent))
    return [{ node: parent, type: checker.getTypeAtLocation(parent) }];
  if (isWrapper(parent) || ts.isAwaitExpression(parent)) return claimsOn(checker, parent, aliases);
  const part = accessOn(value);
  if (part && isAny(checker.getTypeAtLocation(part)) && !isAssigned(part))
    return claimsOn(checker, part, aliases);
  if (ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) && isUntyped(checker, parent.name)) {
    if (aliases === MAX_ALIASES || isShared(parent)) return [];
    const uses = referencesTo(checker, parent);
    // Code that writes to the parsed data may be converting it in place.
    if (uses.some((use) => isWrittenThrough(checker, use))) return [];
    return uses.flatMap((use) => claimsOn(checker, use, aliases + 1));
  }
  if (ts.isSpreadAssignment(parent)) return [];
  const expected = isUntyped(checker, value) ? checker.getContextualType(value) : undefined;
  return expected ? [{ node: value, type: expected }] : [];
}

function isWrittenThrough(checker: ts.TypeChecker, use: ts.Expression): boolean {
  if (isAssigned(use) || (ts.isCallExpression(use.parent) && writeAt(use))) return true;
  const element = elementVisitedIn(use);
  if (element)
    return referencesTo(checker, element).some(
      (each) => each.pos >= use.end && isWrittenThrough(checker, each),
    );
  const next = isWrapper(use.parent) ? use.parent : accessOn(use);
  return next !== undefined && isWrittenThrough(checker, next);
}

/** `row` in `for (const row of list)` and `list.forEach((row) => …)`. */
function elementVisitedIn(list: ts.Expression): ts.NamedDeclaration | undefined {
  const { parent } = list;
  if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer))
    return parent.initializer.declarations.at(0);
  const method = methodCallOn(list);
  const callback = method?.name === 'forEach' ? method.call.arguments.at(0) : undefined;
  return callback && isInlineFunction(callback) ? callback.parameters.at(0) : undefined;
}
