import ts from 'typescript';
import { isNativeArray, nativeArrayKind } from '../arrays/array-types.js';
import type { Code } from '../code/code.js';
import { cached } from '../memo.js';
import { isInlineFunction } from '../syntax/functions.js';
import { isContainerLiteral } from '../syntax/nodes.js';
import {
  constrained,
  isAny,
  isGeneric,
  isLiteralType,
  isLoose,
  isPrimitive,
  isReference,
  objectFlagsOf,
  presentParts,
  typeArgumentsOf,
} from '../types/parts.js';
import type { Meeting } from './meetings.js';

// Generics that grow at each level never repeat, so only a limit ends the comparison.
const MAX_DEPTH = 8;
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
  /** Nothing shows that the value has the members that the target promises. */
  assumed(target: ts.Type, at: ts.Node, nested: boolean): void;
}

/** Walks two types side by side, as assignability does, to find the members and functions that correspond. */
export class TypePairs {
  /** For each pair compared, the types that it assumes; they are reported anew at each meeting. */
  private readonly compared = [false, true].map(() => new Map<ts.Type, Map<ts.Type, Set<ts.Type>>>());

  private readonly descents = new Map<object, Map<object, number>>();

  constructor(
    private readonly code: Code,
    private readonly listener: PairListener,
  ) {}

  meet(meeting: Meeting): void {
    const { at, source, target, asserted } = meeting;
    for (const assumed of this.compare(source, target, { at, asserted, depth: 0 })) {
      const nested = !!meeting.nested || !presentParts(target).includes(assumed);
      // A literal's own values each have a meeting, which says more exactly where the trust lies.
      const isLiteral = isContainerLiteral(at) || isInlineFunction(at);
      if (!nested || !isLiteral || meeting.nested) this.listener.assumed(assumed, at, nested);
    }
  }

  private compare(source: ts.Type, target: ts.Type, visit: Visit): Iterable<ts.Type> {
    if (source === target || visit.depth > MAX_DEPTH || isPrimitive(source) || isPrimitive(target)) return [];
    const byTarget = cached(
      this.compared[Number(visit.asserted)],
      source,
      () => new Map<ts.Type, Set<ts.Type>>(),
    );
    const known = byTarget.get(target);
    if (known) return known;
    const assumed = new Set<ts.Type>();
    byTarget.set(target, assumed);
    const targets = presentParts(target).filter((part) => !isPrimitive(part) && !isLoose(part));
    const parts = presentParts(source).filter((part) => !isPrimitive(part));
    // A cast or guard that picks some members of a union says that the value is none of the others.
    const picked =
      visit.asserted && parts.length > 1
        ? parts.filter((part) => this.code.checker.isTypeAssignableTo(part, target))
        : [];
    for (const part of picked.length > 0 ? picked : parts) {
      for (const match of this.matchesFor(part, targets, visit.asserted))
        this.compareParts(part, match, visit, assumed);
    }
    return assumed;
  }

  private matchesFor(source: ts.Type, targets: readonly ts.Type[], asserted: boolean): readonly ts.Type[] {
    if (targets.includes(source)) return [];
    if (targets.length < 2 || isLoose(source)) return targets;
    const fitting = targets.filter((target) => this.code.checker.isTypeAssignableTo(source, target));
    return fitting.length > 0 || !asserted ? fitting : targets;
  }

