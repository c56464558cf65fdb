import { CommanderError } from 'commander';
import { MigrationError } from '../migration-error.js';
import { noteFailure } from './exit-status.js';
import { createProgram } from './program.js';
import { followSupervisor } from './supervisor.js';
import { colorsFor, printable, printableLines } from './terminal.js';

export async function main(): Promise<void> {
  followSupervisor();
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', ({ code, message }: NodeJS.ErrnoException) => {
    // A reader such as `head` may close the pipe early.
    if (code !== 'EPIPE') fail(`The report cannot be printed: ${printable(message)}`);
  });
  try {
    await createProgram().parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) fail(explanationOf(error));
    else if (error.exitCode !== 0) noteFailure();
  }
}

function explanationOf(error: unknown): string {
  if (error instanceof MigrationError) {
    const output = error.output === undefined ? [] : [printableLines(error.output).replace(/^/gm, '  ')];
    return [printable(error.message), ...output, printable(error.remedy)].join('\n');
  }
  const trace = printableLines((error as Error).stack ?? String(error));
  return `an unexpected fault; please report it with this trace.\n${trace}`;
}

function fail(explanation: string): void {
  const state = noteFailure().hasWritten ? '\nThe migrated files were written all the same.' : '';
  process.stderr.write(`${colorsFor(process.stderr).red('error:')} ${explanation}${state}\n`);
}
