import ts from 'typescript';
import { type Fields, memoise, type SkipReason } from '../../../analysis/index.js';
import type { Project } from '../../project/project.js';
import { Editor } from '../text/editor.js';
import { Names } from '../text/names.js';
import { takesOperatorBare } from './presence.js';
import type { Typing } from './typing.js';
import type { ExpectedType, Unit } from './units.js';

/** Rewriting is recursive: the rule for one form of expression hands its parts back through these. */
interface PartRewriter {
  readonly makeImmutable: (draft: Draft, value: ts.Expression, expected: ExpectedType) => void;
  readonly keepImmutable: (draft: Draft, value: ts.Expression, expected: ExpectedType) => void;
}

/** Something found while editing that stands in the way of these units. */
export interface Obstacle {
  readonly reason: SkipReason;
  readonly at: ts.Node;
  readonly units: readonly Unit[];
  readonly message?: string;
}

export interface Allocation {
  readonly at: ts.Expression;
  readonly units: readonly Unit[];
}

/** A copy that the edits make the program run. */
export interface AddedCopy {
  /** `in` makes an immutable array from a plain one, and `out` a plain one from an immutable one. */
  readonly direction: 'in' | 'out';
  readonly value: ts.Expression;
  readonly units: readonly Unit[];
  /** The node that says how often the copy is made: the value, or the loop that the copy was moved in front of. */
  readonly at: ts.Node;
}

/** The edits for one choice of units, as they are being written. */
export class Draft {
  readonly editor = new Editor();
  readonly obstacles: Obstacle[] = [];
  readonly conversions = { added: 0, removed: 0 };
  readonly copies: AddedCopy[] = [];
  /** The calls and literals that come to make an immutable array, where they made a plain one. */
  readonly allocations: Allocation[] = [];
  /** The array literals that have become calls. */
  readonly literals = new Set<ts.Node>();
  /** The expressions that already give the kind of array that is expected of them. */
  readonly adapted = new Set<ts.Node>();
  /** The expressions that have been edited so as to stay immutable. */
  readonly kept = new Set<ts.Node>();
  /** The locals that hold a conversion made before a loop, by statement and then by source text. */
  readonly hoisted = memoise<ts.Node, Map<string, string>>(() => new Map());

  constructor(
    readonly project: Project,
    readonly fields: Fields,
    readonly typing: Typing,
    readonly parts: PartRewriter,
  ) {}

  readonly namesIn = memoise((file: ts.SourceFile): Names => {
    const options = this.project.optionsFor(file.fileName);
    const isCommonJs =
      file.impliedNodeFormat === ts.ModuleKind.CommonJS || options.module === ts.ModuleKind.CommonJS;
    return new Names(
      file,
      isCommonJs && !!options.verbatimModuleSyntax && options.module !== ts.ModuleKind.Preserve,
    );
  });

  addCopy(
    direction: AddedCopy['direction'],
    value: ts.Expression,
    units: readonly Unit[],
    at: ts.Node = value,
  ): void {
    this.conversions.added++;
    this.copies.push({ direction, value, units, at });
  }

  /** Removes what `outer` has around `inner`, and the parentheses that only that needed. */
  unwrap(outer: ts.Expression, inner: ts.Expression, units: readonly Unit[]): void {
    const { parent } = outer;
    const isShorthand =
      ts.isPropertyAssignment(parent) && ts.isIdentifier(inner) && parent.name.getText() === inner.text;
    const isTight = ts.isLeftHandSideExpression(inner);
    const losesParentheses =
      ts.isParenthesizedExpression(parent) &&
      isTight &&
      !ts.isOptionalChain(inner) &&
      !inner.getText().startsWith('{');
    const [open, close] = isTight || takesOperatorBare(outer) ? ['', ''] : ['(', ')'];
    this.editor.rewrap(isShorthand || losesParentheses ? parent : outer, inner, open, close, units);
  }

  /** How the file of a node spells one of the library's types. */
  nameOf(typeName: string, at: ts.Node): string {
    return this.namesIn(at.getSourceFile()).of(typeName);
  }
}
