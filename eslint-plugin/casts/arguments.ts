import ts from 'typescript';
import type { ArrayFlow } from '../../analysis/flow/array-flow.js';
import { initialValueOf } from '../../analysis/code/members.js';
import { parameterAt } from '../../analysis/syntax/functions.js';
import { isCast, unwrap, walk, type Call } from '../../analysis/syntax/nodes.js';
import { isPrimitive } from '../../analysis/types/parts.js';
import { breachOf, type Breach } from './breach.js';
import { isReadonlyList, typesAt } from './readonly-types.js';
import { asWrite, writesIn, type Write } from './writes.js';

export interface WrittenArgument {
  readonly write: Write;
  readonly breach: Breach;
}

/** The write that a function of the project makes to a readonly array that comes in through this argument. */
export function writeThrough(
  flow: ArrayFlow,
  call: Call,
  argument: ts.Expression,
): WrittenArgument | undefined {
  for (const write of suspectedWrites(flow, call, argument)) {
    // Following forwards takes no notice of order, so each suspect is confirmed on the way back.
    const breach = breachOf(flow, write.array, argument);
    if (breach) return { write, breach };
  }
  return undefined;
}

function suspectedWrites(flow: ArrayFlow, call: Call, argument: ts.Expression): Write[] {
  const { code } = flow;
  const { checker } = code;
  const signature = code.signatureOf(call);
  const parameter =
    signature && code.isOwn(signature) && parameterAt(signature, call.arguments?.indexOf(argument) ?? 0);
  if (!parameter || ts.isFunctionLike(argument) || isPrimitive(code.declaredTypeOf(parameter))) return [];
  // Such a function can only write after a cast of its own, and is reported there.
  if (typesAt(checker, code.declaredTypeOf(parameter), []).some((type) => isReadonlyList(checker, type)))
    return [];
  const breach = breachOf(flow, argument);
  if (!breach && !hasCast(flow, argument)) return [];
  const nearby = flow.links.bodiesOf(signature).flatMap(({ body }) => writesIn(checker, body));
  const uses =
    breach &&
    flow.usesOf(argument, code.typeOf(breach.origin.keys.length > 0 ? argument : breach.origin.node));
  const distant = [uses?.promptWrite, uses?.lateWrite].flatMap(
    (node) => (node && asWrite(checker, node)) ?? [],
  );
  return [...nearby, ...distant];
}

/** Whether a cast went into the argument, which may then hold a readonly array somewhere inside. */
function hasCast({ code }: ArrayFlow, argument: ts.Expression): boolean {
  const name = unwrap(argument);
  const [variable] = ts.isIdentifier(name) ? code.declarationsOf(name) : [];
  let found = false;
  for (const root of [argument, variable && initialValueOf(variable)]) {
    if (!root) continue;
    walk(root, (node) => {
      found ||= isCast(node);
      return !found && !ts.isFunctionLike(node) && !ts.isCallExpression(node);
    });
  }
  return found;
}
