import ts from 'typescript';
import type { Code } from '../program/code.js';
import type { References } from '../program/references.js';
import { ArrayFlow } from '../flow/array-flow.js';
import { anyWrite } from '../flow/trace.js';
import { ProgramLinks } from '../graph/program-links.js';
import { memoise } from '../memo.js';
import { OwnerHazards } from '../owners/owner-hazards.js';
import { isCall } from '../syntax/nodes.js';
import { candidatesIn } from './candidates.js';
import { declarationHazards } from './declaration-hazards.js';
import { type FieldSites, sitesOfGroup } from './field-sites.js';
import { type Group, groupFinder } from './groups.js';
import { judgeValues } from './value-hazards.js';

/**
 * The group of each field whose verdict has no hazard. A verdict lists every hazard; here one is enough, so the cheap
 * checks go first, and the dear searches are made only for the fields that pass them.
 */
export function migratableGroups(code: Code, references: References): ReadonlyMap<ts.Node, Group> {
  const candidates = candidatesIn(code);
  const links = new ProgramLinks(code, references, candidates);
  const sieve = new ArrayFlow(code, references, links);
  const firstGroupOf = groupFinder(sieve, links, candidates);
  const isHopeful = memoise(
    (group: Group) =>
      declarationHazards(sieve, group).length === 0 &&
      canBeEdited(group, sitesOfGroup(references, links, group)) &&
      group.candidates.every(({ declaration }) => isOnlyRead(sieve, declaration)),
  );
  const hopeful = candidates.filter((candidate) => isHopeful(firstGroupOf(candidate)));
  if (hopeful.length === 0) return new Map();

  // The search for owners adds links, so groups and traces are made anew.
  const flow = new ArrayFlow(code, references, links);
  const owners = new OwnerHazards(flow, links, hopeful);
  const groupOf = groupFinder(flow, links, candidates);
  const isClear = memoise(
    (group: Group) =>
      owners.of(group).length === 0 &&
      declarationHazards(flow, group).length === 0 &&
      canBeEdited(group, sitesOfGroup(references, links, group)) &&
      judgeValues(flow, links, group).hazards.length === 0,
  );
  // All are judged now, so that the links need not be kept for the rest of the run.
  return new Map(
    hopeful.filter((each) => isClear(groupOf(each))).map((each) => [each.declaration, groupOf(each)]),
  );
}

/** The obstacles to the edits that show without planning them. */
function canBeEdited({ candidates }: Group, { awkward, inflows, reads }: FieldSites): boolean {
  // A type argument that no value ever has is compared with another type, as in a test of types, and must stay like it.
  const isOnlyCompared =
    inflows.length + reads.length === 0 &&
    candidates.every(({ declaration }) => isInTypeArgument(declaration));
  return awkward.length === 0 && !isOnlyCompared;
}

function isInTypeArgument(field: ts.Node): boolean {
  const user = ts.findAncestor(field.parent, (node) => !ts.isTypeNode(node) && !ts.isTypeElement(node));
  return !!user && isCall(user);
}

/** Whether the arrays in a field are never written to, compared or let out of sight. */
function isOnlyRead(flow: ArrayFlow, field: ts.Node): boolean {
  const uses = flow.usesOfDeclaration(field);
  return !(anyWrite(uses) ?? uses.identity ?? uses.escape ?? uses.published);
}
