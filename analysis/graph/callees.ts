import ts from 'typescript';
import type { Code } from '../program/code.js';
import { type Body, hasBody, isInlineFunction, isResumable, resultsOf } from '../syntax/functions.js';
import { isNullish, unwrap } from '../syntax/nodes.js';
import { branchesOf } from '../syntax/operators.js';
import { intersectionParts, isAny, isGeneric } from '../program/type-parts.js';

const MAX_DEPTH = 6;

/** All the values that a parameter is given; undefined if they are not all in sight. */
type ValuesOf = (parameter: ts.ParameterDeclaration) => readonly ts.Expression[] | undefined;

/**
 * The functions that an expression may be, where constants, factories and arguments show it; otherwise undefined.
 * A type such as `Predicate<T>` is shared by many functions, and says much less.
 */
export function functionsOf(code: Code, callee: ts.Expression, valuesOf?: ValuesOf): Body[] | undefined {
  const entered = new Set<ts.Node>();

  function ofAll(values: readonly ts.Expression[] | undefined, depth: number): Body[] | undefined {
    const found: Body[] = [];
    for (const value of values ?? []) {
      const functions = ofValue(unwrap(value), depth + 1);
      if (!functions) return undefined;
      found.push(...functions);
    }
    return values && found;
  }

  function ofValue(node: ts.Expression, depth: number): Body[] | undefined {
    if (isInlineFunction(node)) return [node];
    if (isNullish(node)) return [];
    if (depth > MAX_DEPTH) return undefined;
    if (branchesOf(node).length > 0) return ofAll(branchesOf(node), depth);
    if (ts.isCallExpression(node)) return ofFactory(node, depth);
    if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return undefined;
    const declarations = code.declarationsOf(node);
    const declared = declarations.filter(
      (each): each is Body => ts.isFunctionDeclaration(each) && hasBody(each),
    );
    if (declared.length > 0) return declared;
    const [parameter] = ts.isIdentifier(node) ? declarations.filter(ts.isParameter) : [];
    if (parameter)
      return entered.size < entered.add(parameter).size ? ofAll(valuesOf?.(parameter), depth) : [];
    const constant = declarations
      .filter(ts.isVariableDeclaration)
      .find(({ parent }) => parent.flags & ts.NodeFlags.Const);
    return constant?.initializer && ofAll([constant.initializer], depth);
  }

  function ofFactory(call: ts.CallExpression, depth: number): Body[] | undefined {
    // A wrapper such as `memoise<F>(fn: F): F` hides the function that does the work; its type does not.
    const result = code.signatureOf(call)?.type;
    if (result && intersectionParts(code.typeOf(result)).some((part) => isGeneric(part) || isAny(part)))
      return undefined;
    const factories = ofAll([call.expression], depth);
    return factories && !factories.some(isResumable) ? ofAll(factories.flatMap(resultsOf), depth) : undefined;
  }

  const functions = ofValue(unwrap(callee), 0);
  return functions && [...new Set(functions)];
}
