import ts from 'typescript';
import { modelOf } from '../models/index.js';
import { isNativeArray, keepsArray } from '../program/array-types.js';
import type { Code } from '../program/code.js';
import { initialValueOf, isMember } from '../program/members.js';
import { mayBeIndex, namesOfKey } from '../program/property-names.js';
import { isLoose, isPrimitive, presentParts } from '../program/type-parts.js';
import { genericPositionsOf } from './generics.js';
import { ANY_PROPERTY, ELEMENT, type Key, propertyKey } from './keys.js';
import type { Lowering, PropertyAccess } from './lowering.js';
import { applyModel } from './outside.js';
import { lowerUndeclared, isUntypedCallee, findMethodByName } from './untyped-properties.js';

/**
 * A member that the project declares is one place, whatever its owner, so its value is followed by the declaration.
 * Anything else is followed with the owner, under its key: an element, a member of type `T`, a property of `any`.
 */
export function accessProperty(lowering: Lowering, access: PropertyAccess): void {
  const { code, facts } = lowering;
  const { at, owner, name, read, written } = access;
  const members = code
    .declarationsOf(at)
    .filter((each) => isMember(each) && !ts.isIndexSignatureDeclaration(each));
  const keys = typeof name === 'string' ? [propertyKey(name)] : keysOf(code, name);
  const byKey = (only?: ReturnType<typeof genericPositionsOf>): void => {
    for (const key of keys) {
      if (read) facts.add('load', owner, read, key, { only });
      if (written) facts.add('store', written, owner, key, { only });
    }
  };
  // `const { sort } = tools`, where `tools` is a module.
  const exported = code.declarationsOf(at).filter((each) => code.isOwn(each) && !isMember(each));
  if (read && exported.length > 0)
    return exported.forEach((each) => facts.assign(facts.of('variable', each), read));
  if (members.length === 0) {
    if (typeof name === 'string') lowerUndeclared(lowering, { ...access, name });
    if (read && typeof name === 'string' && isUntypedCallee(at))
      return findMethodByName(lowering, owner, name, read);
    if (keys.some((key) => key === ANY_PROPERTY || key[0] === '.')) facts.affect(owner, 'opens', at);
    return byKey();
  }
  // `owner[KEY]` has a declaration by the key's type alone, so a search for the property's name does not find it.
  if (typeof name !== 'string') facts.affect(owner, 'opens', at);
  // The members of a generic class meet their values as `this.value`, and `this` is not followed.
  const isOnThis = owner.at.kind === ts.SyntaxKind.ThisKeyword;
  const isKeptApart = lowering.isForReports && !isOnThis;
  if (isKeptApart) byKey();
  for (const member of members) {
    const positions = genericPositionsOf(code, member);
    const isGeneric = positions.length > 0;
    if (isGeneric) byKey(positions);
    const setter = written && ts.isSetAccessor(member) && !code.isOwn(member) && modelOf(code, member);
    if (setter) {
      const given = [{ value: written, isSpread: false }];
      applyModel(lowering, { at, receiver: owner, given, result: facts.temporary(at) }, setter);
    }
    if (code.isOwn(member)) {
      // In `toRefs(form).items`, the declaration is that of the list and the value is something else.
      const isList = isNativeArray(code.checker, code.declaredTypeOf(member));
      if (isList && !keepsArray(code.checker, code.typeOf(at))) byKey();
      const generic = (end: 'from' | 'to') => (isGeneric && !isOnThis ? { generic: { end, positions } } : {});
      const isShared = !isKeptApart || ts.isFunctionLike(initialValueOf(member) ?? member);
      if (read && isShared && !ts.isSetAccessor(member))
        facts.assign(facts.of('member', member), read, generic('from'));
      if (written && !ts.isGetAccessor(member))
        facts.assign(written, facts.of('stored', member), generic('to'));
    } else if (!isGeneric && !ts.isMethodSignature(member) && !ts.isMethodDeclaration(member)) {
      const declared = code.declaredTypeOf(member);
      if (isPrimitive(declared)) continue;
      const isUntyped = presentParts(declared).some(isLoose);
      if (isUntyped) byKey();
      if (read && (isUntyped || code.provenanceOf(member) !== 'language')) facts.comesFrom(read, 'foreign');
      if (written) facts.affect(written, 'unknown', at, { declared });
    }
  }
}

export function keysOf(code: Code, key: ts.Expression): Key[] {
  if (ts.isNumericLiteral(key)) return [propertyKey(key.text)];
  const type = code.typeOf(key);
  if (type.flags & ts.TypeFlags.UniqueESSymbol)
    return [propertyKey((type as ts.UniqueESSymbolType).escapedName as string)];
  const names = namesOfKey(code, key);
  if (!names || type.flags & ts.TypeFlags.ESSymbol) return [ANY_PROPERTY];
  return [...names.map(propertyKey), ...(mayBeIndex(code, key) ? [ELEMENT] : [])];
}
