import ts from 'typescript';
import { initialValueOf } from '../program/members.js';
import { isExpressionReference, type References } from '../program/references.js';
import type { Group } from './groups.js';
import { argumentsOf } from '../program/calls.js';
import type { ProgramLinks } from '../graph/program-links.js';
import { hasBody, parametersOf, resultsOf } from '../syntax/functions.js';
import { isCall, outermost } from '../syntax/nodes.js';
import { isAssigned, valueStoredIn } from '../syntax/operators.js';

/** The places where values go into a set of declarations, and come out. */
export interface FieldSites {
  readonly inflows: ts.Expression[];
  /** Assignment targets are among these: the assignment has their type. */
  readonly reads: ts.Expression[];
  /** Uses at which there is no expression to put a conversion on. */
  readonly awkward: ts.Node[];
}

export function addUse(sites: FieldSites, use: ts.Expression): void {
  const value = valueStoredIn(use);
  if (value) sites.inflows.push(value);
  if (value && outermost(use) !== use) sites.awkward.push(use);
  if (value || !isAssigned(use)) sites.reads.push(use);
  else if (!ts.isDeleteExpression(outermost(use).parent)) sites.awkward.push(use);
}

export function addArguments(
  sites: FieldSites,
  links: ProgramLinks,
  parameter: ts.ParameterDeclaration,
): void {
  const fn = parameter.parent;
  const index = parametersOf(fn).indexOf(parameter);
  if (links.calls.signaturesOf(fn).length > 1) sites.awkward.push(fn);
  for (const call of links.callersOf(fn)) {
    const given = isCall(call) ? argumentsOf(call).slice(0, index + 1) : undefined;
    if (!given || given.some(ts.isSpreadElement)) sites.awkward.push(call);
    else if (given[index]) sites.inflows.push(given[index]);
  }
}

export function sitesOfGroup(references: References, links: ProgramLinks, group: Group): FieldSites {
  const sites: FieldSites = { inflows: [], reads: [], awkward: [] };
  const addInitial = (declaration: ts.Node): void => {
    const value = initialValueOf(declaration);
    if (value) sites.inflows.push(value);
  };
  for (const member of group.members) {
    addInitial(member);
    if (ts.isGetAccessor(member) && hasBody(member)) sites.inflows.push(...resultsOf(member));
    if (!ts.isParameter(member)) continue;
    addArguments(sites, links, member);
    sites.awkward.push(...references.argumentsIn(member.parent));
  }
  for (const reference of group.references) {
    if (isExpressionReference(reference)) addUse(sites, reference);
    else if (!ts.isBindingElement(reference)) sites.awkward.push(reference);
    else {
      // A destructured variable has the field's type, whatever it is used for.
      addInitial(reference);
      for (const use of references.to(reference).filter(isExpressionReference)) addUse(sites, use);
    }
  }
  return sites;
}
