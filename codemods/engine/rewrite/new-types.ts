import ts from 'typescript';
import {
  ARRAY_METHODS,
  asConversion,
  cached,
  type Code,
  elementTypeOf,
  immutableNameOf,
  type LinkedCode,
  makesArray,
  presentParts,
} from '../../../analysis/index.js';
import { parameterAt } from '../../../analysis/syntax/functions.js';
import {
  asMethodCall,
  type Cast,
  isCast,
  isNullish,
  type MethodCall,
} from '../../../analysis/syntax/nodes.js';
import { branchesOf, isStore } from '../../../analysis/syntax/operators.js';
import { GENERAL_TYPE, type Unit } from './units.js';

/** The compiler lets these be called on a union only if every member is a plain array. */
export const OVERLOADED_METHODS =
  /^(filter|find|findLast|every|reduce|reduceRight|concat|flat|flatMap|with|toSpliced)$/;

/** The immutable type that an expression has once the edits are made, before any conversion is put on it. */
export interface NewType {
  readonly typeName: string;
  /** The changes that give it this type; none if it has it already. */
  readonly units: readonly Unit[];
  /** It is made anew each time, as `order.items.map(f)` is, so a copy at most doubles the work. */
  readonly isDerived?: boolean;
  /** It has this type only if a `toArray()` in it is removed. */
  readonly isConverted?: boolean;
  /** It has this type only if a type assertion in it is removed. */
  readonly isAsserted?: boolean;
}

/**
 * Infers which expressions become immutable arrays, starting from the reads of the declarations that do. If
 * `order.items` does, then so do `order.items.filter(f)` and `order.items ?? []`.
 */
export class NewTypes {
  private readonly known = new Map<ts.Node, NewType | undefined>();
  private readonly code: Code;

  constructor(
    private readonly linked: LinkedCode,
    private readonly newTypeOfRead: (read: ts.Expression) => NewType | undefined,
    readonly goesToSharedParameter: (argument: ts.Expression) => boolean = () => false,
  ) {
    this.code = linked.code;
  }

  of(expression: ts.Expression): NewType | undefined {
    return cached(this.known, expression, () => {
      // A variable's initialiser may lead back to the variable.
      this.known.set(expression, undefined);
      return this.newTypeOfRead(expression) ?? this.existing(expression) ?? this.composed(expression);
    });
  }

  private existing(expression: ts.Expression): NewType | undefined {
    const typeName = immutableNameOf(this.code.checker, this.code.typeOf(expression));
    return typeName ? { typeName, units: [] } : undefined;
  }

  private composed(expression: ts.Expression): NewType | undefined {
    if (ts.isParenthesizedExpression(expression) || ts.isNonNullExpression(expression))
      return this.of(expression.expression);
    if (isCast(expression) || ts.isSatisfiesExpression(expression)) {
      const operand = this.changesNothing(expression) ? this.of(expression.expression) : undefined;
      return operand && { ...operand, isAsserted: true };
    }
    if (isStore(expression)) return this.newTypeOfRead(expression.left);
    const conversion = asConversion(this.code.checker, expression);
    if (conversion?.direction === 'to-plain') {
      return { typeName: conversion.typeName, units: [], isDerived: true, isConverted: true };
    }
    const method = asMethodCall(expression);
    return method ? this.derived(method) : this.merged(branchesOf(expression));
  }

  /** An assertion that at most adds or removes `readonly`. */
  private changesNothing(assertion: Cast | ts.SatisfiesExpression): boolean {
    const { checker, typeOf } = this.code;
    const [given, asserted] = [typeOf(assertion.expression), typeOf(assertion)];
    return (
      [given, asserted].every((type) => checker.isArrayType(type)) &&
      elementTypeOf(checker, given) === elementTypeOf(checker, asserted)
    );
  }

  private derived(method: MethodCall): NewType | undefined {
    const info = ARRAY_METHODS.get(method.name);
    const receiver = makesArray(info) && this.worksOnImmutable(method) ? this.of(method.receiver) : undefined;
    if (!receiver) return undefined;
    const keepsVariant = info?.result === 'selection' && !this.narrowsElements(method);
    return { ...receiver, typeName: keepsVariant ? receiver.typeName : GENERAL_TYPE, isDerived: true };
  }

  private narrowsElements({ call, receiver }: MethodCall): boolean {
    const [before, after] = [receiver, call].map((each) =>
      elementTypeOf(this.code.checker, this.code.typeOf(each)),
    );
    return before !== after;
  }

  private merged(branches: readonly ts.Expression[]): NewType | undefined {
    const newTypes = branches.flatMap((branch) => this.of(branch) ?? []);
    if (newTypes.length === 0 || !branches.every((branch) => this.of(branch) ?? isFreeValue(branch)))
      return undefined;
    const isUniform =
      newTypes.every(({ typeName }) => typeName === newTypes[0].typeName) &&
      branches.every((branch) => this.of(branch) ?? isEmptyValue(branch));
    return {
      typeName: isUniform ? newTypes[0].typeName : GENERAL_TYPE,
      units: newTypes.flatMap(({ units }) => units),
      isDerived: newTypes.every(({ isDerived }) => isDerived),
      isConverted: newTypes.some(({ isConverted }) => isConverted),
      isAsserted: newTypes.some(({ isAsserted }) => isAsserted),
    };
  }

  /** Whether the call does the same on an immutable array as on a plain one. */
  worksOnImmutable({ call, name, receiver }: MethodCall): boolean {
    const { code } = this;
    const info = ARRAY_METHODS.get(name);
    if (!info || info.mutates || name === 'toString') return false;
    const lists = presentParts(code.typeOf(receiver)).map((part) => part.getNumberIndexType());
    const elements = new Set(lists.filter((element) => !(element && element.flags & ts.TypeFlags.Never)));
    if (elements.size > 1 && OVERLOADED_METHODS.test(name)) return false;
    const [callback] = call.arguments;
    if (callback && info.arrayParameter && this.takesArray(callback, info.arrayParameter)) return false;
    // These spread an immutable array where the native ones keep it as an element.
    const element =
      ['concat', 'flat', 'flatMap'].includes(name) && elementTypeOf(code.checker, code.typeOf(call));
    return !element || !immutableNameOf(code.checker, element);
  }

  private takesArray(callback: ts.Expression, position: number): boolean {
    const { links, references } = this.linked;
    const signatures = this.code.typeOf(callback).getCallSignatures();
    return (
      signatures.length === 0 ||
      signatures.some(({ declaration }) => {
        if (!declaration || ts.isJSDocSignature(declaration)) return true;
        // A function may take more than the type that it goes by.
        return [declaration, ...links.bodiesOf(declaration)].some(
          (fn) => parameterAt(fn, position) ?? references.argumentsIn(fn).at(0),
        );
      })
    );
  }
}

/** A literal or a missing value: `[a, b]` becomes `ImmutableArray.of(a, b)`, and no list is copied. */
export function isFreeValue(expression: ts.Expression): boolean {
  if (ts.isParenthesizedExpression(expression)) return isFreeValue(expression.expression);
  const branches = branchesOf(expression);
  return branches.length > 0
    ? branches.every(isFreeValue)
    : ts.isArrayLiteralExpression(expression) || isEmptyValue(expression);
}

function isEmptyValue(expression: ts.Expression): boolean {
  if (ts.isParenthesizedExpression(expression)) return isEmptyValue(expression.expression);
  if (isCast(expression) && ts.isArrayLiteralExpression(expression.expression))
    return isEmptyValue(expression.expression);
  return ts.isArrayLiteralExpression(expression) ? expression.elements.length === 0 : isNullish(expression);
}
