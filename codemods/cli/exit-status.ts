export const EXIT = { done: 0, workLeft: 1, couldNotRun: 2 };

let hasWritten = false;

export function noteWritten(): void {
  hasWritten = true;
}

/** Scripts rely on 2 to mean that nothing was written, so a fault after the write does not change the status. */
export function noteFailure(): { hasWritten: boolean } {
  if (!hasWritten) process.exitCode = EXIT.couldNotRun;
  return { hasWritten };
}
