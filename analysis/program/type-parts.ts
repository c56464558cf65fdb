import ts from 'typescript';

const Flags = ts.TypeFlags;
const NULLISH = Flags.Null | Flags.Undefined | Flags.Void;
const ABSENT = NULLISH | Flags.Never;
const PRIMITIVE =
  ABSENT | Flags.StringLike | Flags.NumberLike | Flags.BigIntLike | Flags.BooleanLike | Flags.ESSymbolLike;

export function unionParts(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

export function intersectionParts(type: ts.Type): readonly ts.Type[] {
  return type.isIntersection() ? type.types : [type];
}

/** The members of a union other than null and undefined. */
export function presentParts(type: ts.Type): readonly ts.Type[] {
  const { flags } = type;
  if (!(flags & Flags.Union)) return flags & ABSENT ? [] : [type];
  const { types } = type as ts.UnionType;
  return types.every(isPresent) ? types : types.filter(isPresent);
}

function isPresent({ flags }: ts.Type): boolean {
  return !(flags & ABSENT);
}

export function admitsNull(type: ts.Type): boolean {
  return unionParts(type).some((part) => part.flags & Flags.Null);
}

export function admitsUndefined(type: ts.Type): boolean {
  return unionParts(type).some((part) => part.flags & (Flags.Undefined | Flags.Void));
}

export function isPrimitive(type: ts.Type): boolean {
  const { flags } = type;
  if (!(flags & Flags.UnionOrIntersection)) return (flags & PRIMITIVE) !== 0;
  const { types } = type as ts.UnionOrIntersectionType;
  return flags & Flags.Union ? types.every(isPrimitive) : types.some(isPrimitive);
}

export function isAny(type: ts.Type): boolean {
  return (type.flags & Flags.Any) !== 0;
}

/** A type that each use of a generic declaration chooses anew. `this` is known well enough not to count. */
export function isGeneric(type: ts.Type): boolean {
  if (!(type.flags & Flags.InstantiableNonPrimitive)) return false;
  return (
    !type.isTypeParameter() ||
    !((type.getSymbol()?.flags ?? 0) & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))
  );
}

/** A type that says nothing about an object: `any`, `unknown`, `object` or `{}`. */
export function isLoose(type: ts.Type): boolean {
  const { flags } = type;
  if (flags & (Flags.Any | Flags.Unknown | Flags.NonPrimitive)) return true;
  if (flags & Flags.Intersection) return (type as ts.IntersectionType).types.every(isLoose);
  if (!(flags & Flags.Object)) return false;
  const { symbol, objectFlags } = type as ts.ObjectType;
  if (!(objectFlags & ts.ObjectFlags.Anonymous)) return symbol?.escapedName === ('Object' as ts.__String);
  // Where the declaration shows a member or a signature, the checker need not work them out.
  if (symbol && (symbol.members?.size || symbol.flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Method)))
    return false;
  return (
    !(objectFlags & ts.ObjectFlags.ObjectLiteral) &&
    type.getProperties().length === 0 &&
    type.getCallSignatures().length + type.getConstructSignatures().length === 0 &&
    !type.getStringIndexType() &&
    !type.getNumberIndexType()
  );
}

export function objectFlagsOf(type: ts.Type): number {
  return type.flags & Flags.Object ? (type as ts.ObjectType).objectFlags : 0;
}

export function isReference(type: ts.Type): type is ts.TypeReference {
  return (objectFlagsOf(type) & ts.ObjectFlags.Reference) !== 0;
}

/** A generic class or interface as it is declared, which spares the checker from instantiating its members. */
export function declaredForm(type: ts.Type): ts.Type {
  return isReference(type) ? type.target : type;
}

/** As `getCallSignatures`, without instantiating the members of a type that has none. */
export function callSignaturesOf(type: ts.Type): readonly ts.Signature[] {
  const declared = declaredForm(type);
  return declared !== type && declared.getCallSignatures().length === 0 ? [] : type.getCallSignatures();
}

/** Whether its declaration shows it to be a function and nothing more. */
export function isBareFunction(type: ts.Type): boolean {
  const symbol = type.getSymbol();
  if (!symbol || symbol.exports?.size) return false;
  if (symbol.flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Method)) return true;
  const isWrittenOut = symbol.flags & ts.SymbolFlags.TypeLiteral && symbol.members?.size === 1;
  return !!isWrittenOut && symbol.members!.has(ts.InternalSymbolName.Call);
}

/** The type arguments as written, without the trailing `this`. */
export function typeArgumentsOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  if (!isReference(type)) return [];
  return checker.getTypeArguments(type).slice(0, type.target.typeParameters?.length ?? 0);
}

/** A type parameter's constraint; any other type as it is. */
export function constrained(checker: ts.TypeChecker, type: ts.Type): ts.Type {
  return type.flags & Flags.InstantiableNonPrimitive ? (checker.getBaseConstraintOfType(type) ?? type) : type;
}

/** The type of an object literal. */
export function isLiteralType(type: ts.Type): boolean {
  return ((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.ObjectLiteral) !== 0;
}
