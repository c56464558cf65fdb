import ts from 'typescript';
import {
  addArguments,
  addUse,
  type Code,
  elementTypeOf,
  type Fields,
  type FieldSites,
  findUnanalysedUse,
  immutableNameFor,
  immutableNameOf,
  isExpressionReference,
  isMember,
  presentParts,
  qualifiedName,
  useAsValue,
} from '../../../analysis/index.js';
import {
  type Body,
  hasBody,
  hasModifier,
  holderOf,
  isParameterProperty,
  isResumable,
  resultsOf,
  scopeOf,
} from '../../../analysis/syntax/functions.js';
import { declaredName, isCall, walk } from '../../../analysis/syntax/nodes.js';
import type { SignatureUnit } from './units.js';

const CALLED_BY_THE_LANGUAGE = new Set<string | undefined>(['toJSON', 'valueOf', 'toString', 'then']);

/** The parameters, results and locals of a file that hold an array, and whose every use and value is known. */
export function signatureUnitsIn(fields: Fields, file: ts.SourceFile): SignatureUnit[] {
  const units: SignatureUnit[] = [];
  const { code } = fields;
  const add = (
    declaration: ts.Node,
    annotation: ts.TypeNode | undefined,
    type: ts.Type,
    sitesOf: () => FieldSites | undefined,
  ): void => {
    const parts = presentParts(type);
    const isShared = ts.isParameter(declaration) && takesBothKinds(code, type);
    if (!isShared && (parts.length !== 1 || !code.checker.isArrayType(parts[0]))) return;
    // `list is [T, ...T[]]` says something that no immutable type can.
    const narrowed = predicateTypeOn(declaration);
    if (narrowed && !presentParts(code.typeOf(narrowed)).every((part) => parts.includes(part))) return;
    const sites = sitesOf();
    if (!sites || sites.awkward.length > 0) return;
    const typeName = immutableNameFor(elementTypeOf(code.checker, type));
    units.push({
      kind: 'signature',
      name: qualifiedName(declaration),
      declaration,
      annotation,
      typeName,
      ...sites,
    });
  };
  walk(file, (node) => {
    if (hasBody(node) && !isResumable(node) && !ts.isConstructorDeclaration(node)) {
      const result = code.checker.getSignatureFromDeclaration(node)?.getReturnType();
      if (result) add(node, node.type, result, () => resultSites(fields, node));
    } else if (ts.isParameter(node) && node.type && !isParameterProperty(node) && !node.dotDotDotToken) {
      add(node, node.type, code.typeOf(node.type), () =>
        isOnlyCalled(fields, node.parent) ? variableSites(fields, node) : undefined,
      );
    } else if (ts.isVariableDeclaration(node) && ts.isVariableStatement(node.parent.parent)) {
      const isLiteral =
        node.initializer &&
        ts.isArrayLiteralExpression(node.initializer) &&
        node.initializer.elements.length > 0;
      if (node.type || isLiteral)
        add(node, node.type, code.declaredTypeOf(node), () => variableSites(fields, node));
    }
    return !ts.isTypeNode(node);
  });
  return units;
}

/** Whether the type is `readonly T[] | ImmutableArray<T>`, as an earlier chunk may have left a parameter. */
export function takesBothKinds({ checker }: Code, type: ts.Type): boolean {
  const parts = presentParts(type);
  return (
    parts.length === 2 &&
    parts.some((part) => checker.isArrayType(part)) &&
    parts.some((part) => immutableNameOf(checker, part)) &&
    parts[0].getNumberIndexType() === parts[1].getNumberIndexType()
  );
}

/** `T[]` in `function isFilled<T>(list?: T[]): list is T[]`, given the parameter. It has to change with it. */
export function predicateTypeOn(parameter: ts.Node): ts.TypeNode | undefined {
  const result = ts.isParameter(parameter) ? parameter.parent.type : undefined;
  const isAboutIt =
    result && ts.isTypePredicateNode(result) && result.parameterName.getText() === declaredName(parameter);
  return isAboutIt ? result.type : undefined;
}

