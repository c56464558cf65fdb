import ts from 'typescript';
import { append } from '../../../analysis/index.js';
import type { Unit } from '../rewrite/units.js';
import type { Piece, Splice } from './splices.js';
import { indentAt, indentStepOf, lineBreakAt, styleOf } from './style.js';

/** What a declaration can be put in front of: a statement, or the expression that is an arrow function's body. */
export type Host = ts.Statement | ts.Expression;

/** Collects splices, each with the units that it is made for. Nothing is reprinted, so every other byte stays. */
export class Editor {
  readonly splices = new Map<ts.SourceFile, Splice[]>();
  /** The text that opens each arrow body that has become a block. */
  private readonly openings = new Map<ts.Node, Piece[]>();
  private readonly expanded = new Set<ts.Node>();

  replace(
    anchor: ts.Node,
    start: number,
    end: number,
    pieces: Piece | readonly Piece[],
    units: readonly Unit[],
  ): void {
    this.add({ anchor, start, end, pieces: [pieces].flat(), side: 'over', units });
  }

  replaceNode(node: ts.Node, text: string, units: readonly Unit[]): void {
    this.expandShorthand(node, units);
    this.replace(node, node.getStart(), node.end, text, units);
  }

  wrap(
    node: ts.Node,
    before: Piece | readonly Piece[],
    after: Piece | readonly Piece[],
    units: readonly Unit[],
  ): void {
    this.expandShorthand(node, units);
    const start = node.getStart();
    this.add({ anchor: node, start, end: start, pieces: [before].flat(), side: 'before', units });
    this.add({ anchor: node, start: node.end, end: node.end, pieces: [after].flat(), side: 'after', units });
  }

  /** Replaces what `outer` has around `inner`, keeping the comments there. */
  rewrap(outer: ts.Node, inner: ts.Node, before: string, after: string, units: readonly Unit[]): void {
    const { text } = outer.getSourceFile();
    const [start, end] = [inner.getStart(), inner.end];
    const comments = (from: number, to: number): string[] =>
      text.slice(from, to).match(/\/\*[^]*?\*\/|\/\/.*\r?\n[ \t]*/g) ?? [];
    const leading = comments(outer.getStart(), start).map((comment) =>
      comment.endsWith('*/') ? `${comment} ` : comment,
    );
    const trailing = comments(end, outer.end).map((comment) => ` ${comment}`);
    // If the inner part stood on lines of its own between the brackets, keep it so.
    const [opening, closing] = [text.slice(inner.pos, start), /^\s*/.exec(text.slice(end, outer.end))![0]];
    if (before && after && opening.includes('\n') && closing.includes('\n')) {
      this.replace(outer, outer.getStart(), inner.pos, before, units);
      return this.replace(outer, end + closing.length, outer.end, trailing.join('') + after, units);
    }
    this.replace(outer, outer.getStart(), start, before + leading.join(''), units);
    this.replace(outer, end, outer.end, trailing.join('') + after, units);
  }

  /** Puts a declaration on a line of its own before a host. The body of an arrow function becomes a block. */
  declareBefore(host: Host, pieces: readonly Piece[], units: readonly Unit[]): void {
    const file = host.getSourceFile();
    const { semicolon } = styleOf(file);
    const lineBreak = lineBreakAt(file, host.getStart());
    if (ts.isStatement(host)) return this.insertBefore(host, [...pieces, semicolon], lineBreak, units);
    const arrow = host.parent as ts.ArrowFunction;
    const start = host.getStart();
    const outer = lineBreak + indentAt(file, arrow.getStart());
    const inner = outer + indentStepOf(file);
    const declaration = [inner, ...pieces, semicolon];
    const opening = this.openings.get(host);
    if (opening) return void opening.splice(-1, 0, ...declaration);
    const comments = file.text.slice(host.pos, start).trim();
    const all = [' {', comments && inner + comments, ...declaration, `${inner}return `];
    this.openings.set(host, all);
    if (/^\(\{[^]*\}\)$/.test(host.getText()) && ts.isParenthesizedExpression(host))
      this.rewrap(host, host.expression, '', '', units);
    // As an insertion it comes ahead of any other edit of the body, however that begins.
    this.add({ anchor: arrow, start: host.pos, end: start, pieces: all, side: 'before', units });
    this.add({
      anchor: arrow,
      start: host.end,
      end: host.end,
      pieces: [`${semicolon}${outer}}`],
      side: 'after',
      units,
    });
  }

  removeLine(statement: ts.Statement, units: readonly Unit[]): void {
    const file = statement.getSourceFile();
    const lineBreak = lineBreakAt(file, statement.end);
    let [start, end] = [statement.getStart(), statement.end];
    const indent = indentAt(file, start);
    const opensLine = start === indent.length || file.text[start - indent.length - 1] === '\n';
    if (opensLine && file.text.startsWith(lineBreak, end))
      [start, end] = [start - indent.length, end + lineBreak.length];
    const opensBlock = start === 0 || file.text.slice(0, start).endsWith(lineBreak + lineBreak);
    if (opensBlock && file.text.startsWith(lineBreak, end)) end += lineBreak.length;
    this.add({ anchor: statement, start, end, pieces: [], side: 'over', units, removesStatement: true });
  }

  private insertBefore(
    statement: ts.Statement,
    pieces: readonly Piece[],
    lineBreak: string,
    units: readonly Unit[],
  ): void {
    const { text } = statement.getSourceFile();
    // Above the statement's own comments, one of which may be a directive such as `@ts-expect-error`.
    const comments = ts.getLeadingCommentRanges(text, statement.pos) ?? [];
    const start = comments.length > 0 && statement.pos > 0 ? comments[0].pos : statement.getStart();
    const indent = /(?:^|\n)([ \t]*)$/.exec(text.slice(Math.max(0, start - 200), start))?.[1];
    const separator = indent === undefined ? (pieces.at(-1) === ';' ? ' ' : '; ') : lineBreak + indent;
    this.add({ anchor: statement, start, end: start, pieces: [...pieces, separator], side: 'before', units });
  }

  /** The number of places that are edited. The splices that belong to one node count once. */
  countEdits(): number {
    return [...this.splices.values()].reduce((sum, splices) => {
      // The `name: ` that a shorthand property gains belongs to the edit of its value.
      const own = splices.filter(
        ({ anchor, side }) => side !== 'before' || !ts.isObjectLiteralExpression(anchor),
      );
      return sum + new Set(own.map(({ anchor }) => anchor)).size;
    }, 0);
  }

  /** Inserts text ahead of everything else that is put at the position. */
  prepend(file: ts.SourceFile, position: number, text: string): void {
    this.add({ anchor: file, start: position, end: position, pieces: [text], side: 'before', units: [] });
  }

  private expandShorthand(node: ts.Node, units: readonly Unit[]): void {
    const { parent } = node;
    if (!ts.isShorthandPropertyAssignment(parent) || parent.name !== node || this.expanded.has(parent))
      return;
    this.expanded.add(parent);
    const start = node.getStart();
    this.add({
      anchor: parent.parent,
      start,
      end: start,
      pieces: [`${parent.name.text}: `],
      side: 'before',
      units,
    });
  }

  private add(splice: Splice): void {
    append(this.splices, splice.anchor.getSourceFile(), splice);
  }
}
