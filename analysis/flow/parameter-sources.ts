import ts from 'typescript';
import { ARRAY_METHODS } from '../syntax/array-methods.js';
import type { CallLike, Code } from '../program/code.js';
import { isLiteralMember } from '../program/members.js';
import { isExpressionReference, type References } from '../program/references.js';
import { functionsOf } from '../graph/callees.js';
import type { Links } from '../graph/links.js';
import { holderOf, parameterAt, parametersOf } from '../syntax/functions.js';
import {
  asMethodCall,
  type Call,
  choosesThis,
  isAccess,
  isCall,
  methodCallOn,
  outermost,
  unwrap,
} from '../syntax/nodes.js';
import { isStore } from '../syntax/operators.js';
import { memoise } from '../memo.js';
import { mayBeAssignable } from '../program/assignable.js';
import { isGeneric, isLoose, presentParts } from '../program/type-parts.js';
import { argumentsOf, inputsOf, isOpaque } from './calls.js';
import { type Mode } from './fit.js';
import { inputsComingOut } from './generic-calls.js';
import { assignedTo, either, inside, type Source } from './source.js';

/** Where a parameter's values come from: its callers, and the code that its function is handed to. */
export class ParameterSources {
  constructor(
    private readonly code: Code,
    private readonly references: References,
    private readonly links: Links,
  ) {}

  of(parameter: ts.ParameterDeclaration, mode: Mode, via: CallLike | undefined): Source[] {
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
    const hosted = isVia
      ? []
      : this.handoversOf(fn).flatMap((handover) => this.givenByHost(handover, index, mode));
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
    return given.getSymbol() !== wanted.getSymbol() && !mayBeAssignable(code.checker, given, wanted);
  }

  /** The calls that a function is handed to, directly or in an object of options. */
  hostsOf(fn: ts.SignatureDeclaration): Call[] {
    return this.handoversOf(fn).map(({ parent }) => parent as Call);
  }

  /** What a function gets as `this`: from `call` and the like, or as the object that it is put on. */
  receiversOf(fn: ts.SignatureDeclaration | undefined): ts.Expression[] {
    return (fn ? this.valueUsesOf(fn) : []).flatMap((value) => {
      const { parent } = value;
      const owner = isLiteralMember(parent) ? parent.parent : parent;
      if (ts.isObjectLiteralExpression(owner)) return [owner];
      if (isStore(parent) && isAccess(parent.left)) return [unwrap(parent.left.expression)];
      const method = methodCallOn(value as ts.Expression);
      return method && choosesThis(method) ? method.call.arguments.slice(0, 1) : [];
    });
  }

  private valueUsesOf(fn: ts.SignatureDeclaration): ts.Node[] {
    const uses: ts.Node[] = [fn, ...this.references.to(holderOf(fn)).filter(isExpressionReference)];
    return uses.map((use) => (ts.isExpression(use) ? outermost(use) : use));
  }

  private readonly handoversOf = memoise((fn: ts.SignatureDeclaration): ts.Expression[] => {
    return this.valueUsesOf(fn).flatMap((value) => {
      const owner = isLiteralMember(value.parent) ? value.parent.parent : value.parent;
      const argument = ts.isObjectLiteralExpression(owner) ? outermost(owner) : (value as ts.Expression);
      return isCall(argument.parent) && argument.parent.expression !== argument ? [argument] : [];
    });
  });

  private givenByHost(handover: ts.Expression, index: number, mode: Mode): Source[] {
    const host = handover.parent as Call;
    const signature = this.code.signatureOf(host);
    const method = asMethodCall(host);
    if (signature && this.code.isOwn(signature)) {
      if (!signature.parameters.some(({ type }) => isOpaque(this.code, type, 'inside'))) return [];
    } else if (method && ARRAY_METHODS.get(method.name)?.arrayParameter === index) {
      return [{ node: method.receiver, mode }];
    }
    const declared = signature && parameterAt(signature, argumentsOf(host).indexOf(handover))?.type;
    const outlet =
      declared && ts.isFunctionTypeNode(declared) ? parameterAt(declared, index)?.type : declared;
    const inputs = signature
      ? inputsComingOut(this.code, host, signature, outlet, mode)
      : inputsOf(host).map(inside);
    // A reducer is handed its own results; other callbacks are not.
    return inputs.filter(({ node }) => node !== handover || /^reduce/.test(method?.name ?? ''));
  }
}
