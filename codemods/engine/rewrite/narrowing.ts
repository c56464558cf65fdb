import ts from 'typescript';
import { admitsUndefined, cached, type Code, elementTypeOf, unionParts } from '../../../analysis/index.js';
import { scopeOf } from '../../../analysis/syntax/functions.js';
import { accessedName, accessOn, walk } from '../../../analysis/syntax/nodes.js';
import { isAssigned } from '../../../analysis/syntax/operators.js';

const narrowedByScope = new WeakMap<ts.Node, Set<string>>();

/** Whether the code relies on the compiler narrowing this read, as it does a property and not a call. */
export function takesPartInNarrowing(code: Code, read: ts.ElementAccessExpression): boolean {
  return narrowedReadsIn(code, scopeOf(read)).has(referenceText(read));
}

/** To the compiler, `lamp.modes?.[0]` and `lamp.modes![0]` are the same reference as `lamp.modes[0]`. */
function referenceText(read: ts.ElementAccessExpression): string {
  return read.getText().replace(/\?\.(?=\[)|\?(?=\.)|[!\s]/g, '');
}

function narrowedReadsIn(code: Code, scope: ts.Node): Set<string> {
  return cached(narrowedByScope, scope, () => {
    const narrowed = new Set<string>();
    walk(scope, (node) => {
      if (ts.isElementAccessExpression(node) && isNarrowed(code, node)) narrowed.add(referenceText(node));
    });
    return narrowed;
  });
}

function isNarrowed(code: Code, read: ts.ElementAccessExpression): boolean {
  const element = elementTypeOf(code.checker, code.typeOf(read.expression));
  if (!element) return false;
  const losesUndefined =
    code.program.getCompilerOptions().noUncheckedIndexedAccess && !admitsUndefined(code.typeOf(read));
  return losesUndefined || isNarrowerThan(code.typeOf(read), element) || hasNarrowedMember(code, read);
}

function hasNarrowedMember(code: Code, owner: ts.Expression): boolean {
  const access = accessOn(owner);
  if (!access) return false;
  const member = code.checker.getNonNullableType(code.typeOf(owner)).getProperty(accessedName(access) ?? '');
  const isData = member && !(member.flags & ts.SymbolFlags.Method) && !isAssigned(access);
  return (
    (!!isData && isNarrowerThan(code.typeOf(access), code.checker.getTypeOfSymbol(member))) ||
    hasNarrowedMember(code, access)
  );
}

function isNarrowerThan(actual: ts.Type, declared: ts.Type): boolean {
  const parts = unionParts(actual);
  // The compiler has several types that all mean undefined.
  return !unionParts(declared).every(
    (part) => parts.includes(part) || (admitsUndefined(part) && admitsUndefined(actual)),
  );
}
