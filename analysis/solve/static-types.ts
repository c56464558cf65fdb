import ts from 'typescript';
import {
  ANY_PROPERTY,
  ELEMENT,
  firstIndexIn,
  isArgumentKey,
  isIndexName,
  isWildcard,
  type Key,
  nameInKey,
  RESULT,
  typeArgumentKey,
} from '../facts/keys.js';
import { cached, closure, memoise } from '../memo.js';
import type { Code } from '../program/code.js';
import { builtInContainerOf } from '../program/containers.js';
import {
  callSignaturesOf,
  constrained,
  declaredForm,
  intersectionParts,
  isGeneric,
  isLoose,
  isPrimitive,
  isReference,
  objectFlagsOf,
  presentParts,
  typeArgumentsOf,
} from '../program/type-parts.js';
import type { AccessPath } from './access-path.js';

// A type that grows at each level never repeats. Past this many, its contents count as unknown.
export const MAX_CONTENTS = 200;

/** What the static type of a value says of the place at a path in it. */
export interface TypesAt {
  /** The object types that it may have. */
  readonly types: readonly ts.Type[];
  /** It may also be anything: it is an `any`, an `unknown` or a type parameter. */
  readonly isOpen: boolean;
  /** The type does not have that place, though the object behind it may. */
  readonly isMissing: boolean;
}

const OPEN: TypesAt = { types: [], isOpen: true, isMissing: false };
const MISSING: TypesAt = { types: [], isOpen: false, isMissing: true };

export class StaticTypes {
  private readonly known = new Map<AccessPath, Map<ts.Type, TypesAt>>();

  constructor(private readonly code: Code) {}

  at(type: ts.Type, path: AccessPath): TypesAt {
    const byType = cached(this.known, path, () => new Map<ts.Type, TypesAt>());
    return cached(byType, type, () => {
      const objects = this.objectsIn(type);
      if (path.key[0] !== '*' || objects.length === 0)
        return join(objects.map((part) => this.atPart(part, path)));
      const contents = this.contentsOf(type);
      return !contents
        ? OPEN
        : contents.length === 0
          ? MISSING
          : join(contents.map((each) => this.at(each, path.rest!)));
    });
  }

  private readonly objectsIn = memoise((type: ts.Type): readonly ts.Type[] =>
    presentParts(type).flatMap((part) => {
      const { code } = this;
      if (isPrimitive(constrained(code.checker, part))) return [];
      const isPromise = builtInContainerOf(code, part) === 'promise';
      return isPromise ? this.objectsIn(typeArgumentsOf(code.checker, part)[0]) : [part];
    }),
  );

  private atPart(type: ts.Type, path: AccessPath): TypesAt {
    if (isOpen(type)) return OPEN;
    const { key, rest } = path;
    if (!rest) return { types: [type], isOpen: false, isMissing: false };
    const object = constrained(this.code.checker, type);
    if (builtInContainerOf(this.code, object) === 'map' && !isWildcard(key)) {
      const entry = typeArgumentsOf(this.code.checker, object);
      const position = firstIndexIn(rest.key);
      return rest.rest && position in entry ? this.at(entry[position], rest.rest) : OPEN;
    }
    const contents = isWildcard(key) ? this.anywhereIn(object, key) : this.under(object, key);
    if (!contents) return OPEN;
    return contents.length === 0 ? MISSING : join(contents.map((content) => this.at(content, rest)));
  }

  /** The types under one key. Undefined if the type leaves them open. */
  private under(type: ts.Type, key: Key): readonly ts.Type[] | undefined {
    const { code } = this;
    const { checker } = code;
    if (key === RESULT || isArgumentKey(key)) {
      const signatures = [...callSignaturesOf(type), ...declaredForm(type).getConstructSignatures()];
      if (signatures.length === 0) return type.getSymbol()?.name === 'Function' ? undefined : [];
      if (key === RESULT) return signatures.map((signature) => signature.getReturnType());
      // A function may take more than the type that it goes by, and any function fits `(value: never) => void`.
      const parameters = signatures.map((signature) => signature.parameters[firstIndexIn(key)]);
      const isPlain = (each: ts.Symbol | undefined): boolean =>
        !!each &&
        !(each.valueDeclaration as ts.ParameterDeclaration | undefined)?.dotDotDotToken &&
        !(checker.getTypeOfSymbol(each).flags & ts.TypeFlags.Never);
      return !key.includes('+') && parameters.every(isPlain)
        ? parameters.map((each) => checker.getTypeOfSymbol(each))
        : undefined;
    }
    const container = builtInContainerOf(code, type);
    const name = nameInKey(key);
    if (container && name === undefined) {
      const elements = typeArgumentsOf(checker, type);
      if (container === 'list') return elements.slice(0, 1);
      const isExact = firstIndexIn(key) < (type as ts.TupleTypeReference).target.fixedLength;
      return isExact ? [elements[firstIndexIn(key)]] : elements;
    }
    const indexed = checker.getIndexInfosOfType(type).map((info) => info.type);
    if (key === ANY_PROPERTY) return [...indexed, ...this.propertyTypesOf(type)];
    const property = type.getProperty(name ?? `${firstIndexIn(key)}`);
    if (property) return [checker.getTypeOfSymbol(property)];
    const numbered = key === ELEMENT ? type.getProperties().filter((each) => isIndexName(each.name)) : [];
    if (indexed.length + numbered.length > 0)
      return [...indexed, ...numbered.map((each) => checker.getTypeOfSymbol(each))];
    // A symbol key, a `Record<K, V>` whose keys are generic, or an iterable of the project's own.
    const isUnclear =
      name?.startsWith('__@') ?? type.getProperties().some((each) => /^__@(asyncI|i)terator/.test(each.name));
    return isUnclear || objectFlagsOf(type) & ts.ObjectFlags.Mapped ? undefined : [];
  }

