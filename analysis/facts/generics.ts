// Generic code knows a value of type `T` too little to do anything but hand it on, so a signature says where it
// comes out. That gives each call its own flows, and models every generic function of a library without a row.
import ts from 'typescript';
import { append, cached, memoisePer } from '../memo.js';
import type { Code } from '../program/code.js';
import { builtInContainerOf } from '../program/containers.js';
import { typeParametersIn } from '../program/members.js';
import {
  callSignaturesOf,
  isAny,
  isGeneric,
  isPrimitive,
  isReference,
  objectFlagsOf,
  typeArgumentsOf,
} from '../program/type-parts.js';
import { hasBody, parametersOf, resultsOf } from '../syntax/functions.js';
import { isCast } from '../syntax/nodes.js';
import type { Positions } from './facts.js';
import { isFilled } from './filled-parameters.js';
import {
  isCallKey,
  ANY_PROPERTY,
  argumentKey,
  ELEMENT,
  INSIDE,
  type Key,
  positionKey,
  propertyKey,
  RESULT,
  typeArgumentKey,
} from './keys.js';
import { isInput, type Place } from './places.js';

// A place beyond these limits is not summarised: a body is followed there, and a library's value may be anywhere.
const MAX_DEPTH = 5;
const MAX_TYPES = 200;
const KEEPS_SHAPE = new Set([
  'Partial',
  'Readonly',
  'Required',
  'Pick',
  'Omit',
  'Awaited',
  'Exclude',
  'Extract',
]);

/** The places at a call that have one type parameter as their type. */
interface GenericFlow {
  readonly inputs: readonly Place[];
  readonly outputs: readonly Place[];
}

export interface GenericSignature {
  readonly flows: readonly GenericFlow[];
  /** The outputs that no input accounts for, as in `parse<T>(text: string): T`. */
  readonly conjured: readonly Place[];
}

type Visit = (parameter: ts.Type, keys: readonly Key[]) => void;

/** Rules out the large unions and the named types that make up most signatures. */
function mayMentionParameter(code: Code, type: ts.Type): boolean {
  const answers = cached(mentions, code, () => new Map<ts.Type, boolean>());
  return cached(answers, type, () => {
    // A type that contains itself adds nothing the second time.
    answers.set(type, false);
    if (isPrimitive(type) || isAny(type)) return false;
    const parts = type.aliasSymbol
      ? (type.aliasTypeArguments ?? [])
      : type.isUnionOrIntersection()
        ? type.types
        : isReference(type) || objectFlagsOf(type) & ts.ObjectFlags.ClassOrInterface
          ? typeArgumentsOf(code.checker, type)
          : undefined;
    const written = type.getSymbol()?.declarations?.[0];
    if (!parts && written && ts.isTypeNode(written)) return typeParametersIn(code, written).length > 0;
    return parts?.some((part) => mayMentionParameter(code, part)) ?? true;
  });
}

const mentions = new WeakMap<Code, Map<ts.Type, boolean>>();

/** Calls `visit` for each type parameter in a type, with the steps that lead to it. */
function findParameters(
  code: Code,
  type: ts.Type,
  visit: Visit,
  keys: readonly Key[] = [],
  depth = 0,
  work = { left: MAX_TYPES },
): void {
  if (depth > MAX_DEPTH || !mayMentionParameter(code, type) || work.left-- <= 0) return;
  const { checker } = code;
  const within = (part: ts.Type | undefined, ...steps: Key[]): void =>
    part && findParameters(code, part, visit, [...keys, ...steps], depth + 1, work);
  const { aliasSymbol, aliasTypeArguments = [] } = type;
  if (type.flags & ts.TypeFlags.TypeParameter) {
    visit(type, keys);
    // In `filter<S extends T>`, an `S` is a `T`.
    const bound = type.symbol.declarations?.find(ts.isTypeParameterDeclaration)?.constraint;
    return typeParametersIn(code, bound).length > 0 ? within(code.typeOf(bound!)) : undefined;
  }
  if (aliasSymbol && KEEPS_SHAPE.has(aliasSymbol.name)) return within(aliasTypeArguments[0]);
  if (type.flags & ts.TypeFlags.Substitution) return within((type as ts.SubstitutionType).baseType);
  if (type.flags & ts.TypeFlags.Conditional) {
    const { trueType, falseType } = (type as ts.ConditionalType).root.node;
    // The branches of an alias are written in its own parameters, not in those that it is given here.
    return aliasSymbol ? undefined : [trueType, falseType].forEach((branch) => within(code.typeOf(branch)));
  }
  if (type.isUnionOrIntersection())
    return type.types.forEach((part) => findParameters(code, part, visit, keys, depth, work));
  if (!(type.flags & ts.TypeFlags.Object)) return;
  const typeArguments = typeArgumentsOf(checker, type);
  const container = builtInContainerOf(code, type);
  if (container === 'promise') return within(typeArguments[0]);
  if (container === 'list') return within(typeArguments[0], ELEMENT);
  if (container === 'map') return typeArguments.forEach((each, i) => within(each, ELEMENT, positionKey(i)));
  if (container === 'tuple') {
    const { fixedLength } = (type as ts.TupleTypeReference).target;
    return typeArguments.forEach((each, i) => within(each, i < fixedLength ? positionKey(i) : ELEMENT));
  }
  const signatures = callSignaturesOf(type);
  for (const signature of signatures) {
    signature.parameters.forEach((symbol, index) => {
      const declared = checker.getTypeOfSymbol(symbol);
      const isRest = (symbol.valueDeclaration as ts.ParameterDeclaration | undefined)?.dotDotDotToken;
      within(isRest ? declared.getNumberIndexType() : declared, argumentKey(index, !!isRest));
    });
    within(signature.getReturnType(), RESULT);
  }
  if (signatures.length > 0) return;
  if (isReference(type))
    return typeArguments.forEach((each, i) => within(each, typeArgumentKey(type.symbol.name, i)));
  if (objectFlagsOf(type) & ts.ObjectFlags.Mapped)
    return aliasSymbol?.name === 'Record' ? within(aliasTypeArguments[1], ANY_PROPERTY) : undefined;
  if (!(objectFlagsOf(type) & ts.ObjectFlags.Anonymous)) return;
  for (const info of checker.getIndexInfosOfType(type)) within(info.type, ANY_PROPERTY);
  if (objectFlagsOf(type) & ts.ObjectFlags.ObjectLiteral && depth > 1) return;
  for (const member of type.getProperties())
    if (member.flags & ts.SymbolFlags.Property)
      within(checker.getTypeOfSymbol(member), propertyKey(member.name));
}

