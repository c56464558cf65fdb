import ts from 'typescript';
import { lazy, memoise } from '../memo.js';
import { hasModifier } from '../syntax/functions.js';
import { type Call, isCall } from '../syntax/nodes.js';
import { typeBeingBuilt } from './created-objects.js';

/** Whose declaration it is: the project's, the language's, the runtime's (DOM, Node) or a dependency's. */
export type Provenance = 'project' | 'language' | 'platform' | 'dependency';

export type CallLike = Call | ts.TaggedTemplateExpression | ts.JsxOpeningLikeElement;

/** A program, with the checker's answers remembered. */
export class Code {
  readonly checker: ts.TypeChecker;

  constructor(readonly program: ts.Program) {
    this.checker = program.getTypeChecker();
  }

  /** The project's own files that hold code. */
  readonly files = lazy((): ts.SourceFile[] =>
    this.program.getSourceFiles().filter((file) => this.isOwn(file)),
  );

  readonly typeOf = memoise(
    (node: ts.Node): ts.Type =>
      this.resultOf(node) ?? this.inferredFrom(node) ?? this.checker.getTypeAtLocation(node),
  );

  /** Asked for the type of a call, the checker goes over the whole chain of calls before it again. */
  private resultOf(call: ts.Node): ts.Type | undefined {
    if (!ts.isCallExpression(call) || ts.isOptionalChain(call)) return undefined;
    const signature = this.checker.getResolvedSignature(call);
    if (!signature?.declaration || ts.isConstructorDeclaration(signature.declaration)) return undefined;
    const result = signature.getReturnType();
    // It knows more of `require()` and `Symbol()` than their signatures say.
    return result.flags & (ts.TypeFlags.Any | ts.TypeFlags.ESSymbol) ? undefined : result;
  }

  /** It would check a literal again too. Where a type argument was inferred from one, it still has the type. */
  private inferredFrom(literal: ts.Node): ts.Type | undefined {
    if (!ts.isObjectLiteralExpression(literal) || !isCall(literal.parent)) return undefined;
    const expected = this.checker.getContextualType(literal);
    return expected?.getSymbol()?.valueDeclaration === literal ? expected : undefined;
  }

  private readonly provenanceOfFile = memoise((file: ts.SourceFile): Provenance => {
    if (this.program.isSourceFileDefaultLibrary(file) || /\/lib\/lib\.[\w.]+\.d\.ts$/.test(file.fileName)) {
      return /\/lib\.(es|decorators)[^/]*$/.test(file.fileName) ? 'language' : 'platform';
    }
    if (file.fileName.includes('/@types/node/')) return 'platform';
    return file.isDeclarationFile || /\/node_modules\/|\.json$/.test(file.fileName)
      ? 'dependency'
      : 'project';
  });

  readonly provenanceOf = memoise((node: ts.Node): Provenance => {
    // The checker makes up a signature for a tag such as `<div>`.
    const file = node.getSourceFile() as ts.SourceFile | undefined;
    const provenance = file ? this.provenanceOfFile(file) : 'platform';
    const mayBeDeclared = ts.isFunctionDeclaration(node) || ts.isVariableDeclaration(node);
    const isDeclared =
      provenance === 'project' && mayBeDeclared && hasModifier(node, ts.ModifierFlags.Ambient);
    return isDeclared ? 'dependency' : provenance;
  });

  isOwn(node: ts.Node): boolean {
    return this.provenanceOf(node) === 'project';
  }

  /** The declaration of the signature that a call resolves to; undefined for calls of `any`. */
  signatureOf(call: CallLike): ts.SignatureDeclaration | undefined {
    const declaration = this.checker.getResolvedSignature(call)?.declaration;
    return declaration && !ts.isJSDocSignature(declaration) ? declaration : undefined;
  }

  /** What a name, an access or a destructured property refers to, through imports. */
  readonly declarationsOf = memoise((reference: ts.Node): readonly ts.Declaration[] => {
    const symbol = this.symbolOf(reference);
    const target =
      symbol && symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
    return target?.declarations ?? [];
  });

  /** Whether no declaration names the property: its owner is an `any`, or has an index signature. */
  isUndeclared(property: ts.Node): boolean {
    return this.declarationsOf(property).every(ts.isIndexSignatureDeclaration);
  }

  private symbolOf(node: ts.Node): ts.Symbol | undefined {
    const { checker } = this;
    if (ts.isElementAccessExpression(node)) {
      return this.propertyOf(node.expression, this.typeOf(node.argumentExpression));
    }
    if (ts.isBindingElement(node)) {
      const key = node.propertyName ?? node.name;
      if (!ts.isObjectBindingPattern(node.parent) || node.dotDotDotToken) return undefined;
      if (ts.isComputedPropertyName(key)) return this.propertyOf(node.parent, this.typeOf(key.expression));
      return ts.isIdentifier(key) || ts.isStringLiteralLike(key)
        ? this.propertyOf(node.parent, key.text)
        : undefined;
    }
    if (ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node)) {
      return ts.isIdentifier(node.name)
        ? checker.getPropertySymbolOfDestructuringAssignment(node.name)
        : undefined;
    }
    if (ts.isShorthandPropertyAssignment(node.parent) && node.parent.name === node) {
      return checker.getShorthandAssignmentValueSymbol(node.parent);
    }
    return checker.getSymbolAtLocation(node) ?? this.propertyBeingBuilt(node);
  }

  private propertyBeingBuilt(access: ts.Node): ts.Symbol | undefined {
    if (!ts.isPropertyAccessExpression(access) || !ts.isIdentifier(access.expression)) return undefined;
    const variable = this.declarationsOf(access.expression).at(0);
    return variable && typeBeingBuilt(this.checker, variable)?.getProperty(access.name.text);
  }

  private propertyOf(owner: ts.Node, key: string | ts.Type): ts.Symbol | undefined {
    const name = typeof key === 'string' ? key : key.isStringLiteral() ? key.value : undefined;
    if (name === undefined) return undefined;
    const { checker } = this;
    return checker.getApparentType(checker.getNonNullableType(this.typeOf(owner))).getProperty(name);
  }

  /** The type that a declaration has of itself, before any narrowing or instantiation. */
  readonly declaredTypeOf = memoise((declaration: ts.Node): ts.Type => {
    if (ts.isSourceFile(declaration)) {
      const module = this.checker.getSymbolAtLocation(declaration);
      return module ? this.checker.getTypeOfSymbol(module) : this.checker.getAnyType();
    }
    const { name } = declaration as ts.NamedDeclaration;
    return this.checker.getTypeAtLocation(
      name && !ts.isComputedPropertyName(name) && !ts.isLiteralExpression(name) ? name : declaration,
    );
  });
}
