import type ts from 'typescript';
import { writeAt } from '../syntax/writes.js';
import type { Code } from '../program/code.js';
import { comparesIdentity } from '../flow/known-functions.js';
import type { HeldArray } from '../flow/tracer.js';
import { declaredName, isAccess, isCall, outermost } from '../syntax/nodes.js';
import { isEquality } from '../syntax/operators.js';
import { InspectedOwners } from './inspected.js';
import { type Inspector, untypedReadsOf } from './inspectors.js';
import type { OwnerRoutes } from './owner-routes.js';

/**
 * A member that stays plain gets a copy of a field's array. That shows if code which reaches the member without
 * its name, such as `a[key] === b[key]`, compares it or writes to it. Tells the traces so far of such places.
 */
export function reportObservedCopies(
  routes: OwnerRoutes,
  reached: readonly HeldArray[],
  found: readonly Inspector[],
): void {
  const { flow } = routes.graph;
  const names = new Set(reached.flatMap(({ member }) => declaredName(member) ?? []));
  const inspectors = [...found, ...untypedReadsOf(flow, names)];
  for (const [use, observes] of [
    ['identity', (value: ts.Expression) => isCompared(flow.code, value)],
    ['escape', writeAt],
  ] as const) {
    const observers = inspectors.filter(({ at }) => isAccess(at) && observes(outermost(at)));
    const { hazards } = new InspectedOwners(routes, names, observers);
    for (const { member, trace } of reached) {
      const at = hazards.get(member)?.at;
      if (at) trace.report(use, at as ts.Node);
    }
  }
}

function isCompared(code: Code, value: ts.Expression): boolean {
  const { parent } = value;
  return isEquality(parent) || (isCall(parent) && comparesIdentity(code, parent, value, 'self'));
}
