import ts from 'typescript';
import {
  type Code,
  isLiteralMember,
  isMember,
  isPrimitive,
  type LinkedCode,
  mayBeAssignable,
  membersFilledBy,
} from '../../analysis/index.js';
import { declaredName } from '../../analysis/syntax/nodes.js';

/**
 * The other members that may hold the same array as a field: those of object literals, subclasses and like shapes.
 * The codemod finds them from every assignment in the program, which is too slow to do at each keystroke.
 */
export function twinsOf({ code, references }: LinkedCode, field: ts.Node): ts.Node[] {
  const name = declaredName(field);
  if (name === undefined || !isMember(field)) return [];
  return references
    .membersNamed(name)
    .filter((member) => member !== field && mayStandFor(code, member, field));
}

/** The members that are read in one place with a field, as those of a union are. */
export function alternativesTo({ code, references }: LinkedCode, field: ts.Node): ts.Node[] {
  const uses = isMember(field) ? references.to(field) : [];
  return [...new Set(uses.flatMap(code.declarationsOf))].filter((member) => member !== field);
}

function mayStandFor(code: Code, member: ts.Node, field: ts.Node): boolean {
  const { checker } = code;
  if (isPrimitive(code.declaredTypeOf(member))) return false;
  if (isLiteralMember(member) && membersFilledBy(code, member).includes(field)) return true;
  const [one, other] = [member, field].map(ownerOf);
  const isGeneric = (owner: ts.Node): boolean =>
    ts.findAncestor(
      owner,
      (node) => !!(node as ts.ClassDeclaration).typeParameters && !ts.isFunctionLike(node),
    ) !== undefined;
  const [a, b] = [one, other].map((owner) => code.declaredTypeOf(owner));
  if (isGeneric(one) || isGeneric(other)) return hasNamesOf(a, b) || hasNamesOf(b, a);
  return mayBeAssignable(checker, a, b) || (!isLiteralMember(member) && mayBeAssignable(checker, b, a));
}

function ownerOf(member: ts.Node): ts.Node {
  return ts.isParameter(member) ? member.parent.parent : member.parent;
}

/** Stands in for assignability where type arguments are not known. */
function hasNamesOf(source: ts.Type, target: ts.Type): boolean {
  return target
    .getProperties()
    .every(({ name, flags }) => flags & ts.SymbolFlags.Optional || source.getProperty(name));
}
