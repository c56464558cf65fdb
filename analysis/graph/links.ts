import ts from 'typescript';
import type { CallLike, Code } from '../program/code.js';
import { isExpressionReference, type References } from '../program/references.js';
import { isLiteralMember, membersFilledBy } from '../program/members.js';
import { closure, memoise } from '../memo.js';
import { type Body, hasBody, holderOf } from '../syntax/functions.js';
import { declaredName, isCall, outermost } from '../syntax/nodes.js';
import { functionsOf } from './callees.js';
import type { KeyedUse } from './keyed-uses.js';

/** The connections that the checker does not give: who calls what, and which members stand for which. */
export interface Links {
  /** They come from a pass over the whole program, and not from names alone. */
  readonly isComplete: boolean;
  /** The project's functions that a call of this signature may run. */
  bodiesOf(signature: ts.SignatureDeclaration): readonly Body[];
  calleesOf(call: CallLike): readonly Body[];
  callersOf(fn: ts.SignatureDeclaration): readonly CallLike[];
  /** `B.items` for `A.items`, once an `A` is assigned to a `B`. */
  aliasTargetsOf(member: ts.Node): readonly ts.Node[];
  /** And `A.items` for `B.items`. */
  aliasSourcesOf(member: ts.Node): readonly ts.Node[];
  /** The places that reach a member without spelling its name, and the members that such a place reaches. */
  keyedUsesOf(member: ts.Node): readonly KeyedUse[];
  membersKeyedBy(use: ts.Node): readonly ts.Node[];
  /** The places where the module that exports a declaration is used as a value. */
  moduleUsesOf(declaration: ts.Node): readonly ts.Node[];
  /** The exports with this name of the modules that are used as values. */
  exportsNamed(name: string): readonly ts.Node[];
  /** Whether users of a published package can reach the declaration. */
  isPublished(declaration: ts.Node): boolean;
}

export interface LinkedCode {
  readonly code: Code;
  readonly references: References;
  readonly links: Links;
}

/** The declarations of an overloaded function or constructor, its implementation included. */
export function overloadsOf(
  code: Code,
  signature: ts.SignatureDeclaration,
): readonly ts.SignatureDeclaration[] {
  if (ts.isConstructorDeclaration(signature))
    return signature.parent.members.filter(ts.isConstructorDeclaration);
  const canOverload = ts.isFunctionDeclaration(signature) || ts.isMethodDeclaration(signature);
  if (!canOverload || !signature.name) return [signature];
  const overloads = code.declarationsOf(signature.name).filter(ts.isFunctionLike);
  return overloads.includes(signature) ? overloads : [signature];
}

/** The methods that are declared to implement or override this one. */
function implementationsOf(
  code: Code,
  references: References,
  signature: ts.SignatureDeclaration,
): ts.MethodDeclaration[] {
  const isMethod = ts.isMethodSignature(signature) || ts.isMethodDeclaration(signature);
  const name = isMethod && code.isOwn(signature) ? declaredName(signature) : undefined;
  if (name === undefined) return [];
  const supertypesOf = (owner: ts.Node): readonly ts.Node[] => {
    if (ts.isObjectLiteralExpression(owner))
      return code.checker.getContextualType(owner)?.getSymbol()?.declarations ?? [];
    const clauses = (owner as Partial<ts.ClassDeclaration>).heritageClauses ?? [];
    return clauses.flatMap(({ types }) =>
      types.flatMap((base) => code.typeOf(base).getSymbol()?.declarations ?? []),
    );
  };
  return references
    .methodsNamed(name)
    .filter(({ parent }) => closure(supertypesOf(parent), supertypesOf).has(signature.parent));
}

/** Links by name alone. They need no pass over the program, so they suit an editor. */
export function directLinks(code: Code, references: References): Links {
  const bodiesOf = memoise((signature: ts.SignatureDeclaration | undefined): Body[] =>
    signature
      ? [...overloadsOf(code, signature), ...implementationsOf(code, references, signature)].filter(hasBody)
      : [],
  );
  const filledBy = memoise((member: ts.Node): ts.Node[] =>
    isLiteralMember(member) ? membersFilledBy(code, member).filter((each) => each !== member) : [],
  );
  return {
    isComplete: false,
    bodiesOf,
    calleesOf: (call) =>
      (ts.isCallExpression(call) && functionsOf(code, call.expression)) || bodiesOf(code.signatureOf(call)),
    callersOf: (fn) =>
      references
        .to(holderOf(fn))
        .filter(isExpressionReference)
        .map(outermost)
        .flatMap((callee) =>
          isCall(callee.parent) && callee.parent.expression === callee ? [callee.parent] : [],
        ),
    aliasTargetsOf: filledBy,
    aliasSourcesOf: (member) => [
      ...(ts.isFunctionLike(member) ? implementationsOf(code, references, member) : []),
      ...references
        .membersNamed(declaredName(member) ?? '')
        .filter((each) => filledBy(each).includes(member)),
    ],
    keyedUsesOf: () => [],
    membersKeyedBy: () => [],
    moduleUsesOf: () => [],
    exportsNamed: () => [],
    isPublished: () => false,
  };
}
