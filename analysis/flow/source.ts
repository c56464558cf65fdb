import ts from 'typescript';
import type { CallLike } from '../program/code.js';
import { isMember } from '../program/members.js';
import { isAccess } from '../syntax/nodes.js';
import { isAssigned, isStore, valueStoredIn } from '../syntax/operators.js';
import { type Mode, MODES } from './fit.js';

/** One step back from a value: an expression, or a declaration that holds values. */
export interface Source {
  readonly node: ts.Node;
  readonly mode: Mode;
  /** The call whose function's result this is. */
  readonly enters?: CallLike;
  /** The step goes from a parameter out to a caller. */
  readonly leaves?: boolean;
}

export const either = (node: ts.Node): Source[] => MODES.map((mode) => ({ node, mode }));
export const inside = (node: ts.Node): Source => ({ node, mode: 'inside' });

export function isHolder(node: ts.Node): boolean {
  return (
    ts.isVariableDeclaration(node) ||
    ts.isParameter(node) ||
    ts.isBindingElement(node) ||
    ts.isExportAssignment(node) ||
    isMember(node)
  );
}

/** The values that an assignment, plain or by pattern, gives to its target. */
export function assignedTo(target: ts.Expression, mode: Mode): Source[] {
  const value = valueStoredIn(target);
  if (value) return [{ node: value, mode }];
  if (!isAssigned(target)) return [];
  const whole = ts.findAncestor(
    target,
    (node) => isStore(node) || ts.isForOfStatement(node) || ts.isBlock(node),
  );
  if (whole && ts.isForOfStatement(whole)) return [inside(whole.expression)];
  return whole && isStore(whole) && !isAccess(whole.left) && !ts.isIdentifier(whole.left)
    ? [inside(whole.right)]
    : [];
}
