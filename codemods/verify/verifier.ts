import { sha256Of } from '../files/journal.js';
import { duringTrial } from '../files/trial.js';
import type { FileChange } from '../files/write-all.js';
import { deferringInterrupts } from '../interrupts.js';
import { MigrationError } from '../migration-error.js';
import { type CommandResult, runCommand } from './run-command.js';

/** Runs the user's command on versions of the project. Between runs, the files on disk are the originals. */
export class Verifier {
  readonly #results = new Map<string, CommandResult>();
  #lastVersion: string | undefined;
  #runs = 0;

  constructor(
    private readonly command: string,
    private readonly root: string,
    private readonly onProgress?: (phase: string) => void,
  ) {}

  get runs(): number {
    return this.#runs;
  }

  async checkOriginal(): Promise<void> {
    const { passed, output } = await this.#run([], this.root, 'before the migration');
    if (passed) return;
    throw failedCommand(
      `The --verify command fails before the migration: ${this.command}`,
      'No file was changed. Make it pass first, or give a command that does.',
      output,
    );
  }

  /** The end of the output, if the command fails with these changes. No version is tried twice. */
  async failureWith(changes: readonly FileChange[], top: string, what: string): Promise<string | undefined> {
    const { passed, output } = this.#results.get(versionOf(changes)) ?? (await this.#run(changes, top, what));
    return passed ? undefined : output;
  }

  /** Makes the last run one on the changes that stay, so that whatever the command builds belongs to them. */
  async confirm(changes: readonly FileChange[], top: string): Promise<void> {
    if (this.#lastVersion === versionOf(changes)) return;
    const { passed, output } = await this.#run(changes, top, 'on the result');
    if (passed) return;
    throw failedCommand(
      'The --verify command now fails on code on which it passed earlier, so no field can be blamed.',
      'No file was changed. Look for a flaky test, or for something that one run leaves behind for the next.',
      output,
    );
  }

  async #run(changes: readonly FileChange[], top: string, what: string): Promise<CommandResult> {
    this.#runs++;
    this.onProgress?.(`Verifying ${what} (run ${this.#runs})`);
    const result = await deferringInterrupts((signal) =>
      duringTrial(changes, top, this.root, () => runCommand(this.command, this.root, signal)),
    );
    this.#lastVersion = versionOf(changes);
    this.#results.set(this.#lastVersion, result);
    return result;
  }
}

function versionOf(changes: readonly FileChange[]): string {
  return changes.map(({ fileName, after }) => `${fileName} ${sha256Of(after)}`).join('\n');
}

function failedCommand(cause: string, remedy: string, output: string): MigrationError {
  return Object.assign(new MigrationError(cause, remedy), { output });
}
