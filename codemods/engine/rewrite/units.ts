import type ts from 'typescript';
import { type Code, elementTypeOf, type Group, type Verdict } from '../../../analysis/index.js';

/** A group of fields that is being migrated. */
export interface FieldUnit {
  readonly kind: 'field';
  readonly group: Group;
  readonly verdict: Verdict;
}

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

/** What is changed as a whole, or not at all. */
export type Unit = FieldUnit | SignatureUnit;

/** The type that a value has to be given, and the changes that ask for it. */
export interface Demand {
  readonly typeName: string;
  readonly units: readonly Unit[];
}

export const GENERAL_TYPE = 'ImmutableArray';

/** The element type that the first of these units is annotated with. */
export function declaredElementOf(code: Code, [unit]: readonly Unit[]): ts.Type | undefined {
  const annotation = unit?.kind === 'field' ? unit.group.candidates[0].declaration.type : unit?.annotation;
  return annotation && elementTypeOf(code.checker, code.typeOf(annotation));
}

export function fitsType(given: string, wanted: string): boolean {
  return wanted === GENERAL_TYPE || wanted === given;
}