  private compareParts(sourcePart: ts.Type, targetPart: ts.Type, visit: Visit, assumed: Set<ts.Type>): void {
    const { checker } = this.code;
    const source = constrained(checker, sourcePart);
    if (isLoose(source) || isGeneric(source)) {
      // Without a cast, `unknown` gets here only through a type error, which may be suppressed or put up with.
      if (visit.asserted || isAny(source) || (visit.depth === 0 && isLoose(sourcePart)))
        assumed.add(targetPart);
      return;
    }
    if (visit.asserted && isGeneric(targetPart)) assumed.add(targetPart);
    const target = constrained(checker, targetPart);
    if (isGeneric(target) || isLoose(target)) return;
    const descend = (from: ts.Type | undefined, to: ts.Type | undefined): void => {
      if (!from || !to) return;
      for (const type of this.compare(from, to, { ...visit, depth: visit.depth + 1 })) assumed.add(type);
    };
    if (source.isUnion() || target.isUnion()) return descend(source, target);
    const pairs = this.contentPairs(source, target);
    if (pairs) return pairs.forEach(([from, to]) => descend(from, to));
    if (visit.asserted && this.areToldApart(source, target)) return;
    this.listener.objects(source, target);
    const isComplete = this.compareMembers(source, target, visit, descend);
    if (!isComplete && (visit.asserted || this.mayHideList(source, target, visit))) assumed.add(targetPart);
    this.compareSignatures(source.getCallSignatures(), target.getCallSignatures(), visit, descend);
    this.compareSignatures(source.getConstructSignatures(), target.getConstructSignatures(), visit, descend);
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
          !source.getProperty(member.name) && isNativeArray(checker, checker.getTypeOfSymbol(member)),
      );
  }

  /** For two containers, their corresponding contents: far cheaper than comparing all their methods. */
  private contentPairs(source: ts.Type, target: ts.Type): (ts.Type | undefined)[][] | undefined {
    const { checker } = this.code;
    const [from, to] = [source, target].map((type) => typeArgumentsOf(checker, type));
    if (isReference(source) && isReference(target) && source.target === target.target) {
      return from.map((argument, index) => [argument, to[index]]);
    }
    if (source.aliasSymbol && source.aliasSymbol === target.aliasSymbol && !source.isIntersection()) {
      const targetArguments = target.aliasTypeArguments ?? [];
      const pairs = source.aliasTypeArguments?.map((argument, index) => [argument, targetArguments[index]]);
      if (pairs && source.getCallSignatures().length === 0) return pairs;
    }
    const isBuiltIn = (type: ts.Type): boolean => {
      const declaration = type.getSymbol()?.declarations?.[0];
      return isReference(type) && !!declaration && this.code.provenanceOf(declaration) === 'language';
    };
    if (nativeArrayKind(checker, source) && (isBuiltIn(target) || nativeArrayKind(checker, target))) {
      return [[source.getNumberIndexType(), target.getNumberIndexType() ?? to[0]]];
    }
    return isBuiltIn(source) && isBuiltIn(target)
      ? from.map((argument, index) => [argument, to[index]])
      : undefined;
  }

  /** Whether a tag such as `kind` has different values in the two. */
  private areToldApart(source: ts.Type, target: ts.Type): boolean {
    const { checker } = this.code;
    return target.getProperties().some((member) => {
      const own = source.getProperty(member.name);
      const [from, to] = own ? [own, member].map((each) => checker.getTypeOfSymbol(each)) : [];
      return from?.isStringLiteral() && to.isStringLiteral() && from.value !== to.value;
    });
  }

  /** Returns whether the source has every member of the target. */
  private compareMembers(source: ts.Type, target: ts.Type, visit: Visit, descend: Descend): boolean {
    const { checker } = this.code;
    const sourceMembers = new Map(source.getProperties().map((member) => [member.escapedName, member]));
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
      if (!this.mayDescend(ownDeclaration ?? own, declaration ?? member, visit.depth === 0 && !isMethod))
        continue;
      descend(checker.getTypeOfSymbol(own), checker.getTypeOfSymbol(member));
    }
    const values = target.getStringIndexType() ?? target.getNumberIndexType();
    if (values) {
      descend(source.getStringIndexType() ?? source.getNumberIndexType(), values);
      for (const member of sourceMembers.values()) descend(checker.getTypeOfSymbol(member), values);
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
  private compareParameters(given: ts.Symbol, parameter: ts.Symbol, visit: Visit, descend: Descend): void {
    const { checker } = this.code;
    const [source, target] = [given, parameter].map((each) => checker.getTypeOfSymbol(each));
    const at = parameter.valueDeclaration;
    const isRest =
      given.valueDeclaration &&
      ts.isParameter(given.valueDeclaration) &&
      given.valueDeclaration.dotDotDotToken;
    const argument = isRest ? (source.getNumberIndexType() ?? source) : source;
    if (!at || !isLoose(argument) || !this.code.isOwn(at) || visit.depth > 1) return descend(source, target);
    this.meet({ at, source: argument, target, asserted: true });
  }

  private compareSignatures(
    sources: readonly ts.Signature[],
    targets: readonly ts.Signature[],
    visit: Visit,
    descend: Descend,
  ): void {
    const { checker } = this.code;
    for (const [position, target] of targets.entries()) {
      const source = sources.length === targets.length ? sources[position] : sources.at(-1);
      if (!source) return;
      const [from, to] = [source.declaration, target.declaration];
      if (from && to && from !== to && !ts.isJSDocSignature(from) && !ts.isJSDocSignature(to)) {
        this.listener.signatures(from, to);
      }
      if (!this.mayDescend(from ?? source, to ?? target, visit.depth === 0)) continue;
      source.parameters.forEach((parameter, index) => {
        const given = target.parameters[index];
        if (given) this.compareParameters(given, parameter, visit, descend);
      });
      descend(source.getReturnType(), target.getReturnType());
      const [guard, wanted] = [source, target].map((each) => checker.getTypePredicateOfSignature(each)?.type);
      descend(guard, wanted);
    }
  }
}

interface Visit {
  readonly at: ts.Node;
  readonly asserted: boolean;
  readonly depth: number;
}

type Descend = (from: ts.Type | undefined, to: ts.Type | undefined) => void;
