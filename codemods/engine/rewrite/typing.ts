import ts from 'typescript';
import { append, asConversion, closure, type Fields } from '../../../analysis/index.js';
import { hasModifier } from '../../../analysis/syntax/functions.js';
import { methodCallOn, unwrap } from '../../../analysis/syntax/nodes.js';
import { branchesOf, isStore, valueStoredIn } from '../../../analysis/syntax/operators.js';
import { type NewType, NewTypes, isFreeValue } from './new-types.js';
import { frozenArgumentOf } from '../freeze/freeze-calls.js';
import { consumerOf, enclosingImmutable } from './consumers.js';
import { originalOf } from './copies.js';
import type { GroupSites } from './group-sites.js';
import { mayBeMissing } from './presence.js';
import { SharedParameters } from './shared-parameters.js';
import { takesBothKinds, variableSites } from './signature-units.js';
import { type FieldUnit, fitsType, GENERAL_TYPE, type SignatureUnit, type Unit } from './units.js';

/** A field, parameter, result or local whose type becomes an immutable class. */
export interface Slot {
  /** None for a declaration that changes without an edit, through its initialiser or a type such as `Order['items']`. */
  readonly unit?: Unit;
  readonly declaration?: ts.Node;
  readonly inflows: readonly ts.Expression[];
  readonly reads: readonly ts.Expression[];
  readonly newType: NewType;
  readonly hasLookupType?: boolean;
}

/**
 * Decides which declarations hold immutable arrays after the edits. The fields are given. Other declarations
 * start out included, and drop out, round by round, if they would cost a conversion rather than save one.
 */
export class Typing {
  newTypes!: NewTypes;
  slots: Slot[] = [];
  /** The parameters that come to take both kinds of array. */
  readonly shared: readonly SignatureUnit[];
  /** The slot that each stored value goes into. */
  readonly targets = new Map<ts.Expression, Slot>();
  /** The same for `xs` where `[...xs]` is stored: that copy can become the conversion. */
  private readonly targetsOfCopies = new Map<ts.Expression, Slot>();
  private readonly slotOfRead = new Map<ts.Expression, Slot>();
  private readonly sharable: SharedParameters;
  private readonly rejected = new Set<ts.Node>();
  private readonly unfollowed = new Set<ts.Node>();
  private readonly widened = new Set<ts.Node>();

  constructor(
    private readonly fields: Fields,
    private readonly groups: ReadonlyMap<FieldUnit, GroupSites>,
    private readonly signatures: readonly SignatureUnit[],
  ) {
    this.sharable = new SharedParameters(fields, signatures);
    do this.assume();
    while (this.dropCostly() || this.dropPointless());
    const immutable = [...this.sharable.byArgument.keys()].filter(
      (argument) => !this.targets.has(argument) && this.newTypes.of(argument),
    );
    this.shared = this.sharable.reachedBy(immutable);
  }

  /** The largest expression that is immutable because of a read. */
  outermostOf(read: ts.Expression): ts.Expression {
    let top = valueStoredIn(read) ? (read.parent as ts.Expression) : read;
    for (let next; (next = enclosingImmutable(this.newTypes, top));) top = next;
    return top;
  }

  isRead(expression: ts.Expression): boolean {
    return this.slotOfRead.has(expression);
  }

  private assume(): void {
    this.slots = [];
    this.targets.clear();
    this.targetsOfCopies.clear();
    this.slotOfRead.clear();
    const following = new Set<ts.Node>();
    for (const [unit, { inflows, reads, followers }] of this.groups) {
      const newType = { typeName: unit.verdict.typeName, units: [unit] };
      this.add({ unit, inflows, reads, newType });
      for (const { declaration, inflows, reads } of followers) {
        if (this.unfollowed.has(declaration) || following.has(declaration)) continue;
        following.add(declaration);
        this.add({ declaration, inflows, reads, newType, hasLookupType: true });
      }
    }
    for (const unit of this.signatures) {
      if (this.rejected.has(unit.declaration) || following.has(unit.declaration)) continue;
      const typeName = this.widened.has(unit.declaration) ? GENERAL_TYPE : unit.typeName;
      this.add({ ...unit, unit, newType: { typeName, units: [unit] } });
    }
    const { code, references } = this.fields;
    const inferNewTypes = (): NewTypes =>
      new NewTypes(
        this.fields,
        (read) => this.slotOfRead.get(read)?.newType,
        (argument) => this.sharable.byArgument.has(argument),
      );
    const conversions = [
      ...references.propertiesNamed('toArray'),
      ...references.propertiesNamed('asReadonlyArray'),
    ].flatMap(({ parent }) => asConversion(code.checker, parent)?.node ?? []);
    // `const a = order.items` makes `a` immutable, which may do the same for `const b = a.slice(1)`, and so on.
    for (let reads = [...this.slotOfRead.keys(), ...conversions]; reads.length > 0;) {
      this.newTypes = inferNewTypes();
      const locals = new Set(
        reads.map((read) => this.outermostOf(read)).filter((top) => !this.targets.has(top)),
      );
      const slots = [...locals].flatMap((top) => this.localSlot(top) ?? []);
      for (const slot of slots) this.add(slot);
      reads = slots.flatMap((slot) => slot.reads);
    }
    this.newTypes = inferNewTypes();
  }

  private add(slot: Slot): void {
    this.slots.push(slot);
    // Each alternative of a stored value is converted by itself.
    const stored = closure(slot.inflows, (value) =>
      ts.isParenthesizedExpression(value)
        ? [value.expression]
        : [frozenArgumentOf(this.fields.code, value) ?? branchesOf(value)].flat(),
    );
    for (const value of stored) {
      this.targets.set(value, slot);
      const original = originalOf(this.fields.code, unwrap(value));
      if (original) this.targetsOfCopies.set(original, slot);
    }
    for (const read of slot.reads) this.slotOfRead.set(read, slot);
  }

