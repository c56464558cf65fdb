import ts from 'typescript';
import { memoisePer } from '../memo.js';
import { type Call, declaredName, dottedName } from '../syntax/nodes.js';
import type { Code } from './code.js';
import { callSignaturesOf } from './type-parts.js';

/** `Object.values` for the declaration of that function, and likewise for `JSON` and `Reflect`. */
export const nameOfBuiltIn = memoisePer(
  (code: Code, declaration: ts.Node | undefined): string | undefined => {
    if (!declaration || code.provenanceOf(declaration) !== 'language') return undefined;
    const { parent } = declaration;
    const owner = declaredName(ts.isModuleBlock(parent) ? parent.parent : parent)?.replace(
      /Constructor$/,
      '',
    );
    const isStatic = declaredName(parent) !== 'Object' && ['Object', 'JSON', 'Reflect'].includes(owner ?? '');
    const name = declaredName(declaration);
    return isStatic && name ? `${owner}.${name}` : undefined;
  },
);

/** `Set.add` for a member of one of the language's interfaces, and otherwise nothing. */
export function nameOfBuiltInMember(code: Code, member: ts.Node): string {
  return code.provenanceOf(member) === 'language'
    ? `${declaredName(member.parent)}.${declaredName(member)}`
    : '';
}

/** What a call of other people's code is known by: a built-in by its own name, even through an alias; else as it is spelled. */
export function knownName(code: Code, call: Call): string {
  const signature = code.signatureOf(call);
  if (signature && code.isOwn(signature)) return '';
  return nameOfBuiltIn(code, signature) ?? dottedName(call.expression) ?? '';
}

/** An instance of one of the runtime's classes, such as a `Blob`. */
export function isHostObject(code: Code, type: ts.Type): boolean {
  const symbol = type.getSymbol();
  return (
    !!symbol?.valueDeclaration &&
    symbol.declarations!.every((each) => code.provenanceOf(each) === 'platform') &&
    callSignaturesOf(type).length === 0 &&
    type.getConstructSignatures().length === 0
  );
}
