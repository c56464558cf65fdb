import ts from 'typescript';
import type { Candidate, Group } from '../../analysis/index.js';
import { groupBy } from '../group-by.js';
import type { Catalogue } from './catalogue.js';
import { judgeCopies } from './cost/copies.js';
import type { MigrationRequest } from './migration.js';
import { rewrite, type Rewriting } from './rewrite/rewrite.js';
import { isSeenFromOutside } from './rewrite/signature-units.js';
import { isGroupUnit, type ReadonlyUnit, type SignatureUnit, type Unit } from './rewrite/units.js';
import { type Objection, TargetChoice } from './targets.js';

/** The units that one request changes, and why it leaves the others. */
export class Selection {
  /** The candidates in the chunk. */
  readonly candidates: readonly Candidate[];
  readonly choices = new Map<Group, TargetChoice>();
  /** The frozen values that get the type `readonly T[]`, to mend a type error. */
  readonly widened = new Set<ts.Node>();
  private readonly signatures: readonly SignatureUnit[];
  private readonly withdrawn = new Set<Unit>();

  constructor(
    private readonly catalogue: Catalogue,
    private readonly request: MigrationRequest,
  ) {
    const { fields } = catalogue;
    const { steps } = request;
    const isWanted = ({ declaration, name, isFrozen }: Candidate): boolean =>
      this.isInChunk(declaration, name) && (steps.includes('fields') || !isFrozen);
    this.candidates =
      steps.includes('fields') || steps.includes('freeze') ? fields.candidates().filter(isWanted) : [];
    const wanted = new Set(this.candidates);
    for (const group of new Set(this.candidates.map((candidate) => fields.groupOf(candidate)))) {
      const outside = group.candidates.find((candidate) => !wanted.has(candidate));
      const shared: Objection[] = outside
        ? [{ reason: 'joined-outside-chunk', at: outside.declaration }]
        : [];
      this.choices.set(group, new TargetChoice(catalogue, group, request, shared));
    }
    this.signatures = steps.includes('signatures') ? this.signaturesInChunk() : [];
  }

  private isInChunk(declaration: ts.Node, name: string): boolean {
    return this.request.inChunk(declaration.getSourceFile().fileName, name);
  }

  private signaturesInChunk(): SignatureUnit[] {
    const { fields, project } = this.catalogue;
    return fields.code
      .files()
      .filter(({ fileName }) => project.isEditable(fileName))
      .flatMap((file) => this.catalogue.signaturesIn(file))
      .filter(
        ({ inflows, declaration, name }) =>
          inflows.length > 0 &&
          this.isInChunk(declaration, name) &&
          !isSeenFromOutside(fields, declaration, this.request.includePublic),
      );
  }

  private readonly mayBecomeReadonly = (unit: ReadonlyUnit): boolean => {
    const { fields, project } = this.catalogue;
    const { declaration, name } = unit;
    if (this.withdrawn.has(unit) || !project.isEditable(declaration.getSourceFile().fileName)) return false;
    // A readonly parameter takes all that it took before, so no caller can notice.
    const isCompatible =
      ts.isParameter(declaration) || !isSeenFromOutside(fields, declaration, this.request.includePublic);
    return isCompatible && this.isInChunk(declaration, name);
  };

  private chosen(): Unit[] {
    return [
      ...[...this.choices.values()].flatMap(({ unit }) => unit ?? []),
      ...this.signatures.filter((unit) => !this.withdrawn.has(unit)),
    ];
  }

  /** Withdraws a unit, unless the objection is a doubt that the user chose to go past. */
  object(unit: Unit, objection: Objection): void {
    if (isGroupUnit(unit)) this.choices.get(unit.group)?.object(unit, objection);
    else this.withdrawn.add(unit);
  }

  /** Plans the edits for just these units, whatever they run into. */
  rewriteOnly(units: readonly Unit[]): Rewriting {
    return rewrite(this.catalogue, units, {
      mayBecomeReadonly: this.mayBecomeReadonly,
      widened: this.widened,
    });
  }

  /** Plans the edits, withdrawing units or changing their target until none meets an obstacle. */
  rewrite(): Rewriting {
    for (;;) {
      this.shareTargets();
      const [before, withdrawnBefore] = [this.chosen(), this.withdrawn.size];
      const rewriting = this.rewriteOnly(before);
      const { obstacles, avoidable } = judgeCopies(this.catalogue, rewriting);
      for (const { at, groups } of avoidable)
        for (const group of groups) this.choices.get(group)?.noteCopy(at);
      for (const { units, ...objection } of [...rewriting.obstacles, ...obstacles]) {
        // A signature goes before the field that it was changed for.
        const signatures = units.filter((unit) => !isGroupUnit(unit));
        for (const unit of signatures.length > 0 ? signatures : units) this.object(unit, objection);
      }
      const after = this.chosen();
      const isSettled =
        after.length === before.length && after.every((unit, index) => unit === before[index]);
      if (isSettled && this.withdrawn.size === withdrawnBefore) return rewriting;
    }
  }

  /** Where one list of an interface or class is frozen, the others are too if they can be. */
  private shareTargets(): void {
    const choiceOf = (candidate: Candidate): TargetChoice =>
      this.choices.get(this.catalogue.fields.groupOf(candidate))!;
    for (const siblings of groupBy(this.candidates, ownerOf).values()) {
      const endsFrozen = (each: Candidate): boolean => {
        const { unit } = choiceOf(each);
        return unit ? unit.kind === 'frozen' : each.isFrozen;
      };
      if (siblings.some(endsFrozen)) for (const each of siblings) choiceOf(each).preferFrozen();
    }
  }
}

function ownerOf({ declaration }: Candidate): ts.Node {
  return ts.isParameter(declaration) ? declaration.parent.parent : declaration.parent;
}