export function variableSites(
  fields: Fields,
  variable: ts.VariableDeclaration | ts.ParameterDeclaration,
): FieldSites | undefined {
  if (!ts.isIdentifier(variable.name)) return undefined;
  const sites: FieldSites = {
    inflows: variable.initializer ? [variable.initializer] : [],
    reads: [],
    awkward: [],
  };
  if (ts.isParameter(variable)) addArguments(sites, fields.links, variable);
  for (const use of fields.references.to(variable)) {
    if (isExpressionReference(use)) addUse(sites, use);
    else sites.awkward.push(use);
  }
  return sites;
}

export function resultSites(fields: Fields, fn: Body): FieldSites | undefined {
  if (!isOnlyCalled(fields, fn)) return undefined;
  const reads = ts.isGetAccessor(fn)
    ? fields.references.to(fn).filter(isExpressionReference)
    : fields.links.callersOf(fn).filter(isCall);
  return { inflows: [...resultsOf(fn)], reads, awkward: [] };
}

/** Whether the function is known only by its own signature, and never handed around as a value. */
function isOnlyCalled(fields: Fields, fn: ts.SignatureDeclaration): boolean {
  const { links, flow } = fields;
  const holder = holderOf(fn);
  if (!hasBody(fn) || declaredName(holder) === undefined || ts.isSetAccessor(fn)) return false;
  if (CALLED_BY_THE_LANGUAGE.has(declaredName(holder)) || links.namedToOthers().has(fn)) return false;
  if (links.calls.signaturesOf(fn).length > 1 || links.bodiesOf(fn).length > 1) return false;
  if (ts.isConstructorDeclaration(fn)) return useAsValue(fields, fn.parent) === undefined;
  if (links.aliasTargetsOf(holder).length + links.aliasSourcesOf(holder).length > 0) return false;
  if (
    (ts.canHaveDecorators(holder) && ts.getDecorators(holder)) ||
    (holder !== fn && (holder as ts.VariableDeclaration).type)
  )
    return false;
  const isUntyped = (use: ts.Node): boolean => flow.code.declarationsOf(use).length !== 1;
  if (isMember(holder) && flow.references.propertiesNamed(declaredName(holder) ?? '').some(isUntyped))
    return false;
  if (ts.isGetAccessor(fn))
    return (
      flow.references.to(fn).every(isExpressionReference) && flow.code.declarationsOf(fn.name).length === 1
    );
  return flow.references.to(holder).every((use) => isCall(use.parent) && use.parent.expression === use);
}

/** Whether code that is not in the program may use the declaration. */
export function isSeenFromOutside(fields: Fields, declaration: ts.Node, includePublic: boolean): boolean {
  const fn = ts.isParameter(declaration) ? declaration.parent : declaration;
  const holder = ts.isFunctionLike(fn) ? holderOf(fn) : (fn as ts.Declaration);
  if (!includePublic && (fields.links.isPublished(fn) || fields.links.isPublished(holder))) return true;
  if (isPrivateToModule(fields.code, holder)) return false;
  return findUnanalysedUse(fields.code.program, holder, declaredName(holder) ?? '') !== undefined;
}

/** Whether it is a variable or a function that no other file can name. */
function isPrivateToModule({ checker }: Code, declaration: ts.Declaration): boolean {
  if (!ts.isVariableDeclaration(declaration) && !ts.isFunctionDeclaration(declaration)) return false;
  const scope = scopeOf(declaration);
  if (!ts.isSourceFile(scope)) return true;
  const module = checker.getSymbolAtLocation(scope);
  const isIt = (exported: ts.Symbol): boolean =>
    (exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported)
      .valueDeclaration === declaration;
  return (
    !!module &&
    !hasModifier(declaration, ts.ModifierFlags.Export) &&
    !checker.getExportsOfModule(module).some(isIt)
  );
}