/** The places in a member's value that have a type parameter as their type. Each owner has its own values there. */
export const genericPositionsOf = memoisePer((code: Code, member: ts.Node): Positions => {
  const { type } = member as ts.HasType;
  const mayBeGeneric = type ? typeParametersIn(code, type).length > 0 : isInGenericCode(member);
  const positions: (readonly Key[])[] = [];
  if (!mayBeGeneric || ts.isFunctionLike(member) !== ts.isAccessor(member)) return positions;
  findParameters(code, code.declaredTypeOf(member), (parameter, keys) => {
    if (isGeneric(parameter)) positions.push(keys);
  });
  return positions;
});

function isInGenericCode(node: ts.Node): boolean {
  // A callback gets its types from the context, which may be generic though nothing around it is written so.
  return !!ts.findAncestor(
    node,
    (each) => ts.isFunctionLike(each) || !!(each as ts.ClassDeclaration).typeParameters,
  );
}

export function genericSignatureOf(
  code: Code,
  signature: ts.SignatureDeclaration,
  hasReceiver: boolean,
): GenericSignature {
  return (hasReceiver ? withReceiver : withoutReceiver)(code, signature);
}

const withReceiver = memoisePer((code: Code, fn: ts.SignatureDeclaration) => describe(code, fn, ownerOf(fn)));
const withoutReceiver = memoisePer((code: Code, fn: ts.SignatureDeclaration) =>
  describe(code, fn, undefined),
);

type Owner = ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeAliasDeclaration;

/** The type that has the signature as a method, or as the type of a property. */
function ownerOf(signature: ts.SignatureDeclaration): Owner | undefined {
  const isMethod = ts.isMethodDeclaration(signature) || ts.isMethodSignature(signature);
  const member = isMethod ? signature : signature.parent;
  if (!isMethod && !ts.isPropertySignature(member) && !ts.isPropertyDeclaration(member)) return undefined;
  const { parent } = member;
  return ts.isClassLike(parent) || ts.isInterfaceDeclaration(parent) ? parent : undefined;
}

const NOT_GENERIC: GenericSignature = { flows: [], conjured: [] };

