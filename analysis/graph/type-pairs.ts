import ts from 'typescript';
import { isNativeArray, nativeArrayKind } from '../program/array-types.js';
import type { Code } from '../program/code.js';
import { cached, memoise } from '../memo.js';
import { hasBody, isInlineFunction, parametersOf } from '../syntax/functions.js';
import { isContainerLiteral, unwrap } from '../syntax/nodes.js';
import { hasAllNames, mayBeAssignable } from '../program/assignable.js';
import {
  constrained,
  isAny,
  isBareFunction,
  isGeneric,
  isLiteralType,
  isLoose,
  isPrimitive,
  isReference,
  objectFlagsOf,
  presentParts,
  typeArgumentsOf,
} from '../program/type-parts.js';
import type { TypeFlow } from './type-flows.js';
import { UnionMembers } from './union-members.js';

// Generics that grow at each level never repeat, so only a limit ends the comparison.
const MAX_DEPTH = 8;
/** The depth of the pair that meets. */
const OUTERMOST = 1;
// Instances of one pair of generic declarations soon stop showing anything new, while their number explodes.
const MAX_INSTANCES = { near: 64, far: 2 };

/** What comparing two types brings to light. */
export interface PairListener {
  members(source: ts.Symbol, target: ts.Symbol, at: ts.Node): void;
  signatures(source: ts.SignatureDeclaration, target: ts.SignatureDeclaration): void;
  /** A value of the source type is taken as the target. */
  objects(source: ts.Type, target: ts.Type): void;
  /** The target hides members that the source has. */
  narrowed(source: ts.Type, target: ts.Type): void;
  /** `Order[]` is taken as `unknown[]`, or as a list of a supertype, so other objects can be put into it. */
  widened(element: ts.Type, at: ts.Node): void;
  /** Nothing shows that the value has the members that the target promises. */
  assumed(target: ts.Type, at: ts.Node, nested: boolean): void;
}

/** Walks two types side by side, as assignability does, to find the members and functions that correspond. */
export class TypePairs {
  private readonly unions: UnionMembers;
  private readonly compared = new Map<number, Visit>();
  private readonly comparedByCast = new Map<number, Visit>();
  private readonly descents = new Map<object, Map<object, number>>();

  constructor(
    private readonly code: Code,
    private readonly listener: PairListener,
  ) {
    this.unions = new UnionMembers(code.checker);
  }

  add(flow: TypeFlow): void {
    const { at, source, target, asserted } = flow;
    const visit: Visit = { at, asserted, callback: flow.callback, depth: 0, assumed: undefined };
    this.compare(source, target, visit);
    this.findWidened(flow);
    for (const assumed of visit.assumed ?? []) {
      const nested = !!flow.nested || !presentParts(target).includes(assumed);
      // A literal's own values each have a flow, which says more exactly where the trust lies.
      const isLiteral = isContainerLiteral(at) || isInlineFunction(at);
      if (!nested || !isLiteral || flow.nested) this.listener.assumed(assumed, at, nested);
    }
  }

  private findWidened({ at, source, target }: TypeFlow): void {
    const { checker } = this.code;
    const isWritable =
      nativeArrayKind(checker, target) === 'mutable' || /^(Map|Set)$/.test(target.getSymbol()?.name ?? '');
    if (!isWritable || isContainerLiteral(at)) return;
    const [own, wider] = [source, target].map((type) => typeArgumentsOf(checker, type).at(-1));
    if (own && wider && own !== wider && isTelling(own)) this.listener.widened(own, at);
  }

  private readonly objectsAmong = memoise((union: ts.UnionType) =>
    union.types.filter((part) => !isPrimitive(part)),
  );

  private readonly tellingAmong = memoise((union: ts.UnionType) => union.types.filter(isTelling));

  /** Adds what the pair assumes to the visit. */
  private compare(source: ts.Type | undefined, target: ts.Type | undefined, visit: Visit): void {
    if (!source || !target || source === target || visit.depth > MAX_DEPTH) return;
    const targets = target.isUnion() ? this.tellingAmong(target) : isTelling(target) ? [target] : [];
    if (targets.length === 0 || isPrimitive(source)) return;
    const compared = visit.asserted ? this.comparedByCast : this.compared;
    const pair = keyOfPair(source, target);
    let own = compared.get(pair);
    if (!own) {
      const { at, asserted, callback, depth } = visit;
      own = { at, asserted, callback, depth: depth + 1, assumed: undefined };
      compared.set(pair, own);
      for (const part of this.partsTaken(source, target, visit)) {
        for (const match of this.unions.matching(part, targets, visit.asserted))
          this.compareParts(part, match, own);
      }
    }
    if (own.assumed && own !== visit) for (const type of own.assumed) assume(visit, type);
  }

