export const LOOP_MESSAGES = {
  indexRange: 'This array is built only to be counted through. Use `for (let i = 0; i < n; i++)`.',
  indexRangeMapped:
    'This array is built only to be mapped. `Array.from({ length: n }, (_, i) => …)` makes the result without it.',
  indexRangeInExpression:
    'This array is built only to be counted through. Work out the value in a function that counts with an index.',
  objectKeysInExpression:
    '`{{name}}` builds a second array just to walk `{{list}}`. Call `{{method}}` on the list itself: its callback gets the index too.',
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
