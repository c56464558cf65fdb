import ts from 'typescript';
import { knownName } from '../program/built-ins.js';
import type { CallLike, Code } from '../program/code.js';
import { isObjectCreate } from '../program/created-objects.js';
import { initialValueOf, isFollowedByName, isLiteralMember } from '../program/members.js';
import { isExpressionReference, type References } from '../program/references.js';
import type { Links } from '../graph/links.js';
import { type Body, hasBody, isResumable, ownerOfArguments, resultsOf } from '../syntax/functions.js';
import {
  asMethodCall,
  type Call,
  declaredName,
  isAccess,
  isCall,
  isWrapper,
  unwrap,
} from '../syntax/nodes.js';
import { branchesOf, isStore } from '../syntax/operators.js';
import { isLoose } from '../program/type-parts.js';
import { argumentsOf, isOpaque, mapsThroughCallback, passedThrough, returnsFresh } from './calls.js';
import { type Mode, MODES } from './fit.js';
import { inputsComingOut, passesThrough } from './generic-calls.js';
import { ParameterSources } from './parameter-sources.js';
import { resolutionsOf } from './promises.js';
import { assignedTo, either, inside, isHolder, type Source } from './source.js';
import { Stores } from './stores.js';

/** Where values come from, a step at a time. A value with no sources is made on the spot, or comes from outside. */
export class Sources {
  readonly parameters: ParameterSources;
  readonly stores: Stores;

  constructor(
    private readonly code: Code,
    private readonly references: References,
    private readonly links: Links,
  ) {
    this.parameters = new ParameterSources(code, references, links);
    this.stores = new Stores(code, references, links);
  }

  typeOf(node: ts.Node): ts.Type {
    return isHolder(node) ? this.code.declaredTypeOf(node) : this.code.typeOf(node);
  }

  /** `via` is the call that the search came in through, which is then the only caller that counts. */
  of(node: ts.Node, mode: Mode, via?: CallLike): Source[] {
    if (ts.isGetAccessor(node) && hasBody(node))
      return resultsOf(node).map((result) => ({ node: result, mode }));
    if (hasBody(node)) return mode === 'inside' ? this.ofFunctionValue(node) : [];
    return isHolder(node) ? this.ofHolder(node, mode, via) : this.ofExpression(node, mode);
  }

  private ofFunctionValue(fn: Body): Source[] {
    return passesThrough(this.code, fn, 'inside') ? [] : resultsOf(fn).flatMap(either);
  }

  private ofExpression(node: ts.Node, mode: Mode): Source[] {
    if (isWrapper(node)) return [{ node: node.expression, mode }];
    if (ts.isAwaitExpression(node)) return [{ node: node.expression, mode }, inside(node.expression)];
    if (ts.isSpreadElement(node)) return [inside(node.expression)];
    if (ts.isIdentifier(node))
      return node.text === 'arguments' ? this.ofArguments(node, mode) : this.holdersOf(node, mode);
    if (node.kind === ts.SyntaxKind.ThisKeyword && isLoose(this.code.typeOf(node)))
      return this.parameters
        .receiversOf(ownerOfArguments(node))
        .map((receiver) => ({ node: receiver, mode, leaves: true }));
    if (isAccess(node)) return this.ofProperty(node, node.expression, mode);
    if (isCall(node)) return this.ofCall(node, mode);
    if (isStore(node)) return [node.left, node.right].map((side) => ({ node: side, mode }));
    if (ts.isArrayLiteralExpression(node)) return mode === 'inside' ? node.elements.flatMap(either) : [];
    if (ts.isObjectLiteralExpression(node) || ts.isJsxAttributes(node)) {
      return [...node.properties].flatMap((property) => {
        if (ts.isSpreadAssignment(property) || ts.isJsxSpreadAttribute(property))
          return [{ node: property.expression, mode }];
        const value = initialValueOf(property);
        return value && mode === 'inside' ? either(value) : [];
      });
    }
    return branchesOf(node).map((branch) => ({ node: branch, mode }));
  }

  private ofArguments(node: ts.Node, mode: Mode): Source[] {
    const fn = ownerOfArguments(node);
    const given = fn && mode === 'inside' ? this.links.callersOf(fn).filter(isCall).flatMap(argumentsOf) : [];
    return given.flatMap(either).map((source) => ({ ...source, leaves: true }));
  }

  private holdersOf(reference: ts.Node, mode: Mode): Source[] {
    return this.code
      .declarationsOf(reference)
      .filter(
        (declaration) => this.code.isOwn(declaration) && (isHolder(declaration) || hasBody(declaration)),
      )
      .map((node) => ({ node, mode }));
  }

