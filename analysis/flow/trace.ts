import type ts from 'typescript';
import type { Mode } from './fit.js';
import { Visits } from './visits.js';

/** The first place at which each thing happens to an array. */
export interface Uses {
  /** A write that is over by the trace's deadline: for a summary, the function's return. */
  promptWrite?: ts.Node;
  /** A write that may come after that. */
  lateWrite?: ts.Node;
  /** A write, prompt or late, that is not a constructor filling a new array. */
  writeInUse?: ts.Node;
  identity?: ts.Node;
  /** It reaches code that cannot be seen and has not promised to leave it alone. */
  escape?: ts.Node;
  /** It is handed, as a mutable array, to users of the package. */
  published?: ts.Node;
  /** Something reads all of it, so a copy does not change the order of the cost. */
  readWhole?: ts.Node;
  seesHoles?: ts.Node;
}

export type Use = keyof Uses;

/** The followed array, at one point of one trace. */
export interface Cursor {
  readonly trace: Trace;
  readonly mode: Mode;
  readonly late: boolean;
}

/**
 * All that happens to an array from one starting point on. A trace that starts at a parameter is that function's
 * summary, and serves every call.
 */
export class Trace {
  readonly uses: Uses = {};
  private readonly dependents = [new Set<Trace>(), new Set<Trace>()];
  readonly visits = new Visits();
  /** An expression whose value is somebody else's to follow. */
  unfollowed: ts.Node | undefined;
  private readonly exits = new Set<Mode>();
  private readonly callers: ((mode: Mode) => void)[] = [];

  constructor(
    /** The function whose parameter this starts at. */
    readonly owner?: ts.Node,
    /** The code here knows the array only as a type parameter. */
    readonly opaque = false,
    /** Whether a write through this reference to a local still counts as prompt; by default, if it runs during the owner. */
    readonly isPrompt?: (reference: ts.Node) => boolean,
  ) {}

  report(use: Use, at: ts.Node): void {
    const pending: [Trace, Use][] = [[this, use]];
    for (const [trace, each] of pending) {
      if (trace.uses[each]) continue;
      trace.uses[each] = at;
      trace.dependents.forEach((dependents, late) => {
        for (const dependent of dependents) pending.push([dependent, delayed(each, late === 1)]);
      });
    }
  }

  /** Whatever happens in the other trace, now or later, happens in this one. */
  include(other: Trace, late: boolean): void {
    other.dependents[Number(late)].add(this);
    for (const [use, at] of Object.entries(other.uses) as [Use, ts.Node][])
      this.report(delayed(use, late), at);
  }

  /** The function returns the array, or something that holds it. */
  exit(mode: Mode): void {
    if (this.exits.has(mode)) return;
    this.exits.add(mode);
    for (const caller of this.callers) caller(mode);
  }

  onExit(caller: (mode: Mode) => void): void {
    this.callers.push(caller);
    for (const mode of this.exits) caller(mode);
  }
}

export function delayed(use: Use, late: boolean): Use {
  return late && use === 'promptWrite' ? 'lateWrite' : use;
}

export function anyWrite(uses: Uses): ts.Node | undefined {
  return uses.promptWrite ?? uses.lateWrite;
}