  private propertyTypesOf(type: ts.Type): ts.Type[] {
    const { code } = this;
    const isData = ({ flags, declarations }: ts.Symbol): boolean =>
      !(flags & ts.SymbolFlags.Prototype) && (declarations?.every((each) => code.isOwn(each)) ?? true);
    return type
      .getProperties()
      .filter(isData)
      .map((each) => code.checker.getTypeOfSymbol(each));
  }

  private anywhereIn(type: ts.Type, key: Key): readonly ts.Type[] | undefined {
    const named = typeArgumentsOf(this.code.checker, type).find(
      (_, i) => key === typeArgumentKey(type.symbol?.name, i),
    );
    return named ? [named] : this.contentsOf(type);
  }

  /** All that a container holds. The members of a named type are left out: those are followed by their declarations. */
  private readonly contentsOf = memoise((container: ts.Type): readonly ts.Type[] | undefined => {
    const objects = this.objectsIn(container);
    if (objects.some(isOpen)) return undefined;
    let count = 0;
    const contents = closure(objects.flatMap(this.objectsDirectlyIn), (type) =>
      isOpen(type) || ++count > MAX_CONTENTS ? [] : this.objectsDirectlyIn(type),
    );
    return count > MAX_CONTENTS ? undefined : [...contents];
  });

  private readonly objectsDirectlyIn = memoise((type: ts.Type) => [
    ...new Set(this.directlyIn(type).flatMap(this.objectsIn)),
  ]);

  private directlyIn(type: ts.Type): ts.Type[] {
    const { checker } = this.code;
    if (type.isIntersection()) return type.types.flatMap((part) => this.directlyIn(part));
    if (!(type.flags & ts.TypeFlags.Object)) return [];
    const bases = declaredForm(type).getBaseTypes() ?? [];
    const inherited = bases
      .flatMap((base) => typeArgumentsOf(checker, base))
      .filter((each) => !isGeneric(each));
    const indexed = checker.getIndexInfosOfType(declaredForm(type)).map((info) => info.type);
    if (isReference(type) || objectFlagsOf(type) & ts.ObjectFlags.ClassOrInterface)
      return [...typeArgumentsOf(checker, type), ...inherited, ...indexed.filter((each) => !isGeneric(each))];
    const results = callSignaturesOf(type).map((signature) => signature.getReturnType());
    return [...indexed, ...results, ...this.propertyTypesOf(type), ...(type.aliasTypeArguments ?? [])];
  }
}

function isOpen(type: ts.Type): boolean {
  if (isLoose(type) || intersectionParts(type).some(isGeneric)) return true;
  if (!(objectFlagsOf(type) & ts.ObjectFlags.Mapped)) return false;
  // `Partial<T>` shows only the members of the constraint of `T`, and `Record<K, V>` shows none.
  const isOverGeneric = (each: ts.Type): boolean =>
    isGeneric(each) || !!each.aliasTypeArguments?.slice(0, 1).some(isOverGeneric);
  const showsNothing = (): boolean =>
    type.getProperties().length === 0 && !type.getStringIndexType() && !type.getNumberIndexType();
  return (type.aliasSymbol?.name !== 'Record' && isOverGeneric(type)) || showsNothing();
}

function join(all: readonly TypesAt[]): TypesAt {
  if (all.length === 1) return all[0];
  const types = new Set<ts.Type>();
  for (const each of all) for (const type of each.types) types.add(type);
  return {
    types: [...types],
    isOpen: all.some((each) => each.isOpen),
    isMissing: all.some((each) => each.isMissing),
  };
}
