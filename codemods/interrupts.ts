import { setImmediate } from 'node:timers/promises';
import { MigrationError } from './migration-error.js';

export const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Lets `action` tidy up after Ctrl-C: the interrupt aborts its signal, and takes effect once it has ended. */
export async function deferringInterrupts<T>(action: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const abort = (interrupt: NodeJS.Signals): void => controller.abort(interrupt);
  for (const interrupt of INTERRUPTS) process.on(interrupt, abort);
  let result: T;
  try {
    result = await action(controller.signal);
  } finally {
    // An interrupt that came during synchronous work is only delivered on a later turn of the event loop.
    await setImmediate();
    await setImmediate();
    for (const interrupt of INTERRUPTS) process.off(interrupt, abort);
  }
  if (!controller.signal.aborted) return result;
  const interrupt = controller.signal.reason as NodeJS.Signals;
  // A program that handles the interrupt itself has seen it already.
  if (process.listenerCount(interrupt) === 0) process.kill(process.pid, interrupt);
  throw new MigrationError(`The migration was stopped by ${interrupt}.`, 'No file was changed.');
}