  /** A cast or guard that picks some members of a union says that the value is none of the others. */
  private partsTaken(source: ts.Type, target: ts.Type, { asserted, at, depth }: Visit): readonly ts.Type[] {
    if (!source.isUnion()) return [source];
    const objects = this.objectsAmong(source);
    // `{ ...shape, kind: 'b' } as Shape` is made from any of them.
    const isLiteral = depth < OUTERMOST && ts.isExpression(at) && isContainerLiteral(unwrap(at));
    if (!asserted || objects.length < 2 || isLiteral) return objects;
    const picked = objects.filter((part) => mayBeAssignable(this.code.checker, part, target));
    return picked.length > 0 ? picked : objects;
  }

  private compareParts(sourcePart: ts.Type, targetPart: ts.Type, visit: Visit): void {
    const { checker } = this.code;
    const source = constrained(checker, sourcePart);
    if (isLoose(source) || isGeneric(source)) {
      // Without a cast, `unknown` gets here only through a type error, which may be suppressed or put up with.
      if (visit.asserted || isAny(source) || (visit.depth === OUTERMOST && isLoose(sourcePart)))
        assume(visit, targetPart);
      return;
    }
    if (visit.asserted && isGeneric(targetPart)) assume(visit, targetPart);
    const target = constrained(checker, targetPart);
    if (isGeneric(target) || (target !== targetPart && isLoose(target))) return;
    if (source.isUnion() || target.isUnion()) return this.compare(source, target, visit);
    if (this.compareContents(source, target, visit)) return;
    if (visit.asserted && this.unions.areToldApart(source, target)) return;
    this.listener.objects(source, target);
    if (isBareFunction(source) && isBareFunction(target))
      return this.compareSignatures(source.getCallSignatures(), target.getCallSignatures(), visit);
    const isComplete = this.compareMembers(source, target, visit);
    if (!isComplete && (visit.asserted || this.mayHideList(source, target, visit))) assume(visit, targetPart);
    this.compareSignatures(source.getCallSignatures(), target.getCallSignatures(), visit);
    this.compareSignatures(source.getConstructSignatures(), target.getConstructSignatures(), visit);
  }

  /** The compiler takes an optional property as absent from any type that does not mention it. */
  private mayHideList(source: ts.Type, target: ts.Type, { at }: Visit): boolean {
    const { checker } = this.code;
    // What is spread is only a part of the object, and lacks the rest as a matter of course.
    if (isLiteralType(source) || source.isClass() || ts.isSpreadAssignment(at.parent)) return false;
    return target
      .getProperties()
      .some(
        (member) =>
          member.flags & ts.SymbolFlags.Optional &&
          !source.getProperty(member.name) &&
          isNativeArray(checker, checker.getTypeOfSymbol(member)),
      );
  }

  /** Returns whether the two are containers. Comparing their contents is far cheaper than all their methods. */
  private compareContents(source: ts.Type, target: ts.Type, visit: Visit): boolean {
    const { checker } = this.code;
    const pairwise = (from: readonly ts.Type[], to: readonly ts.Type[] = []): true => {
      from.forEach((argument, index) => this.compare(argument, to[index], visit));
      return true;
    };
    const byArguments = (): true =>
      pairwise(typeArgumentsOf(checker, source), typeArgumentsOf(checker, target));
    if (isReference(source) && isReference(target) && source.target === target.target) return byArguments();
    const { aliasSymbol, aliasTypeArguments } = source;
    const isSameAlias = aliasTypeArguments && aliasSymbol === target.aliasSymbol && !source.isIntersection();
    if (isSameAlias && source.getCallSignatures().length === 0)
      return pairwise(aliasTypeArguments, target.aliasTypeArguments);
    if (nativeArrayKind(checker, source) && (this.isBuiltIn(target) || nativeArrayKind(checker, target))) {
      const element = target.getNumberIndexType() ?? typeArgumentsOf(checker, target).at(0);
      this.compare(source.getNumberIndexType(), element, visit);
      return true;
    }
    return this.isBuiltIn(source) && this.isBuiltIn(target) && byArguments();
  }

  private isBuiltIn(type: ts.Type): boolean {
    const declaration = isReference(type) ? type.getSymbol()?.declarations?.[0] : undefined;
    return !!declaration && this.code.provenanceOf(declaration) === 'language';
  }

