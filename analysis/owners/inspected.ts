import ts from 'typescript';
import { isConcreteMember } from '../code/members.js';
import type { ArrayFlow } from '../flow/array-flow.js';
import { type Mode, MODES } from '../flow/fit.js';
import { Visits } from '../flow/visits.js';
import type { ProgramLinks } from '../links/program-links.js';
import { closure, memoise } from '../memo.js';
import { declaredName, isWrapper } from '../syntax/nodes.js';
import type { Hazard } from '../fields/hazard.js';
import type { Contents } from './contents.js';
import { findInspectors, type Inspector } from './inspectors.js';

/**
 * The members whose owners reach an inspector. Inspectors are few and typed values are many, so the search runs
 * backwards from each inspector until it meets a type that says what the object is.
 */
export function findInspectedMembers(
  flow: ArrayFlow,
  links: ProgramLinks,
  contents: Contents,
): Map<ts.Node, Hazard> {
  const { code, sources } = flow;
  const inspected = new Map<ts.Node, Hazard>();
  const visits = new Visits();
  const seenTypes = memoise((_reach: string) => new Set<ts.Type>());
  const pending: { node: ts.Node; mode: Mode; inspector: Inspector }[] = [];

  const enqueue = (node: ts.Node, mode: Mode, inspector: Inspector): void => {
    if (visits.add(node, `${mode} ${keyOf(inspector)}`)) pending.push({ node, mode, inspector });
  };

  const mark = (object: ts.Type, { reach, reason, at }: Inspector): void => {
    for (const member of contents.membersOf(object)) {
      const isReached = typeof reach === 'string' || reach.name === declaredName(member);
      if (isReached && !inspected.has(member) && !declaredName(member)?.startsWith('#'))
        inspected.set(member, { reason, at });
    }
  };

  const withSubtypes = (type: ts.Type): Set<ts.Type> =>
    closure(contents.objectsOf(type), (each) => links.subtypesOf(each));

  const markDeeply = (type: ts.Type, inspector: Inspector): void =>
    contents.descend(type, seenTypes(keyOf(inspector)), (object) => {
      mark(object, inspector);
      for (const member of contents.propertiesOf(object).flatMap((property) => property.declarations ?? [])) {
        const isUntyped = isConcreteMember(code, member) && contents.holdsOpen(code.declaredTypeOf(member));
        if (isUntyped) for (const mode of MODES) enqueue(member, mode, inspector);
      }
      return links.subtypesOf(object);
    });

  for (const inspector of findInspectors(code, flow.references, links.calls, contents.names)) {
    for (const mode of inspector.reach === 'deep' ? MODES : ['self' as const])
      enqueue(inspector.subject, mode, inspector);
  }
  for (const { node, mode, inspector } of pending) {
    const type = sources.typeOf(node);
    for (const object of withSubtypes(type)) {
      if (mode === 'self') mark(object, inspector);
      else for (const child of contents.childrenOf(object)) markDeeply(child, inspector);
      if (inspector.reach === 'deep') markDeeply(object, inspector);
    }
    const saysTooLittle = mode === 'self' ? contents.isOpen(type) : contents.holdsOpen(type);
    if (!saysTooLittle && !isWrapper(node) && !ts.isSpreadElement(node)) continue;
    for (const source of sources.of(node, mode)) enqueue(source.node, source.mode, inspector);
  }
  return inspected;
}

function keyOf({ reach }: Inspector): string {
  return typeof reach === 'string' ? reach : `.${reach.name}`;
}
