import ts from 'typescript';
import { typeParametersIn } from '../code/members.js';
import type { Hazard } from '../fields/hazard.js';
import type { ArrayFlow } from '../flow/array-flow.js';
import { argumentsOf, calleeName } from '../flow/calls.js';
import type { Assumption, ProgramLinks } from '../links/program-links.js';
import { append } from '../memo.js';
import { hasModifier, isInlineFunction } from '../syntax/functions.js';
import { asMethodCall, type Call, declaredName, isCall, isCast, unwrap, walk } from '../syntax/nodes.js';
import { isGeneric, isLiteralType, isReference, presentParts, typeArgumentsOf } from '../types/parts.js';
import type { Contents } from './contents.js';
import { isForeign, untypedWritesTo } from './foreign.js';
import { assumptionsReached, type Distance, originGraph, type Point } from './origin-graph.js';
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
    const assumptions = links.assumptions.filter(({ type }) => contents.holdsMembers(type));
    const near = originGraph(flow, contents, links.assumptions, 'near');
    // Far from a cast or guard, a value that cannot pass for the type is one that a check has turned away.
    const far = originGraph(
      flow,
      contents,
      assumptions.filter(({ type }) => contents.isPlainData(type)),
      'far',
    );
    this.markForeignNearby(near);
    for (const { type, at } of assumptionsReached(far.filter((point) => this.startsUntyped(point))))
      this.mark(type, at);
    for (const [points, distance] of [
      [near, 'near'],
      [far, 'far'],
    ] as const) {
      this.markWrittenUntyped(points);
      this.linkTyped(points, distance);
    }
    for (const assumption of assumptions) this.noteLeftOut(assumption);
    this.markMadeOutside();
    this.markForged();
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

  private mark(type: ts.Type, at: ts.Node, except?: Set<ts.Type>): void {
    if (!this.contents.holdsMembers(type)) return;
    this.contents.descend(type, except?.size ? except : this.marked, (object) => {
      for (const member of this.contents.membersOf(object)) this.markMember(member, at);
    });
  }

  private markMember(member: ts.Node, at: ts.Node): void {
    if (!this.hazards.has(member)) this.hazards.set(member, { reason: 'untyped-owner', at });
  }

  private startsUntyped({ node }: Point): boolean {
    return (
      isForeign(this.flow, this.links, node) ||
      untypedWritesTo(this.flow, node).some(({ name }) => name === '*')
    );
  }

  private markForeignNearby(points: readonly Point[]): void {
    const starts = points.filter((point) => !ts.isParameter(point.node) && this.startsUntyped(point));
    for (const { type, at } of assumptionsReached(starts)) {
      if (isGuardArgument(at) && !this.contents.isPlainData(type)) continue;
      for (const each of this.withResults(type)) this.mark(each, at);
      for (const parameter of this.typeParametersOf(type)) this.forged.add(parameter);
    }
  }

  private markWrittenUntyped(points: readonly Point[]): void {
    for (const point of points) {
      const writes = untypedWritesTo(this.flow, point.node).filter(({ name }) =>
        this.contents.names.has(name),
      );
      if (writes.length === 0) continue;
      for (const type of new Set(assumptionsReached([point]).map((assumption) => assumption.type))) {
        for (const member of this.contents.membersOf(type)) {
          const write = writes.find(({ name }) => name === declaredName(member));
          if (write) this.markMember(member, write.at);
        }
      }
    }
  }

  private linkTyped(points: readonly Point[], distance: Distance): void {
    const { contents } = this;
    const { code, sources } = this.flow;
    const byType = new Map<ts.Type, Point[]>();
    for (const point of points) {
      const type = sources.typeOf(point.node);
      if (!contents.holdsMembers(type)) continue;
      const objects = new Set(point.mode === 'self' ? contents.objectsOf(type) : []);
      if (point.mode === 'inside') contents.descend(type, objects, () => undefined);
      for (const object of objects) {
        const isOwner =
          point.mode === 'self' ? contents.holdsMembers(object) : contents.membersOf(object).length > 0;
        if (isOwner)
          append(
            byType,
            isReference(object) && contents.membersOf(object).length > 0 ? object.target : object,
            point,
          );
      }
    }
    for (const [source, starts] of byType) {
      const isDirect = distance === 'near' && starts.some(({ mode }) => mode === 'self');
      for (const [target, at] of new Map(assumptionsReached(starts).map(({ type, at }) => [type, at]))) {
        if (isGeneric(target) || !contents.holdsMembers(target) || !this.shareName(source, target)) continue;
        const fits =
          isDirect || this.isPartOf(source, target) || code.checker.isTypeAssignableTo(source, target);
        if (fits) this.links.meet({ at, source, target, asserted: true });
      }
    }
  }

  private shareName(source: ts.Type, target: ts.Type): boolean {
    const properties = this.contents.propertiesOf(source);
    return properties.length === 0 || properties.some(({ name }) => target.getProperty(name));
  }

  /** Whether a literal has only properties of the target, as a stand-in for a larger object does. */
  private isPartOf(source: ts.Type, target: ts.Type): boolean {
    return isLiteralType(source) && source.getProperties().every(({ name }) => target.getProperty(name));
  }

  private noteLeftOut({ type, at }: Assumption): void {
    const { code } = this.flow;
    const value = ts.isExpression(at) && isCast(at.parent) ? unwrap(at) : undefined;
    const given = value && code.typeOf(value);
    if (!given || !isLiteralType(given)) return;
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
      const handedBack = this.handedInByCallbacks(call);
      for (const node of [call, ...parameters]) this.mark(code.typeOf(node), call, handedBack);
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

  /** What the project itself gives to a chain of calls, directly or as its callbacks' results. */
  private handedInByCallbacks(call: Call): Set<ts.Type> {
    const types = new Set<ts.Type>();
    for (let link: ts.Node | undefined = call; link && isCall(link); link = asMethodCall(link)?.receiver) {
      for (const argument of argumentsOf(link)) {
        const type = this.flow.code.typeOf(argument);
        const results = type.getCallSignatures().map((signature) => signature.getReturnType());
        // A copy of an argument is already a doubt, under a reason that says so.
        const copied = link === call && calleeName(call) === 'structuredClone' ? [type] : [];
        for (const each of [...results, ...copied]) this.contents.descend(each, types, () => undefined);
      }
    }
    return types;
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
