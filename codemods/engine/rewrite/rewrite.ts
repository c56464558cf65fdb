import type ts from 'typescript';
import { type Fields, lazy } from '../../../analysis/index.js';
import { isAssigned } from '../../../analysis/syntax/operators.js';
import type { Project } from '../../project/project.js';
import { updateImports } from '../text/imports.js';
import { applySplices, type Placed } from '../text/splices.js';
import { type Retyping, rewriteAnnotations } from './annotations.js';
import { keepPlain } from './borrowed-types.js';
import { consumerOf } from './consumers.js';
import { Draft, type Obstacle } from './draft.js';
import type { Extent } from './extent.js';
import { rewriteIndexRead } from './index-reads.js';
import { removeRoundTrip } from './round-trips.js';
import { keepImmutable, makeImmutable, removeConversion } from './to-immutable.js';
import { makePlain, makeText } from './to-plain.js';
import { type Slot, Typing } from './typing.js';
import { type FieldUnit, fitsType, type SignatureUnit, type Unit } from './units.js';

interface EditedFile {
  readonly text: string;
  readonly placed: readonly Placed[];
}

export interface Rewriting {
  readonly units: readonly Unit[];
  readonly obstacles: readonly Obstacle[];
  readonly conversions: { readonly added: number; readonly removed: number };
  /** The reads that each unit changes the type of. */
  readonly slots: readonly Slot[];
  files(): Map<string, EditedFile>;
}

/** Plans the edits that migrate these fields and lift those of the signatures that gain by it. */
export function rewrite(
  project: Project,
  fields: Fields,
  groups: ReadonlyMap<FieldUnit, Extent>,
  signatures: readonly SignatureUnit[],
): Rewriting {
  const typing = new Typing(fields, groups, signatures);
  const draft = new Draft(project, fields, typing);
  for (const [unit, { awkward }] of groups) {
    for (const at of awkward) draft.obstacles.push({ reason: 'unconvertible', at, units: [unit] });
  }
  rewriteTypes(draft, groups);
  for (const { inflows, carrier } of typing.slots)
    for (const inflow of inflows) makeImmutable(draft, inflow, carrier);
  for (const { reads } of typing.slots) for (const read of reads) settle(draft, read);
  for (const [file, splices] of draft.editor.splices) {
    if (project.isEditable(file.fileName)) continue;
    for (const { anchor, units } of splices)
      draft.obstacles.push({ reason: 'not-editable', at: anchor, units });
  }
  return {
    units: typing.slots.flatMap(({ unit }) => unit ?? []),
    obstacles: draft.obstacles,
    conversions: draft.conversions,
    slots: typing.slots,
    files: lazy(
      () => new Map([...draft.editor.splices.keys()].map((file) => [file.fileName, finish(draft, file)])),
    ),
  };
}

function rewriteTypes(draft: Draft, groups: ReadonlyMap<FieldUnit, Extent>): void {
  const { slots } = draft.typing;
  const retypings = new Map(slots.flatMap(retypingsOf).map((each) => [each.annotation, each]));
  const changing = new Set<ts.Node>([
    ...[...groups.keys()].flatMap(({ group }) => [...group.members]),
    ...slots.flatMap(({ declaration }) => declaration ?? []),
  ]);
  const seen = new Set<ts.Node>();
  for (const [unit, { borrowings }] of groups) {
    for (const borrowing of borrowings.filter(({ type }) => !seen.has(type))) {
      const { type, annotation } = borrowing;
      seen.add(type);
      if (!changing.has(annotation.parent)) keepPlain(draft, borrowing, [unit]);
      else if (retypings.get(annotation)?.typeName === unit.verdict.typeName) retypings.delete(annotation);
    }
  }
  rewriteAnnotations(draft, [...retypings.values()]);
}

function retypingsOf({ unit, carrier }: Slot): Retyping[] {
  const annotations =
    unit?.kind === 'field'
      ? unit.group.candidates.map(({ declaration }) => declaration.type)
      : [unit?.annotation];
  return annotations.flatMap((annotation) => (annotation ? [{ ...carrier, annotation }] : []));
}

/** Sees to it that whatever a read goes into gets the kind of array that it needs. */
function settle(draft: Draft, read: ts.Expression): void {
  const { typing, settled } = draft;
  const top = typing.topOf(read);
  const carrier = typing.carriers.of(top);
  if (!carrier || settled.has(top) || (settled.has(read) && !isAssigned(read))) return;
  settled.add(top);
  if (removeRoundTrip(draft, top, carrier.units)) return;
  const consumer = consumerOf(draft.fields.code, typing.carriers, top);
  if (consumer.wants === 'plain') return makePlain(draft, top);
  if (consumer.wants === 'text') return makeText(draft, top, carrier);
  // `(xs ?? []).length` can stay as it is.
  if (consumer.wants === 'either' && !consumer.members && !carrier.isDerived && !carrier.isAsserted) return;
  keepImmutable(draft, top, carrier);
  if (consumer.wants === 'test')
    draft.editor.replaceNode(consumer.callee, draft.nameOf('isImmutableArray', top), carrier.units);
  if (consumer.wants === 'index') rewriteIndexRead(draft, consumer.read, carrier.units);
  if (
    consumer.wants === 'immutable' &&
    consumer.conversion.operand === top &&
    fitsType(carrier.typeName, consumer.conversion.typeName)
  ) {
    removeConversion(draft, consumer.conversion, carrier.units);
  }
}

function finish(draft: Draft, file: ts.SourceFile): EditedFile {
  const apply = (): EditedFile => applySplices(file.text, draft.editor.splices.get(file) ?? []);
  updateImports(
    draft.editor,
    file,
    apply().text,
    draft.namesIn(file),
    draft.project.optionsFor(file.fileName),
  );
  return apply();
}
