import ts from 'typescript';
import { genericPositionsOf } from '../facts/generics.js';
import type { Code } from '../program/code.js';
import { isLiteralMember, isMember, isRemappedList } from '../program/members.js';
import {
  constrained,
  declaredForm,
  isGeneric,
  isLoose,
  isPrimitive,
  presentParts,
} from '../program/type-parts.js';

export interface NamedMembers {
  /** Those of the project that are followed by their declarations. */
  readonly members: readonly ts.Node[];
  /** The name can mean nothing else in an object of that type. */
  readonly isAll: boolean;
}

export const NO_MEMBERS: NamedMembers = { members: [], isAll: false };

function isInLiteral(member: ts.Node): boolean {
  return isLiteralMember(member) || ts.isObjectLiteralExpression(member.parent);
}

/** The members of a type that have a name, or all of them if the name is not known. */
export function membersNamed(code: Code, type: ts.Type, name: string | undefined): NamedMembers {
  const objects = presentParts(constrained(code.checker, type)).filter((part) => !isPrimitive(part));
  const isSubclass = (list: ts.Type): boolean => name !== undefined && declaredForm(list).isClass();
  const owners = objects.filter(
    (part) => !isLoose(part) && (!code.checker.isArrayLikeType(part) || isSubclass(part)),
  );
  const properties = owners.map((part) =>
    name === undefined ? part.getProperties() : [part.getProperty(name) ?? []].flat(),
  );
  const declarations = [...new Set(properties.flat().flatMap((property) => property.declarations ?? []))];
  const members = declarations.filter(
    (each) => code.isOwn(each) && isMember(each) && genericPositionsOf(code, each).length === 0,
  );
  const isClosed =
    owners.length === objects.length &&
    !presentParts(type).some(isGeneric) &&
    owners.every(
      (part, index) => properties[index].length > 0 && code.checker.getIndexInfosOfType(part).length === 0,
    );
  // A literal's member may be the `T` of a container that the literal becomes.
  const isDeclared =
    name === undefined ||
    !(members.some(isInLiteral) || properties.flat().some((each) => isRemappedList(code, each)));
  return {
    members,
    isAll: isClosed && isDeclared && members.length > 0 && members.length === declarations.length,
  };
}
