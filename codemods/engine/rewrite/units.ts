import type ts from 'typescript';
import {
  type Code,
  elementTypeOf,
  type FrozenVerdict,
  type Group,
  type Verdict,
} from '../../../analysis/index.js';

/** A group of fields that becomes `ImmutableArray` or one of its variants. */
export interface FieldUnit {
  readonly kind: 'field';
  readonly group: Group;
  readonly verdict: Verdict;
}

/** A group of fields that becomes `FrozenArray`. */
export interface FrozenUnit {
  readonly kind: 'frozen';
  readonly group: Group;
  readonly verdict: FrozenVerdict;
}

export type GroupUnit = FieldUnit | FrozenUnit;

/** A parameter, result or local that the signatures step may lift. */
export interface SignatureUnit {
  readonly kind: 'signature';
  readonly name: string;
  /** The function, for its result. */
  readonly declaration: ts.Node;
  readonly annotation: ts.TypeNode | undefined;
  /** The type that its elements allow at best. */
  readonly typeName: string;
  /** The expressions that give it its values. */
  readonly inflows: readonly ts.Expression[];
  /** The expressions that take its value. */
  readonly reads: readonly ts.Expression[];
}

/** A parameter, result or local declared `T[]` that becomes `readonly T[]`, so that a frozen array fits it. */
export interface ReadonlyUnit {
  readonly kind: 'readonly';
  readonly name: string;
  /** The function, for its result. */
  readonly declaration: ts.Node;
  readonly annotation: ts.TypeNode;
}

/** What is changed as a whole, or not at all. Every edit names the units that it is made for. */
export type Unit = GroupUnit | SignatureUnit | ReadonlyUnit;

export function isGroupUnit(unit: Unit | undefined): unit is GroupUnit {
  return unit?.kind === 'field' || unit?.kind === 'frozen';
}

/** The type that a value has to be given, and the changes that ask for it. */
export interface ExpectedType {
  readonly typeName: string;
  readonly units: readonly Unit[];
}

export const GENERAL_TYPE = 'ImmutableArray';
export const FROZEN_TYPE = 'FrozenArray';

export function typeNameOf(unit: GroupUnit): string {
  return unit.kind === 'frozen' ? FROZEN_TYPE : unit.verdict.typeName;
}

/** The element type that the first of these units is annotated with. */
export function declaredElementOf(code: Code, [unit]: readonly Unit[]): ts.Type | undefined {
  const annotation = isGroupUnit(unit) ? unit.group.candidates[0].declaration.type : unit?.annotation;
  return annotation && elementTypeOf(code.checker, code.typeOf(annotation));
}

export function fitsType(given: string, wanted: string): boolean {
  return wanted === GENERAL_TYPE || wanted === given;
}
