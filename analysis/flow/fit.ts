import ts from 'typescript';
import { ARRAY_METHODS } from '../syntax/array-methods.js';
import { immutableNameOf, nativeArrayKind } from '../program/array-types.js';
import type { Code } from '../program/code.js';
import { cached } from '../memo.js';
import {
  constrained,
  declaredForm,
  intersectionParts,
  isGeneric,
  isLoose,
  isPrimitive,
  objectFlagsOf,
  presentParts,
  typeArgumentsOf,
} from '../program/type-parts.js';

/** Whether an expression is the followed value, or has it somewhere inside. */
export type Mode = 'self' | 'inside';

export const MODES: readonly Mode[] = ['self', 'inside'];

/** A rough element type. It tells a list from the list of lists around it, and little more. */
export type Shape = 'number' | 'string' | 'primitive' | 'array' | 'object' | 'any';

const MAX_DEPTH = 4;
const SEQUENCES = new Set(['Iterable', 'ArrayLike', 'ConcatArray', 'AsyncIterable']);

export function shapeOf(checker: ts.TypeChecker, arrayType: ts.Type): Shape {
  const shapes = presentParts(constrained(checker, arrayType)).flatMap((part) => {
    const element = part.getNumberIndexType();
    return element ? elementShapes(checker, element) : ['any' as const];
  });
  return shapes.length > 0 && shapes.every((shape) => shape === shapes[0]) ? shapes[0] : 'any';
}

function elementShapes(checker: ts.TypeChecker, element: ts.Type): Shape[] {
  const shapes = presentParts(element).map((part): Shape => {
    if (isLoose(part) || isGeneric(part)) return 'any';
    if (part.flags & ts.TypeFlags.NumberLike) return 'number';
    if (part.flags & ts.TypeFlags.StringLike) return 'string';
    if (isPrimitive(part)) return 'primitive';
    return nativeArrayKind(checker, part) ? 'array' : 'object';
  });
  return shapes.length > 0 ? shapes : ['any'];
}

/** Uses static types to rule out the places where an array of one shape cannot be. */
export class Fit {
  private readonly answers = { self: new Map<ts.Type, boolean>(), inside: new Map<ts.Type, boolean>() };

  constructor(
    private readonly code: Code,
    private readonly shape: Shape,
    /** Whether the array may go by a type parameter: only in generic code that was handed it as one. */
    private readonly asGeneric: boolean,
  ) {}

  allows(type: ts.Type, mode: Mode): boolean {
    return cached(this.answers[mode], type, () =>
      mode === 'self' ? this.mayBe(type) : this.mayHold(type, 0),
    );
  }

  private mayBe(type: ts.Type): boolean {
    const { checker } = this.code;
    return presentParts(constrained(checker, type)).some((part) => {
      if (isPrimitive(part)) return false;
      if (isLoose(part) || isGeneric(part)) return true;
      if (immutableNameOf(checker, part)) return false;
      const isSequence = SEQUENCES.has(part.getSymbol()?.name ?? '');
      const element = isSequence ? typeArgumentsOf(checker, part)[0] : part.getNumberIndexType();
      if (!element) {
        const members = part.getProperties();
        return (
          members.length > 0 && members.every(({ name }) => name === 'length' || ARRAY_METHODS.has(name))
        );
      }
      if (part.getProperty('BYTES_PER_ELEMENT')) return false;
      return (
        this.shape === 'any' ||
        elementShapes(checker, element).some((shape) => shape === 'any' || shape === this.shape)
      );
    });
  }

  private mayHold(type: ts.Type, depth: number): boolean {
    if (depth > MAX_DEPTH) return false;
    return presentParts(constrained(this.code.checker, type)).some((part) => {
      if (isPrimitive(part)) return false;
      if (isLoose(part) || isGeneric(part)) return true;
      return intersectionParts(part)
        .flatMap((member) => this.contentsOf(member))
        .filter((content) => this.asGeneric || !this.isOnlyGeneric(content))
        .some((content) => this.allows(content, 'self') || this.mayHold(content, depth + 1));
    });
  }

  private isOnlyGeneric(type: ts.Type): boolean {
    return presentParts(type).every((part) => isGeneric(part) && !nativeArrayKind(this.code.checker, part));
  }

  /** Named members of classes and interfaces are left out: those are followed by their declarations. */
  private contentsOf(type: ts.Type): ts.Type[] {
    const { checker } = this.code;
    const isUnnamed = objectFlagsOf(type) & (ts.ObjectFlags.Anonymous | ts.ObjectFlags.Mapped);
    const members = isUnnamed
      ? type.getProperties().filter((member) => member.flags & ts.SymbolFlags.Property)
      : [];
    // What a generic base holds is not followed by name.
    const bases = declaredForm(type).getBaseTypes() ?? [];
    return [
      ...bases.flatMap((base) => typeArgumentsOf(checker, base)).filter((argument) => !isLoose(argument)),
      ...typeArgumentsOf(checker, type),
      ...checker.getIndexInfosOfType(type).map((info) => info.type),
      ...type.getCallSignatures().map((signature) => signature.getReturnType()),
      ...members.map((member) => checker.getTypeOfSymbol(member)),
    ];
  }
}
