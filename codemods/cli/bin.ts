#!/usr/bin/env node
import { CommanderError } from 'commander';
import { MigrationError } from '../migration-error.js';
import { EXIT } from './actions.js';
import { createProgram } from './program.js';
import { colorsFor, printable, printableLines } from './terminal.js';

function fail(error: unknown): void {
  const isHelpOrVersion = error instanceof CommanderError && error.exitCode === 0;
  process.exitCode = isHelpOrVersion ? EXIT.done : EXIT.couldNotRun;
  if (error instanceof CommanderError) return;
  const explanation =
    error instanceof MigrationError
      ? `${printable(error.message)}\n${printable(error.remedy)}`
      : `an unexpected fault; please report it with this trace.\n${printableLines((error as Error).stack ?? String(error))}`;
  process.stderr.write(`${colorsFor(process.stderr).red('error:')} ${explanation}\n`);
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => error.code === 'EPIPE' || fail(error));
createProgram().parseAsync().catch(fail);
