import ts from 'typescript';
import {
  append,
  type Code,
  immutableNameOf,
  nativeArrayKind,
  presentParts,
  unionMembers,
} from '../../../analysis/index.js';
import { hasModifier } from '../../../analysis/syntax/functions.js';
import { declaredName, walk } from '../../../analysis/syntax/nodes.js';
import { absenceTextOf, elementTextOf } from '../text/type-text.js';
import type { Draft } from './draft.js';
import { takesBothKinds } from './signature-units.js';
import { type ExpectedType, FROZEN_TYPE, GENERAL_TYPE } from './units.js';

export interface Retyping extends ExpectedType {
  readonly annotation: ts.TypeNode;
}

export function rewriteAnnotations(draft: Draft, retypings: readonly Retyping[]): void {
  const { code } = draft.fields;
  const byAlias = new Map<ts.TypeAliasDeclaration, Retyping[]>();
  for (const retyping of retypings) {
    dropImmutableMember(draft, retyping);
    for (const annotation of listsIn(code, retyping.annotation)) {
      const alias =
        ts.isTypeReferenceNode(annotation) &&
        !writtenElementOf(code, annotation) &&
        code.declarationsOf(annotation.typeName).find(ts.isTypeAliasDeclaration);
      if (alias) append(byAlias, alias, { ...retyping, annotation });
      else retype(draft, { ...retyping, annotation });
    }
  }
  const aliased = [...byAlias].flatMap(([alias, uses]) => retypeThroughAlias(draft, alias, uses));
  if (aliased.length > 0) rewriteAnnotations(draft, aliased);
}

/** Of `T[] | ImmutableArray<T>`, the first member is about to say what the second does. */
function dropImmutableMember({ editor, fields }: Draft, { annotation, units }: Retyping): void {
  const { checker, typeOf } = fields.code;
  if (!ts.isUnionTypeNode(annotation) || !takesBothKinds(fields.code, typeOf(annotation))) return;
  const { types } = annotation;
  const index = types.findIndex((member) => immutableNameOf(checker, typeOf(member)));
  if (index > 0) editor.replace(annotation, types[index - 1].end, types[index].end, '', units);
  else if (index === 0) editor.replace(annotation, types[0].getStart(), types[1].getStart(), '', units);
}

/** The parts of an annotation that name the array: `T[]` in `Maybe<T[]> | null`. */
function listsIn(code: Code, annotation: ts.TypeNode): ts.TypeNode[] {
  return unionMembers(annotation).flatMap((member) => {
    const [list] = presentParts(code.typeOf(member));
    const given = ts.isTypeReferenceNode(member) ? member.typeArguments : undefined;
    const passed = given?.find((argument) => code.typeOf(argument) === list);
    if (passed && !writtenElementOf(code, member)) return listsIn(code, passed);
    return list && nativeArrayKind(code.checker, list) ? [member] : [];
  });
}

/**
 * Retyping every use of `type Names = readonly string[]` would leave the alias unused. So the alias is retyped
 * instead, or removed if its uses get different types. Returns the change to the alias.
 */
function retypeThroughAlias(
  draft: Draft,
  alias: ts.TypeAliasDeclaration,
  uses: readonly Retyping[],
): Retyping[] {
  const isOwned = isOnlyUsedBy(alias, uses);
  const typeName =
    alias.typeParameters && !takesElementType(uses[0].typeName) ? GENERAL_TYPE : uses[0].typeName;
  const served = uses.filter((use) => isOwned && use.typeName === typeName);
  for (const use of uses) if (!served.includes(use)) retype(draft, use);
  const units = uses.flatMap((use) => use.units);
  if (served.length > 0) return [{ annotation: alias.type, typeName, units }];
  if (isOwned) draft.editor.removeLine(alias, units);
  return [];
}

function isOnlyUsedBy(alias: ts.TypeAliasDeclaration, uses: readonly Retyping[]): boolean {
  const file = alias.getSourceFile();
  if (hasModifier(alias, ts.ModifierFlags.Export) || !ts.isExternalModule(file)) return false;
  let mentions = 0;
  walk(file, (node) => void (ts.isIdentifier(node) && node.text === alias.name.text && mentions++));
  return mentions === uses.length + 1 && uses.every(({ annotation }) => annotation.getSourceFile() === file);
}

export function writtenElementOf(code: Code, annotation: ts.TypeNode): ts.TypeNode | undefined {
  if (ts.isTypeOperatorNode(annotation) || ts.isParenthesizedTypeNode(annotation))
    return writtenElementOf(code, annotation.type);
  if (ts.isArrayTypeNode(annotation)) {
    const { elementType } = annotation;
    return ts.isParenthesizedTypeNode(elementType) ? elementType.type : elementType;
  }
  if (!ts.isTypeReferenceNode(annotation) || !annotation.typeArguments) return undefined;
  const isFrozen = (each: ts.Node): boolean => declaredName(each) === FROZEN_TYPE && !code.isOwn(each);
  if (code.declarationsOf(annotation.typeName).some(isFrozen)) return annotation.typeArguments[0];
  if (!code.declarationsOf(annotation.typeName).some((each) => code.provenanceOf(each) === 'language'))
    return;
  const name = annotation.typeName.getText();
  if (name === 'Readonly') return writtenElementOf(code, annotation.typeArguments[0]);
  return /^(globalThis\.)?(Readonly)?Array$/.test(name) ? annotation.typeArguments[0] : undefined;
}

function retype(draft: Draft, { annotation, typeName, units }: Retyping): void {
  const { editor } = draft;
  const { code } = draft.fields;
  const name = draft.nameOf(typeName, annotation);
  const written = writtenElementOf(code, annotation);
  if (!written) {
    const given = takesElementType(typeName) ? `<${elementTextOf(draft, annotation)}>` : '';
    editor.replaceNode(annotation, name + given + absenceTextOf(code.typeOf(annotation)), units);
  } else if (takesElementType(typeName)) {
    editor.rewrap(annotation, written, `${name}<`, '>', units);
  } else {
    editor.rewrap(annotation, written, '', '', units);
    editor.replace(annotation, written.getStart(), written.end, name, units);
  }
}

function takesElementType(typeName: string): boolean {
  return typeName === GENERAL_TYPE || typeName === FROZEN_TYPE;
}
