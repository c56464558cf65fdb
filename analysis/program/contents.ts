import ts from 'typescript';
import { cached, closure, memoise } from '../memo.js';
import { immutableNameOf, isNativeArray } from './array-types.js';
import type { Code } from './code.js';
import {
  callSignaturesOf,
  constrained,
  declaredForm,
  intersectionParts,
  isBareFunction,
  isGeneric,
  isLiteralType,
  isLoose,
  isPrimitive,
  isReference,
  objectFlagsOf,
  presentParts,
  typeArgumentsOf,
} from './type-parts.js';

// A generic type that grows at each level never repeats, so below this depth only the other types are descended into.
const MAX_DEPTH = 12;

/** What objects of a type contain, as far as the candidates' property names are concerned. */
export class Contents {
  private readonly holding = new Map<ts.Type, boolean>();
  private readonly storedParameters = new Map<ts.Type, ReadonlySet<ts.Type>>();

  constructor(
    private readonly code: Code,
    readonly names: ReadonlySet<string>,
    private readonly isUsedByKey: (member: ts.Node) => boolean,
  ) {}

  readonly objectsOf = memoise((type: ts.Type): ts.Type[] =>
    presentParts(constrained(this.code.checker, type)).filter((part) => !isPrimitive(part)),
  );

  /** The data properties that the project declares on one object type; of a generic one, as declared. */
  readonly propertiesOf = memoise((type: ts.Type): ts.Symbol[] => {
    if (type.isIntersection()) return type.types.flatMap(this.objectsOf).flatMap(this.propertiesOf);
    if (declaredForm(type) !== type) return this.propertiesOf(declaredForm(type));
    const isModule = (type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.ValueModule;
    if (isModule || isBareFunction(type) || this.isOthers(type) || isNativeArray(this.code.checker, type))
      return [];
    const own = type
      .getProperties()
      .filter(({ flags }) => !(flags & (ts.SymbolFlags.Method | ts.SymbolFlags.Prototype)));
    // `{ __proto__: base }` has what `base` has.
    const link = isLiteralType(type) && own.find(({ name }) => name === '__proto__');
    const bases = link ? this.objectsOf(this.code.checker.getTypeOfSymbol(link)) : [];
    return [...own, ...bases.filter((base) => base !== type).flatMap(this.propertiesOf)];
  });

  private isOthers(type: ts.Type): boolean {
    const declaration = type.getSymbol()?.declarations?.[0];
    const isNamed = isReference(type) || objectFlagsOf(type) & ts.ObjectFlags.ClassOrInterface;
    return !!isNamed && (!declaration || !this.code.isOwn(declaration));
  }

  /** An object of a dependency's making. What its type arguments stand for is that dependency's business. */
  isDependencyObject(type: ts.Type): boolean {
    const declarations = type.getSymbol()?.declarations;
    const isTheirs = declarations?.every(
      (declaration) => this.code.provenanceOf(declaration) === 'dependency',
    );
    return !!isTheirs && !immutableNameOf(this.code.checker, type);
  }

  /** The members of one object type that have a candidate's name. */
  readonly membersOf = memoise((type: ts.Type): ts.Declaration[] =>
    this.propertiesOf(type)
      .filter(({ name }) => this.names.has(name))
      .flatMap((property) => property.declarations ?? []),
  );

  /** The types of the values directly inside one object type. A generic type gives its declaration and arguments. */
  private valuesOf(type: ts.Type): readonly ts.Type[] {
    const { checker } = this.code;
    if (type.isIntersection())
      return type.types.flatMap(this.objectsOf).flatMap((part) => this.valuesOf(part));
    if (isBareFunction(type)) return [];
    if (this.isOthers(type))
      return type.getSymbol()?.name === 'IArguments'
        ? [checker.getAnyType()]
        : typeArgumentsOf(checker, type);
    if (isReference(type) && type.target !== type)
      return [...this.declaredValuesOf(type.target), ...this.storedArgumentsOf(type)];
    const indexed = checker.getIndexInfosOfType(type).map((info) => info.type);
    return [...indexed, ...this.propertiesOf(type).map((property) => checker.getTypeOfSymbol(property))];
  }

  private readonly declaredValuesOf = memoise((generic: ts.Type): readonly ts.Type[] =>
    this.valuesOf(generic),
  );

  private storedArgumentsOf(type: ts.Type): ts.Type[] {
    if (!isReference(type)) return [];
    const stored = this.parametersStoredIn(type.target);
    return typeArgumentsOf(this.code.checker, type).filter((_, index) =>
      stored.has(type.target.typeParameters![index]),
    );
  }

  /** The type parameters that a generic type holds values of, rather than just mentions. */
  private parametersStoredIn(declared: ts.Type): ReadonlySet<ts.Type> {
    const known = this.storedParameters.get(declared);
    if (known) return known;
    const found = new Set<ts.Type>();
    this.storedParameters.set(declared, found);
    const search = (type: ts.Type, depth: number): void => {
      for (const part of presentParts(type).flatMap(intersectionParts)) {
        if (isPrimitive(part) || found.has(part)) continue;
        found.add(part);
        if (depth < 3 && !isGeneric(part)) for (const value of this.valuesOf(part)) search(value, depth + 1);
      }
    };
    search(declared, 0);
    return found;
  }

  readonly childrenOf = memoise((type: ts.Type): readonly ts.Type[] => {
    const declared = declaredForm(type);
    const isInstance = declared !== type && !this.isOthers(type);
    const shared = isInstance ? this.childrenOf(declared) : [];
    const own = isInstance ? this.storedArgumentsOf(type) : this.valuesOf(type);
    return own.length === 0 ? shared : [...new Set([...shared, ...own.flatMap(this.objectsOf)])];
  });

  /** The objects that a container was given to hold, as opposed to those in the members of a named type. */
  readonly elementsOf = memoise((type: ts.Type): ts.Type[] => {
    const isUnnamed = objectFlagsOf(type) & ts.ObjectFlags.Anonymous || this.isOthers(type) || isRecord(type);
    return (isUnnamed ? this.valuesOf(type) : this.storedArgumentsOf(type))
      .filter((value) => !isGeneric(value))
      .flatMap(this.objectsOf);
  });

  /**
   * Calls `visit` for the object types in a type, itself included, skipping those in `seen`. It gets the members that
   * such an object lies in, innermost first, and returns the types to go on to.
   */
  descend(
    type: ts.Type,
    seen: Set<ts.Type>,
    visit: (object: ts.Type, holders: () => ts.Node[]) => Iterable<ts.Type>,
  ): void {
    const isNew = (object: ts.Type): boolean => seen.size < seen.add(object).size;
    const pending = this.objectsOf(type)
      .filter(isNew)
      .map((object) => ({ object, depth: 0, holders: (): ts.Node[] => [] }));
    for (const { object, depth, holders } of pending)
      for (const child of visit(object, holders))
        if (isWithinDepth(child, depth) && isNew(child))
          pending.push({
            object: child,
            depth: depth + 1,
            holders: () => [...this.holdersOf(child, object), ...holders()],
          });
  }

  /** The member that has the child, unless it is an element or a type argument. */
  private holdersOf(child: ts.Type, parent: ts.Type): ts.Node[] {
    const holds = (property: ts.Symbol): boolean =>
      this.objectsOf(this.code.checker.getTypeOfSymbol(property)).includes(child);
    return this.propertiesOf(parent).find(holds)?.declarations?.slice(0, 1) ?? [];
  }

  holdsMembers(type: ts.Type): boolean {
    return cached(this.holding, type, () => {
      const seen = new Set<ts.Type>();
      const search = (object: ts.Type, depth: number): boolean => {
        const known = this.holding.get(object);
        if (known !== undefined || seen.has(object) || !isWithinDepth(object, depth)) return known ?? false;
        seen.add(object);
        const holds =
          this.membersOf(object).length > 0 ||
          this.childrenOf(object).some((child) => search(child, depth + 1));
        if (holds) this.holding.set(object, true);
        return holds;
      };
      const holds = this.objectsOf(type).some((object) => search(object, 0));
      if (!holds) for (const object of seen) this.holding.set(object, false);
      return holds;
    });
  }

  /** Whether the type has a member that may hold an object of any shape, as `payload: unknown` may. */
  readonly isEnvelope = memoise((type: ts.Type): boolean => {
    const { checker } = this.code;
    const isUntyped = (property: ts.Symbol): boolean => {
      const held = checker.getTypeOfSymbol(property);
      // A member of type `T` is followed with its owner.
      return !this.isMarker(property) && this.isOpen(held) && !presentParts(held).some(isGeneric);
    };
    // The members of a named type inside are followed by their declarations.
    const parts = closure(this.objectsOf(type), (object) =>
      this.childrenOf(object).filter((child) => child.getSymbol()?.name === '__type' && !child.aliasSymbol),
    );
    return [...parts].some((object) => this.propertiesOf(object).some(isUntyped));
  });

  /** A member under a symbol that no code uses as a key only marks the type. */
  isMarker({ name, declarations }: ts.Symbol): boolean {
    return name.startsWith('__@') && !declarations?.some(this.isUsedByKey);
  }

  /** Parsed data has neither methods nor symbol keys, so it cannot pass for a type that requires them. */
  readonly isPlainData = memoise((type: ts.Type): boolean => {
    if (isGeneric(type) || isBareFunction(type) || declaredForm(type).getCallSignatures().length > 0)
      return false;
    if (this.isOthers(type)) {
      const contents = closure([type], (each) => (this.isOthers(each) ? this.childrenOf(each) : []));
      return [...contents].some((each) => !this.isOthers(each) && this.isPlainData(each));
    }
    return declaredForm(type)
      .getProperties()
      .every(({ flags, name }) => {
        const isBehaviour = flags & ts.SymbolFlags.Method || name.startsWith('__@');
        return !isBehaviour || flags & ts.SymbolFlags.Optional;
      });
  });

  /** Whether a value of the type may be an object of any shape. */
  readonly isOpen = memoise((type: ts.Type): boolean =>
    presentParts(type)
      .filter((part) => !isPrimitive(part))
      .flatMap(intersectionParts)
      .some((part) => isLoose(part) || isGeneric(part) || isRecord(part) || this.spreadsRecord(part)),
  );

  /** The type of `{ ...record, id }` shows `id` alone. */
  private spreadsRecord(type: ts.Type): boolean {
    const literal = type.getSymbol()?.valueDeclaration;
    if (!literal || !ts.isObjectLiteralExpression(literal)) return false;
    return literal.properties
      .filter(ts.isSpreadAssignment)
      .flatMap(({ expression }) => presentParts(this.code.typeOf(expression)))
      .some((spread) => isLoose(spread) || isRecord(spread));
  }

  /** Whether a member holds values that its type says nothing of, in any instance of its owner. */
  readonly holdsUntyped = memoise((type: ts.Type): boolean => {
    const isUntyped = (each: ts.Type): boolean => presentParts(each).some(isLoose);
    const containers = this.objectsOf(type).filter((object) => this.isOthers(object) || isRecord(object));
    return isUntyped(type) || containers.some((container) => this.valuesOf(container).some(isUntyped));
  });

  /** Whether objects of any shape may be inside a value of the type, other than in the members of a named type. */
  readonly holdsOpen = memoise((type: ts.Type): boolean => {
    const search = (each: ts.Type, depth: number): boolean => {
      if (this.isOpen(each)) return true;
      if (depth > 2) return false;
      return this.objectsOf(each).some((object) => {
        const isUnnamed = objectFlagsOf(object) & ts.ObjectFlags.Anonymous || this.isOthers(object);
        const results = callSignaturesOf(object).map((signature) => signature.getReturnType());
        const values = [...(isUnnamed ? this.valuesOf(object) : this.storedArgumentsOf(object)), ...results];
        return values.some((value) => search(value, depth + 1));
      });
    };
    return search(type, 0);
  });
}

function isRecord(type: ts.Type): boolean {
  if (isBareFunction(type)) return false;
  if (declaredForm(type).getStringIndexType()) return true;
  return (
    !!(objectFlagsOf(type) & ts.ObjectFlags.Mapped) &&
    type.getProperties().every(({ declarations }) => !declarations?.length)
  );
}

function isWithinDepth(type: ts.Type, depth: number): boolean {
  const isInstance =
    !!(objectFlagsOf(type) & (ts.ObjectFlags.Instantiated | ts.ObjectFlags.Mapped)) ||
    !!type.aliasTypeArguments;
  // A list does not grow by itself, so a long chain of plain types may run through any number of them.
  return (
    depth < MAX_DEPTH ||
    (!isInstance && declaredForm(type) === type) ||
    (depth < MAX_DEPTH * 4 && !isInstance && !!type.getNumberIndexType())
  );
}