  /** Returns whether the source has every member of the target. */
  private compareMembers(source: ts.Type, target: ts.Type, visit: Visit): boolean {
    const { checker } = this.code;
    const sourceMembers = new Map<ts.__String, ts.Symbol>();
    for (const member of source.getProperties()) sourceMembers.set(member.escapedName, member);
    let complete = true;
    for (const member of target.getProperties()) {
      const own = sourceMembers.get(member.escapedName);
      sourceMembers.delete(member.escapedName);
      if (!own) complete = false;
      if (!own || own === member) continue;
      const [declaration] = member.declarations ?? [];
      const ownDeclaration = own.declarations?.[0];
      this.listener.members(own, member, visit.at);
      const isMethod = member.flags & ts.SymbolFlags.Method;
      if (isMethod && declaration === ownDeclaration) continue;
      // A `Command<any>` lets anything into the methods of whichever command it is.
      const isNear = isMethod
        ? typeArgumentsOf(checker, target).some(isAny) && !!ownDeclaration && hasBody(ownDeclaration)
        : visit.depth === OUTERMOST;
      if (!this.mayDescend(ownDeclaration ?? own, declaration ?? member, isNear)) continue;
      this.compare(checker.getTypeOfSymbol(own), checker.getTypeOfSymbol(member), visit);
    }
    const values = target.getStringIndexType() ?? target.getNumberIndexType();
    if (values) {
      this.compare(source.getStringIndexType() ?? source.getNumberIndexType(), values, visit);
      for (const member of sourceMembers.values())
        this.compare(checker.getTypeOfSymbol(member), values, visit);
    }
    if (
      sourceMembers.size > 0 &&
      (complete || !visit.asserted) &&
      !values &&
      !(objectFlagsOf(target) & ts.ObjectFlags.Mapped && !target.aliasSymbol)
    )
      this.listener.narrowed(source, target);
    return complete;
  }

  private mayDescend(source: object, target: object, isNear: boolean): boolean {
    const counts = cached(this.descents, source, () => new Map<object, number>());
    const count = counts.get(target) ?? 0;
    if (count >= MAX_INSTANCES[isNear ? 'near' : 'far']) return false;
    counts.set(target, count + 1);
    return true;
  }

  /** A function that types a parameter which its callers do not takes their arguments on trust. */
  private compareParameters(given: ts.Symbol, parameter: ts.Symbol, visit: Visit): void {
    const { checker } = this.code;
    const source = checker.getTypeOfSymbol(given);
    const target = checker.getTypeOfSymbol(parameter);
    const at = parameter.valueDeclaration;
    const isRest =
      given.valueDeclaration &&
      ts.isParameter(given.valueDeclaration) &&
      given.valueDeclaration.dotDotDotToken;
    const argument = isRest ? (source.getNumberIndexType() ?? source) : source;
    const isInReach = !!at && this.code.isOwn(at) && (visit.depth <= OUTERMOST + 1 || hasBody(at.parent));
    // The compiler lets a method ask for more than the type that it goes by promises.
    const asksMore = (): boolean =>
      [argument, target].every(isPlainObjectType) && !hasAllNames(argument, target);
    if (!isInReach || !(isLoose(argument) || asksMore())) return this.compare(source, target, visit);
    this.add({ at, source: argument, target, asserted: true });
  }

  private compareSignatures(
    sources: readonly ts.Signature[],
    targets: readonly ts.Signature[],
    visit: Visit,
  ): void {
    const { checker } = this.code;
    for (let position = 0; position < targets.length; position++) {
      const target = targets[position];
      const source = sources.length === targets.length ? sources[position] : sources.at(-1);
      if (!source) return;
      const from = source.declaration;
      const to = target.declaration;
      if (from && to && from !== to && !ts.isJSDocSignature(from) && !ts.isJSDocSignature(to)) {
        this.listener.signatures(from, to);
      }
      const isNear = visit.depth === OUTERMOST || (!!from && ts.isMethodDeclaration(from) && hasBody(from));
      if (!this.mayDescend(from ?? source, to ?? target, isNear)) continue;
      // What a callback leaves unannotated is the target's own type, and each of its results has a flow.
      const callback = visit.depth === OUTERMOST && targets.length === 1 ? visit.callback : undefined;
      source.parameters.forEach((parameter, index) => {
        const given = target.parameters[index];
        if (given && (!callback || parametersOf(callback)[index]?.type))
          this.compareParameters(given, parameter, visit);
      });
      if (!callback || callback.type) this.compare(source.getReturnType(), target.getReturnType(), visit);
      const wanted = checker.getTypePredicateOfSignature(target)?.type;
      if (wanted) this.compare(checker.getTypePredicateOfSignature(source)?.type, wanted, visit);
    }
  }
}

/** One comparison of a pair. It is kept, so that what it assumed is reported anew at each place where that pair occurs. */
interface Visit {
  readonly at: ts.Node;
  readonly asserted: boolean;
  readonly callback: TypeFlow['callback'];
  readonly depth: number;
  assumed: Set<ts.Type> | undefined;
}

function isPlainObjectType(type: ts.Type): boolean {
  return !!(type.flags & ts.TypeFlags.Object) && !isReference(type);
}

/** Whether a type says something of an object. */
function isTelling(type: ts.Type): boolean {
  return !isPrimitive(type) && !isLoose(type);
}

/** Most types meet just one other, so a map for each would be dear. Every supported compiler numbers its types. */
function keyOfPair(source: ts.Type, target: ts.Type): number {
  type Numbered = ts.Type & { readonly id: number };
  return (source as Numbered).id * 2 ** 26 + (target as Numbered).id;
}

function assume(visit: Visit, type: ts.Type): void {
  (visit.assumed ??= new Set()).add(type);
}
