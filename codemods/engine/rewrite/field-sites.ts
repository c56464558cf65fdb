import ts from 'typescript';
import { initialValueOf } from '../../../analysis/code/members.js';
import { isExpressionReference } from '../../../analysis/code/references.js';
import type { Fields } from '../../../analysis/fields/fields.js';
import type { Group } from '../../../analysis/fields/groups.js';
import { argumentsOf } from '../../../analysis/flow/calls.js';
import { hasBody, parametersOf, resultsOf } from '../../../analysis/syntax/functions.js';
import { isCall, outermost } from '../../../analysis/syntax/nodes.js';
import { isAssigned, valueStoredIn } from '../../../analysis/syntax/operators.js';
import type { Borrowing } from './borrowed-types.js';
import type { SignatureUnit } from './units.js';

/** The places where values go into a set of declarations, and come out. */
export interface Sites {
  readonly inflows: ts.Expression[];
  /** Assignment targets are among these: the assignment has their type. */
  readonly reads: ts.Expression[];
  /** Uses at which there is no expression to put a conversion on. */
  readonly awkward: ts.Node[];
}

/** All that changes with a group of fields. */
export interface Extent extends Sites {
  readonly borrowings: readonly Borrowing[];
  /** The declarations among the borrowers that could go on having the fields' type. */
  readonly followers: readonly SignatureUnit[];
}

export function addUse(sites: Sites, use: ts.Expression): void {
  const value = valueStoredIn(use);
  if (value) sites.inflows.push(value);
  if (value && outermost(use) !== use) sites.awkward.push(use);
  if (value || !isAssigned(use)) sites.reads.push(use);
  else if (!ts.isDeleteExpression(outermost(use).parent)) sites.awkward.push(use);
}

export function addArguments(sites: Sites, { links }: Fields, parameter: ts.ParameterDeclaration): void {
  const fn = parameter.parent;
  const index = parametersOf(fn).indexOf(parameter);
  if (links.signaturesOf(fn).length > 1) sites.awkward.push(fn);
  for (const call of links.callersOf(fn)) {
    const given = isCall(call) ? argumentsOf(call).slice(0, index + 1) : undefined;
    if (!given || given.some(ts.isSpreadElement)) sites.awkward.push(call);
    else if (given[index]) sites.inflows.push(given[index]);
  }
}

export function sitesOfGroup(fields: Fields, group: Group): Sites {
  const sites: Sites = { inflows: [], reads: [], awkward: [] };
  const addInitial = (declaration: ts.Node): void => {
    const value = initialValueOf(declaration);
    if (value) sites.inflows.push(value);
  };
  for (const member of group.members) {
    addInitial(member);
    if (ts.isGetAccessor(member) && hasBody(member)) sites.inflows.push(...resultsOf(member));
    if (ts.isParameter(member)) addArguments(sites, fields, member);
  }
  for (const reference of group.references) {
    if (isExpressionReference(reference)) addUse(sites, reference);
    else if (!ts.isBindingElement(reference)) sites.awkward.push(reference);
    else {
      // A destructured variable has the field's type, whatever it is used for.
      addInitial(reference);
      for (const use of fields.references.to(reference).filter(isExpressionReference)) addUse(sites, use);
    }
  }
  return sites;
}
