import ts from 'typescript';
import type { ArrayFlow } from '../flow/array-flow.js';
import type { ProgramLinks } from '../links/program-links.js';
import { append, memoise } from '../memo.js';
import { isCast } from '../syntax/nodes.js';
import { isGeneric, isLiteralType, isReference } from '../types/parts.js';
import type { Contents } from './contents.js';
import { assumptionsReached, type Distance, type Point } from './origin-graph.js';

/** Where an assumed type turns out to rest on a typed value after all, links the two types. */
export function linkTypedOrigins(
  flow: ArrayFlow,
  links: ProgramLinks,
  contents: Contents,
  points: readonly Point[],
  distance: Distance,
): void {
  for (const [source, starts] of ownersAmong(flow, contents, points)) {
    const isDirect = distance === 'near' && starts.some(({ mode }) => mode === 'self');
    for (const [target, at] of new Map(assumptionsReached(starts).map(({ type, at }) => [type, at]))) {
      if (isGeneric(target) || !contents.holdsMembers(target) || !shareName(contents, source, target))
        continue;
      const fits =
        isDirect ||
        isPartOf(source, target) ||
        (isCast(at.parent) && hasNamesOf(source, target)) ||
        flow.code.checker.isTypeAssignableTo(source, target);
      if (fits) links.meet({ at, source, target, asserted: true });
    }
  }
}

function ownersAmong(
  { sources }: ArrayFlow,
  contents: Contents,
  points: readonly Point[],
): Map<ts.Type, Point[]> {
  const byType = new Map<ts.Type, Point[]>();
  const ownersInside = memoise((type: ts.Type): ts.Type[] => {
    const objects = new Set<ts.Type>();
    contents.descend(type, objects, () => undefined);
    return [...objects].filter((object) => contents.membersOf(object).length > 0);
  });
  for (const point of points) {
    const type = sources.typeOf(point.node);
    if (!contents.holdsMembers(type)) continue;
    for (const object of point.mode === 'self' ? contents.objectsOf(type) : ownersInside(type)) {
      if (contents.membersOf(object).length > 0)
        append(byType, isReference(object) ? object.target : object, point);
      else if (contents.holdsMembers(object)) append(byType, object, point);
    }
  }
  return byType;
}

function shareName(contents: Contents, source: ts.Type, target: ts.Type): boolean {
  const properties = contents.propertiesOf(source);
  return properties.length === 0 || properties.some(({ name }) => target.getProperty(name));
}

/** A cast can take any object that has the right properties, whatever their types. */
function hasNamesOf(source: ts.Type, target: ts.Type): boolean {
  return target
    .getProperties()
    .every(({ name, flags }) => flags & ts.SymbolFlags.Optional || source.getProperty(name));
}

/** Whether a literal has only properties of the target, as a stand-in for a larger object does. */
function isPartOf(source: ts.Type, target: ts.Type): boolean {
  return isLiteralType(source) && source.getProperties().every(({ name }) => target.getProperty(name));
}
