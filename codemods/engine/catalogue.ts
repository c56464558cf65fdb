import type ts from 'typescript';
import { type Fields, type Group, lazy, memoise, sitesOfGroup } from '../../analysis/index.js';
import type { Project } from '../project/project.js';
import { Heat } from './cost/heat.js';
import { freezingCostOf } from './cost/scans.js';
import { ReadonlyHolders } from './freeze/readonly-holders.js';
import { withPositionalStores } from './rewrite/destructuring.js';
import type { GroupSites } from './rewrite/group-sites.js';
import { isSeenFromOutside, signatureUnitsIn } from './rewrite/signature-units.js';
import { findTypeLookups } from './rewrite/type-lookups.js';
import type { FieldUnit, FrozenUnit, SignatureUnit } from './rewrite/units.js';
import { importOrderOf } from './text/import-order.js';

/** The units of a project and the facts about them that no request changes. Each is worked out once. */
export class Catalogue {
  readonly heat: Heat;
  readonly holders: ReadonlyHolders;

  constructor(
    readonly project: Project,
    readonly fields: Fields,
  ) {
    this.heat = new Heat(project.root, fields);
    this.holders = new ReadonlyHolders(fields);
  }

  readonly classUnitOf = memoise((group: Group): FieldUnit => ({
    kind: 'field',
    group,
    verdict: this.fields.verdictOn(group),
  }));

  readonly frozenUnitOf = memoise((group: Group): FrozenUnit => ({
    kind: 'frozen',
    group,
    verdict: this.fields.frozenVerdictOn(group),
  }));

  readonly freezingCostOf = memoise((group: Group) =>
    freezingCostOf(this.fields, this.heat, group, this.sitesOf(group)),
  );

  readonly signaturesIn = memoise((file: ts.SourceFile): SignatureUnit[] =>
    signatureUnitsIn(this.fields, file),
  );

  readonly importOrder = lazy(() => importOrderOf(this.fields.code));

  private readonly lookups = lazy(() =>
    findTypeLookups(this.fields.code, new Set(this.fields.candidates().map(({ property }) => property))),
  );

  readonly sitesOf = memoise((group: Group): GroupSites => {
    const lookups = [...new Set([...group.members].flatMap((member) => this.lookups().get(member) ?? []))];
    const followers = lookups
      .flatMap(
        ({ annotation }) =>
          this.signaturesIn(annotation.getSourceFile()).find((unit) => unit.annotation === annotation) ?? [],
      )
      .filter((unit) => !isSeenFromOutside(this.fields, unit.declaration, false));
    const sites = withPositionalStores(sitesOfGroup(this.fields.references, this.fields.links, group));
    return { ...sites, lookups, followers };
  });
}
