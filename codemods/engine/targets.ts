import { type Group, type Hazard, isDoubt } from '../../analysis/index.js';
import { isNullish } from '../../analysis/syntax/nodes.js';
import type { Catalogue } from './catalogue.js';
import type { MigrationRequest } from './migration.js';
import type { GroupUnit } from './rewrite/units.js';

/** A hazard, with a sentence on this very case where the reason's own text is not enough. */
export interface Objection extends Hazard {
  readonly message?: string;
}

export function messageOf({ message, isLimit }: Objection): { message?: string } {
  if (isLimit) return { message: 'The search reached a limit here, so what lies beyond is unknown.' };
  return message === undefined ? {} : { message };
}

/** One way of migrating a group. */
interface Attempt {
  readonly unit: GroupUnit;
  /** It is only wanted if the array is never copied back into a plain one. */
  readonly mustAvoidCopies?: boolean;
  readonly passesDoubts?: boolean;
}

/**
 * The ways of migrating a group, best first. With both the fields and the freeze step these are:
 *
 *   1. a class, if it needs no copy on the way out;
 *   2. `FrozenArray`;
 *   3. a class, with copies.
 *
 * Best effort goes past a doubt only after every safe way has failed, and then it prefers freezing, since a wrong
 * guess there throws where a wrong guess about a class is often silent.
 */
function attemptsFor(catalogue: Catalogue, group: Group, { steps, bestEffort }: MigrationRequest): Attempt[] {
  if (!steps.includes('freeze')) return [{ unit: catalogue.classUnitOf(group), passesDoubts: bestEffort }];
  const isFrozenAlready = group.candidates.every(({ isFrozen }) => isFrozen);
  if (isFrozenAlready) return [{ unit: catalogue.classUnitOf(group), mustAvoidCopies: true }];
  const frozen = catalogue.frozenUnitOf(group);
  if (!steps.includes('fields')) return [{ unit: frozen, passesDoubts: bestEffort }];
  const asClass = catalogue.classUnitOf(group);
  const safe = [{ unit: asClass, mustAvoidCopies: true }, { unit: frozen }, { unit: asClass }];
  return bestEffort ? [...safe, ...[frozen, asClass].map((unit) => ({ unit, passesDoubts: true }))] : safe;
}

/** Which target a group gets. It starts with the best, and moves down the list at each objection. */
export class TargetChoice {
  private readonly attempts: Attempt[];
  private readonly objections = new Map<GroupUnit, Objection[]>();
  private firstCopy: Objection | undefined;

  constructor(
    private readonly catalogue: Catalogue,
    readonly group: Group,
    private readonly request: MigrationRequest,
    /** What stands in the way whatever the target is. */
    private readonly shared: readonly Objection[],
  ) {
    this.attempts = attemptsFor(catalogue, group, request);
    this.skipBlockedAttempts();
  }

  /** Undefined once every target has failed. */
  get unit(): GroupUnit | undefined {
    return this.attempts.at(0)?.unit;
  }

  /** The doubts that best effort went past. */
  get doubts(): readonly Objection[] {
    return this.unit ? this.objectionsTo(this.unit) : [];
  }

  /** Why the group is left alone. */
  get refusal(): Objection | undefined {
    if (this.unit) return undefined;
    const blockers = [...this.objections].map(([{ kind }, all]) => ({
      // Less stands in the way of freezing, so its reason is the one to remove first, unless it would be slow anyway.
      isNearer: kind === 'frozen' && !all.some(isCostly),
      blocker:
        clearestOf(all.filter((each) => !this.request.bestEffort || !isDoubt(each))) ??
        all.at(0) ??
        this.firstCopy,
    }));
    const slow = blockers.find(({ blocker }) => blocker && isCostly(blocker));
    return (slow ?? blockers.find(({ isNearer }) => isNearer) ?? blockers[0]).blocker;
  }

  object(unit: GroupUnit, objection: Objection): void {
    if (unit !== this.unit) return;
    const all = this.objectionsTo(unit);
    if (!all.some((each) => each.reason === objection.reason && isDoubt(each) === isDoubt(objection)))
      all.push(objection);
    this.skipBlockedAttempts();
  }

  /** The class needs a copy here, so any other target comes first. */
  noteCopy(at: Hazard['at']): void {
    if (!this.attempts.at(0)?.mustAvoidCopies) return;
    this.firstCopy = { reason: 'costly', at, message: 'A class would have to be copied here.' };
    this.attempts.shift();
    this.skipBlockedAttempts();
  }

  /** Gives up a class for `FrozenArray` if nothing speaks against that, to match the lists next to it. */
  preferFrozen(): void {
    const [current, next] = this.attempts;
    if (current?.mustAvoidCopies && next && this.objectionsTo(next.unit).length === 0) this.attempts.shift();
  }

  private skipBlockedAttempts(): void {
    const isBlocked = ({ unit, passesDoubts }: Attempt): boolean =>
      this.objectionsTo(unit).some((each) => !passesDoubts || !isDoubt(each));
    while (this.attempts.length > 0 && isBlocked(this.attempts[0])) this.attempts.shift();
  }

  private objectionsTo(unit: GroupUnit): Objection[] {
    let all = this.objections.get(unit);
    if (!all) this.objections.set(unit, (all = this.objectionsBeforeEditing(unit)));
    return all;
  }

  private objectionsBeforeEditing(unit: GroupUnit): Objection[] {
    const hazards = unit.verdict.hazards.filter(
      ({ reason }) => reason !== 'public-api' || !this.request.includePublic,
    );
    const all: Objection[] = [...hazards, ...this.shared];
    if (unit.kind !== 'frozen' || !all.every(isDoubt)) return all;
    const [unguarded] = unit.verdict.unguardedAt;
    const isNeverStored = this.catalogue.sitesOf(this.group).inflows.every(isNullish);
    if (unguarded && isNeverStored)
      all.push({
        reason: 'untyped-owner',
        at: unguarded,
        message: 'No typed code stores an array to freeze.',
      });
    const cost = this.catalogue.freezingCostOf(this.group);
    return cost ? [...all, cost] : all;
  }
}

function isCostly({ reason }: Objection): boolean {
  return reason === 'costly';
}

const MAX_GUESSES = 2;

/** The gravest, unless it is only a limit, or it takes more guesses than that to get there and another is sure. */
function clearestOf(objections: readonly Objection[]): Objection | undefined {
  const seen = objections.filter((each) => !each.isLimit);
  const [gravest, ...others] = seen.every(isCostly) ? objections : seen;
  const sure = others.find((each) => !each.isGuess && !isCostly(each));
  const isFarFetched = (): boolean =>
    (gravest.path?.() ?? []).filter(({ isGuess }) => isGuess).length > MAX_GUESSES;
  return sure && gravest.isGuess && isFarFetched() ? sure : gravest;
}
