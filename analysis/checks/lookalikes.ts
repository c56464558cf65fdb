import ts from 'typescript';
import { isNativeArray } from '../program/array-types.js';
import { fitsButForReadonly, hasAllNames } from '../program/assignable.js';
import { isLiteralMember } from '../program/members.js';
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
  const fits = (member: ts.Node, target: ts.Type): boolean => {
    const source = code.declaredTypeOf(ts.isParameter(member) ? member.parent.parent : member.parent);
    return hasAllNames(source, target) && fitsButForReadonly(code.checker, source, target);
  };
  return contents.objectsOf(type).flatMap((target) =>
    contents
      .membersOf(target)
      .filter(isList)
      .flatMap((readAs) =>
        references
          .membersNamed(declaredName(readAs) ?? '')
          .filter((member) => member !== readAs && isList(member) && fits(member, target))
          .map((member) => ({ member, readAs })),
      ),
  );
}
