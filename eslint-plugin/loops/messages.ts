export const LOOP_MESSAGES = {
  indexRange: 'This array is built only to be counted through. Use `for (let i = 0; i < n; i++)`.',
  forIn: '`for…in` makes a string of every index of `{{list}}`. Use `for…of`, `keys()` or an index loop.',
  objectKeys:
    '`{{name}}` builds a second array just to walk `{{list}}`. Use `for…of`, `keys()` or an index loop.',
  copyInHeader:
    '`{{copy}}` builds a new array on every turn. Compute it once before the loop, or keep an index or a count.',
  accumulator:
    '`{{name}}` is copied on every turn, so the work grows with the square of its size. {{advice}}',
  bracketRead:
    'Brackets on an immutable array go through a Proxy, which is slow in a loop. Use `{{method}}`.',
  entries: '`entries()` allocates a pair for every element. Use an index loop or `forEach`.',
  iteratedCopy: 'This copy is made only to be iterated. Use an index loop.',
  useCounter: 'Count with an index.',
  useKeys: 'Iterate over `keys()`.',
  useGet: 'Read with `{{method}}`.',
};

export type LoopMessage = keyof typeof LOOP_MESSAGES;
