import ts from 'typescript';
import {
  argumentsOf,
  ARRAY_METHODS,
  elementTypeOf,
  type Fields,
  type FieldSites,
  type Group,
  isExpressionReference,
} from '../../../analysis/index.js';
import { parameterAt } from '../../../analysis/syntax/functions.js';
import { accessOn, isCall, isWrapper, methodCallOn } from '../../../analysis/syntax/nodes.js';
import { branchesOf } from '../../../analysis/syntax/operators.js';
import { callRepeating, loopRepeating, loopsRepeating } from '../rewrite/repetition.js';
import type { Objection } from '../targets.js';
import type { Heat } from './heat.js';

/** From this heat on, even a scan of each owner's own list is too slow. See docs/migration-figures.md for the cost at 5. */
const HOT_SCAN = 6;
const MAX_CALL_DEPTH = 2;

/** Why freezing the group would slow the program down or cost memory, if it would. */
export function freezingCostOf(
  fields: Fields,
  heat: Heat,
  group: Group,
  { reads }: FieldSites,
): Objection | undefined {
  const { checker, typeOf } = fields.code;
  const numbers = group.candidates.find(
    ({ declaration, isReadonly }) =>
      !isReadonly && elementTypeOf(checker, typeOf(declaration.type))?.flags === ts.TypeFlags.Number,
  );
  if (numbers) {
    const message =
      'A frozen array boxes its numbers. Declare the field readonly if you want it frozen anyway.';
    return { reason: 'costly', at: numbers.declaration, message };
  }
  const at = reads.find((read) => isHotScan(fields, heat, read));
  return at && { reason: 'costly', at, message: 'A frozen array is slow to scan, and this code runs often.' };
}

/**
 * The worst case is one list that is scanned again on each turn of a loop, as a lexer tries its rules on each
 * character. Then the scan is most of the work, at any heat.
 */
function isHotScan(fields: Fields, heat: Heat, read: ts.Expression): boolean {
  const further = loopsAroundScan(fields, read, 0);
  const level = further === undefined ? 0 : heat.of(read) + further;
  if (level <= 0 || heat.isTest(read.getSourceFile())) return false;
  const loop = loopRepeating(fields, read);
  const isTheScanItself = further === -1 && loop === loopsRepeating(read)[0];
  // With the loop in a caller and the scan in a callee, too much else runs between them for the scan to dominate.
  const isScannedHere = !isCall(read.parent);
  const call = isScannedHere ? callRepeating(fields, read, () => false) : undefined;
  return level >= HOT_SCAN || (!!loop && !isTheScanItself) || (!!call && !heat.isTest(call.getSourceFile()));
}

/** Whether the value is scanned, here or in a function that it is passed to, and if so inside how many further loops. */
function loopsAroundScan(fields: Fields, value: ts.Expression, depth: number): number | undefined {
  const { parent } = value;
  if (isWrapper(parent) || branchesOf(parent).includes(value))
    return loopsAroundScan(fields, parent as ts.Expression, depth);
  const method = ARRAY_METHODS.get(methodCallOn(value)?.name ?? '');
  if (ts.isForOfStatement(parent) || (method && !method.constant && !method.searches)) return 0;
  const access = accessOn(value);
  // The innermost loop around `xs[i]` is the scan itself.
  if (access)
    return ts.isElementAccessExpression(access) && !ts.isNumericLiteral(access.argumentExpression)
      ? -1
      : undefined;
  if (depth >= MAX_CALL_DEPTH) return undefined;
  const signature = isCall(parent) ? fields.code.signatureOf(parent) : undefined;
  const index = isCall(parent) ? argumentsOf(parent).indexOf(value) : -1;
  const holders = signature
    ? fields.links.bodiesOf(signature).flatMap((body) => parameterAt(body, index) ?? [])
    : [parent].filter(ts.isVariableDeclaration);
  const before = signature ? 0 : loopsRepeating(value).length;
  const counts = holders
    .flatMap((holder) => fields.references.to(holder).filter(isExpressionReference))
    .flatMap((use) => {
      const further = loopsAroundScan(fields, use, depth + 1);
      return further === undefined ? [] : further + loopsRepeating(use).length - before;
    });
  return counts.length > 0 ? Math.max(...counts) : undefined;
}
