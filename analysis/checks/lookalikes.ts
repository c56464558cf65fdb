import ts from 'typescript';
import { isNativeArray } from '../program/array-types.js';
import { fitsButForReadonly, hasAllNames } from '../program/assignable.js';
import type { Code } from '../program/code.js';
import { isLiteralMember } from '../program/members.js';
import { hasModifier } from '../syntax/functions.js';
import { declaredName } from '../syntax/nodes.js';
import type { OwnerFlow } from './owner-flow.js';

/** A list that may be read through a member of another type, for all that a search could tell. */
export interface Lookalike {
  readonly member: ts.Node;
  readonly readAs: ts.Node;
}

/** If the search behind a cast reaches a limit, the object may be of any of the project's types that fit. */
export function lookalikesOf({ contents, graph }: OwnerFlow, type: ts.Type): Lookalike[] {
  const { code, references } = graph;
  const isList = (member: ts.Node): boolean =>
    !isLiteralMember(member) && isNativeArray(code.checker, code.declaredTypeOf(member));
  return contents.objectsOf(type).flatMap((target) =>
    contents
      .membersOf(target)
      .filter(isList)
      .flatMap((readAs) =>
        references
          .membersNamed(declaredName(readAs) ?? '')
          .filter((member) => member !== readAs && isList(member) && fits(code, member, target))
          .map((member) => ({ member, readAs })),
      ),
  );
}

/** Whether the owner of one member could pass for the owner of another. */
export function fitsOwnerOf(code: Code, member: ts.Node, other: ts.Node): boolean {
  return fits(code, member, ownerTypeOf(code, other));
}

function fits(code: Code, member: ts.Node, target: ts.Type): boolean {
  const source = ownerTypeOf(code, member);
  return hasAllNames(source, target) && fitsButForReadonly(code.checker, source, target);
}

function ownerTypeOf(code: Code, member: ts.Node): ts.Type {
  const type = code.declaredTypeOf(ts.isParameter(member) ? member.parent.parent : member.parent);
  return hasModifier(member, ts.ModifierFlags.Static) ? code.checker.getTypeOfSymbol(type.symbol) : type;
}
