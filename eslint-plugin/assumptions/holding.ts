import ts from 'typescript';
import {
  cached,
  constrained,
  immutableNameOf,
  isLoose,
  isPrimitive,
  nativeArrayKind,
  presentParts,
  typeArgumentsOf,
} from '../../analysis/index.js';
import { hasModifier } from '../../analysis/syntax/functions.js';

/** A generic type can grow at each level and never repeat, so a set of visited types alone would not end the search. */
const MAX_TYPES = 500;
const MAX_DEPTH = 8;
const CONTAINERS = /^((Readonly)?(Map|Set)|Promise)$/;

// A type belongs to one checker, so nothing here outlives an edit.
const answers = {
  allowed: new WeakMap<ts.Type, string | undefined>(),
  required: new WeakMap<ts.Type, string | undefined>(),
  changeable: new WeakMap<ts.Type, string | undefined>(),
};

/** Which immutable arrays count: any, those where a plain array would not fit, or those whose elements can change. */
export type Need = keyof typeof answers;

/** The way from a value of this type to an immutable array in its data, such as `.rows[].cells`; `''` if it is one. */
export function pathToImmutable(program: ts.Program, root: ts.Type, need: Need): string | undefined {
  const checker = program.getTypeChecker();
  return cached(answers[need], root, () => {
    const reached = new Map([[root, { path: '', depth: 0 }]]);
    for (const [type, { path, depth }] of reached) {
      const parts = presentParts(constrained(checker, type));
      for (const part of parts) {
        if (isPrimitive(part) || isLoose(part)) continue;
        if (immutableNameOf(checker, part)) {
          if (need === 'required' && parts.some((other) => takesPlainArray(checker, other))) continue;
          if (need === 'changeable' && !hasChangeableElements(checker, part)) continue;
          return path;
        }
        if (depth === MAX_DEPTH || reached.size > MAX_TYPES) continue;
        for (const [step, content] of contentsOf(program, part)) {
          if (!isPrimitive(content) && !reached.has(content))
            reached.set(content, { path: path + step, depth: depth + 1 });
        }
      }
    }
    return undefined;
  });
}

function takesPlainArray(checker: ts.TypeChecker, type: ts.Type): boolean {
  return !!nativeArrayKind(checker, type) || /^(Iterable|ArrayLike)$/.test(type.getSymbol()?.name ?? '');
}

function hasChangeableElements(checker: ts.TypeChecker, list: ts.Type): boolean {
  const isWritable = ({ flags, valueDeclaration }: ts.Symbol): boolean =>
    (flags & ts.SymbolFlags.Property) !== 0 &&
    !(valueDeclaration && hasModifier(valueDeclaration, ts.ModifierFlags.Readonly));
  const isChangeable = (type: ts.Type): boolean =>
    !isPrimitive(type) && type.aliasSymbol?.name !== 'Readonly' && type.getProperties().some(isWritable);
  const element = list.getNumberIndexType();
  return !!element && presentParts(constrained(checker, element)).some(isChangeable);
}

function contentsOf(program: ts.Program, type: ts.Type): [step: string, type: ts.Type][] {
  const checker = program.getTypeChecker();
  const element = (content: ts.Type): [string, ts.Type] => ['[]', content];
  const indexed = checker.getIndexInfosOfType(type).map((info) => element(info.type));
  if (nativeArrayKind(checker, type)) return indexed;
  if (CONTAINERS.test(type.getSymbol()?.name ?? '')) return typeArgumentsOf(checker, type).map(element);
  if (type.getCallSignatures().length > 0) return [];
  // Methods, accessors and #private fields are neither cloned nor parsed.
  const isData = ({ flags, name, declarations }: ts.Symbol): boolean =>
    (flags & ts.SymbolFlags.Property) !== 0 &&
    !name.startsWith('#') &&
    !(
      declarations &&
      declarations.length > 0 &&
      program.isSourceFileDefaultLibrary(declarations[0].getSourceFile())
    );
  const properties = type.getProperties().filter(isData);
  return [
    ...indexed,
    ...properties.map((property): [string, ts.Type] => [
      `.${property.name}`,
      checker.getTypeOfSymbol(property),
    ]),
  ];
}
