import ts from 'typescript';
import { isCall } from '../syntax/nodes.js';
import type { Code } from './code.js';
import { callSignaturesOf, presentParts } from './type-parts.js';

/** The declarations of the ways in which a value of the type can be called. */
export function declaredSignaturesOf(type: ts.Type): ts.SignatureDeclaration[] {
  return callSignaturesOf(type).flatMap(({ declaration }) =>
    declaration && !ts.isJSDocSignature(declaration) ? declaration : [],
  );
}

/** The project's own among those. */
export function ownSignaturesOf(code: Code, type: ts.Type): ts.SignatureDeclaration[] {
  return presentParts(type)
    .flatMap(declaredSignaturesOf)
    .filter((signature) => code.isOwn(signature));
}

/** The signatures of `shop.send` for `spyOn(shop, 'send')`, or any other call that names a method like that. */
export function methodNamedAt(code: Code, call: ts.Node): ts.SignatureDeclaration[] {
  const [owner, name] = (isCall(call) && call.arguments) || [];
  if (!name || !ts.isStringLiteralLike(name)) return [];
  return presentParts(code.typeOf(owner))
    .flatMap((part) => code.checker.getApparentType(part).getProperty(name.text) ?? [])
    .flatMap((method) => ownSignaturesOf(code, code.checker.getTypeOfSymbol(method)));
}
