import ts from 'typescript';
import { walk } from '../../analysis/syntax/nodes.js';
import type { NewTypeError } from '../project/project.js';
import type { Rewriting } from './rewrite/rewrite.js';
import { isGroupUnit, type Unit } from './rewrite/units.js';
import type { Placed } from './text/splices.js';

/** The offset in a file's original text that an offset in its edited text came from. */
export function originalOffset(placed: readonly Placed[], offset: number): number {
  const last = placed.findLast(({ start }) => start <= offset);
  if (!last) return offset;
  return offset < last.end ? last.splice.start : last.splice.end + offset - last.end;
}

/**
 * The units that may have caused an error, judging by its place and by the properties that it names. It is one unit
 * where that is evident, and none where the error gives no hint.
 */
export function suspectsOf(program: ts.Program, rewriting: Rewriting, error: NewTypeError): Unit[] {
  const file = program.getSourceFile(error.fileName);
  if (!file) return [];
  const placed = rewriting.files().get(error.fileName)?.placed ?? [];
  const [start, end] = [error.start, error.start + error.length].map((offset) =>
    originalOffset(placed, offset),
  );
  const within = (from: number, to: number): Unit[] => [
    ...placed
      .filter(({ splice }) => from <= splice.end && splice.start <= to)
      .flatMap(({ splice }) => splice.units),
    ...rewriting.retyped
      .filter(({ reads }) =>
        reads.some((read) => from < read.end && read.pos < to && read.getSourceFile() === file),
      )
      .flatMap(({ units }) => units),
  ];
  const isNamed = (unit: Unit): boolean =>
    isGroupUnit(unit) &&
    new RegExp(`([Pp]roperty '|\\.)${unit.group.property.replace(/\W/g, '\\$&')}'`).test(error.message);
  const statement = innermostStatement(file, start);
  const nearby = statement ? within(statement.getStart(), statement.end) : [];
  const suspects = [nearby.filter(isNamed), rewriting.units.filter(isNamed), within(start, end), nearby];
  const lists = suspects.map((units) => [...new Set(units)]);
  return lists.find((units) => units.length === 1) ?? [...new Set(lists.flat())];
}

function innermostStatement(file: ts.SourceFile, offset: number): ts.Node | undefined {
  let found: ts.Node | undefined;
  walk(file, (node) => {
    if (offset < node.pos || offset >= node.end) return false;
    if ((ts.isStatement(node) && !ts.isBlock(node)) || ts.isClassElement(node) || ts.isTypeElement(node))
      found = node;
    return true;
  });
  return found;
}
