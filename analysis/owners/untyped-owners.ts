import ts from 'typescript';
import { typeParametersIn } from '../code/members.js';
import type { Hazard } from '../fields/hazard.js';
import type { ArrayFlow } from '../flow/array-flow.js';
import { argumentsOf } from '../flow/calls.js';
import type { Assumption, ProgramLinks } from '../links/program-links.js';
import { append } from '../memo.js';
import { hasModifier, isInlineFunction } from '../syntax/functions.js';
import { declaredName, isCall, isCast, unwrap, walk } from '../syntax/nodes.js';
import { isGeneric, presentParts, typeArgumentsOf } from '../types/parts.js';
import type { Contents } from './contents.js';
import { isForeign, untypedWritesTo } from './foreign.js';
import { assumptionsReached, OriginGraph, type Point } from './origin-graph.js';
import { callsOutside, namesOutside } from './outside.js';

/**
 * Finds the members whose owners may not have been built by typed code, and so may hold plain arrays. Where an
 * assumed type turns out to rest on a typed value after all, the two types are linked instead.
 */
export class UntypedOwners {
  readonly hazards = new Map<ts.Node, Hazard>();
  /** Members that a cast promises and the literal behind it leaves out. */
  readonly leftOut = new Set<ts.Node>();
  private readonly marked = new Set<ts.Type>();
  /** Type parameters that some generic code fills with foreign values. */
  private readonly forged = new Set<ts.Node>();

  constructor(
    private readonly flow: ArrayFlow,
    private readonly links: ProgramLinks,
    private readonly contents: Contents,
  ) {
    const assumptions = links.assumptions.filter(({ type }) => this.matters(type));
    const { points } = new OriginGraph(flow, contents, assumptions);
    this.markForeign(points);
    this.markWrittenUntyped(points);
    this.linkTyped(points);
    for (const assumption of assumptions) this.noteLeftOut(assumption);
    this.markMadeOutside();
    this.markForged();
  }

  private matters(type: ts.Type): boolean {
    return (
      this.typeParametersOf(type).length > 0 ||
      this.withResults(type).some((each) => this.contents.holdsMembers(each))
    );
  }

  /** The type, and what its functions return: an untyped module hands out untyped objects. */
  private withResults(type: ts.Type): ts.Type[] {
    const { code } = this.flow;
    const isOwn = type.getSymbol()?.declarations?.some((declaration) => code.isOwn(declaration));
    const methods =
      isOwn && !type.isClass()
        ? type.getProperties().map((member) => code.checker.getTypeOfSymbol(member))
        : [];
    const signatures = [type, ...methods].flatMap((each) => each.getCallSignatures());
    return [type, ...signatures.map((signature) => signature.getReturnType())];
  }

  /** `T` itself, or in a built-in container such as `Promise<T[]>`. */
  private typeParametersOf(type: ts.Type, depth = 0): ts.Node[] {
    const { code } = this.flow;
    return presentParts(type).flatMap((part) => {
      if (isGeneric(part)) return part.getSymbol()?.declarations ?? [];
      const declaration = part.getSymbol()?.declarations?.[0];
      if (depth > 2 || !declaration || code.isOwn(declaration)) return [];
      return typeArgumentsOf(code.checker, part).flatMap((argument) =>
        this.typeParametersOf(argument, depth + 1),
      );
    });
  }

  private mark(type: ts.Type, at: ts.Node): void {
    this.contents.descend(type, this.marked, (object) => {
      for (const member of this.contents.membersOf(object)) this.markMember(member, at);
    });
  }

  private markMember(member: ts.Node, at: ts.Node): void {
    if (!this.hazards.has(member)) this.hazards.set(member, { reason: 'untyped-owner', at });
  }

  private markForeign(points: readonly Point[]): void {
    const { flow, links } = this;
    const starts = points.filter(
      ({ node }) =>
        isForeign(flow, links, node) || untypedWritesTo(flow, node).some(({ name }) => name === '*'),
    );
    const made = starts.filter(({ node }) => !ts.isParameter(node));
    for (const { type, at } of assumptionsReached(made, 'near')) {
      if (isGuardArgument(at) && !isPlainData(flow, type)) continue;
      for (const each of this.withResults(type)) this.mark(each, at);
      for (const parameter of this.typeParametersOf(type)) this.forged.add(parameter);
    }
    for (const { type, at } of assumptionsReached(starts, 'far'))
      if (isPlainData(flow, type)) this.mark(type, at);
  }

  private markWrittenUntyped(points: readonly Point[]): void {
    for (const point of points) {
      const writes = untypedWritesTo(this.flow, point.node).filter(({ name }) =>
        this.contents.names.has(name),
      );
      if (writes.length === 0) continue;
      for (const type of new Set(assumptionsReached([point], 'far').map((assumption) => assumption.type))) {
        for (const member of this.contents.membersOf(type)) {
          const write = writes.find(({ name }) => name === declaredName(member));
          if (write) this.markMember(member, write.at);
        }
      }
    }
  }

