import ts from 'typescript';
import { knownName } from '../program/built-ins.js';
import type { Code } from '../program/code.js';
import { isFollowedByName } from '../program/members.js';
import { isExpressionReference, type References } from '../program/references.js';
import type { Links } from '../graph/links.js';
import { memoise } from '../memo.js';
import { parameterAt } from '../syntax/functions.js';
import { accessOn, asMethodCall, type Call, callOf, isCall, outermost } from '../syntax/nodes.js';
import { valueStoredIn } from '../syntax/operators.js';
import { isGeneric } from '../program/type-parts.js';
import { argumentsOf, isOpaque } from './calls.js';

/** The methods by which arrays, maps and sets take in values. */
export const PUTS: ReadonlySet<string> = new Set(['push', 'unshift', 'splice', 'fill', 'set', 'add']);

/** What is put into containers. */
export class Stores {
  constructor(
    private readonly code: Code,
    private readonly references: References,
    private readonly links: Links,
  ) {}

  /** The values that one use of a container puts into it, at any depth. */
  putInto(container: ts.Expression, intoCallees: boolean): ts.Expression[] {
    const values: ts.Expression[] = [];
    const use = outermost(container);
    if (isCall(use.parent) && use.parent.expression !== use)
      return this.putInByCallee(use.parent, use, intoCallees);
    for (let access = accessOn(use); access;) {
      const call = callOf(access);
      if (!call && isFollowedByName(this.code, access)) break;
      const stored = valueStoredIn(access);
      if (stored) values.push(stored);
      if (call && this.keepsArguments(call)) values.push(...call.arguments);
      access = accessOn(outermost(call ?? access));
    }
    return values;
  }

  /** The objects whose properties `Object.assign` copies into this one. */
  assignedInto(target: ts.Expression): ts.Expression[] {
    const use = outermost(target);
    const call = use.parent;
    const isTarget =
      isCall(call) && argumentsOf(call)[0] === use && knownName(this.code, call) === 'Object.assign';
    return isTarget ? argumentsOf(call).slice(1) : [];
  }

  private putInByCallee(call: Call, container: ts.Expression, intoCallees: boolean): ts.Expression[] {
    const index = argumentsOf(call).indexOf(container);
    if (knownName(this.code, call) === 'Object.assign') return this.assignedInto(container);
    if (!intoCallees) return [];
    return this.links.calleesOf(call).flatMap((body) => {
      const parameter = parameterAt(body, index);
      const stored = parameter ? this.putIntoParameter(parameter) : [];
      if (stored.length === 0) return [];
      const others = argumentsOf(call).filter((argument) => argument !== container);
      if (isOpaque(this.code, parameter?.type, 'inside')) return others;
      return stored.some((value) => isGeneric(this.code.typeOf(value))) ? [...stored, ...others] : stored;
    });
  }

  private readonly putIntoParameter = memoise((parameter: ts.ParameterDeclaration): ts.Expression[] =>
    this.references
      .to(parameter)
      .filter(isExpressionReference)
      .flatMap((use) => this.putInto(use, false)),
  );

  /** Whether a method may keep its arguments in its receiver. */
  keepsArguments(call: ts.CallExpression): boolean {
    const name = asMethodCall(call)?.name ?? '';
    const signature = this.code.signatureOf(call);
    if (!signature || this.code.provenanceOf(signature) === 'language') return PUTS.has(name);
    return signature.parameters.some(({ type }) => isOpaque(this.code, type, 'self'));
  }
}
