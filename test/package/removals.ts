import ts from 'typescript';
import { ROOT } from '../codemods/projects.js';

/** What `released` has and `current` lacks or has changed. Lists are sets, and additions are free. */
export function removedValues(released, current, at = ''): string[] {
  if (typeof released !== 'object') return released === current ? [] : [`${at}: ${released}`];
  if (typeof current !== 'object') return [at];
  if (Array.isArray(released))
    return released.filter((item) => !current.includes(item)).map((item) => `${at}: ${item}`);
  return Object.keys(released).flatMap((key) => removedValues(released[key], current[key], `${at}/${key}`));
}

/**
 * The same for two texts from `declarationsOf`: exports, members at any depth, words of a union, and ways to call a
 * function. The checker is asked, so an interface that is not exported may be renamed or split.
 */
export function removedTypes(released: string, current: string): string[] {
  const files = {
    [`${ROOT}/released.d.ts`]: asModule(released),
    [`${ROOT}/current.d.ts`]: asModule(current),
  };
  const options = { strict: true, lib: ['lib.es2023.d.ts'], types: [] };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => files[name] ?? ts.sys.readFile(name);
  const program = ts.createProgram(Object.keys(files), options, host);
  const checker = program.getTypeChecker();
  const [before, after] = Object.keys(files).map((name) => program.getSourceFile(name));
  const removed: string[] = [];
  const compared = new Set<unknown>();
  const isOurs = ({ declarations = [] }: ts.Symbol) =>
    declarations.some((node) => node.getSourceFile() === before);
  const wordsOf = (type: ts.Type) =>
    (type.isUnion() ? type.types : [type]).flatMap((part) => (part.isLiteral() ? part.value : []));

  function compare(oldType: ts.Type, newType: ts.Type, at: string) {
    const [old, now] = [oldType, newType].map((type) => checker.getNonNullableType(type));
    if (!(now.flags & ts.TypeFlags.String)) removed.push(...removedValues(wordsOf(old), wordsOf(now), at));
    // A generic type yields new instances without end, so each declaration is compared once.
    const identity = old.symbol && isOurs(old.symbol) ? old.symbol : old;
    if (!(old.flags & ts.TypeFlags.StructuredType) || compared.has(identity)) return;
    compared.add(identity);

    for (const member of old.getProperties().filter(isOurs)) {
      const kept = now.getProperties().find((each) => nameOf(each) === nameOf(member));
      const place = `${at}.${nameOf(member)}`;
      if (!kept || (kept.flags ^ member.flags) & ts.SymbolFlags.Optional) removed.push(place);
      else compare(checker.getTypeOfSymbol(member), checker.getTypeOfSymbol(kept), place);
    }
    for (const kind of [ts.SignatureKind.Call, ts.SignatureKind.Construct]) {
      compareCalls(checker.getSignaturesOfType(old, kind), checker.getSignaturesOfType(now, kind), at);
    }
    if (old.symbol && !isOurs(old.symbol)) {
      const [oldArguments, newArguments] = [old, now].map(
        (type) => (type as ts.TypeReference).typeArguments ?? [],
      );
      oldArguments.forEach((each, index) =>
        compare(each, newArguments[index] ?? checker.getUnknownType(), `${at}[]`),
      );
    }
  }

  function compareCalls(old: readonly ts.Signature[], now: readonly ts.Signature[], at: string) {
    if (now.length < old.length) removed.push(`${at}: an overload`);
    const required = ({ parameters }: ts.Signature) =>
      parameters.filter(({ valueDeclaration }) => !checker.isOptionalParameter(valueDeclaration)).length;
    for (const signature of old) {
      const fitting = now.filter(
        (each) =>
          required(each) <= required(signature) && each.parameters.length >= signature.parameters.length,
      );
      if (fitting.length === 0) removed.push(`${at}(${signature.parameters.map(nameOf).join(', ')})`);
      if (old.length > 1 || fitting.length !== 1) continue;
      compare(signature.getReturnType(), fitting[0].getReturnType(), `${at}()`);
      signature.parameters.forEach((parameter, index) =>
        compare(
          checker.getTypeOfSymbol(parameter),
          checker.getTypeOfSymbol(fitting[0].parameters[index]),
          `${at}(${parameter.name})`,
        ),
      );
    }
  }

  const [oldExports, newExports] = [before, after].map((file) => {
    const aliases = checker.getExportsOfModule(checker.getSymbolAtLocation(file));
    return new Map(aliases.map((alias) => [alias.name, checker.getAliasedSymbol(alias)]));
  });
  const meanings = [
    [ts.SymbolFlags.Type, checker.getDeclaredTypeOfSymbol],
    [ts.SymbolFlags.Value, checker.getTypeOfSymbol],
  ] as const;
  for (const [name, old] of oldExports) {
    for (const [meaning, typeOf] of meanings.filter(([flags]) => old.flags & flags)) {
      const now = newExports.get(name);
      if (now && now.flags & meaning) compare(typeOf(old), typeOf(now), name);
      else removed.push(name);
    }
  }
  return [...new Set(removed)];
}

/** The checker numbers the names of symbol keys. */
const nameOf = ({ name }: ts.Symbol) => name.replace(/@\d+$/, '');

function asModule(declarations: string) {
  return declarations
    .replace(/^export (\w+)$/gm, 'export { $1 };')
    .replace(/^export = (\w+);$/m, 'export { $1 as default };')
    .replace(/^(?=const|function|class)/gm, 'declare ');
}
