import ts from 'typescript';
import { elementTypeOf } from '../../../analysis/arrays/array-types.js';
import { unionMembers } from '../../../analysis/fields/candidates.js';
import { append } from '../../../analysis/memo.js';
import { hasModifier } from '../../../analysis/syntax/functions.js';
import { walk } from '../../../analysis/syntax/nodes.js';
import { admitsNull, admitsUndefined, isPrimitive, presentParts } from '../../../analysis/types/parts.js';
import type { Draft } from './draft.js';
import type { Demand } from './to-immutable.js';
import { GENERAL_TYPE } from './units.js';

export interface Retyping extends Demand {
  readonly annotation: ts.TypeNode;
}

export function rewriteAnnotations(draft: Draft, retypings: readonly Retyping[]): void {
  const { code } = draft.fields;
  const byAlias = new Map<ts.TypeAliasDeclaration, Retyping[]>();
  for (const retyping of retypings) {
    for (const annotation of unionMembers(retyping.annotation)) {
      if (presentParts(code.typeOf(annotation)).length === 0) continue;
      const element = writtenElementOf(draft, annotation);
      const alias =
        ts.isTypeReferenceNode(annotation) &&
        code.declarationsOf(annotation.typeName).find(ts.isTypeAliasDeclaration);
      if (!element && alias) append(byAlias, alias, { ...retyping, annotation });
      else retype(draft, { ...retyping, annotation }, element);
    }
  }
  const aliased: Retyping[] = [];
  for (const [alias, uses] of byAlias) {
    const { typeName } = uses[0];
    // An alias that would be left without a use changes in place of its uses.
    if (isOnlyUsedBy(alias, uses) && uses.every((use) => use.typeName === typeName)) {
      aliased.push({ annotation: alias.type, typeName, units: uses.flatMap(({ units }) => units) });
    } else {
      for (const use of uses) retype(draft, use, undefined);
    }
  }
  if (aliased.length > 0) rewriteAnnotations(draft, aliased);
}

function isOnlyUsedBy(alias: ts.TypeAliasDeclaration, uses: readonly Retyping[]): boolean {
  const file = alias.getSourceFile();
  if (hasModifier(alias, ts.ModifierFlags.Export) || !ts.isExternalModule(file)) return false;
  let mentions = 0;
  walk(file, (node) => void (ts.isIdentifier(node) && node.text === alias.name.text && mentions++));
  return mentions === uses.length + 1 && uses.every(({ annotation }) => annotation.getSourceFile() === file);
}

function writtenElementOf(draft: Draft, annotation: ts.TypeNode): ts.TypeNode | undefined {
  if (ts.isTypeOperatorNode(annotation) || ts.isParenthesizedTypeNode(annotation))
    return writtenElementOf(draft, annotation.type);
  if (ts.isArrayTypeNode(annotation)) {
    return ts.isParenthesizedTypeNode(annotation.elementType)
      ? annotation.elementType.type
      : annotation.elementType;
  }
  if (!ts.isTypeReferenceNode(annotation) || !annotation.typeArguments) return undefined;
  const { code } = draft.fields;
  if (
    code
      .declarationsOf(annotation.typeName)
      .every((declaration) => code.provenanceOf(declaration) !== 'language')
  )
    return;
  const name = annotation.typeName.getText();
  if (name === 'Readonly') return writtenElementOf(draft, annotation.typeArguments[0]);
  return /^(globalThis\.)?(Readonly)?Array$/.test(name) ? annotation.typeArguments[0] : undefined;
}

function retype(
  draft: Draft,
  { annotation, typeName, units }: Retyping,
  written: ts.TypeNode | undefined,
): void {
  const { editor } = draft;
  const { checker, typeOf } = draft.fields.code;
  const name = draft.nameOf(typeName, annotation);
  const type = typeOf(annotation);
  const absent = (admitsNull(type) ? ' | null' : '') + (admitsUndefined(type) ? ' | undefined' : '');
  if (written) {
    editor.rewrap(
      annotation,
      written,
      typeName === GENERAL_TYPE ? `${name}<` : '',
      typeName === GENERAL_TYPE ? '>' : '',
      units,
    );
    if (typeName !== GENERAL_TYPE) editor.replaceNode(written, name, units);
    return;
  }
  if (typeName !== GENERAL_TYPE) return editor.replaceNode(annotation, name + absent, units);
  const element = elementTypeOf(checker, type);
  const text = element && isPrimitive(element) ? checker.typeToString(element) : '';
  if (/^(string|number|boolean|bigint)$/.test(text))
    return editor.replaceNode(annotation, `${name}<${text}>${absent}`, units);
  // The element type's own name may not be in scope here; the alias is.
  const [open, close] = absent ? ['NonNullable<', '>'] : ['', ''];
  editor.wrap(annotation, `${name}<${open}`, `${close}[number]>${absent}`, units);
}
