export const ASSUMPTION_MESSAGES = {
  isArray: '`{{test}}` is false for an immutable array. Test with `isImmutableArray`.',
  notSpread:
    'A native `{{method}}` takes an immutable array as one element instead of spreading it. Convert it with `toArray()`.',
  keys: 'The keys of an immutable array are not its indices. Use its own `keys()`, `values()` or `entries()`.',
  cloned: '`{{name}}` cannot copy an immutable array, and `{{place}}` is one. Convert it with `toArray()`.',
  parsed:
    'Parsed JSON holds plain arrays, but `{{place}}` is typed as an immutable one. Convert it with `from`.',
  toJSON:
    '`JSON.stringify` writes an immutable array that `toJSON` returns as an object. Return its `toArray()`.',
  castToImmutable:
    'A cast leaves this a plain array, without the methods of an immutable one. Convert it with `from`.',
  convert: 'Convert with `toArray()`.',
};

export type AssumptionMessage = keyof typeof ASSUMPTION_MESSAGES;
