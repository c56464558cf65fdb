import ts from 'typescript';
import { isFresh } from '../../../analysis/index.js';
import { isNullish, methodCallOn } from '../../../analysis/syntax/nodes.js';
import { branchesOf, isStore } from '../../../analysis/syntax/operators.js';
import type { Draft } from '../rewrite/draft.js';
import { OVERLOADED_METHODS } from '../rewrite/new-types.js';
import { variableSites } from '../rewrite/signature-units.js';
import type { Unit } from '../rewrite/units.js';
import { FREEZE_FUNCTION, frozenArgumentOf } from './freeze-calls.js';
import type { FrozenValues } from './frozen-values.js';
import { feedsInference, plainTypeTextOf, widen } from './widening.js';

/**
 * Sees to the types that the compiler infers from a frozen field, where they would be of no use:
 *
 *   let items = order.items;          // a FrozenArray, which refuses the plain arrays that it gets later
 *   (order.items ?? []).filter(f);    // a union, on which overloaded methods cannot be called
 */
export class InferredTypes {
  /** The values that could be widened, should the type check fail near them. */
  readonly widenable: ts.Expression[] = [];
  private readonly seen = new Set<ts.Node>();

  constructor(
    private readonly draft: Draft,
    private readonly frozen: FrozenValues,
    private readonly widened: ReadonlySet<ts.Node>,
  ) {}

  /** Follows a read through the variables that take their type from it, and returns their reads. */
  adapt(read: ts.Expression, units: readonly Unit[]): ts.Expression[] {
    const { draft, frozen } = this;
    const value = wholeValueOf(read);
    if (this.seen.has(value)) return [];
    this.seen.add(value);
    const { parent } = value;
    const isMixed = !frozen.has(value);
    if (isMixed && callsOverloadedMethod(value)) this.unify(value, units);
    if (!isMixed && frozenArgumentOf(draft.fields.code, parent) === value) {
      draft.unwrap(parent as ts.Expression, value, units);
      draft.conversions.removed++;
      return [];
    }
    if (this.widened.has(value)) widen(draft, value, units);
    else if (!frozen.isStored(value) && feedsInference(draft.fields.code, value)) this.widenable.push(value);
    const sites = ts.isVariableDeclaration(parent) && !parent.type && variableSites(draft.fields, parent);
    if (!sites) return [];
    const getsPlainLater = sites.inflows.slice(1).some((inflow) => !frozen.has(inflow));
    if (
      !getsPlainLater &&
      !(isMixed && sites.reads.some((each) => callsOverloadedMethod(wholeValueOf(each))))
    )
      return sites.reads.flatMap((each) => [each, ...this.adapt(each, units)]);
    const text = plainTypeTextOf(draft, parent.name);
    if (text) draft.editor.wrap(parent.name, '', `: ${text}`, units);
    return sites.reads;
  }

  /** Gives the alternatives of a value one type: by freezing the plain ones if they are new, or else by an assertion. */
  private unify(value: ts.Expression, units: readonly Unit[]): void {
    const { draft } = this;
    const plain = alternativesOf(value).filter((each) => !isNullish(each) && !this.frozen.has(each));
    if (plain.every((each) => isFresh(draft.fields.code, each))) {
      for (const each of plain)
        draft.editor.wrap(each, `${draft.nameOf(FREEZE_FUNCTION, each)}(`, ')', units);
      return;
    }
    const text = plainTypeTextOf(draft, value);
    if (text) draft.editor.wrap(value, '(', ` as ${text})`, units);
  }
}

function callsOverloadedMethod(value: ts.Expression): boolean {
  return OVERLOADED_METHODS.test(methodCallOn(value)?.name ?? '');
}

function alternativesOf(value: ts.Expression): ts.Expression[] {
  const inner =
    ts.isParenthesizedExpression(value) || ts.isNonNullExpression(value)
      ? [value.expression]
      : branchesOf(value);
  return inner.length > 0 ? inner.flatMap(alternativesOf) : [value];
}

/** The largest expression that may evaluate to the read: `(order.items ?? [])`, or an assignment to it. */
export function wholeValueOf(read: ts.Expression): ts.Expression {
  const { parent } = read;
  const passesOn =
    ts.isParenthesizedExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    branchesOf(parent).includes(read) ||
    (isStore(parent) && parent.left === read);
  return passesOn ? wholeValueOf(parent as ts.Expression) : read;
}
