import type ts from 'typescript';
import {
  append,
  type Fields,
  type Group,
  type Hazard,
  lazy,
  memoise,
  sitesOfGroup,
  SKIP_REASONS,
} from '../../analysis/index.js';
import type { Project } from '../project/project.js';
import type { MigrationRequest } from './migration.js';
import { findBorrowings } from './rewrite/borrowed-types.js';
import type { Extent } from './rewrite/extent.js';
import { rewrite, type Rewriting } from './rewrite/rewrite.js';
import { isSeenFromOutside, signatureUnitsIn } from './rewrite/signature-units.js';
import type { FieldUnit, SignatureUnit, Unit } from './rewrite/units.js';

/** The units of a project, found once for all requests. */
export class Catalogue {
  constructor(
    readonly project: Project,
    readonly fields: Fields,
  ) {}

  readonly unitOf = memoise((group: Group): FieldUnit => ({
    kind: 'field',
    group,
    verdict: this.fields.verdictOn(group),
  }));
  private readonly borrowings = lazy(() =>
    findBorrowings(this.fields.code, new Set(this.fields.candidates().map(({ property }) => property))),
  );
  private readonly extentOf = memoise(({ group }: FieldUnit): Extent => {
    const borrowings = [
      ...new Set([...group.members].flatMap((member) => this.borrowings().get(member) ?? [])),
    ];
    const followers = borrowings
      .flatMap(
        ({ annotation }) =>
          this.signaturesIn(annotation.getSourceFile()).find((unit) => unit.annotation === annotation) ?? [],
      )
      .filter((unit) => !isSeenFromOutside(this.fields, unit, false));
    return { ...sitesOfGroup(this.fields.references, this.fields.links, group), borrowings, followers };
  });
  readonly signaturesIn = memoise((file: ts.SourceFile): SignatureUnit[] =>
    signatureUnitsIn(this.fields, file),
  );

  rewrite(units: Iterable<Unit>): Rewriting {
    const all = [...units];
    const groups = all
      .filter((unit) => unit.kind === 'field')
      .map((unit) => [unit, this.extentOf(unit)] as const);
    return rewrite(
      this.project,
      this.fields,
      new Map(groups),
      all.filter((unit) => unit.kind === 'signature'),
    );
  }
}

/** The units that one request changes, and why it leaves the others. */
export class Selection {
  readonly chosen = new Set<Unit>();
  readonly refusals = new Map<Unit, Hazard>();
  /** What best effort went past. */
  readonly doubts = new Map<Unit, Hazard[]>();

  constructor(
    private readonly catalogue: Catalogue,
    private readonly request: MigrationRequest,
  ) {
    if (request.steps.includes('fields')) this.chooseFields();
    if (request.steps.includes('signatures')) this.chooseSignatures();
  }

  isInChunk(declaration: ts.Node, name: string): boolean {
    return this.request.inChunk(declaration.getSourceFile().fileName, name);
  }

  private chooseFields(): void {
    const { fields } = this.catalogue;
    const wanted = new Set(
      fields.candidates().filter(({ declaration, name }) => this.isInChunk(declaration, name)),
    );
    for (const group of new Set([...wanted].map((candidate) => fields.groupOf(candidate)))) {
      const unit = this.catalogue.unitOf(group);
      this.chosen.add(unit);
      for (const hazard of unit.verdict.hazards) {
        if (hazard.reason !== 'public-api' || !this.request.includePublic) this.object(unit, hazard);
      }
      const outside = group.candidates.find((candidate) => !wanted.has(candidate));
      if (outside) this.object(unit, { reason: 'joined-outside-chunk', at: outside.declaration });
    }
  }

  private chooseSignatures(): void {
    const { fields, project } = this.catalogue;
    for (const file of fields.code.files().filter(({ fileName }) => project.isEditable(fileName))) {
      for (const unit of this.catalogue.signaturesIn(file)) {
        const isWanted = unit.inflows.length > 0 && this.isInChunk(unit.declaration, unit.name);
        if (isWanted && !isSeenFromOutside(fields, unit, this.request.includePublic)) this.chosen.add(unit);
      }
    }
  }

  /** Withdraws a unit, unless the hazard is a doubt that the user chose to go past. */
  object(unit: Unit, hazard: Hazard): void {
    if (!this.chosen.has(unit)) return;
    if (unit.kind === 'field' && this.request.bestEffort && SKIP_REASONS[hazard.reason].doubt) {
      if (!this.doubts.get(unit)?.some(({ reason }) => reason === hazard.reason))
        append(this.doubts, unit, hazard);
    } else {
      this.chosen.delete(unit);
      this.refusals.set(unit, hazard);
    }
  }

  /** Plans the edits, withdrawing units until none meets an obstacle. */
  rewrite(): Rewriting {
    for (;;) {
      const rewriting = this.catalogue.rewrite(this.chosen);
      const before = this.chosen.size;
      for (const obstacle of rewriting.obstacles) {
        const lifted = obstacle.units.filter(({ kind }) => kind === 'signature');
        for (const unit of lifted.length > 0 ? lifted : obstacle.units) this.object(unit, obstacle);
      }
      if (this.chosen.size === before) return rewriting;
    }
  }
}
