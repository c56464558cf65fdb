import ts from 'typescript';
import { genericSignatureOf } from '../facts/generics.js';
import { isWildcard } from '../facts/keys.js';
import type { Assumption, ProgramLinks } from '../graph/program-links.js';
import { argumentsOf } from '../program/calls.js';
import type { Code } from '../program/code.js';
import { isMember } from '../program/members.js';
import { callSignaturesOf, isAny } from '../program/type-parts.js';
import { hasBody } from '../syntax/functions.js';
import { contains, isAccess, isCall, isCast } from '../syntax/nodes.js';

/** `get<Order>(key)` and `on<Order>(listener)`: nothing that the call is given has the type that comes out. */
export function conjuredIn(code: Code, links: ProgramLinks): Assumption[] {
  return [...links.ownCalls].flatMap(([signature, calls]) => {
    const places = signature.typeParameters ? genericSignatureOf(code, signature, false).conjured : [];
    // An empty `Stack<T>` is conjured too. What is really put into one is found from the other side.
    const roots = new Set(places.filter(({ keys }) => !keys.some(isWildcard)).map(({ root }) => root));
    if (roots.has('result') && !mayMakeUpValues(code, signature)) roots.delete('result');
    return calls.filter(isCall).flatMap((call) =>
      [...roots].flatMap((root): Assumption[] => {
        if (typeof root !== 'number') return [{ type: code.typeOf(call), at: call, nested: true }];
        const callback = argumentsOf(call)[root];
        const parameters = callback
          ? callSignaturesOf(code.typeOf(callback)).flatMap((each) => each.parameters)
          : [];
        return parameters.flatMap(({ valueDeclaration: at }) =>
          at ? { type: code.declaredTypeOf(at), at, nested: true } : [],
        );
      }),
    );
  });
}

/** `failure<T, E>(error: E): Result<T, E>` has no `T` to give. To make one up takes a cast, an `any` or a call. */
function mayMakeUpValues(code: Code, fn: ts.SignatureDeclaration): boolean {
  const isMeans = (node: ts.Node): boolean =>
    isCall(node) ||
    (isCast(node) && !ts.isConstTypeReference(node.type)) ||
    isAccess(node) ||
    (ts.isIdentifier(node) && !isPlainValue(node)) ||
    !!ts.forEachChild(node, isMeans);
  const isPlainValue = (name: ts.Identifier): boolean =>
    !isAny(code.typeOf(name)) &&
    code.declarationsOf(name).every((each) => contains(fn, each) || isMember(each));
  return !hasBody(fn) || isMeans(fn.body);
}
