import type * as suite from '../suite/index.js';

export type Suite = typeof suite;

/** Each name gives a separate copy of the jobs and callbacks, which V8 profiles as separate code. */
export async function loadSuite(copy: string): Promise<Suite> {
  return (await import(new URL(`suite.mjs?${copy}`, import.meta.url).href)) as Suite;
}
