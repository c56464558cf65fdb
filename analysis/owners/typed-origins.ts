import ts from 'typescript';
import type { Code } from '../program/code.js';
import type { Meeting } from '../graph/meetings.js';
import { append, memoise } from '../memo.js';
import { isCast } from '../syntax/nodes.js';
import { mayBeAssignable } from '../program/assignable.js';
import { declaredForm, isGeneric, isLiteralType } from '../program/type-parts.js';
import type { Contents } from '../program/contents.js';
import { assumptionsReached, type Distance, type Point } from './origin-graph.js';

/** Where an assumed type turns out to rest on a typed value after all, the two types meet. */
export function typedOrigins(
  code: Code,
  contents: Contents,
  points: readonly Point[],
  distance: Distance,
): Meeting[] {
  const meetings: Meeting[] = [];
  for (const [source, starts] of ownersAmong(contents, points)) {
    const isDirect = distance === 'near' && starts.some(({ value }) => value.mode === 'self');
    const targets = new Map<ts.Type, ts.Node>();
    for (const { type, at } of assumptionsReached(starts)) targets.set(type, at);
    for (const [target, at] of targets) {
      if (!contents.holdsMembers(target) || isGeneric(target) || !shareName(contents, source, target))
        continue;
      const fits =
        isDirect ||
        isPartOf(source, target) ||
        (isCast(at.parent) && hasNamesOf(source, target)) ||
        mayBeAssignable(code.checker, source, target);
      if (fits) meetings.push({ at, source, target, asserted: true });
    }
  }
  return meetings;
}

function ownersAmong(contents: Contents, points: readonly Point[]): Map<ts.Type, Point[]> {
  const byType = new Map<ts.Type, Point[]>();
  const ownersInside = memoise((type: ts.Type): ts.Type[] => {
    const objects = new Set<ts.Type>();
    contents.descend(type, objects, () => undefined);
    return [...objects].filter((object) => contents.membersOf(object).length > 0);
  });
  for (const point of points) {
    const { type, mode } = point.value;
    if (!contents.holdsMembers(type)) continue;
    for (const object of mode === 'self' ? contents.objectsOf(type) : ownersInside(type)) {
      if (contents.membersOf(object).length > 0) append(byType, declaredForm(object), point);
      else if (contents.holdsMembers(object)) append(byType, object, point);
    }
  }
  return byType;
}

function shareName(contents: Contents, source: ts.Type, target: ts.Type): boolean {
  const properties = contents.propertiesOf(source);
  return properties.length === 0 || properties.some(({ name }) => declaredForm(target).getProperty(name));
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
