import type { Argument } from './arguments.js';
import type { Subject } from '../support/subjects.js';

/** What one operation must do, said with plain arrays. */
export interface Model {
  /** Receives the elements and the arguments. Whatever class of error it throws, the operation must throw. */
  expected(values: any[], ...args: any[]): unknown;
  args?: Argument[];
  /** How many arguments are always passed. By default, all. */
  required?: number;
  /** The operation must call its callback exactly as the model does. */
  sameCalls?: boolean;
  /** Every immutable array in the result, or every chunk, has the variant of the receiver. */
  keepsVariant?: boolean;
  appliesTo?(subject: Subject): boolean;
}
