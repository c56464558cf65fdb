import { expect, test } from 'vitest';
import { scratchFolder } from '../core/support/processes.js';
import { runExample } from './examples.js';

test.each([
  ['1 + 1; // => 3', /expected 2/],
  ['1 + 1; // throws RangeError', /to throw/],
  ['const two = 1 + 1; // => 2', /must follow an expression/],
])('the runner rejects `%s`', async (code, message) => {
  await expect(runExample({ name: 'wrong', code }, scratchFolder())).rejects.toThrow(message);
});
