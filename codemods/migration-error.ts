/** The command could not run. The message names the cause, and `remedy` what to do about it. */
export class MigrationError extends Error {
  override readonly name = 'MigrationError';
  readonly remedy: string;
  /** The end of what the `verify` command printed, if its failure is the cause. */
  declare readonly output?: string;

  constructor(cause: string, remedy: string) {
    super(cause);
    this.remedy = remedy;
  }
}
