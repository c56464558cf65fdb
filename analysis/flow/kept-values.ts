// What generic code keeps from one call to the next, of which its signature says nothing.
import ts from 'typescript';
import { memoisePer } from '../memo.js';
import { type Body, resultsOf, scopeOf } from '../syntax/functions.js';
import { contains } from '../syntax/nodes.js';
import { isLoose, presentParts } from '../program/type-parts.js';
import type { Source } from './source.js';
import type { Sources } from './sources.js';
import { Visits } from './visits.js';

/**
 * A variable of a module, or a field of a class that only its methods make generic. Its type names no type parameter,
 * so no signature tells where what generic code puts there comes out.
 */
export function outlastsCall(holder: ts.Node): boolean {
  if (ts.isVariableDeclaration(holder)) return ts.isSourceFile(scopeOf(holder));
  if (!ts.isPropertyDeclaration(holder) || holder.parent.typeParameters) return false;
  return holder.parent.members.some((member) => ts.isMethodDeclaration(member) && member.typeParameters);
}

interface Step extends Source {
  /** Somewhere between here and the result, the value has no type. */
  readonly isUntyped: boolean;
}

/** The holders of that kind from which a function takes untyped values to return, as a cache does. */
export const keptSourcesOf = memoisePer((sources: Sources, fn: Body): Source[] => {
  const visits = new Visits();
  const steps: Step[] = resultsOf(fn).map((node) => ({ node, mode: 'self', isUntyped: false }));
  const kept: Source[] = [];
  for (const { node, mode, isUntyped: wasUntyped } of steps) {
    if (!visits.add(node, `${mode} ${wasUntyped}`)) continue;
    const isUntyped = wasUntyped || presentParts(sources.typeOf(node)).some(isLoose);
    if (!contains(fn, node)) {
      if (isUntyped && outlastsCall(node)) kept.push({ node, mode });
    } else if (!ts.isParameter(node)) {
      for (const source of sources.of(node, mode)) steps.push({ ...source, isUntyped });
    }
  }
  return kept;
});
