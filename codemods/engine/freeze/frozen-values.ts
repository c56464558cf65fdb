import ts from 'typescript';
import { cached, type Fields, isFrozenArray, presentParts } from '../../../analysis/index.js';
import { hasBody, isResumable, resultsOf } from '../../../analysis/syntax/functions.js';
import { isNullish } from '../../../analysis/syntax/nodes.js';
import { branchesOf, isStore } from '../../../analysis/syntax/operators.js';
import type { GroupSites } from '../rewrite/group-sites.js';
import { variableSites } from '../rewrite/signature-units.js';
import type { Typing } from '../rewrite/typing.js';
import type { FrozenUnit, SignatureUnit } from '../rewrite/units.js';

/** Works out which expressions have the type `FrozenArray` once the edits are made, and so need no `freezeArray`. */
export class FrozenValues {
  /** The reads of the fields, and of the declarations that follow them. */
  readonly reads = new Map<ts.Expression, FrozenUnit>();
  /** The declarations with a type such as `Order['items']` that only ever get frozen arrays, and so keep that type. */
  readonly followers = new Set<ts.Node>();
  private readonly stored: ReadonlySet<ts.Node>;
  private readonly known = new Map<ts.Node, boolean>();

  constructor(
    private readonly fields: Fields,
    readonly groups: ReadonlyMap<FrozenUnit, GroupSites>,
    private readonly typing: Typing,
  ) {
    this.stored = new Set([...groups.values()].flatMap(({ inflows }) => inflows));
    const lifted = new Set(typing.slots.map(({ declaration }) => declaration));
    const following = new Map<SignatureUnit, FrozenUnit>();
    for (const [unit, { followers }] of groups)
      for (const follower of followers) if (!lifted.has(follower.declaration)) following.set(follower, unit);
    // Followers may feed each other, so all are assumed frozen, and those that get a plain array drop out.
    for (let before = Infinity; following.size < before;) {
      before = following.size;
      this.assume(following);
      for (const follower of following.keys())
        if (!follower.inflows.every((inflow) => this.has(inflow))) following.delete(follower);
    }
    for (const { declaration } of following.keys()) this.followers.add(declaration);
  }

  private assume(following: ReadonlyMap<SignatureUnit, FrozenUnit>): void {
    this.known.clear();
    this.reads.clear();
    for (const [unit, { reads }] of this.groups) for (const read of reads) this.reads.set(read, unit);
    for (const [{ reads }, unit] of following) for (const read of reads) this.reads.set(read, unit);
  }

  /** Whether the value goes into a field that becomes frozen, or into a declaration that becomes a class. */
  isStored(value: ts.Expression): boolean {
    return this.stored.has(value) || this.typing.targets.has(value);
  }

  /** Whether the value is a frozen array, or missing. */
  has(value: ts.Expression): boolean {
    return cached(this.known, value, () => {
      // A function's result may lead back to the function.
      this.known.set(value, false);
      return this.reads.has(value) || isNullish(value) || this.isFrozenToday(value) || this.inherits(value);
    });
  }

  private isFrozenToday(value: ts.Expression): boolean {
    const parts = presentParts(this.fields.code.typeOf(value));
    return parts.length > 0 && parts.every(isFrozenArray) && !this.typing.newTypes.of(value);
  }

  /** Whether the expression's type is inferred from frozen values alone. */
  private inherits(value: ts.Expression): boolean {
    const { code } = this.fields;
    if (ts.isParenthesizedExpression(value) || ts.isNonNullExpression(value))
      return this.has(value.expression);
    if (isStore(value)) return this.reads.has(value.left);
    let sources = branchesOf(value);
    if (ts.isIdentifier(value)) {
      const [variable] = code.declarationsOf(value);
      const isInferred =
        variable && ts.isVariableDeclaration(variable) && variable.initializer && !variable.type;
      sources = (isInferred && variableSites(this.fields, variable)?.inflows) || [];
    } else if (ts.isCallExpression(value)) {
      const fn = code.signatureOf(value);
      sources = fn && hasBody(fn) && !fn.type && !isResumable(fn) ? resultsOf(fn) : [];
    }
    return sources.length > 0 && sources.every((source) => this.has(source));
  }
}
