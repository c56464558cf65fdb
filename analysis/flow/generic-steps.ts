import ts from 'typescript';
import { closure } from '../memo.js';
import { asMethodCall, type Call, isCall } from '../syntax/nodes.js';
import { passToCallback } from './callback-steps.js';
import { argumentsOf, mapsThroughCallback, passedThrough, returnsFresh } from './calls.js';
import { MODES } from './fit.js';
import type { Cursor } from './trace.js';
import type { Tracer } from './tracer.js';

/** What generic code was given can come out wherever the types allow: in callbacks, containers and the result. */
export function comeOut(tracer: Tracer, call: Call, cursor: Cursor, given?: ts.Expression): void {
  const { code } = tracer;
  for (const argument of argumentsOf(call)) {
    if (argument === given) continue;
    for (const mode of MODES) passToCallback(tracer, call, argument, { ...cursor, mode });
    if (given && tracer.sources.stores.putInto(argument, true).includes(given))
      tracer.putInto(argument, cursor);
  }
  const method = asMethodCall(call);
  if (given && method && tracer.sources.stores.keepsArguments(method.call))
    tracer.putInto(method.receiver, cursor);
  const isContainer = returnsFresh(code, call) || (!given && passedThrough(code, call));
  if (given || !mapsThroughCallback(code, call))
    tracer.followTaken(call, cursor, isContainer ? ['inside'] : MODES);
}

/**
 * In `new Job<T>(callback).run(value)` or `tap<T>(callback)(value)`, an earlier call chose the type. The value may
 * go to that call's callbacks, and come out of the other functions that it returned.
 */
export function passToMakers(tracer: Tracer, call: Call, cursor: Cursor): void {
  const behind = (node: ts.Node): ts.Node[] =>
    isCall(node) && tracer.code.signatureOf(node)?.typeParameters
      ? []
      : tracer.sources
          .of(node, 'self')
          .filter(({ mode }) => mode === 'self' || ts.isBindingElement(node))
          .map((source) => source.node);
  const receiver = asMethodCall(call)?.receiver;
  for (const maker of [...closure<ts.Node>([receiver ?? call.expression], behind)].filter(isCall)) {
    for (const argument of argumentsOf(maker)) passToCallback(tracer, call, argument, cursor);
    if (!receiver && maker !== call.expression) tracer.followTaken(maker, cursor, ['inside']);
  }
}
