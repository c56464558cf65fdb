import ts from 'typescript';
import { cached } from '../../../analysis/memo.js';
import type { Draft } from './draft.js';
import { hostOf } from './evaluation-order.js';
import { type Absence, absenceByType } from './presence.js';
import { callRepeating, isReadyBefore, loopRepeating } from './repetition.js';
import type { Unit } from './units.js';

export interface Copy {
  readonly value: ts.Expression;
  readonly units: readonly Unit[];
  readonly absence: Absence;
  /** Ends the name of a local that holds the copy. */
  readonly suffix: string;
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
  const unnarrowed = declared.find((absence) => absence !== 'none');
  const name = cached(draft.hoisted(statement), copy.suffix + value.getText(), () => {
    const fresh = draft.namesIn(file).fresh((value.getText().match(/[\w$]+$/)?.[0] ?? '') + copy.suffix);
    const declaration = `const ${fresh} = ${copy.write(value.getText(), unnarrowed ?? copy.absence)}`;
    editor.declareBefore(statement, [declaration], units);
    draft.conversions.added++;
    return fresh;
  });
  editor.replaceNode(
    value,
    unnarrowed && absenceByType(code.typeOf(value)) === 'none' ? `${name}!` : name,
    units,
  );
  return true;
}
