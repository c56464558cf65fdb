import ts from 'typescript';
import type { CallLike, Code } from '../program/code.js';
import { isExpressionReference, type References } from '../program/references.js';
import { closure, type Edges, memoise } from '../memo.js';
import { type Body, hasBody, parametersOf } from '../syntax/functions.js';
import { declaredName, isCall } from '../syntax/nodes.js';
import { isAssigned } from '../syntax/operators.js';
import { functionsOf } from './callees.js';
import { overloadsOf } from './links.js';

/** What the pass over the program finds out about functions. */
export interface CallFacts {
  readonly implementers: Edges<ts.SignatureDeclaration>;
  readonly implemented: Edges<ts.SignatureDeclaration>;
  readonly ownCalls: Map<ts.SignatureDeclaration, CallLike[]>;
  /** The untyped calls that may run each function. */
  readonly guessedCalls: Map<ts.SignatureDeclaration, CallLike[]>;
}

/** Who calls what. It remembers its answers, so new facts need a new graph. */
export class CallGraph {
  constructor(
    private readonly code: Code,
    private readonly references: References,
    private readonly facts: CallFacts,
  ) {}

  private implementationsOf(signature: ts.SignatureDeclaration): ts.SignatureDeclaration[] {
    const next = (each: ts.SignatureDeclaration): ts.SignatureDeclaration[] =>
      this.code.isOwn(each)
        ? [...overloadsOf(this.code, each).filter(hasBody), ...(this.facts.implementers.get(each) ?? [])]
        : [];
    return [...closure([signature], next)];
  }

  readonly bodiesOf = memoise((signature: ts.SignatureDeclaration): Body[] =>
    this.implementationsOf(signature).filter(hasBody),
  );

  readonly callersOf = memoise((fn: ts.SignatureDeclaration): CallLike[] =>
    this.signaturesOf(fn)
      .filter((signature) => this.code.isOwn(signature))
      .flatMap((signature) => this.callsOf(signature))
      .filter((call) => this.knownCallees(call)?.some((callee) => callee === fn) ?? true),
  );

  calleesOf(call: CallLike): readonly Body[] {
    const signature = this.code.signatureOf(call);
    return this.knownCallees(call) ?? (signature ? this.bodiesOf(signature) : []);
  }

  private readonly valuesOf = memoise((parameter: ts.ParameterDeclaration): ts.Expression[] | undefined => {
    const fn = parameter.parent;
    const index = parametersOf(fn).indexOf(parameter);
    const signatures = this.signaturesOf(fn);
    const isReassigned = this.references.to(parameter).filter(isExpressionReference).some(isAssigned);
    if (
      !hasBody(fn) ||
      parameter.dotDotDotToken ||
      isReassigned ||
      !signatures.every((each) => this.code.isOwn(each))
    )
      return undefined;
    const values = parameter.initializer ? [parameter.initializer] : [];
    for (const signature of signatures) {
      // Overloads may put their parameters in other places, so a name that they share counts first.
      const named = parametersOf(signature).findIndex(
        (each) => declaredName(each) === declaredName(parameter),
      );
      for (const call of this.callsOf(signature)) {
        if (!isCall(call) || call.arguments?.some(ts.isSpreadElement)) return undefined;
        const value = call.arguments?.[named < 0 ? index : named];
        if (value) values.push(value);
      }
    }
    return values;
  });

  private readonly knownCallees = memoise((call: CallLike): Body[] | undefined =>
    ts.isCallExpression(call) ? functionsOf(this.code, call.expression, this.valuesOf) : undefined,
  );

  /** The signatures under which a function is called, its own included. */
  signaturesOf(fn: ts.SignatureDeclaration): ts.SignatureDeclaration[] {
    const next = (each: ts.SignatureDeclaration): Iterable<ts.SignatureDeclaration> | undefined =>
      this.code.isOwn(each) ? this.facts.implemented.get(each) : undefined;
    return [...closure(overloadsOf(this.code, fn), next)];
  }

  private callsOf(signature: ts.SignatureDeclaration): CallLike[] {
    return [...(this.facts.ownCalls.get(signature) ?? []), ...(this.facts.guessedCalls.get(signature) ?? [])];
  }
}
