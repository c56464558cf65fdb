import ts from 'typescript';
import { isNativeArray } from '../arrays/array-types.js';
import type { Code } from '../code/code.js';
import { cached, memoise } from '../memo.js';
import {
  constrained,
  intersectionParts,
  isGeneric,
  isLoose,
  isPrimitive,
  isReference,
  objectFlagsOf,
  presentParts,
  typeArgumentsOf,
} from '../types/parts.js';

// Generics that grow at each level never repeat, so only a limit ends the descent.
const MAX_DEPTH = 8;

/** What objects of a type contain, as far as the candidates' property names are concerned. */
export class Contents {
  private readonly holding = new Map<ts.Type, boolean>();

  constructor(
    private readonly code: Code,
    readonly names: ReadonlySet<string>,
  ) {}

  readonly objectsOf = memoise((type: ts.Type): ts.Type[] =>
    presentParts(constrained(this.code.checker, type)).filter((part) => !isPrimitive(part)),
  );

  /** The data properties that the project declares on one object type. */
  readonly propertiesOf = memoise((type: ts.Type): ts.Symbol[] => {
    if (isNativeArray(this.code.checker, type) || (!type.isIntersection() && this.isOthers(type))) return [];
    return type
      .getProperties()
      .filter((property) => !(property.flags & (ts.SymbolFlags.Method | ts.SymbolFlags.Prototype)));
  });

  private isOthers(type: ts.Type): boolean {
    const declaration = type.getSymbol()?.declarations?.[0];
    const isNamed = isReference(type) || objectFlagsOf(type) & ts.ObjectFlags.ClassOrInterface;
    return !!isNamed && !!declaration && !this.code.isOwn(declaration);
  }

  /** The members of one object type that have a candidate's name. */
  readonly membersOf = memoise((type: ts.Type): ts.Declaration[] =>
    this.propertiesOf(type)
      .filter(({ name }) => this.names.has(name))
      .flatMap((property) => property.declarations ?? []),
  );

  /** The object types directly inside one object type. */
  readonly childrenOf = memoise((type: ts.Type): ts.Type[] => {
    const { checker } = this.code;
    const elements = intersectionParts(type).flatMap((part) =>
      this.isOthers(part) || checker.isTupleType(part)
        ? typeArgumentsOf(checker, part)
        : checker.getIndexInfosOfType(part).map((info) => info.type),
    );
    const values = this.propertiesOf(type).map((property) => checker.getTypeOfSymbol(property));
    return [...new Set([...elements, ...values].flatMap(this.objectsOf))];
  });

  /** Calls `visit` for the object types in a type, itself included, skipping those in `seen`. */
  descend(type: ts.Type, seen: Set<ts.Type>, visit: (object: ts.Type) => Iterable<ts.Type> | void): void {
    let level = this.objectsOf(type);
    for (let depth = 0; depth < MAX_DEPTH && level.length > 0; depth++) {
      level = level.flatMap((object) => {
        if (seen.has(object)) return [];
        seen.add(object);
        return [...(visit(object) ?? []), ...this.childrenOf(object)];
      });
    }
  }

  holdsMembers(type: ts.Type): boolean {
    return cached(this.holding, type, () => {
      const seen = new Set<ts.Type>();
      const search = (object: ts.Type, depth: number): boolean => {
        const known = this.holding.get(object);
        if (known !== undefined || seen.has(object) || depth > MAX_DEPTH) return known ?? false;
        seen.add(object);
        return (
          this.membersOf(object).length > 0 ||
          this.childrenOf(object).some((child) => search(child, depth + 1))
        );
      };
      const holds = this.objectsOf(type).some((object) => search(object, 0));
      if (!holds) for (const object of seen) this.holding.set(object, false);
      return holds;
    });
  }

  /** Whether a value of the type may be an object of any shape. */
  isOpen(type: ts.Type): boolean {
    return presentParts(type).some((part) =>
      intersectionParts(part).some(
        (each) =>
          isLoose(each) ||
          isGeneric(each) ||
          each.getStringIndexType() ||
          (objectFlagsOf(each) & ts.ObjectFlags.Mapped &&
            each.getProperties().every((property) => !property.declarations?.length)),
      ),
    );
  }

  /** Whether objects of any shape may be inside a value of the type, other than in its named members. */
  readonly holdsOpen = memoise((type: ts.Type): boolean => {
    const search = (each: ts.Type, depth: number): boolean => {
      if (this.isOpen(each)) return true;
      if (depth > 2) return false;
      return this.objectsOf(each).some((object) => {
        const isLiteral = objectFlagsOf(object) & ts.ObjectFlags.Anonymous;
        const inner = isLiteral
          ? this.propertiesOf(object).map((property) => this.code.checker.getTypeOfSymbol(property))
          : [];
        const results = object.getCallSignatures().map((signature) => signature.getReturnType());
        return [...typeArgumentsOf(this.code.checker, object), ...inner, ...results].some((child) =>
          search(child, depth + 1),
        );
      });
    };
    return search(type, 0);
  });
}
