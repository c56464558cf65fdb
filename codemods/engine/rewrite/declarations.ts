import type ts from 'typescript';
import { makeReadonly } from '../freeze/readonly-holders.js';
import { type Retyping, rewriteAnnotations } from './annotations.js';
import type { Draft } from './draft.js';
import type { GroupSites } from './group-sites.js';
import { shareParameter } from './shared-parameters.js';
import { predicateTypeOn } from './signature-units.js';
import { keepPlain } from './type-lookups.js';
import { type GroupUnit, type ReadonlyUnit, typeNameOf, type Unit } from './units.js';

/**
 * Rewrites the annotations of all that changes its type. A type such as `Order['items']` changes with its field
 * without an edit, so it is spelt out instead where its declaration has to stay plain.
 */
export function rewriteDeclarations(
  draft: Draft,
  groups: ReadonlyMap<GroupUnit, GroupSites>,
  frozenFollowers: ReadonlySet<ts.Node>,
  madeReadonly: ReadonlyMap<ReadonlyUnit, readonly Unit[]>,
): void {
  const { slots, shared } = draft.typing;
  const retypings = new Map<ts.Node, Retyping>();
  for (const unit of groups.keys()) {
    for (const { declaration } of unit.group.candidates)
      retypings.set(declaration.type, {
        annotation: declaration.type,
        typeName: typeNameOf(unit),
        units: [unit],
      });
  }
  for (const { unit, newType } of slots) {
    if (unit?.kind !== 'signature') continue;
    for (const annotation of [unit.annotation, predicateTypeOn(unit.declaration)])
      if (annotation) retypings.set(annotation, { ...newType, annotation });
  }
  for (const unit of shared) shareParameter(draft, unit);
  const changing = new Set<ts.Node>([
    ...[...groups.keys()].flatMap(({ group }) => [...group.members]),
    ...slots.flatMap(({ declaration }) => declaration ?? []),
    ...frozenFollowers,
  ]);
  const readonlyAnnotations = new Set<ts.Node>([...madeReadonly.keys()].map(({ annotation }) => annotation));
  const seen = new Set<ts.Node>();
  for (const [unit, { lookups }] of groups) {
    for (const lookup of lookups.filter(({ type }) => !seen.has(type))) {
      const { type, annotation } = lookup;
      seen.add(type);
      if (!changing.has(annotation.parent))
        keepPlain(draft, lookup, [unit], readonlyAnnotations.delete(annotation));
      else if (retypings.get(annotation)?.typeName === typeNameOf(unit)) retypings.delete(annotation);
    }
  }
  rewriteAnnotations(draft, [...retypings.values()]);
  for (const [unit, causes] of madeReadonly)
    if (readonlyAnnotations.has(unit.annotation)) makeReadonly(draft, unit.annotation, [unit, ...causes]);
}