  private ofProperty(reference: ts.Node, owner: ts.Node, mode: Mode): Source[] {
    if (isFollowedByName(this.code, reference)) return this.holdersOf(reference, mode);
    // An error takes its cause from an option, and its type says nothing of that.
    const isCause = this.code
      .declarationsOf(reference)
      .some((member) => declaredName(member) === 'cause' && !this.code.isOwn(member));
    const causes = isCause ? this.references.membersNamed('cause').filter(isLiteralMember) : [];
    // Within a generic class the owner is `this`, which leads nowhere; the member's own stores do.
    const keyed = this.links.membersKeyedBy(reference).map((node) => ({ node, mode }));
    return [
      ...keyed,
      ...causes.map((node) => ({ node, mode })),
      ...(owner.kind === ts.SyntaxKind.ThisKeyword ? this.holdersOf(reference, mode) : [inside(owner)]),
    ];
  }

  private ofCall(call: Call, mode: Mode): Source[] {
    const { code } = this;
    const same = passedThrough(code, call);
    if (same) {
      const merged = /^Object\.(assign|setPrototypeOf)$/.test(knownName(code, call))
        ? argumentsOf(call)
        : [same];
      const filling =
        mode === 'inside' && asMethodCall(call)?.name === 'fill' ? argumentsOf(call).slice(0, 1) : [];
      return [...merged.map((node) => ({ node, mode })), ...filling.flatMap(either)];
    }
    // What a prototype holds can be read through the new object.
    if (isObjectCreate(call))
      return argumentsOf(call)
        .slice(0, 1)
        .map((node) => ({ node, mode }));
    if (mode === 'self' && returnsFresh(code, call)) return [];
    const keyed = this.links.membersKeyedBy(call);
    if (keyed.length > 0) return [...keyed.flatMap(either), ...argumentsOf(call).map(inside)];
    if (mapsThroughCallback(code, call)) return argumentsOf(call).map(inside);
    const signature = code.signatureOf(call);
    if (!signature) return [inside(call.expression)];
    const inputs = inputsComingOut(
      code,
      call,
      signature,
      ts.isNewExpression(call) ? undefined : signature.type,
      mode,
    );
    if (ts.isNewExpression(call))
      return [...inputs, ...resolutionsOf(code, this.references, call).flatMap(either)];
    if (!code.isOwn(signature)) return inputs;
    // Only the body tells which position of a tuple holds what.
    const isTuple = !signature.typeParameters && code.checker.isTupleType(code.typeOf(call));
    if (!isTuple && isOpaque(code, signature.type, mode)) {
      const isCurried = isCall(unwrap(call.expression));
      return signature.typeParameters && !isCurried ? inputs : [...inputs, inside(call.expression)];
    }
    const bodies = this.links.calleesOf(call);
    // A function type stands for every function that has it; the parameter leads to just those that are passed.
    const isCallback = code.declarationsOf(call.expression).some(ts.isParameter);
    if (bodies.length === 0 || isCallback) return [...inputs, inside(call.expression)];
    return bodies.flatMap((body): Source[] => {
      if (passesThrough(this.code, body, mode)) return inputsComingOut(code, call, body, body.type, mode);
      const modes = isResumable(body) ? MODES : [mode];
      return resultsOf(body).flatMap((node) => modes.map((each) => ({ node, mode: each, enters: call })));
    });
  }

  private ofHolder(holder: ts.Node, mode: Mode, via: CallLike | undefined): Source[] {
    const initial = initialValueOf(holder);
    const sources: Source[] = initial ? [{ node: initial, mode }] : [];
    if (ts.isParameter(holder)) sources.push(...this.parameters.of(holder, mode, via));
    if (ts.isCatchClause(holder.parent))
      sources.push(...this.references.thrown().map((node) => ({ node, mode, leaves: true })));
    if (ts.isBindingElement(holder)) sources.push(...this.ofBinding(holder, mode));
    if (ts.isVariableDeclaration(holder) && ts.isForOfStatement(holder.parent.parent)) {
      sources.push(inside(holder.parent.parent.expression));
    }
    for (const node of this.links.standsFor(holder)) if (this.code.isOwn(node)) sources.push({ node, mode });
    const keyed = this.links.keyedUsesOf(holder).filter(ts.isElementAccessExpression);
    for (const reference of [...this.references.to(holder).filter(isExpressionReference), ...keyed]) {
      sources.push(...assignedTo(reference, mode));
      if (mode === 'self')
        sources.push(...this.stores.assignedInto(reference).map((node) => ({ node, mode })));
      else sources.push(...this.stores.putInto(reference, true).flatMap(either));
    }
    return sources;
  }

  private ofBinding(element: ts.BindingElement, mode: Mode): Source[] {
    const owner = element.parent.parent;
    if (!element.dotDotDotToken) return this.ofProperty(element, owner, mode);
    return ts.isObjectBindingPattern(element.parent) || mode === 'inside' ? [{ node: owner, mode }] : [];
  }
}
