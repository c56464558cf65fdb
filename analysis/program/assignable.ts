import ts from 'typescript';
import { elementTypeOf } from './array-types.js';

/** Undefined where the checker overflows its stack, as it does on some recursive template types. */
export function isAssignable(checker: ts.TypeChecker, source: ts.Type, target: ts.Type): boolean | undefined {
  try {
    return checker.isTypeAssignableTo(source, target);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export function mayBeAssignable(checker: ts.TypeChecker, source: ts.Type, target: ts.Type): boolean {
  return isAssignable(checker, source, target) ?? true;
}

export function hasAllNames(source: ts.Type, target: ts.Type): boolean {
  return target
    .getProperties()
    .every(({ name, flags }) => flags & ts.SymbolFlags.Optional || source.getProperty(name));
}

/** `{ items: readonly string[] }` fits `{ items: string[] }`, if untyped code hands it over. */
export function fitsButForReadonly(checker: ts.TypeChecker, source: ts.Type, target: ts.Type): boolean {
  return target.getProperties().every((wanted) => {
    const own = source.getProperty(wanted.name);
    if (!own) return true;
    const [from, to] = [own, wanted].map((member) => checker.getTypeOfSymbol(member));
    const [fromElement, toElement] = [from, to].map((type) => elementTypeOf(checker, type));
    return fromElement && toElement
      ? mayBeAssignable(checker, fromElement, toElement)
      : mayBeAssignable(checker, from, to);
  });
}
