import ts from 'typescript';
import { ARRAY_METHODS } from '../arrays/array-methods.js';
import type { CallLike, Code } from '../code/code.js';
import { initialValueOf, isConcreteMember, isMember } from '../code/members.js';
import { isExpressionReference, type Reference, type References } from '../code/references.js';
import type { Links } from '../links/links.js';
import {
  hasBody,
  holderOf,
  isInlineFunction,
  isResumable,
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
} from '../syntax/nodes.js';
import { branchesOf, isAssigned, isStore, valueStoredIn } from '../syntax/operators.js';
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
    if (hasBody(node)) return mode === 'inside' ? resultsOf(node).flatMap(either) : [];
    return isHolder(node) ? this.ofHolder(node, mode, via) : this.ofExpression(node, mode);
  }

  private ofExpression(node: ts.Node, mode: Mode): Source[] {
    if (isWrapper(node)) return [{ node: node.expression, mode }];
    if (ts.isAwaitExpression(node)) return [{ node: node.expression, mode }, inside(node.expression)];
    if (ts.isSpreadElement(node)) return [inside(node.expression)];
    if (ts.isIdentifier(node)) return this.holdersOf(node, mode);
    if (isAccess(node)) return this.ofProperty(node, node.expression, mode);
    if (isCall(node)) return this.ofCall(node, mode);
    if (isStore(node)) return [node.left, node.right].map((side) => ({ node: side, mode }));
    if (ts.isArrayLiteralExpression(node)) return mode === 'inside' ? node.elements.flatMap(either) : [];
    if (ts.isObjectLiteralExpression(node)) {
      return node.properties.flatMap((property) => {
        if (ts.isSpreadAssignment(property)) return [{ node: property.expression, mode }];
        const value = initialValueOf(property);
        return value && mode === 'inside' ? either(value) : [];
      });
    }
    return branchesOf(node).map((branch) => ({ node: branch, mode }));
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
    const receiver = asMethodCall(call)?.receiver;
    const inputs = [...argumentsOf(call).flatMap(either), ...(receiver ? [inside(receiver)] : [])];
    const signature = code.signatureOf(call);
    if (!signature) return [inside(call.expression)];
    if (ts.isNewExpression(call) || !code.isOwn(signature)) return inputs;
    if (isOpaque(code, signature.type, mode)) return [...inputs, inside(call.expression)];
    const bodies = this.links.bodiesOf(signature);
    if (bodies.length === 0) return [inside(call.expression)];
    return bodies.flatMap((body) => {
      const modes = isResumable(body) ? MODES : [mode];
      return resultsOf(body).flatMap((node) => modes.map((each) => ({ node, mode: each, enters: call })));
    });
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
    const signatureOfVia = via && this.code.signatureOf(via);
    const isVia = via && signatureOfVia && this.links.bodiesOf(signatureOfVia).some((body) => body === fn);
    const given = (isVia ? [via] : callers).flatMap((call): Source[] => {
      if (ts.isJsxOpeningLikeElement(call)) return index === 0 ? [{ node: call.attributes, mode }] : [];
      if (!isCall(call) || this.isGenericCallback(call, fn, index, mode)) return [];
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

  /** A call from generic code, whose arguments are better found where the callback was handed over. */
  private isGenericCallback(call: Call, fn: ts.SignatureDeclaration, index: number, mode: Mode): boolean {
    const signature = this.code.signatureOf(call);
    if (!signature || !ts.isFunctionTypeNode(signature) || signature.typeParameters) return false;
    return isOpaque(this.code, parameterAt(signature, index)?.type, mode) && this.hostsOf(fn).length > 0;
  }

  /** The calls that a function is handed to. */
  hostsOf(fn: ts.SignatureDeclaration): Call[] {
    const uses: Reference[] = [...(isInlineFunction(fn) ? [fn] : []), ...this.references.to(holderOf(fn))];
    return uses
      .filter(isExpressionReference)
      .map(outermost)
      .flatMap((use) => (isCall(use.parent) && use.parent.expression !== use ? [use.parent] : []));
  }

  private givenByHost(host: Call, fn: ts.SignatureDeclaration, index: number, mode: Mode): Source[] {
    const signature = this.code.signatureOf(host);
    const method = asMethodCall(host);
    if (signature && this.code.isOwn(signature)) {
      const isGeneric = signature.parameters.some(({ type }) => isOpaque(this.code, type, 'inside'));
      if (!isGeneric) return [];
    } else if (method && ARRAY_METHODS.get(method.name)?.arrayParameter === index) {
      return [{ node: method.receiver, mode }];
    }
    // A reducer is handed its own results; other callbacks are not.
    const others = argumentsOf(host).filter(
      (argument) => argument !== fn || /^reduce/.test(method?.name ?? ''),
    );
    return [
      ...others.flatMap(either),
      ...inputsOf(host)
        .slice(0, method ? 1 : 0)
        .map(inside),
    ];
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
    const signature = this.code.signatureOf(call);
    if (!signature || !intoCallees) return [];
    return this.links.bodiesOf(signature).flatMap((body) => {
      const parameter = parameterAt(body, index);
      const uses = parameter ? this.references.to(parameter).filter(isExpressionReference) : [];
      const stored = uses.flatMap((use) => this.putInto(use, false));
      const isGeneric = stored.length > 0 && isOpaque(this.code, parameter?.type, 'inside');
      return isGeneric ? argumentsOf(call).filter((argument) => argument !== container) : stored;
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
