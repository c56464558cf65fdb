import ts from 'typescript';
import { ARRAY_METHODS } from '../arrays/array-methods.js';
import type { CallLike, Code } from '../code/code.js';
import { initialValueOf, isConcreteMember, isMember, typeParametersIn } from '../code/members.js';
import { isExpressionReference, type Reference, type References } from '../code/references.js';
import { functionsOf } from '../links/callees.js';
import type { Links } from '../links/links.js';
import {
  type Body,
  hasBody,
  holderOf,
  isInlineFunction,
  isResumable,
  ownerOfArguments,
  parameterAt,
  parametersOf,
  resultsOf,
} from '../syntax/functions.js';
import {
  accessOn,
  asMethodCall,
  type Call,
  callOf,
  isAccess,
  isCall,
  isWrapper,
  outermost,
  unwrap,
} from '../syntax/nodes.js';
import { branchesOf, isAssigned, isStore, valueStoredIn } from '../syntax/operators.js';
import { memoise } from '../memo.js';
import { isGeneric, isLoose, presentParts } from '../types/parts.js';
import {
  argumentsOf,
  calleeName,
  inputsOf,
  isOpaque,
  mapsThroughCallback,
  passedThrough,
  returnsFresh,
} from './calls.js';
import { type Mode, MODES } from './fit.js';

/** One step back from a value: an expression, or a declaration that holds values. */
export interface Source {
  readonly node: ts.Node;
  readonly mode: Mode;
  /** The call whose function's result this is. */
  readonly enters?: CallLike;
  /** The step goes from a parameter out to a caller. */
  readonly leaves?: boolean;
}

const either = (node: ts.Node): Source[] => MODES.map((mode) => ({ node, mode }));
const inside = (node: ts.Node): Source => ({ node, mode: 'inside' });

export function isHolder(node: ts.Node): boolean {
  return (
    ts.isVariableDeclaration(node) ||
    ts.isParameter(node) ||
    ts.isBindingElement(node) ||
    ts.isExportAssignment(node) ||
    isMember(node)
  );
}

