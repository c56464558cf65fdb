import ts from 'typescript';
import { cached, type Code, type Fields, isExpressionReference } from '../../../analysis/index.js';
import { walk } from '../../../analysis/syntax/nodes.js';
import type { Draft } from './draft.js';
import { hostOf } from './evaluation-order.js';
import { type Absence, absenceByType, mayBeMissing } from './presence.js';
import { callRepeating, loopRepeating } from './repetition.js';
import { isReadyBefore, isStable } from './stability.js';
import type { Unit } from './units.js';

const SUFFIXES = ['Array', 'Immutable'] as const;

const lastWordOf = (value: ts.Expression): string => /[\w$]+$/.exec(value.getText())?.[0] ?? '';

export interface Copy {
  readonly value: ts.Expression;
  readonly units: readonly Unit[];
  readonly absence: Absence;
  /** Ends the name of a local that holds the copy. */
  readonly suffix: (typeof SUFFIXES)[number];
  /** The conversion's text, given the value's. */
  write(value: string, absence: Absence): string;
  /** Whether the code that gets this copy reads all of it anyway. */
  isReadWhole(copy: ts.Expression): boolean;
}

/**
 * Keeps a copy from being made on every turn of a loop: moves it before the loop and returns true, or, where
 * that cannot be done and the copy would cost more than its use, records the obstacle.
 */
export function hoistOutOfLoop(draft: Draft, copy: Copy): boolean {
  const { fields, editor } = draft;
  const { value, units } = copy;
  const loop = loopRepeating(fields, value);
  const host = loop && hostOf(loop);
  const statement = host && isReadyBefore(fields, value, host) ? host : undefined;
  const isCheap =
    units.every((unit) => unit.kind === 'field' && unit.verdict.isBounded) ||
    (!statement && !ts.isReturnStatement(value.parent) && copy.isReadWhole(value));
  const repeater = isCheap
    ? undefined
    : loop && !statement
      ? value
      : callRepeating(fields, value, (result) => copy.isReadWhole(result));
  if (repeater) draft.obstacles.push({ reason: 'copy-in-loop', at: repeater, units });
  if (!statement) return false;

  const { code } = fields;
  const file = statement.getSourceFile();
  const declared = code
    .declarationsOf(value)
    .map((declaration) => absenceByType(code.declaredTypeOf(declaration)));
  const unnarrowed = isTestedIn(code, statement, value)
    ? declared.find((absence) => absence !== 'none')
    : undefined;
  const name = cached(draft.hoisted(statement), copy.suffix + value.getText(), () => {
    const fresh = draft.namesIn(file).fresh(lastWordOf(value) + copy.suffix);
    // If the loop has no turns, `a.b.items` was never evaluated, so it must not throw before the loop either.
    const guarded = guardedText(fields, value);
    const absence = guarded === value.getText() ? (unnarrowed ?? copy.absence) : 'unknown';
    const declaration = `const ${fresh} = ${copy.write(guarded, absence)}`;
    editor.declareBefore(statement, [declaration], units);
    draft.addCopy(copy.suffix === 'Array' ? 'out' : 'in', value, units, statement);
    return fresh;
  });
  editor.replaceNode(
    value,
    unnarrowed && absenceByType(code.typeOf(value)) === 'none' ? `${name}!` : name,
    units,
  );
  return true;
}

/** A chain of properties, with `?.` after each owner that may be missing though its type says not. */
function guardedText(fields: Fields, value: ts.Expression): string {
  if (!ts.isPropertyAccessExpression(value)) return value.getText();
  const { expression: owner, questionDotToken } = value;
  const rest = value.getText().slice(owner.getWidth());
  const needsGuard = !questionDotToken && mayBeMissing(fields, owner);
  return (
    guardedText(fields, owner) + (needsGuard ? rest.replace(/\.(?=\s*#?[\p{ID_Continue}$]+$)/u, '?.') : rest)
  );
}

/** Whether the value may be missing somewhere in the statement. If not, it was narrowed before the statement. */
function isTestedIn(code: Code, host: ts.Node, value: ts.Expression): boolean {
  let found = false;
  walk(host, (node) => {
    const isSame =
      node.kind === value.kind &&
      node.getText().replaceAll('?.', '.') === value.getText().replaceAll('?.', '.');
    found ||= isSame && absenceByType(code.typeOf(node)) !== 'none';
  });
  return found;
}

/** Removes a local that only held a hoisted conversion, once that conversion is needless. */
export function undoHoisting(
  draft: Draft,
  conversion: ts.Expression,
  operand: ts.Expression,
  units: readonly Unit[],
): boolean {
  const { fields, editor } = draft;
  const local = conversion.parent;
  if (!ts.isVariableDeclaration(local) || local.type) return false;
  const statement = local.parent.parent;
  const isHoisted =
    SUFFIXES.some((suffix) => local.name.getText().replace(/\d+$/, '') === lastWordOf(operand) + suffix) &&
    statement.getText().replace(/;$/, '') === `const ${local.getText()}`;
  if (!isHoisted || !isStable(fields, operand, statement.parent)) return false;
  const uses = fields.references.to(local).filter(isExpressionReference);
  const root = /^[\w$]+/.exec(operand.getText())![0];
  const meaningAt = (node: ts.Node): unknown =>
    root === 'this'
      ? ts.findAncestor(node, (each) => ts.isFunctionLike(each) && !ts.isArrowFunction(each))
      : fields.code.checker.resolveName(root, node, ts.SymbolFlags.Value, false);
  if (uses.some((use) => meaningAt(use) !== meaningAt(local))) return false;
  for (const use of uses) {
    const { parent } = use;
    const isShorthand =
      ts.isPropertyAssignment(parent) && ts.isIdentifier(operand) && parent.name.getText() === root;
    editor.replaceNode(isShorthand ? parent : use, operand.getText(), units);
  }
  editor.removeLine(statement, units);
  return true;
}
