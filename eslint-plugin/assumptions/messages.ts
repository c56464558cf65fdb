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
  castToFrozen: 'A cast leaves this array open to writes. Freeze it with `freezeArray`.',
  handedOver:
    '`{{place}}` is an immutable array, and `{{name}}` is not told so by its types. It may take it for a plain object. Convert it with `toArray()`.',
  observed:
    '`{{name}}` does not look into an immutable array, so a change to an element of `{{place}}` goes unnoticed. Keep a native array there, or make the elements readonly.',
  unredacted:
    'Redaction does not reach into an immutable array, so `{{name}}` logs `{{place}}` in full. Convert it with `toArray()`.',
  hasIndex:
    '`{{test}}` does not tell whether an immutable array has an index. Compare the index with `length`.',
  bytes:
    '`Buffer.from` reads an immutable array slowly in Node, and throws on one in a browser bundle. Convert it first.',
  convert: 'Convert with `toArray()`.',
};

export type AssumptionMessage = keyof typeof ASSUMPTION_MESSAGES;