/** Where values come from, a step at a time. A value with no sources is made on the spot, or comes from outside. */
export class Sources {
  constructor(
    private readonly code: Code,
    private readonly references: References,
    private readonly links: Links,
  ) {}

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
    return this.passesThrough(fn, 'inside') ? [] : resultsOf(fn).flatMap(either);
  }

  /** What a generic function returns of its own type parameters is what that very call gave it. */
  private passesThrough(fn: Body, mode: Mode): boolean {
    if (!fn.typeParameters) return false;
    if (fn.type) return isOpaque(this.code, fn.type, mode);
    const result = this.code.checker.getSignatureFromDeclaration(fn)?.getReturnType();
    return !!result && (mode === 'inside' || isGeneric(result));
  }

  private ofExpression(node: ts.Node, mode: Mode): Source[] {
    if (isWrapper(node)) return [{ node: node.expression, mode }];
    if (ts.isAwaitExpression(node)) return [{ node: node.expression, mode }, inside(node.expression)];
    if (ts.isSpreadElement(node)) return [inside(node.expression)];
    if (ts.isIdentifier(node))
      return node.text === 'arguments' ? this.ofArguments(node, mode) : this.holdersOf(node, mode);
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
    const declarations = this.code.declarationsOf(reference);
    const isConcrete =
      declarations.length > 0 && declarations.every((each) => isConcreteMember(this.code, each));
    if (isConcrete) return this.holdersOf(reference, mode);
    // Within a generic class the owner is `this`, which leads nowhere; the member's own stores do.
    return owner.kind === ts.SyntaxKind.ThisKeyword ? this.holdersOf(reference, mode) : [inside(owner)];
  }

  private ofCall(call: Call, mode: Mode): Source[] {
    const { code } = this;
    const same = passedThrough(code, call);
    if (same) {
      const merged = calleeName(call) === 'Object.assign' ? argumentsOf(call) : [same];
      return merged.map((node) => ({ node, mode }));
    }
    if (mode === 'self' && returnsFresh(code, call)) return [];
    if (mapsThroughCallback(code, call)) return argumentsOf(call).map(inside);
    const signature = code.signatureOf(call);
    if (!signature) return [inside(call.expression)];
    const inputs = this.inputsComingOut(
      call,
      signature,
      ts.isNewExpression(call) ? undefined : signature.type,
      mode,
    );
    if (ts.isNewExpression(call) || !code.isOwn(signature)) return inputs;
    if (isOpaque(code, signature.type, mode)) {
      const isCurried = isCall(unwrap(call.expression));
      return signature.typeParameters && !isCurried ? inputs : [...inputs, inside(call.expression)];
    }
    const bodies = this.links.calleesOf(call);
    // A function type stands for every function that has it; the parameter leads to just those that are passed.
    const isCallback = code.declarationsOf(call.expression).some(ts.isParameter);
    if (bodies.length === 0 || isCallback) return [...inputs, inside(call.expression)];
    return bodies.flatMap((body): Source[] => {
      if (this.passesThrough(body, mode)) return this.inputsComingOut(call, body, body.type, mode);
      const modes = isResumable(body) ? MODES : [mode];
      return resultsOf(body).flatMap((node) => modes.map((each) => ({ node, mode: each, enters: call })));
    });
  }

  /** The inputs that a signature may hand out in the place that `outlet` types; in any place, if there is none. */
  private inputsComingOut(
    call: Call,
    signature: ts.SignatureDeclaration,
    outlet: ts.TypeNode | undefined,
    mode: Mode,
  ): Source[] {
    const { code } = this;
    const wanted = typeParametersIn(code, outlet);
    const isUntyped = !outlet || (wanted.length === 0 && !code.isOwn(signature));
    const mayComeOut = (parameter: ts.ParameterDeclaration | undefined): boolean => {
      const named = typeParametersIn(code, parameter?.type);
      if (isUntyped) return named.length > 0 || !code.isOwn(signature);
      return named.some(
        (each) =>
          wanted.includes(each) || wanted.some((other) => typeParametersIn(code, other).includes(each)),
      );
    };
    const receiver = asMethodCall(call)?.receiver;
    const isOfReceiver =
      isUntyped || wanted.some(({ parent }) => parent !== signature) || signature.parameters.some(mayComeOut);
    return [
      ...argumentsOf(call).flatMap((argument, index) => {
        const parameter = parameterAt(signature, index);
        if (!mayComeOut(parameter)) return [];
        // Of a `Box<T>`, a signature hands out the `T`; the box itself only where a like thing comes out.
        const isBox =
          parameter &&
          !parameter.dotDotDotToken &&
          typeParametersIn(code, parameter.type).length > 0 &&
          !isOpaque(code, parameter.type, 'self');
        return isBox && (mode === 'inside' || isOpaque(code, outlet, 'self'))
          ? [inside(argument)]
          : either(argument);
      }),
      ...(receiver && isOfReceiver ? [inside(receiver)] : []),
    ];
  }

  private ofHolder(holder: ts.Node, mode: Mode, via: CallLike | undefined): Source[] {
    const initial = initialValueOf(holder);
    const sources: Source[] = initial ? [{ node: initial, mode }] : [];
    if (ts.isParameter(holder)) sources.push(...this.ofParameter(holder, mode, via));
    if (ts.isBindingElement(holder)) sources.push(...this.ofBinding(holder, mode));
    if (ts.isVariableDeclaration(holder) && ts.isForOfStatement(holder.parent.parent)) {
      sources.push(inside(holder.parent.parent.expression));
    }
    for (const node of this.links.standsFor(holder)) if (this.code.isOwn(node)) sources.push({ node, mode });
    for (const reference of this.references.to(holder).filter(isExpressionReference)) {
      sources.push(...assignedTo(reference, mode));
      if (mode === 'inside') sources.push(...this.putInto(reference, true).flatMap(either));
    }
    return sources;
  }

  private ofBinding(element: ts.BindingElement, mode: Mode): Source[] {
    const owner = element.parent.parent;
    if (!element.dotDotDotToken) return this.ofProperty(element, owner, mode);
    return ts.isObjectBindingPattern(element.parent) || mode === 'inside' ? [{ node: owner, mode }] : [];
  }

  private ofParameter(parameter: ts.ParameterDeclaration, mode: Mode, via: CallLike | undefined): Source[] {
    const fn = parameter.parent;
    const index = parametersOf(fn).indexOf(parameter);
    if (index < 0 || (parameter.dotDotDotToken && mode === 'self')) return [];
    if (ts.isSetAccessor(fn)) {
      return this.references
        .to(fn)
        .filter(isExpressionReference)
        .flatMap((use) => assignedTo(use, mode));
    }
    const callers = this.links.callersOf(fn);
    const isVia = via && this.links.calleesOf(via).some((body) => body === fn);
    const given = (isVia ? [via] : callers).flatMap((call): Source[] => {
      if (ts.isJsxOpeningLikeElement(call)) return index === 0 ? [{ node: call.attributes, mode }] : [];
      if (!isCall(call) || this.isStrayCall(call, parameter, index, mode)) return [];
      const all = argumentsOf(call);
      if (parameter.dotDotDotToken) return all.slice(index).flatMap(either);
      const spread = all.slice(0, index + 1).find(ts.isSpreadElement);
      return (spread ? all.slice(all.indexOf(spread)) : all.slice(index, index + 1)).map((node) => ({
        node,
        mode,
      }));
    });
    const hosted = isVia ? [] : this.hostsOf(fn).flatMap((host) => this.givenByHost(host, fn, index, mode));
    return [...given.map((source) => ({ ...source, leaves: true })), ...hosted];
  }

  /**
   * Whether a call has the function's type, yet is not worth following: the type is generic and shared by many
   * functions, and either the arguments do not suit this one or they are better found where it was handed over.
   */
  private isStrayCall(call: Call, parameter: ts.ParameterDeclaration, index: number, mode: Mode): boolean {
    const { code } = this;
    if (isGeneric(code.typeOf(call.expression))) return true;
    const signature = code.signatureOf(call);
    const isOfFunctionType =
      signature && (ts.isFunctionTypeNode(signature) || ts.isCallSignatureDeclaration(signature));
    if (
      !isOfFunctionType ||
      signature.typeParameters ||
      !isOpaque(code, parameterAt(signature, index)?.type, mode)
    )
      return false;
    if (functionsOf(code, call.expression)) return false;
    if (this.hostsOf(parameter.parent).length > 0) return true;
    const argument = argumentsOf(call)[index];
    const wanted = code.declaredTypeOf(parameter);
    if (!argument || presentParts(wanted).some((part) => isLoose(part) || isGeneric(part))) return false;
    const given = code.typeOf(argument);
    return given.getSymbol() !== wanted.getSymbol() && !code.checker.isTypeAssignableTo(given, wanted);
  }

  /** The calls that a function is handed to. */
  readonly hostsOf = memoise((fn: ts.SignatureDeclaration): Call[] => {
    const uses: Reference[] = [...(isInlineFunction(fn) ? [fn] : []), ...this.references.to(holderOf(fn))];
    return uses
      .filter(isExpressionReference)
      .map(outermost)
      .flatMap((use) => (isCall(use.parent) && use.parent.expression !== use ? [use.parent] : []));
  });

  private givenByHost(host: Call, fn: ts.SignatureDeclaration, index: number, mode: Mode): Source[] {
    const signature = this.code.signatureOf(host);
    const method = asMethodCall(host);
    if (signature && this.code.isOwn(signature)) {
      if (!signature.parameters.some(({ type }) => isOpaque(this.code, type, 'inside'))) return [];
    } else if (method && ARRAY_METHODS.get(method.name)?.arrayParameter === index) {
      return [{ node: method.receiver, mode }];
    }
    const isCallback = (node: ts.Node): boolean =>
      node === fn || this.code.declarationsOf(node).includes(holderOf(fn));
    const position = argumentsOf(host).findIndex((argument) => isCallback(unwrap(argument)));
    const declared = signature && parameterAt(signature, position)?.type;
    const outlet =
      declared && ts.isFunctionTypeNode(declared) ? parameterAt(declared, index)?.type : declared;
    const inputs = signature
      ? this.inputsComingOut(host, signature, outlet, mode)
      : inputsOf(host).map(inside);
    // A reducer is handed its own results; other callbacks are not.
    return inputs.filter(
      ({ node }) => node !== argumentsOf(host)[position] || /^reduce/.test(method?.name ?? ''),
    );
  }

  /** The values that one use of a container puts into it, at any depth. */
  putInto(container: ts.Expression, intoCallees: boolean): ts.Expression[] {
    const values: ts.Expression[] = [];
    const use = outermost(container);
    if (isCall(use.parent) && use.parent.expression !== use)
      return this.putInByCallee(use.parent, use, intoCallees);
    for (let access = accessOn(use); access;) {
      const call = callOf(access);
      const declarations = this.code.declarationsOf(access);
      if (!call && declarations.length > 0 && declarations.every((each) => isConcreteMember(this.code, each)))
        break;
      const stored = valueStoredIn(access);
      if (stored) values.push(stored);
      if (call && this.keepsArguments(call)) values.push(...call.arguments);
      access = accessOn(outermost(call ?? access));
    }
    return values;
  }

  private putInByCallee(call: Call, container: ts.Expression, intoCallees: boolean): ts.Expression[] {
    const index = argumentsOf(call).indexOf(container);
    if (calleeName(call) === 'Object.assign') return index === 0 ? argumentsOf(call).slice(1) : [];
    if (!intoCallees) return [];
    return this.links.calleesOf(call).flatMap((body) => {
      const parameter = parameterAt(body, index);
      const uses = parameter ? this.references.to(parameter).filter(isExpressionReference) : [];
      const stored = uses.flatMap((use) => this.putInto(use, false));
      const isOfAnyType = stored.length > 0 && isOpaque(this.code, parameter?.type, 'inside');
      return isOfAnyType ? argumentsOf(call).filter((argument) => argument !== container) : stored;
    });
  }

  /** Whether a method may keep its arguments in its receiver. */
  keepsArguments(call: ts.CallExpression): boolean {
    const name = asMethodCall(call)?.name ?? '';
    const signature = this.code.signatureOf(call);
    if (!signature || this.code.provenanceOf(signature) === 'language') {
      return ['push', 'unshift', 'splice', 'fill', 'set', 'add'].includes(name);
    }
    return signature.parameters.some(({ type }) => isOpaque(this.code, type, 'self'));
  }
}

function assignedTo(target: ts.Expression, mode: Mode): Source[] {
  const value = valueStoredIn(target);
  if (value) return [{ node: value, mode }];
  if (!isAssigned(target)) return [];
  const whole = ts.findAncestor(
    target,
    (node) => isStore(node) || ts.isForOfStatement(node) || ts.isBlock(node),
  );
  if (whole && ts.isForOfStatement(whole)) return [inside(whole.expression)];
  return whole && isStore(whole) && !isAccess(whole.left) && !ts.isIdentifier(whole.left)
    ? [inside(whole.right)]
    : [];
}