  private localSlot(initializer: ts.Expression): Slot | undefined {
    const { parent } = initializer;
    if (!ts.isVariableDeclaration(parent) || parent.type || this.rejected.has(parent)) return undefined;
    const sites = hasModifier(parent, ts.ModifierFlags.Export)
      ? undefined
      : variableSites(this.fields, parent);
    const newType = this.newTypes.of(initializer);
    if (!sites || sites.awkward.length > 0 || !newType) return undefined;
    return { declaration: parent, ...sites, newType: { typeName: newType.typeName, units: newType.units } };
  }

  private dropCostly(): boolean {
    let drops = false;
    for (const slot of this.slots) {
      const { declaration, unit, inflows, hasLookupType } = slot;
      if (!declaration) continue;
      const plain = inflows.filter((inflow) => !this.newTypes.of(inflow) && !isFreeValue(inflow));
      const isFree =
        (plain.length === 0 || this.movesConversionInwards(slot, plain)) && this.suitsItsReads(slot);
      if (isFree && inflows.every((inflow) => this.fitsWithoutCheck(inflow, slot.newType.typeName))) continue;
      (hasLookupType ? this.unfollowed : isFree && unit ? this.widened : this.rejected).add(declaration);
      drops = true;
    }
    return drops;
  }

  /** A result that every caller converts at once can as well be converted where it is returned. */
  private movesConversionInwards({ declaration, reads }: Slot, plain: readonly ts.Expression[]): boolean {
    const isConverted = (read: ts.Expression): boolean =>
      this.targets.get(read)?.unit?.kind === 'field' ||
      this.targetsOfCopies.has(read) ||
      consumerOf(this.fields.code, this.newTypes, read).wants === 'immutable';
    return (
      ts.isFunctionLike(declaration) &&
      plain.length <= reads.length &&
      reads.every(isConverted) &&
      !plain.some((value) => mayBeMissing(this.fields, value))
    );
  }

  private fitsWithoutCheck(value: ts.Expression, typeName: string): boolean {
    const newType = this.newTypes.of(value);
    if (newType || typeName === GENERAL_TYPE) return fitsType(newType?.typeName ?? GENERAL_TYPE, typeName);
    return !this.fields.mayHoldOtherValues(value);
  }

  private suitsItsReads({ unit, hasLookupType, inflows, reads }: Slot): boolean {
    const wants = reads.map((read) => this.wantOf(read));
    if (!wants.includes('plain')) return true;
    // `const items = order.items` is an alias of the field. Like the field it is never written to or compared,
    // so each use that needs a plain array can have a copy of its own.
    const isAlias =
      !unit &&
      !hasLookupType &&
      inflows.every((inflow) => {
        const newType = this.newTypes.of(inflow);
        return newType && !newType.isDerived && this.isFieldRead(inflow);
      });
    return isAlias && wants.includes('immutable');
  }

  private isFieldRead(expression: ts.Expression): boolean {
    return this.slotOfRead.get(expression)?.unit?.kind === 'field';
  }

  /** Which kind of array a read has to be. In `f(xs.map(g))` it may be either: the new array can be converted. */
  private wantOf(read: ts.Expression): 'plain' | 'immutable' | 'either' {
    const top = this.outermostOf(read);
    if (this.targets.has(top)) return 'immutable';
    const { wants } = consumerOf(this.fields.code, this.newTypes, top);
    if (wants === 'immutable') return wants;
    if (wants !== 'plain') return 'either';
    const isUsedAsReceiver = ts.findAncestor(read, (node) =>
      node === top ? 'quit' : !!methodCallOn(node as ts.Expression),
    );
    const slot = this.slotOfRead.get(read)!;
    // Converting later pays for a parameter, since its callers then need no conversion. For a local it must not
    // be chosen where the result would depend on which chunk was migrated first.
    const mayConvertLater = slot.unit
      ? !slot.declaration || ts.isParameter(slot.declaration)
      : !slot.inflows.some((inflow) => this.newTypes.of(inflow)?.isDerived);
    return isUsedAsReceiver && !isStore(top) && mayConvertLater ? 'either' : 'plain';
  }

  /** Drops the slots whose change would neither remove a conversion nor avoid one. */
  private dropPointless(): boolean {
    const neighbours = new Map<Slot, Slot[]>();
    const useful = new Set(
      this.slots.filter(({ unit, hasLookupType }) => unit?.kind === 'field' || hasLookupType),
    );
    for (const slot of this.slots) {
      const isSignature = slot.unit?.kind === 'signature';
      const losesConversion = slot.inflows.some((inflow) => this.isImmutableToday(inflow));
      const wasShared =
        isSignature && takesBothKinds(this.fields.code, this.fields.code.declaredTypeOf(slot.declaration!));
      if (isSignature && (losesConversion || wasShared)) useful.add(slot);
      for (const read of slot.reads) {
        const top = this.outermostOf(read);
        const target = this.targets.get(top) ?? this.targetsOfCopies.get(top);
        if (target) {
          append(neighbours, slot, target);
          append(neighbours, target, slot);
          if (losesConversion && target.unit) useful.add(slot);
        } else if (isSignature && this.wantOf(read) === 'immutable') useful.add(slot);
      }
    }
    const kept = closure(useful, (slot) => neighbours.get(slot));
    const pointless = this.slots.filter((slot) => !kept.has(slot));
    for (const { declaration } of pointless) this.rejected.add(declaration!);
    return pointless.length > 0;
  }

  private isImmutableToday(inflow: ts.Expression): boolean {
    return this.newTypes.of(inflow)?.isConverted === true;
  }
}