  private linkTyped(points: readonly Point[]): void {
    const { code, sources } = this.flow;
    const byType = new Map<ts.Type, Point[]>();
    for (const point of points) {
      for (const object of this.contents.objectsOf(sources.typeOf(point.node))) {
        if (this.contents.holdsMembers(object)) append(byType, object, point);
      }
    }
    for (const [whole, starts] of byType) {
      const targets = new Map(
        assumptionsReached(starts, 'far').map((assumption) => [assumption.type, assumption.at]),
      );
      const near = new Set(assumptionsReached(starts, 'near').map(({ type }) => type));
      const isSelf = starts.some(({ mode }) => mode === 'self');
      const objects = new Set<ts.Type>(isSelf ? [whole] : []);
      if (starts.some(({ mode }) => mode === 'inside'))
        this.contents.descend(whole, objects, () => undefined);
      for (const source of objects) {
        if (!this.contents.holdsMembers(source)) continue;
        for (const [target, at] of targets) {
          if (isGeneric(target) || !this.contents.holdsMembers(target)) continue;
          // Far from the cast, a value that does not fit is one that a check has turned away.
          const fits =
            (isSelf && near.has(target)) ||
            code.checker.isTypeAssignableTo(source, target) ||
            this.isPartOf(source, target);
          if (fits) this.links.meet({ at, source, target, asserted: true });
        }
      }
    }
  }

  /** Whether a literal has only properties of the target, as a stand-in for a larger object does. */
  private isPartOf(source: ts.Type, target: ts.Type): boolean {
    const isLiteral = (source.getSymbol()?.flags ?? 0) & ts.SymbolFlags.ObjectLiteral;
    return !!isLiteral && source.getProperties().every(({ name }) => target.getProperty(name));
  }

  private noteLeftOut({ type, at }: Assumption): void {
    const { code } = this.flow;
    const value = ts.isExpression(at) && isCast(at.parent) ? unwrap(at) : undefined;
    const given = value && code.typeOf(value);
    if (!given || !((given.getSymbol()?.flags ?? 0) & ts.SymbolFlags.ObjectLiteral)) return;
    for (const member of this.contents.membersOf(type)) {
      if (!given.getProperty(declaredName(member) ?? '')) this.leftOut.add(member);
    }
  }

  /** Typed values that other people's code hands in, such as `http.get<Order>()`. */
  private markMadeOutside(): void {
    const { code } = this.flow;
    for (const call of this.links.calls) {
      if (!isCall(call) || !callsOutside(code, call)) continue;
      const parameters = argumentsOf(call)
        .filter(isInlineFunction)
        .flatMap((callback) => callback.parameters);
      for (const node of [call, ...parameters]) this.mark(code.typeOf(node), call);
    }
    for (const file of code.files()) {
      walk(file, (node) => {
        const isDeclared = ts.isVariableDeclaration(node) && hasModifier(node, ts.ModifierFlags.Ambient);
        const isValue =
          ts.isPropertyAccessExpression(node) && !isCall(node.parent) && namesOutside(code, node);
        if (isDeclared || isValue) this.mark(code.typeOf(node), node);
        return !ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node);
      });
    }
  }

  /** `load<Order>()`, where `load` casts parsed JSON to its type parameter. */
  private markForged(): void {
    const { code } = this.flow;
    if (this.forged.size === 0) return;
    const callsByParameter = new Map<ts.Node, ts.Node[]>();
    for (const call of this.links.calls) {
      const signature = code.signatureOf(call);
      if (!signature || !code.isOwn(signature) || !isCall(call)) continue;
      const declared = code.checker.getSignatureFromDeclaration(signature)?.getReturnType();
      const parameters = ts.isConstructorDeclaration(signature)
        ? (signature.parent.typeParameters ?? [])
        : [...typeParametersIn(code, signature.type), ...(declared ? this.typeParametersOf(declared) : [])];
      for (const parameter of new Set(parameters)) append(callsByParameter, parameter, call);
    }
    for (const parameter of this.forged) {
      for (const call of callsByParameter.get(parameter) ?? []) {
        const result = code.typeOf(call);
        for (const type of [result, ...typeArgumentsOf(code.checker, result)]) this.mark(type, call);
        for (const next of this.typeParametersOf(result)) this.forged.add(next);
      }
    }
  }
}

function isGuardArgument(node: ts.Node): boolean {
  return isCall(node.parent);
}

/** Parsed data has neither methods nor symbol keys, so it cannot pass for a type that requires them. */
function isPlainData({ code }: ArrayFlow, type: ts.Type): boolean {
  if (isGeneric(type) || type.getCallSignatures().length > 0) return false;
  const declaration = type.getSymbol()?.declarations?.[0];
  if (declaration && !code.isOwn(declaration)) return true;
  return type.getProperties().every((member) => {
    const isBehaviour = member.flags & ts.SymbolFlags.Method || member.name.startsWith('__@');
    return !isBehaviour || member.flags & ts.SymbolFlags.Optional;
  });
}
