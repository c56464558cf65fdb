import ts from 'typescript';
import {
  argumentsOf,
  type Code,
  constrained,
  type Fields,
  isExpressionReference,
  isLoose,
  memoise,
  nativeArrayKind,
  presentParts,
  qualifiedName,
  unionMembers,
} from '../../../analysis/index.js';
import {
  functionReturning,
  hasBody,
  isParameterProperty,
  isResumable,
  parameterAt,
} from '../../../analysis/syntax/functions.js';
import { type Call, isCall, outermost } from '../../../analysis/syntax/nodes.js';
import { isAssigned, isStore } from '../../../analysis/syntax/operators.js';
import type { Draft } from '../rewrite/draft.js';
import { resultSites } from '../rewrite/signature-units.js';
import type { ReadonlyUnit, Unit } from '../rewrite/units.js';

/** A parameter, result or variable whose type is a mutable array. */
export interface Holder {
  readonly declaration: ts.Node;
  /** The edit that makes it readonly. There is none if its type is inferred from its value. */
  readonly unit?: ReadonlyUnit;
  /** The expressions that become readonly with it. */
  readonly reads: readonly ts.Expression[];
}

/**
 * What it takes for the place where a value goes to accept a readonly array: these holders have to become readonly
 * (often none), or it cannot be done.
 */
export type Requirement = readonly Holder[] | 'mutable';

/** Finds where a field that was declared `T[]` hands its array to other code that is declared so too. */
export class ReadonlyHolders {
  private readonly code: Code;

  constructor(private readonly fields: Fields) {
    this.code = fields.code;
  }

  readonly requirementAt = memoise((value: ts.Expression): Requirement => {
    const { parent } = value;
    if (ts.isVariableDeclaration(parent) || ts.isParameter(parent)) return this.requirementOf([parent]);
    if (isStore(parent) && parent.right === value && ts.isIdentifier(parent.left))
      return this.requirementOf(this.code.declarationsOf(parent.left));
    if (isCall(parent) && parent.expression !== value) return this.requirementOfArgument(parent, value);
    const fn = functionReturning(value);
    if (fn && !isResumable(fn) && (fn.type ?? !this.code.checker.getContextualType(value)))
      return this.requirementOf([fn]);
    return this.expectsMutable(value) && !this.isInferredFromValue(value) ? 'mutable' : [];
  });

  private expectsMutable(value: ts.Expression): boolean {
    const expected = this.code.checker.getContextualType(value);
    return !!expected && needsMutable(this.code, expected);
  }

  /** In `posts.map((post) => post.tags)` and `f({ tags })`, the expected type may only be the value's own. */
  private isInferredFromValue(value: ts.Expression): boolean {
    const { parent } = value;
    if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
      const owner = this.code.checker.getContextualType(parent.parent);
      return owner?.getProperty(parent.name.getText())?.valueDeclaration === parent;
    }
    const fn = functionReturning(value);
    const call = fn && !fn.type && ts.isExpression(fn) ? outermost(fn).parent : undefined;
    return !!call && isCall(call) && !call.typeArguments && !!this.code.signatureOf(call)?.typeParameters;
  }

  private requirementOfArgument(call: Call, value: ts.Expression): Requirement {
    if (!this.expectsMutable(value)) return [];
    const signature = this.code.signatureOf(call);
    const index = argumentsOf(call).indexOf(value);
    const parameter = signature && parameterAt(signature, index);
    if (!parameter || argumentsOf(call).slice(0, index).some(ts.isSpreadElement)) return 'mutable';
    const declared = this.code.declaredTypeOf(parameter);
    const isInferred = presentParts(declared).some(
      (part) => part.isTypeParameter() && part.symbol.declarations?.[0].parent === signature,
    );
    if (isInferred && !call.typeArguments) return needsMutable(this.code, declared) ? 'mutable' : [];
    if (!needsMutable(this.code, declared)) return 'mutable';
    // A call through an interface or a function type may run any of its implementations.
    const implementations = this.fields.links
      .bodiesOf(signature)
      .flatMap((body) => parameterAt(body, index) ?? []);
    return this.requirementOf([...new Set([parameter, ...implementations])]);
  }

  private requirementOf(declarations: readonly ts.Node[]): Requirement {
    const holders = declarations.filter((each) => this.isMutable(each)).map(this.holderOf);
    return holders.every((holder) => holder !== undefined) ? holders : 'mutable';
  }

  private isMutable(declaration: ts.Node): boolean {
    const { checker, declaredTypeOf } = this.code;
    const { name, type } = declaration as ts.VariableDeclaration;
    if (!ts.isFunctionLike(declaration))
      return (
        (!!type || ts.isIdentifier(name)) && needsMutable(this.code, declaredTypeOf(type ?? declaration))
      );
    const result = checker.getSignatureFromDeclaration(declaration)?.getReturnType();
    return !!result && needsMutable(this.code, result);
  }

  private readonly holderOf = memoise((declaration: ts.Node): Holder | undefined => {
    const reads = this.code.isOwn(declaration) ? this.readsOf(declaration) : undefined;
    if (!reads) return undefined;
    const annotation = (declaration as ts.HasType).type;
    if (!annotation) return { declaration, reads };
    // `Array.isArray` does not tell a readonly array from the other members of a union.
    const parts = presentParts(this.code.typeOf(annotation));
    if (parts.length !== 1 || !this.code.checker.isArrayType(parts[0])) return undefined;
    return {
      declaration,
      reads,
      unit: { kind: 'readonly', name: qualifiedName(declaration), declaration, annotation },
    };
  });

  private readsOf(declaration: ts.Node): ts.Expression[] | undefined {
    if (hasBody(declaration)) return resultSites(this.fields, declaration)?.reads;
    const isVariable = ts.isVariableDeclaration(declaration) || ts.isParameter(declaration);
    if (!isVariable || (ts.isParameter(declaration) && declaration.dotDotDotToken)) return undefined;
    if (isParameterProperty(declaration)) return undefined;
    return this.fields.references
      .to(declaration)
      .filter(isExpressionReference)
      .filter((use) => !isAssigned(use));
  }
}

/** Whether the type takes a mutable array, and no readonly one. */
export function needsMutable({ checker }: Code, type: ts.Type): boolean {
  const parts = presentParts(type).flatMap((part) => presentParts(constrained(checker, part)));
  const takesReadonly = (part: ts.Type): boolean =>
    nativeArrayKind(checker, part) === 'readonly' ||
    isLoose(part) ||
    ['Iterable', 'ArrayLike', 'ConcatArray'].includes(part.getSymbol()?.name ?? '');
  return parts.some((part) => nativeArrayKind(checker, part) === 'mutable') && !parts.some(takesReadonly);
}

/** Turns `T[]` into `readonly T[]`, `Array<T>` into `ReadonlyArray<T>`, and `Tags` into `Readonly<Tags>`. */
export function makeReadonly(
  { editor, fields }: Draft,
  annotation: ts.TypeNode,
  units: readonly Unit[],
): void {
  for (const member of unionMembers(annotation)) {
    if (presentParts(fields.code.typeOf(member)).length === 0) continue;
    if (ts.isArrayTypeNode(member)) editor.wrap(member, 'readonly ', '', units);
    else if (ts.isTypeReferenceNode(member) && member.typeName.getText() === 'Array')
      editor.replaceNode(member.typeName, 'ReadonlyArray', units);
    else editor.wrap(member, 'Readonly<', '>', units);
  }
}
