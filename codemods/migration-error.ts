/** The command could not run. The message names the cause, and `remedy` what to do about it. */
export class MigrationError extends Error {
  override readonly name = 'MigrationError';
  readonly remedy: string;

  constructor(cause: string, remedy: string) {
    super(cause);
    this.remedy = remedy;
  }
}
