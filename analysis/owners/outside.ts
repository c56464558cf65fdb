import ts from 'typescript';
import type { Code } from '../program/code.js';
import { calleeName, isLibraryCall, isLogger } from '../flow/calls.js';
import { isStateSetter, leavesValuesAlone } from '../flow/known-functions.js';
import { type Call, isAccess, isCall, unwrap } from '../syntax/nodes.js';

/** A call into a dependency or the runtime, of which nothing is known but its types. */
export function callsOutside(code: Code, call: Call): boolean {
  const signature = code.signatureOf(call);
  const provenance = signature && code.provenanceOf(signature);
  if (provenance === 'project' || provenance === 'language') return false;
  if (
    isLogger(call.expression) ||
    leavesValuesAlone(call) ||
    isStateSetter(signature) ||
    isLibraryCall(code, call)
  )
    return false;
  return provenance !== undefined || startsOutside(code, call.expression);
}

/** Whether an untyped chain such as `lib.a.b` starts at something that the project does not define. */
function startsOutside(code: Code, callee: ts.Expression): boolean {
  let root = unwrap(callee);
  while (isAccess(root) || isCall(root)) root = unwrap(root.expression);
  if (!ts.isIdentifier(root) || root.text === 'arguments') return false;
  const declarations = code.declarationsOf(root);
  return declarations.every((declaration) => {
    const value =
      ts.isVariableDeclaration(declaration) && declaration.initializer && unwrap(declaration.initializer);
    return !code.isOwn(declaration) || (!!value && isCall(value) && calleeName(value) === 'require');
  });
}

/** A name or property that a dependency, the runtime or a JSON file defines, or that nothing does. */
export function namesOutside(code: Code, node: ts.Node): boolean {
  if (!ts.isIdentifier(node) && !isAccess(node)) return false;
  const declarations = code.declarationsOf(node);
  if (declarations.length === 0)
    return ts.isIdentifier(node) && !['undefined', 'arguments'].includes(node.text);
  // A React ref holds only what the project puts into it.
  if (ts.isPropertyAccessExpression(node) && node.name.text === 'current') return false;
  return declarations.every((declaration) =>
    ['platform', 'dependency'].includes(code.provenanceOf(declaration)),
  );
}
