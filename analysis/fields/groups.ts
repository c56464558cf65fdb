import ts from 'typescript';
import { isNativeArray, keepsArray } from '../program/array-types.js';
import type { Code } from '../program/code.js';
import { isLiteralMember, isRemappedList } from '../program/members.js';
import type { Reference, References } from '../program/references.js';
import type { LinkedCode } from '../graph/links.js';
import type { ProgramLinks } from '../graph/program-links.js';
import { append, closure, memoise } from '../memo.js';
import { presentParts } from '../program/type-parts.js';
import type { Candidate } from './candidates.js';
import type { Hazard } from '../checks/hazard.js';

/** The declarations of one property, which can only change together. */
export interface Group {
  readonly property: string;
  readonly candidates: readonly Candidate[];
  /** The candidates' declarations, and the members without a type of their own that follow them. */
  readonly members: ReadonlySet<ts.Node>;
  readonly references: readonly Reference[];
  /** Declarations of the property that cannot follow. */
  readonly conflicts: readonly Hazard[];
}

interface Join {
  readonly other: ts.Node;
  readonly at: ts.Node;
}

/** Gives the group of any of these candidates, as the links are when one of its name is first asked for. */
export function groupFinder(
  { code, references }: LinkedCode,
  links: ProgramLinks,
  candidates: readonly Candidate[],
): (candidate: Candidate) => Group {
  const byProperty = new Map<string, Candidate[]>();
  for (const candidate of candidates) append(byProperty, candidate.property, candidate);
  const groupsNamed = memoise((property: string) => {
    const groups = groupsOf(code, references, links, byProperty.get(property) ?? []);
    return new Map(
      groups.flatMap((group) => group.candidates.map(({ declaration }) => [declaration, group])),
    );
  });
  return ({ property, declaration }) => groupsNamed(property).get(declaration) as Group;
}

/** Groups the candidates that have one property name. */
function groupsOf(
  code: Code,
  references: References,
  links: ProgramLinks,
  candidates: readonly Candidate[],
): Group[] {
  const { property } = candidates[0];
  const byDeclaration = new Map<ts.Node, Candidate>(
    candidates.map((candidate) => [candidate.declaration, candidate]),
  );
  const joins = joinsOf(code, references, links, property);
  const canJoin = (member: ts.Node): boolean => byDeclaration.has(member) || followsItsValue(code, member);
  const groups: Group[] = [];
  const grouped = new Set<ts.Node>();
  for (const { declaration } of candidates) {
    if (grouped.has(declaration)) continue;
    const members = closure<ts.Node>([declaration], (member) =>
      joins
        .get(member)
        ?.map(({ other }) => other)
        .filter(canJoin),
    );
    for (const member of members) grouped.add(member);
    const uses = new Set([...members].flatMap((member) => references.to(member)));
    groups.push({
      property,
      candidates: [...members].flatMap((member) => byDeclaration.get(member) ?? []),
      members,
      references: [...uses].filter((use) => isArrayUse(code, use)),
      conflicts: [...members]
        .flatMap((member) => joins.get(member) ?? [])
        .filter(({ other }) => !members.has(other))
        .map(({ other, at }) => ({ reason: 'shared-shape', at: code.isOwn(other) ? other : at })),
    });
  }
  return groups;
}

function followsItsValue(code: Code, member: ts.Node): boolean {
  if (!code.isOwn(member)) return false;
  if (isLiteralMember(member)) return true;
  if (!ts.isPropertyDeclaration(member) && !ts.isGetAccessor(member)) return false;
  const hasSetter = ts.isGetAccessor(member) && code.declarationsOf(member.name).length > 1;
  return !member.type && !hasSetter && isNativeArray(code.checker, code.declaredTypeOf(member));
}

function isArrayUse(code: Code, use: Reference): boolean {
  return keepsArray(
    code.checker,
    ts.isBindingElement(use) && !ts.isIdentifier(use.name) ? code.typeOf(use.name) : code.typeOf(use),
  );
}

function joinsOf(
  code: Code,
  references: References,
  links: ProgramLinks,
  property: string,
): Map<ts.Node, Join[]> {
  const joins = new Map<ts.Node, Join[]>();
  const joinAll = (declarations: readonly ts.Node[], at: ts.Node): void => {
    const present = declarations.filter(
      (each) => isLiteralMember(each) || presentParts(code.declaredTypeOf(each)).length > 0,
    );
    // Each is joined to each, as the one in the middle of a chain may be unable to follow.
    const hubs =
      present.length > 8 ? present.filter((each) => !isLiteralMember(each)).concat(present[0]) : present;
    for (const hub of hubs) {
      for (const other of present) {
        append(joins, hub, { other, at });
        if (hubs !== present) append(joins, other, { other: hub, at });
      }
    }
  };
  for (const { source, target, at } of links.aliases.named(property)) {
    // A guard turns away a map or an array, whose `values` or `keys` is a method.
    if ((source.flags | target.flags) & ts.SymbolFlags.Method) continue;
    if (!isRemappedList(code, source) && !isRemappedList(code, target))
      joinAll([...(source.declarations ?? []), ...(target.declarations ?? [])], at);
  }
  const seen = new Set<readonly ts.Node[]>();
  for (const use of references.propertiesNamed(property)) {
    const declarations = code.declarationsOf(use);
    if (declarations.length > 1 && !seen.has(declarations) && isArrayUse(code, use))
      joinAll(declarations, use);
    seen.add(declarations);
  }
  return joins;
}
