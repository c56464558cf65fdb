import ts from 'typescript';
import type { Code } from '../program/code.js';
import type { References } from '../program/references.js';
import type { Facts, Value } from './facts.js';

/** What the functions that lower syntax work with. Each lowers one node, in terms of the values of its children. */
export interface Lowering {
  readonly code: Code;
  readonly references: References;
  readonly facts: Facts;
  /**
   * A rewrite must know every way that a value may go, and a report must be sure of one. For a report, the members of
   * different objects are kept apart, and only the language's signatures say where a value comes out.
   */
  readonly isForReports: boolean;
  /** The members that a literal's member is an alias of, where a pass over the program has found them all. */
  readonly aliasesOf: ((member: ts.Node) => readonly ts.Node[]) | undefined;
  /** The exports with this name of the modules that are used as values. */
  exportsNamed(name: string): readonly ts.Node[];
}

/** What a variable, parameter or destructured property is bound to: a variable, or a pattern that takes it apart. */
export function boundValueOf({ facts }: Lowering, declaration: ts.NamedDeclaration): Value {
  const { name } = declaration;
  const isPattern = name && (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name));
  return isPattern ? facts.expression(name) : facts.of('variable', declaration);
}

export interface PropertyAccess {
  readonly at: ts.Node;
  readonly owner: Value;
  /** The name, or the expression that computes it. */
  readonly name: string | ts.Expression;
  readonly read?: Value | undefined;
  readonly written?: Value | undefined;
}
