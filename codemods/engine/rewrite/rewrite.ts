import type ts from 'typescript';
import { lazy } from '../../../analysis/index.js';
import { isAssigned } from '../../../analysis/syntax/operators.js';
import type { Catalogue } from '../catalogue.js';
import { FrozenValues } from '../freeze/frozen-values.js';
import { adaptFrozenReads, type FreezeOptions } from '../freeze/reads.js';
import { freezeStores, keepFrozen } from '../freeze/stores.js';
import type { Edits } from '../migration.js';
import type { ImportOrder } from '../text/import-order.js';
import { updateImports } from '../text/imports.js';
import { applySplices, findOverlaps, type Placed } from '../text/splices.js';
import { consumerOf } from './consumers.js';
import { rewriteDeclarations } from './declarations.js';
import { rewriteDestructuring } from './destructuring.js';
import { type AddedCopy, type Allocation, Draft, type Obstacle } from './draft.js';
import type { GroupSites } from './group-sites.js';
import { rewriteIndexRead } from './index-reads.js';
import { removeRoundTrip } from './round-trips.js';
import { keepImmutable, makeImmutable, removeConversion } from './to-immutable.js';
import { makePlain, makeText } from './to-plain.js';
import { Typing } from './typing.js';
import { fitsType, GENERAL_TYPE, type GroupUnit, type Unit } from './units.js';

interface EditedFile {
  readonly text: string;
  readonly placed: readonly Placed[];
}

/** Expressions whose type changes, and the units that change it. */
interface RetypedReads {
  readonly reads: readonly ts.Expression[];
  readonly units: readonly Unit[];
}

export interface Rewriting {
  readonly units: readonly Unit[];
  readonly obstacles: readonly Obstacle[];
  readonly conversions: { readonly added: number; readonly removed: number };
  readonly edits: Edits;
  readonly copies: readonly AddedCopy[];
  readonly allocations: readonly Allocation[];
  readonly typing: Typing;
  readonly frozenValues: FrozenValues;
  /** The frozen values from which other types are inferred. */
  readonly widenable: readonly ts.Expression[];
  readonly retyped: readonly RetypedReads[];
  files(): Map<string, EditedFile>;
}

/** Plans the edits that migrate the groups among these units, and lift those of the signatures that gain by it. */
export function rewrite(catalogue: Catalogue, units: readonly Unit[], options: FreezeOptions): Rewriting {
  const { project, fields, sitesOf } = catalogue;
  const classes = new Map(
    units.filter((unit) => unit.kind === 'field').map((unit) => [unit, sitesOf(unit.group)]),
  );
  const frozen = new Map(
    units.filter((unit) => unit.kind === 'frozen').map((unit) => [unit, sitesOf(unit.group)]),
  );
  const typing = new Typing(
    fields,
    classes,
    units.filter((unit) => unit.kind === 'signature'),
  );
  const draft = new Draft(project, fields, typing, { makeImmutable, keepImmutable });
  for (const [unit, { awkward }] of classes) {
    for (const at of awkward.filter((each) => !rewriteDestructuring(draft, each, classes)))
      draft.obstacles.push({ reason: 'unconvertible', at, units: [unit] });
  }
  for (const { inflows, newType } of typing.slots)
    for (const inflow of inflows) makeImmutable(draft, inflow, newType);
  for (const { reads } of typing.slots) for (const read of reads) adaptRead(draft, read);
  for (const unit of typing.shared) {
    const converted = unit.inflows.filter((inflow) => typing.newTypes.of(inflow)?.isConverted);
    for (const inflow of converted) keepImmutable(draft, inflow, { typeName: GENERAL_TYPE, units: [unit] });
  }

  // A later edit goes around an earlier one, as `freezeArray(…)` has to go around `….toArray()`.
  const frozenValues = new FrozenValues(fields, frozen, typing);
  const { madeReadonly, retyped, widenable } = adaptFrozenReads(
    draft,
    catalogue.holders,
    frozenValues,
    options,
  );
  freezeStores(draft, frozenValues);
  rewriteDeclarations(
    draft,
    new Map<GroupUnit, GroupSites>([...classes, ...frozen]),
    frozenValues.followers,
    madeReadonly,
  );
  checkEdits(draft);
  const edited = new Set([...draft.editor.splices.values()].flat().flatMap((splice) => splice.units));

  return {
    units: [
      ...frozen.keys(),
      ...typing.slots.flatMap(({ unit }) => unit ?? []),
      ...typing.shared.filter((unit) => edited.has(unit)),
      ...madeReadonly.keys(),
    ],
    obstacles: draft.obstacles,
    conversions: draft.conversions,
    edits: { all: draft.editor.countEdits(), literals: draft.literals.size },
    copies: draft.copies,
    allocations: draft.allocations,
    typing,
    frozenValues,
    widenable,
    retyped: [
      ...typing.slots.map(({ reads, newType }) => ({ reads, units: newType.units })),
      ...typing.shared.map((unit) => ({ reads: unit.reads, units: [unit] })),
      ...retyped,
    ],
    files: lazy(
      () =>
        new Map(
          [...draft.editor.splices.keys()].map((file) => [
            file.fileName,
            finish(draft, file, catalogue.importOrder()),
          ]),
        ),
    ),
  };
}

/** Objects to the edits that cannot be made. */
function checkEdits({ editor, project, obstacles }: Draft): void {
  for (const [file, splices] of editor.splices) {
    if (!project.isEditable(file.fileName))
      for (const { anchor, units } of splices) obstacles.push({ reason: 'not-editable', at: anchor, units });
    for (const { outer, inner } of findOverlaps(splices)) {
      const units = [...outer.units, ...inner.units];
      obstacles.push({
        reason: 'unconvertible',
        at: inner.anchor,
        units,
        message: 'Two edits would overlap here.',
      });
    }
  }
}

/** Edits a read of an immutable declaration so that the code around it gets the kind of array that it needs. */
function adaptRead(draft: Draft, read: ts.Expression): void {
  const { typing, adapted } = draft;
  const top = typing.outermostOf(read);
  const newType = typing.newTypes.of(top);
  if (!newType || adapted.has(top) || (adapted.has(read) && !isAssigned(read))) return;
  adapted.add(top);
  if (removeRoundTrip(draft, top, newType.units)) return;
  const consumer = consumerOf(draft.fields.code, typing.newTypes, top);
  if (consumer.wants === 'plain') {
    makePlain(draft, top);
    return keepFrozen(draft, top, newType.units);
  }
  if (consumer.wants === 'text') return makeText(draft, top, newType);
  // `(xs ?? []).length` can stay as it is.
  if (consumer.wants === 'either' && !consumer.members && !newType.isDerived && !newType.isAsserted) return;
  keepImmutable(draft, top, newType);
  if (consumer.wants === 'test')
    draft.editor.replaceNode(consumer.callee, draft.nameOf('isImmutableArray', top), newType.units);
  if (consumer.wants === 'index') rewriteIndexRead(draft, consumer.read, newType.units);
  if (
    consumer.wants === 'immutable' &&
    consumer.conversion.operand === top &&
    fitsType(newType.typeName, consumer.conversion.typeName)
  ) {
    removeConversion(draft, consumer.conversion, newType.units);
  }
}

function finish(draft: Draft, file: ts.SourceFile, order: ImportOrder): EditedFile {
  const apply = (): EditedFile => applySplices(file.text, draft.editor.splices.get(file) ?? []);
  updateImports(
    draft.editor,
    file,
    apply().text,
    draft.namesIn(file),
    draft.project.optionsFor(file.fileName),
    order,
  );
  return apply();
}