function describe(code: Code, fn: ts.SignatureDeclaration, owner: Owner | undefined): GenericSignature {
  const isConstructor = ts.isConstructorDeclaration(fn);
  const own: readonly ts.Node[] = (isConstructor ? fn.parent : fn).typeParameters ?? [];
  if (own.length === 0 && !owner?.typeParameters) return NOT_GENERIC;
  const signature = code.checker.getSignatureFromDeclaration(fn);
  if (!signature) return NOT_GENERIC;
  const places = new Map<ts.Node, Place[]>();
  const isOwnCode = code.isOwn(fn);
  const collect = (type: ts.Type, root: Place['root'], orLater: boolean, annotation?: ts.Node): void => {
    const found = new Set<ts.Node>();
    const add = (parameter: ts.Node, keys: readonly Key[]): void => {
      found.add(parameter);
      append(places, parameter, { root, orLater, keys });
    };
    findParameters(code, type, (parameter, keys) => add(parameter.symbol.declarations?.[0] ?? fn, keys));
    // Where a library's type is too clever to follow, such as `T[K]`, the value may be anywhere in it.
    for (const each of isOwnCode ? [] : typeParametersIn(code, annotation)) {
      const first = code.typeOf(each).symbol?.declarations?.[0] ?? each;
      if (!found.has(first)) for (const keys of [[], [INSIDE]]) add(first, keys);
    }
  };
  parametersOf(fn).forEach((parameter, index) => {
    const declared = code.declaredTypeOf(parameter);
    const type = parameter.dotDotDotToken ? (declared.getNumberIndexType() ?? declared) : declared;
    collect(type, index, !!parameter.dotDotDotToken, parameter.type);
  });
  const [self] = fn.parameters;
  if (self?.type && !parametersOf(fn).includes(self))
    collect(code.typeOf(self.type), 'this', false, self.type);
  collect(signature.getReturnType(), 'result', false, fn.type);
  const receiver =
    owner?.name &&
    code.checker.getDeclaredTypeOfSymbol(
      code.typeOf(owner.name).symbol ?? code.checker.getSymbolAtLocation(owner.name),
    );
  if (receiver) collect(receiver, 'this', false);

  const flows: GenericFlow[] = [];
  const conjured: Place[] = [];
  for (const [parameter, all] of places) {
    // The `this` type is declared by its class or interface.
    const isThis = !ts.isTypeParameterDeclaration(parameter);
    if (isThis) all.push({ root: 'this', keys: [] });
    else if (!own.includes(parameter) && !all.some(({ root }) => root === 'this')) continue;
    const inputs = all.filter(isInput).filter(({ root }) => !isThis || root === 'this');
    const outputs = all.filter((place) => !isInput(place));
    if (inputs.length === 0 || (own.includes(parameter) && forges(code, fn, parameter))) {
      conjured.push(...outputs);
      continue;
    }
    // A method may keep what it is given in its object. The models say which of the language's do.
    const isGiven = inputs.some(({ root }) => root !== 'this');
    if (isGiven && !own.includes(parameter) && code.provenanceOf(fn) !== 'language')
      outputs.push(...inputs.filter(({ root }) => root === 'this'));
    // `append<T>(list: T[], item: T)` puts one argument into another.
    if (isOwnCode && inputs.some(({ root }) => root !== inputs[0].root))
      outputs.push(...inputs.filter((place) => isInFilledArgument(code, fn, place)));
    // And what is later kept in a new object may reach a callback that its maker was given.
    if (outputs.some(({ root }) => root !== 'result')) inputs.push(...outputs.filter(isInNewObject));
    flows.push({ inputs, outputs });
  }
  return { flows, conjured };
}

function isInFilledArgument(code: Code, fn: ts.SignatureDeclaration, { root, keys }: Place): boolean {
  if (typeof root !== 'number' || keys.length === 0 || keys.some(isCallKey)) return false;
  return isFilled(code, parametersOf(fn)[root]);
}

function isInNewObject({ root, keys }: Place): boolean {
  return root === 'result' && keys.length === 1 && keys[0][0] === '<';
}

/** `return cache.get(key) as T`: the result may be something that this call was not given. */
function forges(code: Code, fn: ts.SignatureDeclaration, parameter: ts.Node): boolean {
  if (!hasBody(fn) || !fn.type) return false;
  const depths: number[] = [];
  findParameters(code, code.typeOf(fn.type), (type, keys) => {
    if (type.symbol.declarations?.[0] === parameter) depths.push(keys.length);
  });
  // A container of `T`s is often built untyped. Only one that is taken out of untyped storage is another call's.
  const isUnchecked = (value: ts.Node): boolean =>
    depths.includes(0)
      ? isCast(value) || isAny(code.typeOf(value))
      : ts.isElementAccessExpression(value) && isAny(code.typeOf(value));
  const mayBeUnchecked = (value: ts.Node): boolean =>
    ts.isParenthesizedExpression(value) || ts.isBinaryExpression(value) || ts.isConditionalExpression(value)
      ? !!ts.forEachChild(value, (part) => ts.isExpression(part) && mayBeUnchecked(part))
      : isUnchecked(value);
  return depths.length > 0 && resultsOf(fn).some(mayBeUnchecked);
}

/** The generic places in one argument, or in the result. */
export function positionsAt({ flows }: GenericSignature, root: number | 'result'): Positions | undefined {
  const isAtRoot = (place: Place): boolean =>
    place.root === root || (!!place.orLater && root !== 'result' && (place.root as number) < root);
  // `keep<T>(value: T): void` does not say where the value comes out, so its body is followed like any other.
  const places = flows
    .filter(({ outputs }) => outputs.length > 0)
    .flatMap(({ inputs, outputs }) => [...inputs, ...outputs].filter(isAtRoot));
  return places.length > 0 ? places.map(({ keys }) => keys) : undefined;
}
