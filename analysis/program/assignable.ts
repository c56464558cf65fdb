import type ts from 'typescript';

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
