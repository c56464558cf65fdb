import ts from 'typescript';
import { cached, lazy, PACKAGE_NAME } from '../../../analysis/index.js';
import { declaredName, walk } from '../../../analysis/syntax/nodes.js';

const wordsByFile = new WeakMap<ts.SourceFile, Set<string>>();

function wordsOf(file: ts.SourceFile): Set<string> {
  return cached(wordsByFile, file, () => {
    const words = new Set<string>();
    walk(file, (node) => void (ts.isIdentifier(node) && words.add(node.text)));
    return words;
  });
}

export function libraryImportsOf(file: ts.SourceFile): ts.ImportDeclaration[] {
  return file.statements
    .filter(ts.isImportDeclaration)
    .filter(
      ({ moduleSpecifier }) => ts.isStringLiteral(moduleSpecifier) && moduleSpecifier.text === PACKAGE_NAME,
    );
}

export function specifiersOf(declaration: ts.ImportDeclaration): readonly ts.ImportSpecifier[] {
  const bindings = declaration.importClause?.namedBindings;
  return bindings && ts.isNamedImports(bindings) ? bindings.elements : [];
}

/** The names that one file's edits introduce, chosen so as not to clash with any that it has. */
export class Names {
  /** Local names by exported name, for what has to be imported. */
  readonly imported = new Map<string, string>();
  /** The name for `import name = require(…)`, in a file that cannot use `import { … }`. */
  required: string | undefined;
  /** The project's own types that the edits name, with the import that can bring each. */
  readonly importedTypes = new Map<
    string,
    { readonly symbol: ts.Symbol; readonly from: ts.ImportDeclaration }
  >();
  private readonly taken = new Set<string>();

  constructor(
    private readonly file: ts.SourceFile,
    private readonly mustRequire: boolean,
  ) {}

  /** The names that may hide an import somewhere in the file. */
  private readonly localNames = lazy(() => {
    const names = new Set<string | undefined>();
    walk(this.file, (node) => {
      const isVariable = ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node);
      if (isVariable || ts.isTypeParameterDeclaration(node) || ts.isStatement(node))
        names.add(declaredName(node));
    });
    return names;
  });

  fresh(wanted: string): string {
    let name = wanted;
    for (let suffix = 2; wordsOf(this.file).has(name) || this.taken.has(name); suffix++)
      name = wanted + suffix;
    this.taken.add(name);
    return name;
  }

  /** How this file spells one of the library's exports. */
  of(exported: string): string {
    const imports = libraryImportsOf(this.file);
    const specifier = imports
      .flatMap(specifiersOf)
      .find(({ propertyName, name }) => (propertyName ?? name).text === exported);
    if (specifier && !this.localNames().has(specifier.name.text)) return specifier.name.text;
    const namespace = this.existingNamespace(imports);
    if (namespace) return `${namespace}.${exported}`;
    if (this.mustRequire) return `${(this.required ??= this.fresh('immutable'))}.${exported}`;
    return cached(this.imported, exported, () =>
      this.fresh(wordsOf(this.file).has(exported) ? `Kit${exported}` : exported),
    );
  }

  /** Brings a type into scope under its own name, if a module that the file imports from exports it. */
  importType(checker: ts.TypeChecker, symbol: ts.Symbol): boolean {
    const { name } = symbol;
    if (this.importedTypes.has(name)) return this.importedTypes.get(name)!.symbol === symbol;
    if (wordsOf(this.file).has(name) || this.taken.has(name)) return false;
    const exportsIt = ({ moduleSpecifier }: ts.ImportDeclaration): boolean => {
      const module = checker.getSymbolAtLocation(moduleSpecifier);
      const found = module && checker.tryGetMemberInModuleExports(name, module);
      return (
        !!found && (found.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found) === symbol
      );
    };
    const sources = this.file.statements
      .filter(ts.isImportDeclaration)
      .filter((each) => specifiersOf(each).length > 0 && exportsIt(each));
    const from =
      sources.find((each) => ts.isTypeOnlyImportDeclaration(specifiersOf(each)[0])) ?? sources.at(0);
    if (from) this.importedTypes.set(name, { symbol, from });
    return !!from;
  }

  private existingNamespace(imports: readonly ts.ImportDeclaration[]): string | undefined {
    for (const { importClause } of imports) {
      const bindings = importClause?.namedBindings;
      if (bindings && ts.isNamespaceImport(bindings) && !ts.isTypeOnlyImportDeclaration(bindings))
        return bindings.name.text;
    }
    return this.file.statements
      .filter(ts.isImportEqualsDeclaration)
      .find(({ moduleReference, isTypeOnly }) => {
        return (
          !isTypeOnly &&
          ts.isExternalModuleReference(moduleReference) &&
          moduleReference.expression.getText().slice(1, -1) === PACKAGE_NAME
        );
      })?.name.text;
  }
}
