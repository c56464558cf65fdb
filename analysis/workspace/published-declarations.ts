import ts from 'typescript';
import { cached } from '../memo.js';
import { isProjectFile, publishedModules } from './published-modules.js';

// Only inferred types count towards this; it ends the walk of one that grows at every level.
const MAX_INFERRED_DEPTH = 12;

const results = new WeakMap<ts.Program, ReadonlySet<ts.Declaration>>();

/** The declarations that users of a published package can reach from its entry points, through types too. */
export function publishedDeclarations(program: ts.Program): ReadonlySet<ts.Declaration> {
  return cached(results, program, () => exportedDeclarations(program, publishedModules(program)));
}

/** The declarations that an importer of these modules can reach. */
export function exportedDeclarations(
  program: ts.Program,
  modules: readonly ts.SourceFile[],
): ReadonlySet<ts.Declaration> {
  return new ExportedSurface(program).collect(modules);
}

/** Follows written types by their syntax, which is finite and cheap, and asks the checker only for inferred ones. */
class ExportedSurface {
  readonly #reached = new Set<ts.Declaration>();
  readonly #seenTypes = new Set<ts.Type>();

  constructor(private readonly program: ts.Program) {}

  get #checker(): ts.TypeChecker {
    return this.program.getTypeChecker();
  }

  collect(modules: readonly ts.SourceFile[]): ReadonlySet<ts.Declaration> {
    for (const file of modules) this.#reached.add(file);
    for (const declaration of this.#reached) this.#expand(declaration);
    return this.#reached;
  }

  #reach(declaration: ts.Declaration): void {
    if (isProjectFile(this.program, declaration.getSourceFile()) && !isPrivate(declaration)) {
      this.#reached.add(declaration);
    }
  }

  #reachSymbol(symbol: ts.Symbol | undefined): void {
    const target =
      symbol && symbol.flags & ts.SymbolFlags.Alias ? this.#checker.getAliasedSymbol(symbol) : symbol;
    for (const declaration of target?.declarations ?? []) this.#reach(declaration);
  }

  #expand(node: ts.Declaration): void {
    if (ts.isSourceFile(node) || ts.isModuleDeclaration(node)) this.#expandModule(node);
    else if (ts.isClassLike(node)) this.#expandClass(node);
    else if (ts.isFunctionLike(node)) this.#expandFunction(node);
    else if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isTypeNode(node)) {
      this.#visitSyntax(node);
    } else if (!ts.isTypeParameterDeclaration(node)) this.#expandValue(node);
  }

  #expandModule(node: ts.SourceFile | ts.ModuleDeclaration): void {
    const module = this.#checker.getSymbolAtLocation(ts.isSourceFile(node) ? node : node.name);
    if (!module) return;
    for (const exported of this.#checker.getExportsOfModule(module)) this.#reachSymbol(exported);
    this.#reachSymbol(module.exports?.get(ts.InternalSymbolName.ExportEquals));
  }

  #expandClass(node: ts.ClassLikeDeclaration): void {
    for (const part of [...(node.typeParameters ?? []), ...(node.heritageClauses ?? [])])
      this.#visitSyntax(part);
    for (const member of node.members) {
      if (member.name || ts.isFunctionLike(member)) this.#reach(member);
      if (!ts.isConstructorDeclaration(member)) continue;
      for (const parameter of member.parameters) {
        if (ts.isParameterPropertyDeclaration(parameter, member)) this.#reach(parameter);
      }
    }
  }

  #expandFunction(node: ts.SignatureDeclaration): void {
    for (const typeParameter of node.typeParameters ?? []) this.#visitSyntax(typeParameter);
    for (const parameter of node.parameters) this.#expandValue(parameter);
    if (node.type) return this.#visitSyntax(node.type);
    const signature = this.#checker.getSignatureFromDeclaration(node);
    if (signature) this.#visitType(signature.getReturnType(), 0);
  }

  #expandValue(node: ts.Declaration): void {
    const { type } = node as { type?: ts.TypeNode };
    if (type) this.#visitSyntax(type);
    else
      this.#visitType(
        this.#checker.getTypeAtLocation(ts.isExportAssignment(node) ? node.expression : node),
        0,
      );
  }

  #visitSyntax(node: ts.Node): void {
    if (ts.isTypeElement(node)) this.#reached.add(node);
    if (ts.isTypeReferenceNode(node)) this.#reachSymbol(this.#checker.getSymbolAtLocation(node.typeName));
    else if (ts.isTypeQueryNode(node)) this.#reachSymbol(this.#checker.getSymbolAtLocation(node.exprName));
    else if (ts.isImportTypeNode(node))
      this.#reachSymbol(this.#checker.getSymbolAtLocation(node.qualifier ?? node));
    else if (ts.isExpressionWithTypeArguments(node)) {
      this.#reachSymbol(this.#checker.getSymbolAtLocation(node.expression));
      this.#visitType(this.#checker.getTypeAtLocation(node), 0);
    }
    ts.forEachChild(node, (child) => this.#visitSyntax(child));
  }

  #visitType(type: ts.Type, depth: number): void {
    if (depth > MAX_INFERRED_DEPTH || this.#seenTypes.has(type)) return;
    this.#seenTypes.add(type);
    for (const part of this.#partsOf(type)) this.#visitType(part, depth + 1);
  }

  #partsOf(type: ts.Type): readonly ts.Type[] {
    if (type.aliasSymbol) {
      this.#reachSymbol(type.aliasSymbol);
      return type.aliasTypeArguments ?? [];
    }
    if (type.isUnionOrIntersection()) return type.types;
    if (!(type.flags & ts.TypeFlags.Object)) return [];
    const { objectFlags } = type as ts.ObjectType;
    const symbol = type.getSymbol();
    const isNamed =
      ts.SymbolFlags.Class | ts.SymbolFlags.Interface | ts.SymbolFlags.Module | ts.SymbolFlags.Enum;
    if (objectFlags & ts.ObjectFlags.Reference) {
      this.#reachSymbol(symbol);
      return this.#checker.getTypeArguments(type as ts.TypeReference);
    }
    if (symbol && symbol.flags & (isNamed | ts.SymbolFlags.Function | ts.SymbolFlags.Method))
      this.#reachSymbol(symbol);
    if (symbol && symbol.flags & isNamed) return [];

    const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
    for (const property of type.getProperties()) this.#reachSymbol(property);
    return [
      ...[...type.getProperties(), ...signatures.flatMap(({ parameters }) => parameters)].map((member) =>
        this.#checker.getTypeOfSymbol(member),
      ),
      ...signatures.map((signature) => signature.getReturnType()),
      ...this.#checker.getIndexInfosOfType(type).map((index) => index.type),
    ];
  }
}

function isPrivate(declaration: ts.Declaration): boolean {
  const name = ts.getNameOfDeclaration(declaration);
  const hasModifier = (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private) !== 0;
  return hasModifier || (name !== undefined && ts.isPrivateIdentifier(name));
}
